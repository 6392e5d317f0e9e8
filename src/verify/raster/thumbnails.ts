import { decodeThumbnail, holdsMore } from '../../extractor/metadata/decode-thumbnail';
import { thumbnailsIn } from '../../extractor/metadata/thumbnail';
import { couldHoldContent } from '../../extractor/slack';
import type { FilePair, Observation } from '../check';
import { asThumbnail } from './reduction';

/** The thumbnails in the source's metadata that are gone, and cannot be made again. */
export async function lostThumbnails({ source, target, limits }: FilePair): Promise<Observation[]> {
  const kept = new Set(
    target.objects.flatMap(({ fields }) => thumbnailsIn(fields)).map(({ sha256 }) => sha256),
  );
  const observations: Observation[] = [];
  for (const object of source.objects) {
    const { content } = object;
    if (content.kind !== 'image') continue;
    for (const thumbnail of thumbnailsIn(object.fields)) {
      if (kept.has(thumbnail.sha256)) continue;
      const small = await decodeThumbnail(thumbnail);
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
      } else if (small && (await holdsMore(thumbnail, limits))) {
        observations.push({
          outcome: 'unknown',
          message: `${subject}, and holds more than its picture`,
        });
      }
    }
  }
  return observations;
}
