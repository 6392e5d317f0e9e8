/*
 * A PDF against page images is judged as the images that it shows: one picture for each page, with
 * the resolution and orientation of its placement. The raster checks then serve in both directions.
 * What else the PDF holds, and whatever keeps a picture from being seen, is observed here.
 */
import { mergeFields } from '../../extractor/fields';
import type { Pages, PlacedPicture, ShownPage } from '../../extractor/pages';
import { counted, inWords } from '../../io/table';
import { changed } from '../check';
import type { Examined, ExaminedObject, FilePair, Observation } from '../check';
import { states, textOf, valuesIn } from '../part-values';
import type { Side } from '../verification';
import { canReduce } from './cells';
import { placementOf } from './placement';
import { firstObscured, scaleFor } from './shown-whole';

/** In points. Programs round a page's size. */
const OVERHANG = 0.75;
/** Of 255. Anything darker on an empty page is a mark. */
const PAPER = 250;

/** What a PDF may hold and an image cannot, by the word for one. */
const ONLY_IN_DOCUMENTS = {
  pageAnnotation: 'annotation',
  outlineEntry: 'bookmark',
  hypertextLink: 'link',
  formFieldName: 'form field',
  attachment: 'attachment',
};

interface ScanPage {
  readonly image?: ExaminedObject;
  readonly observations: readonly Observation[];
}

export async function asScans(pair: FilePair): Promise<FilePair> {
  return {
    ...pair,
    source: await asScan(pair.source, 'source'),
    target: await asScan(pair.target, 'target'),
  };
}

async function asScan(file: Examined, side: Side): Promise<Examined> {
  const [document] = file.objects;
  const pages: Pages | undefined =
    document.content.kind === 'text' ? document.content.pages : undefined;
  if (!pages) return file;
  const objects: ExaminedObject[] = [];
  const beyondImages = side === 'source' ? lostWithDocument(document) : [];
  for (let index = 0; index < pages.count; index++) {
    const { image, observations } = await pages.open(index, (page) => scanPage(page, file, side));
    for (const { outcome, message } of observations) {
      beyondImages.push({ outcome, message: `page ${index + 1} of the ${side}: ${message}` });
    }
    if (!image) continue;
    // What a target says of the whole it says of each page. A source need be heard only once.
    const shared = side === 'target' || objects.length === 0 ? document.fields : undefined;
    objects.push({ ...image, fields: mergeFields(image.fields, shared) });
  }
  return {
    ...file,
    kind: 'raster',
    objects: objects.length > 0 ? objects : [document],
    beyondImages,
  };
}

function lostWithDocument(document: ExaminedObject): Observation[] {
  const words = textOf(document).match(/\S+/g)?.length ?? 0;
  const lost = Object.entries(ONLY_IN_DOCUMENTS).flatMap(([property, noun]) => {
    const { length } = valuesIn(document, property);
    return length > 0 ? counted(length, noun) : [];
  });
  if (words > 0) lost.unshift(`text of ${counted(words, 'word')}`);
  return lost.map((what) => changed(`pages: ${what} lost, which an image cannot hold`));
}

async function scanPage(page: ShownPage, file: Examined, side: Side): Promise<ScanPage> {
  const [main, ...others] = [...page.pictures()].sort((a, b) => areaOf(b) - areaOf(a));
  const observations: Observation[] = [];
  if (side === 'source' && hasMarks(page)) {
    observations.push(changed('the text, drawings or marks on it are lost'));
  }
  if (page.pictures().length === 0) {
    return { observations: [...observations, changed('it has no picture, so it is no scan')] };
  }
  const object = file.objects[main.part];
  if (others.some((other) => areaOf(other) > areaOf(main) / 4)) {
    // Strips, or the layers of a mixed raster: no one of them is the page.
    const content = { kind: 'object', bytes: new Uint8Array() } as const;
    const message = `it is made of ${inWords(others.length + 1)} pictures, which are not put together`;
    return {
      image: { ...object, content, fields: {} },
      observations: [...observations, { outcome: 'unknown', message }],
    };
  }
  if (side === 'source' && others.length > 0) {
    observations.push(changed(`${counted(others.length, 'smaller picture')} lost`));
  }
  observations.push(...(await obstructions(page, main, object)));
  return { image: { ...object, placement: placementOf(main) }, observations };
}

function areaOf({ box }: PlacedPicture): number {
  return (box.right - box.left) * (box.bottom - box.top);
}

function hasMarks(page: ShownPage): boolean {
  const { bytes } = page.render({ dotsPerInch: 72 * scaleFor(page), without: 'pictures' });
  for (let at = 0; at < bytes.length; at++) if (bytes[at] < PAPER) return true;
  return false;
}

async function obstructions(
  page: ShownPage,
  picture: PlacedPicture,
  object: ExaminedObject,
): Promise<Observation[]> {
  const { left, top, right, bottom } = picture.box;
  if (Math.max(-left, -top, right - page.width, bottom - page.height) > OVERHANG) {
    return [changed('its picture reaches beyond the page, and is cut off')];
  }
  if (!(areaOf(picture) > 0)) return [changed('its picture has no size')];
  const { content } = object;
  if (content.kind !== 'image' || !canReduce(content)) {
    return [{ outcome: 'unknown', message: 'whether its picture is shown whole cannot be told' }];
  }
  const converted = content.colour === 'CMYK' || states(object, 'ICCProfileDigest');
  const place = await firstObscured(
    page,
    picture,
    content.exact ?? content,
    converted ? 'converted' : 'plain',
  );
  if (!place) return [];
  const [x, y] = place.map(Math.round);
  return [
    changed(
      `its picture is covered, cropped or hidden at ${x} points from the left and ${y} from the top`,
    ),
  ];
}
