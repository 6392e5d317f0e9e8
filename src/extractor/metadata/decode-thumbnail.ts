import { InputError } from '../../errors';
import { memoryBytes } from '../../io/bytes';
import { heldFlow } from '../../io/flow';
import type { Limits } from '../../limits';
import type { RasterFlow } from '../../xcl/samples';
import { isNote, segmentsOf } from '../formats/jpeg/segments';
import { couldHoldContent } from '../slack';
import { SourceFile } from '../source-file';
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
  if (picture[0] !== 0xff || picture[1] !== 0xd8) return undefined;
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

/** Whether a thumbnail in JPEG holds enough to be content, besides its picture and colour profile. */
export async function holdsMore(
  { name, picture, size }: Thumbnail,
  limits: Limits,
): Promise<boolean> {
  if (size) return false;
  const { unusedParts } = await import('../formats/jpeg/unused.js');
  // Some writers state a length that leaves out the end marker.
  const stream = Buffer.concat([picture, Buffer.of(0xff, 0xd9)]);
  try {
    const file = new SourceFile(name, memoryBytes(stream), limits);
    const { segments, end } = segmentsOf(stream, file);
    const notes = segments.filter(isNote).map(({ data }) => data);
    return couldHoldContent([
      ...notes.filter((data) => data.toString('latin1', 0, 12) !== 'ICC_PROFILE\0'),
      ...(await unusedParts(stream, segments, file)),
      stream.subarray(end),
    ]);
  } catch (error) {
    if (error instanceof InputError) return true;
    throw error;
  }
}
