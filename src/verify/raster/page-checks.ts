import { entriesNamed } from '../../extractor/fields';
import { numbersIn } from '../../extractor/values';
import { inWords } from '../../io/table';
import { sizeOf } from '../../samples/raster/pixels';
import type { Turn } from '../../samples/raster/turning';
import type { Check, Observation } from '../check';
import { numbersOf } from '../part-values';
import { alignmentOf, type Page } from './pages';
import { lostThumbnails } from './thumbnails';

/** What is observed of one page. Its message is without the page's number. */
export type PageCheck = (
  source: Page,
  target: Page,
  turn?: Turn,
) => Observation | readonly Observation[];

export function onEachPage(check: PageCheck): Check {
  return async (pair) =>
    (await alignmentOf(pair)).pairs.flatMap(({ source, target, place, turn }) =>
      [check(source, target, turn)]
        .flat()
        .map((each) => ({ ...each, message: each.message && place + each.message })),
    );
}

/** The values of an Exif or TIFF tag. */
export function tagOf({ object }: Page, tag: string): string[] {
  return entriesNamed(object.fields.exif, tag).map(({ value }) => value);
}

export function tagNumbersOf({ object }: Page, tag: string): number[] {
  return entriesNamed(object.fields.exif, tag).flatMap(numbersIn);
}

/** The observation for a value in words. */
export function observed(
  subject: string,
  source: string,
  target: string,
  same = source === target,
): Observation {
  if (same) return { outcome: 'same', source, target };
  const message =
    target === 'none'
      ? `${subject} lost: it was ${source}`
      : `${subject}: ${source} became ${target}`;
  return { outcome: 'changed', message, source, target };
}

export const samePages: Check = async (pair) => {
  const { noun, pairs, lost, added, lostPictures, doubtfulPictures } = await alignmentOf(pair);
  const [source, target] = [lost, added].map(({ length }) => inWords(pairs.length + length));
  const moved = pairs.some((each, n) => n > 0 && each.target.number < pairs[n - 1].target.number)
    ? pairs.filter((each) => each.source.number !== each.target.number)
    : [];
  const findings = [
    ...lost.map(({ number }) => `${noun} ${number} of ${source} is missing`),
    ...lostPictures.map(
      ({ raster }) =>
        `a picture${raster ? ` of ${sizeOf(raster)}` : ''} is missing, which is marked as reduced but is no reduction of a ${noun}`,
    ),
    ...added.map(({ number }) => `${noun} ${number} of the target was added`),
    ...moved.map(
      (each) => `reordered, ${noun} ${each.source.number} became ${noun} ${each.target.number}`,
    ),
  ];
  const beyond = [pair.source, pair.target].flatMap(({ beyondImages = [] }) => beyondImages);
  for (const { raster } of doubtfulPictures) {
    const message = `${noun}s: a reduced picture${raster ? ` of ${sizeOf(raster)}` : ''} is missing, which has the tones of a ${noun} but other detail`;
    beyond.push({ outcome: 'unknown', message });
  }
  beyond.push(...(await lostThumbnails(pair)));
  const changes = findings.map((each): Observation => ({
    outcome: 'changed',
    message: `${noun}s: ${each}`,
    source,
    target,
  }));
  return changes.length + beyond.length > 0
    ? [...changes, ...beyond]
    : [{ outcome: 'same', source, target }];
};

export const sameReducedImages: Check = async (pair) => {
  const { count, lost } = (await alignmentOf(pair)).reduced;
  if (count === 0) return [];
  const message = `reduced-resolution images: ${lost} of ${count} lost or changed`;
  return [lost > 0 ? { outcome: 'changed', message } : { outcome: 'same' }];
};

const sameDelays = onEachPage((source, target) => {
  const [before, after] = [source, target].map(
    ({ object }) =>
      numbersOf(object, 'frameDelay')
        .map((delay) => `${inWords(delay)} seconds`)
        .join() || 'none',
  );
  return before === 'none' && after === 'none' ? [] : observed('frame delay', before, after);
});

/** A single frame looks the same however it is timed. */
export const sameAnimation: Check = async (pair, properties) => {
  if (pair.source.objects.length < 2) return [];
  const [before, after] = [pair.source, pair.target].map(({ objects }) => {
    const [count = 1] = numbersOf(objects[0], 'loopCount');
    return { 0: 'for ever', 1: 'once' }[count] ?? `${count} times`;
  });
  const loops =
    before === 'once' && after === 'once' ? [] : [observed('loop count', before, after)];
  return [...(await sameDelays(pair, properties)), ...loops];
};
