import { InputError, TooLargeError } from '../../../errors';
import type { Decoding, OnSurplus } from './decoding';

const MAGIC = 0xfd2fb528;
/** Half of what the library can address. */
const MAX_BYTES = 2 ** 30;
/** What a frame that states no size may give beyond the rows of the image. */
const MOST_SURPLUS_BYTES = 2 ** 24;
const RUN_BLOCK = 1;
/** A block of four bytes stands for at most 128 KiB. */
export const BEST_ZSTANDARD_RATIO = 2 ** 15;

let library: Promise<typeof import('@bokuweb/zstd-wasm')> | undefined;

/** Decodes a strip or tile all at once, and gives the bytes written. */
export async function decodeZstandard(
  input: Buffer,
  output: Buffer,
  { file, layout, claimSurplus }: Decoding,
  onSurplus: OnSurplus,
): Promise<number> {
  const { stated, end } = frameOf(input);
  onSurplus([input.subarray(end)]);
  // A piece may hold rows below the image, and subsampled ones come in blocks of up to 4 by 4.
  const pixelBytes = (layout.planar ? 1 : layout.depths.length) * layout.sampleBytes;
  const rowBits = layout.pieceWidth * (layout.depths.join() === '1' ? 1 : 8 * pixelBytes);
  const room = (Math.ceil(rowBits / 8) + 9) * (layout.pieceHeight + 3);
  const size = stated ?? Math.min(room, output.length + MOST_SURPLUS_BYTES);
  if (size > room) throw new InputError(`Zstandard data of ${size} bytes does not fit`);
  file.checkWorkingMemory(size);
  if (size + input.length > MAX_BYTES) {
    throw new TooLargeError('Zstandard data needs more than the 1 GiB that the decoder can use');
  }
  const { decompress } = await (library ??= load());
  let bytes: Uint8Array;
  try {
    bytes = decompress(input.subarray(0, end), { defaultHeapSize: size });
  } catch {
    throw new InputError('damaged Zstandard data');
  }
  const used = bytes.subarray(0, output.length);
  claimSurplus(bytes.length - used.length);
  onSurplus([bytes.subarray(used.length)]);
  output.set(used);
  return used.length;
}

async function load(): NonNullable<typeof library> {
  const loaded = await import('@bokuweb/zstd-wasm');
  await loaded.init();
  return loaded;
}

/** Where the first frame ends, and the size that it states, which the library allocates (RFC 8878, 3.1.1). */
function frameOf(data: Buffer): { stated?: number; end: number } {
  if (data.length < 6 || data.readUInt32LE(0) !== MAGIC) {
    throw new InputError('the data is not Zstandard');
  }
  const singleSegment = (data[4] >> 5) & 1;
  const length = [singleSegment, 2, 4, 8][data[4] >> 6];
  const at = 6 - singleSegment + [0, 1, 2, 4][data[4] & 3];
  const stored = data.subarray(at, at + length).reduceRight((sum, byte) => sum * 256 + byte, 0);
  let end = at + length;
  for (let last = 0; !last && end + 3 <= data.length;) {
    const block = data.readUIntLE(end, 3);
    last = block & 1;
    end += 3 + (((block >> 1) & 3) === RUN_BLOCK ? 1 : block >> 3);
  }
  const checksum = data[4] & 4;
  return {
    stated: length === 0 ? undefined : stored + (length === 2 ? 256 : 0),
    end: end + checksum,
  };
}
