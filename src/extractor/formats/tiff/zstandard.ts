import { InputError, TooLargeError } from '../../../errors';
import type { Decoding } from './decoding';

const MAGIC = 0xfd2fb528;
/** Half of what the library can address. */
const MAX_BYTES = 2 ** 30;
/** A block of four bytes stands for at most 128 KiB. */
export const BEST_ZSTANDARD_RATIO = 2 ** 15;

let library: Promise<typeof import('@bokuweb/zstd-wasm')> | undefined;

/** Decodes a strip or tile all at once, and gives the bytes written. */
export async function decodeZstandard(
  input: Buffer,
  output: Buffer,
  { file, layout, claimSurplus }: Decoding,
): Promise<number> {
  // A piece may hold rows below the image, and subsampled ones come in blocks of up to 4 by 4.
  const rows = layout.tiled ? layout.pieceHeight : Math.min(layout.pieceHeight, layout.height);
  const pixelBytes = (layout.planar ? 1 : layout.depths.length) * layout.sampleBytes;
  const rowBits = layout.pieceWidth * (layout.depths.join() === '1' ? 1 : 8 * pixelBytes);
  const room = (Math.ceil(rowBits / 8) + 9) * (rows + 3);
  const size = statedSize(input) ?? room;
  if (size > room) throw new InputError(`Zstandard data of ${size} bytes does not fit`);
  file.checkWorkingMemory(size);
  if (size + input.length > MAX_BYTES) {
    throw new TooLargeError('Zstandard data needs more than the 1 GiB that the decoder can use');
  }
  const { decompress } = await (library ??= load());
  let bytes: Uint8Array;
  try {
    bytes = decompress(input, { defaultHeapSize: size });
  } catch {
    throw new InputError('damaged Zstandard data');
  }
  const used = bytes.subarray(0, output.length);
  claimSurplus(bytes.length - used.length);
  output.set(used);
  return used.length;
}

async function load(): NonNullable<typeof library> {
  const loaded = await import('@bokuweb/zstd-wasm');
  await loaded.init();
  return loaded;
}

/** The library allocates whatever the frame's header states (RFC 8878, 3.1.1.1). */
function statedSize(frame: Buffer): number | undefined {
  if (frame.length < 6 || frame.readUInt32LE(0) !== MAGIC) {
    throw new InputError('the data is not Zstandard');
  }
  const singleSegment = (frame[4] >> 5) & 1;
  const length = [singleSegment, 2, 4, 8][frame[4] >> 6];
  if (length === 0) return undefined;
  const at = 6 - singleSegment + [0, 1, 2, 4][frame[4] & 3];
  const stored = frame.subarray(at, at + length).reduceRight((sum, byte) => sum * 256 + byte, 0);
  return length === 2 ? stored + 256 : stored;
}
