/**
 * A digest that images with the same samples share, however each is stored, so that a page can be
 * looked for among many without comparing it with each. Different images may share one too: a match
 * is only a reason to compare.
 *
 * It is taken of the top bits of the first channel in every eighth row. No widening alters those, and
 * grey has them in common with red.
 */
import { createHash } from 'node:crypto';
import { inUnits } from '../../io/flow';
import { channelCount, rowBytesOf } from '../../xcl/samples';
import type { Raster, RasterFlow, RasterShape } from '../../xcl/samples';
import { channelOf } from './channels';
import { bandOf } from './comparer';

const ROW_STEP = 8;

/** How many top bits all of these images have in common. */
export function digestBits(shapes: readonly RasterShape[]): number {
  return shapes.reduce((bits, { coding = 'unsigned', depth }) => {
    return Math.min(bits, coding === 'unsigned' ? [depth].flat()[0] : 1);
  }, 8);
}

export interface ImageDigester {
  add(band: Raster, top: number): void;
  digest(): string;
}

export function imageDigester({ width, height }: RasterShape, bits: number): ImageDigester {
  const hash = createHash('sha256').update(`${width} ${height}`);
  const row = new Uint8Array(width);
  const mask = (0xff00 >> bits) & 0xff;
  return {
    add(band, top) {
      const step = channelCount(band) * band.sampleBytes;
      const levels = band.coding === 'float' ? new Float64Array(width) : undefined;
      for (let y = (ROW_STEP - (top % ROW_STEP)) % ROW_STEP; y < band.height; y += ROW_STEP) {
        const { bytes } = band;
        if (levels) {
          channelOf(band, 0).read(y, levels);
          for (let x = 0; x < width; x++) row[x] = levels[x] >= 0.5 ? 0x80 : 0;
        } else
          for (let x = 0, at = y * width * step; x < width; x++, at += step)
            row[x] = bytes[at] & mask;
        hash.update(row);
      }
    },
    digest: () => hash.digest('base64'),
  };
}

export async function imageDigest(flow: RasterFlow, bits: number): Promise<string> {
  const image = flow.exact ?? flow;
  const digester = imageDigester(image, bits);
  let top = 0;
  for await (const bytes of inUnits(image, rowBytesOf(image))) {
    const band = bandOf(image, bytes);
    digester.add(band, top);
    top += band.height;
  }
  return digester.digest();
}
