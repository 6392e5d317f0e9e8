import type { Ratio } from '../../fields';
import type { Found } from '../../reader';
import type { SourceFile } from '../../source-file';
import { chanLayout } from './aiff-layout';
import { formFields } from './chunk-metadata';
import { contentOf, onlyChunk, readForm, unread, type Chunk } from './chunks';
import { checkStorage, compressionOf, readPcm, type Storage } from './pcm';
import { channelLayout, plainMask, soundFields } from './sound';
import { distinct } from './tags';

/** How each compression type, in lower case, differs from plain AIFF. */
const TYPES = new Map<string, Partial<Storage>>([
  ['none', {}],
  ['twos', {}],
  ['sowt', { littleEndian: true }],
  ['raw ', { coding: 'unsigned' }],
  ['in24', { sampleBytes: 3, depth: 24 }],
  ['in32', { sampleBytes: 4, depth: 32 }],
  ['fl32', { coding: 'float', sampleBytes: 4, depth: 32 }],
  ['fl64', { coding: 'float', sampleBytes: 8, depth: 64 }],
  ['ulaw', { coding: 'muLaw', sampleBytes: 1, depth: 8 }],
  ['alaw', { coding: 'aLaw', sampleBytes: 1, depth: 8 }],
]);

/** Reads AIFF and AIFF-C. */
export async function read(file: SourceFile): Promise<Found> {
  const header = file.take(0, 12, 'the header');
  const aifc = header.toString('latin1', 8) === 'AIFC';
  const form = readForm(file, false, header.readUInt32BE(4), (chunk, before) =>
    sizeOf(file, chunk, before),
  );
  const comm = contentOf(file, onlyChunk(file, form, 'COMM'));
  const type = aifc ? comm.toString('latin1', 18, 22) : 'NONE';
  const differences = TYPES.get(type.toLowerCase());
  if (!differences)
    throw file.unsupported(`cannot decode the AIFF-C codec ${JSON.stringify(type)}`);
  const [frames, depth] = [comm.readUInt32BE(2), comm.readUInt16BE(6)];
  const rate = extendedFloat(comm, 8);
  const storage: Storage = {
    coding: 'signed',
    littleEndian: false,
    channels: comm.readUInt16BE(0),
    rate: Number(rate.numerator) / Number(rate.denominator),
    sampleBytes: Math.ceil(depth / 8),
    depth,
    ...differences,
  };
  checkStorage(file, storage);
  const ssnd = onlyChunk(file, form, 'SSND');
  const start = ssnd.start + 8 + file.take(ssnd.start, 4, 'the SSND chunk').readUInt32BE(0);
  const end = start + frames * storage.channels * storage.sampleBytes;
  const spare = ssnd.start + ssnd.size - end;
  if (spare < 0) {
    throw file.fault(`the SSND chunk is cut short: ${frames} frames need ${-spare} more bytes`);
  }
  const sound = readPcm(file, storage, start, frames);
  const chan = form.chunks.find(({ id }) => id === 'CHAN');
  const layout = chan && chanLayout(contentOf(file, chan), sound.channels);
  const chunks = form.chunks.filter((chunk) => !layout || chunk !== chan);
  const fields = distinct([
    soundFields(sound, rate),
    {
      channelLayout: layout ?? channelLayout(plainMask(sound.channels), sound.channels),
      compressionAlgorithm: compressionOf(storage),
    },
    unread('SSND offset', file.take(ssnd.start + 8, start - ssnd.start - 8, 'the SSND chunk')),
    unread('SSND remainder', file.take(end, spare, 'the SSND chunk')),
    await formFields(file, { ...form, chunks }, 'AIFF'),
  ]);
  return { puid: aifc ? 'x-fmt/136' : 'fmt/414', parts: [{ content: sound, fields }] };
}

/** Some writers give SSND the size of its samples, and forget the 8 bytes that stand before them. */
function sizeOf(file: SourceFile, { id, size }: Chunk, before: readonly Chunk[]): number {
  const chunk = id === 'SSND' && before.find((each) => each.id === 'COMM');
  if (!chunk) return size;
  const comm = contentOf(file, chunk);
  const frameBytes = comm.readUInt16BE(0) * Math.ceil(comm.readUInt16BE(6) / 8);
  const packed = /^[au]law$/i.test(comm.toString('latin1', 18, 22));
  return !packed && size === comm.readUInt32BE(2) * frameBytes ? size + 8 : size;
}

/** An IEEE 754 number of 80 bits, exactly. */
function extendedFloat(bytes: Buffer, at: number): Ratio {
  const head = bytes.readInt16BE(at);
  const mantissa = bytes.readBigUInt64BE(at + 2) * (head < 0 ? -1n : 1n);
  const power = BigInt((head & 0x7fff) - 16383 - 63);
  return power < 0n
    ? { numerator: mantissa, denominator: 1n << -power }
    : { numerator: mantissa << power, denominator: 1n };
}
