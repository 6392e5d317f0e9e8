import { sha256Of } from '../../../../io/digest';
import type { Bytes } from '../../../../io/bytes';
import type { Fields } from '../../../fields';
import { couldHoldContent } from '../../../slack';
import type { SourceFile } from '../../../source-file';
import { unusedFields } from '../../audio/unused';

/** Some bytes of a file. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** A box, chunk, page or packet, by the place of its content. */
export interface Unit extends Span {
  readonly id: string;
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
      // Among large units, such as frames of video, a window would hold only one header.
      const wanted = at > windowAt + 2 * WINDOW_BYTES ? HEADER_BYTES : WINDOW_BYTES;
      const stored = file.bytes.read(at, Math.min(wanted, end - at));
      window = stored.length < HEADER_BYTES ? Buffer.concat([stored], HEADER_BYTES) : stored;
      windowAt = at;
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

/** The id of what is left where no more units follow. */
export const REST = 'the rest';

/** The units, and then the rest, so that every byte of a parent is in one. */
export function* allOf(
  file: SourceFile,
  header: HeaderReader,
  parent: Span,
): Generator<Unit, void> {
  let { start } = parent;
  for (const unit of unitsOf(file, header, start, parent.end)) {
    yield unit;
    start = unit.next ?? unit.end;
  }
  if (start < parent.end) yield { id: REST, start, end: parent.end };
}

export function contentOf(file: SourceFile, { id, start, end }: Unit): Buffer {
  file.checkWorkingMemory(end - start);
  return file.take(start, end - start, id);
}

/** Stands for a unit that nothing reads. */
export function digestOf(file: SourceFile, unit: Unit): Fields {
  return digestOfAll(file, unit.id, [unit]);
}

/** Stands for all the units of one kind, if there are any. */
export function digestOfAll(file: SourceFile, id: string, spans: readonly Span[]): Fields {
  if (spans.length === 0) return {};
  return {
    otherData: { name: id.replace(/[^ -~©]/g, '?').trim(), sha256: sha256Of(bytesIn(file, spans)) },
  };
}

/** Stands for bytes that nothing refers to, unless they are padding. */
export function unusedIn(file: SourceFile, name: string, spans: Iterable<Span>): Fields {
  return unusedFields(name, bytesIn(file, spans));
}

function* bytesIn(file: SourceFile, spans: Iterable<Span>): Generator<Bytes> {
  for (const { start, end } of spans) if (start < end) yield file.bytes.slice(start, end);
}

/** What follows the first `used` bytes of a unit. */
export function after({ start, end }: Span, used: number): Span {
  return { start: Math.min(start + used, end), end };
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

/** For a file of units that all have one size. */
export function wholeUnits(file: SourceFile, size: number, what: string): void {
  const over = file.bytes.size % size;
  if (over > 0) throw file.fault(`the file is cut short inside ${what}`, file.bytes.size - over);
}
