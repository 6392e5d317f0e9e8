import type { Fields } from '../../../fields';
import type { SourceFile } from '../../../source-file';
import { chunkFields } from '../../audio/chunk-metadata';
import { unlessDamaged } from '../../audio/chunks';
import { apeFields } from '../../audio/trailing-tags';
import { LEAST_STRETCH_BYTES } from '../../audio/unused';
import { contentOf, digestOf, trailing, unitsOf, unusedIn } from './units';
import type { HeaderReader, Span, Unit } from './units';

const block: HeaderReader = (head, at) =>
  head.toString('latin1', 0, 4) === 'wvpk'
    ? { id: 'a WavPack block', start: at + 32, end: at + 8 + head.readUInt32LE(4) }
    : undefined;

/** The sub-blocks that keep what stood before and after the sound in the original file. */
const WRAPPERS: Partial<Record<number, string>> = {
  0x21: 'RIFF header',
  0x22: 'RIFF trailer',
  0x23: 'original header',
  0x24: 'original trailer',
};

/** The sub-blocks that a decoder needs. The others are padding, or a few bytes about the file. */
const isSound = (kind: number): boolean => (kind > 0 && kind < 0x0f) || kind === 0x2c;

const subBlock: HeaderReader = (head, at) => {
  const kind = head[0] & 0x3f;
  const large = head[0] & 0x80;
  const start = at + (large ? 4 : 2);
  const next = start + 2 * head.readUIntLE(1, large ? 3 : 1);
  return {
    id: WRAPPERS[kind] ?? (isSound(kind) ? 'sound' : 'spare'),
    start,
    end: next - (head[0] & 0x40 ? 1 : 0),
    next,
  };
};

/** Holds the blocks against the stated length, and reads the chunks of the WAV that was packed. */
export async function wavpackFields(file: SourceFile): Promise<Fields[]> {
  const wrappers: Unit[] = [];
  const unused: Span[] = [];
  let [end, frames, silent] = [0, 0, false];
  const counting: HeaderReader = (head, at, limit) => {
    const unit = block(head, at, limit);
    silent = head.readUInt32LE(20) === 0;
    // Of the blocks that share their frames among the channels, one is flagged as the first.
    if (unit && head.readUInt32LE(24) & 0x800) frames += head.readUInt32LE(20);
    return unit;
  };
  for (const unit of unitsOf(file, counting)) {
    for (const sub of unitsOf(file, subBlock, unit.start, unit.end)) {
      if (sub.id !== 'sound' && sub.id !== 'spare') file.checkObjects(wrappers.push(sub));
      else if ((silent || sub.id === 'spare') && sub.end - sub.start >= LEAST_STRETCH_BYTES)
        unused.push(sub);
    }
    end = unit.end;
  }
  const total = file.take(12, 4, 'the header').readUInt32LE();
  if (total !== 0xffffffff && frames < total)
    throw file.fault(`the file is cut short: ${frames} of its ${total} frames`);

  const joined = (id: string): Buffer =>
    Buffer.concat(wrappers.filter((unit) => unit.id === id).map((unit) => contentOf(file, unit)));
  const chunks = [joined('RIFF header').subarray(12), joined('RIFF trailer')].flatMap(riffChunks);
  return [
    await chunkFields(file, chunks, 'RIFF'),
    ...wrappers.filter(({ id }) => id.startsWith('original')).map((unit) => digestOf(file, unit)),
    unusedIn(file, 'the WavPack blocks', unused),
    tailFields(file, end),
  ];
}

/** ffmpeg reads the items of an APEv2 tag that ends the file. Its size leaves its header out. */
function tailFields(file: SourceFile, start: number): Fields {
  const { size } = file.bytes;
  const head = file.bytes.read(start, 32);
  const tagged = head.toString('latin1', 0, 8) === 'APETAGEX';
  if (!tagged || start + 32 + head.readUInt32LE(12) !== size) return trailing(file, start);
  const items = contentOf(file, { id: 'the APE tag', start: start + 32, end: size - 32 });
  return {
    otherData: unlessDamaged('APE', items, () => apeFields(items, head.readUInt32LE(16))).otherData,
  };
}

function riffChunks(bytes: Buffer): { id: string; bytes: Buffer }[] {
  const chunks = [];
  // A trailer starts with the pad byte of sound that has an odd size.
  for (let at = bytes[0] === 0 ? 1 : 0; at + 8 <= bytes.length;) {
    const size = bytes.readUInt32LE(at + 4);
    const id = bytes.toString('latin1', at, at + 4).replace(/[^ -~]/g, '?');
    chunks.push({ id, bytes: bytes.subarray(at + 8, at + 8 + size) });
    at += 8 + size + (size % 2);
  }
  return chunks;
}
