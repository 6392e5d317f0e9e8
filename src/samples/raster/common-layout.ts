import type { Raster } from '../../xcl/samples';
import { pairChannels } from './channels';
import { obstacleBetween } from './comparer';
import { exactly } from './pixels';

/**
 * The bytes of two images with the channels and the sample size of the richer. Undefined where
 * their samples do not stand for each other, or are not unsigned numbers of up to 32 bits.
 */
export function inCommonLayout(source: Raster, target: Raster): Uint8Array[] | undefined {
  const [a, b] = [exactly(source), exactly(target)];
  const plain = ({ coding = 'unsigned', sampleBytes }: Raster): boolean =>
    coding === 'unsigned' && sampleBytes <= 4;
  if (!plain(a) || !plain(b) || obstacleBetween(a, b)) return undefined;
  const pairs = pairChannels(a, b);
  const size = Math.max(a.sampleBytes, b.sampleBytes);
  const [full, step] = [2 ** (8 * size) - 1, pairs.length * size];
  const row = new Float64Array(a.width);
  return (['source', 'target'] as const).map((side, n) => {
    const { bytes, sampleBytes, width, height } = [a, b][n];
    if (sampleBytes === size && bytes.length === width * height * step) {
      return bytes;
    }
    const wide = Buffer.alloc(width * height * step);
    pairs.forEach(({ [side]: channel }, index) => {
      for (let y = 0, at = index * size; y < height; y++) {
        channel.read(y, row);
        for (let x = 0; x < width; x++, at += step) {
          wide.writeUIntBE(row[x] * (full / channel.full), at, size);
        }
      }
    });
    return wide;
  });
}
