import { isThumbnail, type Thumbnail } from '../../extractor/metadata/thumbnail';
import { couldHoldContent } from '../../extractor/slack';
import { heldFlow } from '../../io/flow';
import type { RasterFlow } from '../../xcl/samples';
import type { FilePair, Observation } from '../check';
import { digestsOf } from '../part-values';
import { asThumbnail } from './reduction';

const MOST_PIXELS = 2048 * 2048;

/** The thumbnails in the source's metadata that are gone, and cannot be made again. */
export async function lostThumbnails({ source, target }: FilePair): Promise<Observation[]> {
  const kept = new Set(
    target.objects.flatMap((object) => digestsOf(object, 'otherData')).map(({ sha256 }) => sha256),
  );
  const observations: Observation[] = [];
  for (const object of source.objects) {
    const { content } = object;
    if (content.kind !== 'image') continue;
    for (const thumbnail of digestsOf(object, 'otherData').filter(isThumbnail)) {
      if (kept.has(thumbnail.sha256)) continue;
      const small = await decoded(thumbnail);
      const subject = `pages: the ${thumbnail.name} is not in the target`;
      const resemblance = small && (await asThumbnail(small, content.exact ?? content));
      if (!small && couldHoldContent([thumbnail.picture])) {
        observations.push({ outcome: 'unknown', message: `${subject}, and cannot be read` });
      } else if (resemblance === 'doubtful') {
        observations.push({
          outcome: 'unknown',
          message: `${subject}, and may show another picture`,
        });
      } else if (resemblance === 'other') {
        observations.push({ outcome: 'changed', message: `${subject}, and shows another picture` });
      }
    }
  }
  return observations;
}

async function decoded({ picture, size }: Thumbnail): Promise<RasterFlow | undefined> {
  const layout = { kind: 'image', colour: 'RGB', sampleBytes: 1, depth: 8 } as const;
  if (size) {
    const whole = picture.length > 0 && picture.length === size.width * size.height * 3;
    return whole ? { ...layout, ...size, ...heldFlow(picture) } : undefined;
  }
  const { default: sharp } = await import('sharp');
  return sharp(picture, { failOn: 'none', limitInputPixels: MOST_PIXELS })
    .toColourspace('srgb')
    .raw()
    .toBuffer({ resolveWithObject: true })
    .then(
      ({ data, info: { width, height } }) => ({ ...layout, width, height, ...heldFlow(data) }),
      () => undefined,
    );
}
