import { heldFlow } from '../../io/flow';
import type { RasterFlow } from '../../xcl/samples';
import type { Thumbnail } from './thumbnail';

const MOST_PIXELS = 2048 * 2048;

/** Undefined if it cannot be read. */
export async function decodeThumbnail({
  picture,
  size,
}: Thumbnail): Promise<RasterFlow | undefined> {
  const layout = { kind: 'image', colour: 'RGB', sampleBytes: 1, depth: 8 } as const;
  if (size) {
    const whole = picture.length > 0 && picture.length === size.width * size.height * 3;
    return whole ? { ...layout, ...size, ...heldFlow(picture) } : undefined;
  }
  const { sharp } = await import('../libvips.js');
  return sharp(picture, { failOn: 'none', limitInputPixels: MOST_PIXELS })
    .toColourspace('srgb')
    .raw()
    .toBuffer({ resolveWithObject: true })
    .then(
      ({ data, info: { width, height } }) => ({ ...layout, width, height, ...heldFlow(data) }),
      () => undefined,
    );
}
