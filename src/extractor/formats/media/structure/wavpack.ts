import type { Fields } from '../../../fields';
import type { SourceFile } from '../../../source-file';
import { chunkFields } from '../../audio/chunk-metadata';
import { contentOf, digestOf, trailing, unitsOf, type HeaderReader, type Unit } from './units';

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

const subBlock: HeaderReader = (head, at) => {
  const large = head[0] & 0x80;
  const start = at + (large ? 4 : 2);
  const next = start + 2 * head.readUIntLE(1, large ? 3 : 1);
  return {
    id: WRAPPERS[head[0] & 0x3f] ?? 'sound',
    start,
    end: next - (head[0] & 0x40 ? 1 : 0),
    next,
  };
};

/** Holds the blocks against the stated length, and reads the chunks of the WAV that was packed. */
export async function wavpackFields(file: SourceFile): Promise<Fields[]> {
  const wrappers: Unit[] = [];
  let [end, frames] = [0, 0];
  const counting: HeaderReader = (head, at, limit) => {
    const unit = block(head, at, limit);
    // Of the blocks that share their frames among the channels, one is flagged as the first.
    if (unit && head.readUInt32LE(24) & 0x800) frames += head.readUInt32LE(20);
    return unit;
  };
  for (const unit of unitsOf(file, counting)) {
    for (const sub of unitsOf(file, subBlock, unit.start, unit.end)) {
      if (sub.id !== 'sound') file.checkObjects(wrappers.push(sub));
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
    trailing(file, end + apeTagBytes(file.bytes.read(end, 32))),
  ];
}

/** ffmpeg reads an APEv2 tag. Its size leaves its header out. */
function apeTagBytes(head: Buffer): number {
  return head.toString('latin1', 0, 8) === 'APETAGEX' ? 32 + head.readUInt32LE(12) : 0;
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
