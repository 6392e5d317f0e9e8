import { decodeThumbnail } from '../../extractor/metadata/decode-thumbnail';
import { isThumbnail } from '../../extractor/metadata/thumbnail';
import { couldHoldContent } from '../../extractor/slack';
import type { FilePair, Observation } from '../check';
import { digestsOf } from '../part-values';
import { asThumbnail } from './reduction';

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
      }
    }
  }
  return observations;
}
