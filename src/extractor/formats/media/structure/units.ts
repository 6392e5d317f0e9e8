import { createHash } from 'node:crypto';
import type { Fields } from '../../../fields';
import { couldHoldContent } from '../../../slack';
import type { SourceFile } from '../../../source-file';

/** A box, chunk, page or packet, by the place of its content. */
export interface Unit {
  readonly id: string;
  readonly start: number;
  readonly end: number;
  /** Where the next one starts, if padding follows. */
  readonly next?: number;
}

/** Reads the header at `at`, or gives undefined if there is none. `head` is padded with zeros. */
export type HeaderReader = (head: Buffer, at: number, end: number) => Unit | undefined;

/** Enough for the longest header, which is an Ogg page's. */
const HEADER_BYTES = 282;
const WINDOW_BYTES = 64 * 1024;

/** The units that follow one another from `start`. One that runs past `end` means a cut. */
export function* unitsOf(
  file: SourceFile,
  header: HeaderReader,
  start = 0,
  end = file.bytes.size,
): Generator<Unit, void> {
  let [window, windowAt]: [Buffer, number] = [Buffer.alloc(0), start];
  for (let at = start; at < end;) {
    if (at + HEADER_BYTES > windowAt + window.length) {
      const stored = file.bytes.read(at, Math.min(WINDOW_BYTES, end - at));
      [window, windowAt] = [Buffer.concat([stored], Math.max(stored.length, HEADER_BYTES)), at];
    }
    const unit = header(window.subarray(at - windowAt), at, end);
    if (!unit) return;
    if (unit.end > end || unit.start > end) {
      const missing = Math.max(unit.start, unit.end) - end;
      throw file.fault(`the file is cut short: ${unit.id} lacks ${missing} of its bytes`, at);
    }
    if (unit.end < unit.start) throw file.fault(`${unit.id} is shorter than its header`, at);
    yield unit;
    at = unit.next ?? unit.end;
  }
}

export function contentOf(file: SourceFile, { id, start, end }: Unit): Buffer {
  file.checkWorkingMemory(end - start);
  return file.take(start, end - start, id);
}

/** Stands for a unit that nothing reads. */
export function digestOf(file: SourceFile, { id, start, end }: Unit): Fields {
  const hash = createHash('sha256');
  for (const chunk of file.bytes.slice(start, end).chunks()) hash.update(chunk);
  return { otherData: { name: id.replace(/[^ -~©]/g, '?').trim(), sha256: hash.digest('hex') } };
}

/** What follows the last unit, unless it is padding. */
export function trailing(file: SourceFile, start: number, end = file.bytes.size): Fields {
  const holds = start < end && couldHoldContent(file.bytes.slice(start, end).chunks(), 8);
  return holds ? digestOf(file, { id: 'trailingData', start, end }) : {};
}

/** The fields of every unit at the top of a file, and of what follows them. */
export function walk(
  file: SourceFile,
  header: HeaderReader,
  fieldsOf: (unit: Unit) => Fields[] = () => [],
  start = 0,
): Fields[] {
  const found: Fields[] = [];
  let end = start;
  for (const unit of unitsOf(file, header, start)) {
    for (const fields of fieldsOf(unit)) file.checkObjects(found.push(fields));
    end = unit.next ?? unit.end;
  }
  return [...found, trailing(file, end)];
}

/** ffmpeg keeps the last value of a name. These are the units that it drops for that. */
export function superseded(units: readonly Unit[]): Unit[] {
  const last = new Map(units.map((unit) => [unit.id, unit]));
  return units.filter((unit) => last.get(unit.id) !== unit);
}
