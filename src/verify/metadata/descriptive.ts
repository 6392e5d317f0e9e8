import { entriesNamed } from '../../extractor/fields';
import type { Part } from '../../extractor/reader';
import type { Check, Examined, FilePair, Observation } from '../check';
import { isPaged, states, textsOf } from '../part-values';
import { picturePairsOf } from '../text/picture-pairs';
import { compareFacts, indexOf, type FactIndex } from './compare-facts';
import { factsOf, tidy, type Fact } from './facts';

/** Every descriptive value of the source must be in the target, in whatever scheme. */
export const sameMetadata: Check = async (pair) => {
  const exported = isExport(pair);
  const found = compare(
    pair,
    (fact, object) =>
      !(exported && object === 0 && fact.key === 'creation date') &&
      !isJudgedGamma(fact, pair.source, object),
  );
  const told = new Set(found.map(({ message }) => message));
  return [
    ...found,
    ...(found.some(({ field }) => field?.key.startsWith('equipment')) ? [] : keysToMakerNote(pair)),
    ...(await contradictedInPictures(pair)).filter(({ message }) => !told.has(message)),
  ];
};

/** Programs read a MakerNote by the make and model in its own Exif, so a copy elsewhere will not do. */
function keysToMakerNote({ source, target }: FilePair): Observation[] {
  const files = [source, target].map(({ objects }) => objects[0]);
  if (!files.every(({ fields }) => entriesNamed(fields.exif, 'MakerNote').length > 0)) return [];
  return Object.entries({ scannerInformation: 'make', scannerModel: 'model' })
    .filter(([name]) => textsOf(files[0], name).some(tidy) && !states(files[1], name))
    .map(([, word]) => ({
      outcome: 'changed',
      message: `metadata: the equipment ${word} is no longer in Exif, where the maker note needs it`,
    }));
}

/** `sameGamma` judges the gamma in an image's Exif, unless the image states another. */
function isJudgedGamma({ key, scheme }: Fact, source: Examined, object: number): boolean {
  const tag = key === 'exif:gamma' && scheme === 'Exif' && typeOf(source) === 'image';
  return tag && !states(source.objects[object], 'gammaValueRGB');
}

/** A value of a document's picture may survive anywhere, but the same picture must not say otherwise. */
async function contradictedInPictures(pair: FilePair): Promise<Observation[]> {
  const { source, target } = pair;
  if (source.kind !== 'text' || target.kind !== 'text') return [];
  if (!source.objects.slice(1).some((object) => factsOf(object).length > 0)) return [];
  return (await picturePairsOf(pair)).pairs.flatMap(({ mine, theirs }) =>
    mine.flatMap(({ object }) => {
      const subject = `metadata of picture ${source.objects.indexOf(object)}`;
      const faults = theirs.map((other) =>
        compareFacts(factsOf(object), indexOf(factsOf(other.object)), subject).filter(
          ({ field }) => field?.target !== undefined,
        ),
      );
      return faults.every((each) => each.length > 0) ? (faults.at(0) ?? []) : [];
    }),
  );
}

/** What `sameMetadata` leaves out: a document's creation date, when it was exported to PDF. */
export const sameCreationDate: Check = (pair) =>
  isExport(pair) ? compare(pair, ({ key }, object) => object === 0 && key === 'creation date') : [];

/** PDF defines its creation date as that of the PDF, so exporters write the time of export. */
function isExport({ source, target }: FilePair): boolean {
  return source.kind === 'text' && !isPaged(source.objects[0]) && isPaged(target.objects[0]);
}

function compare(
  { source, target }: FilePair,
  wanted: (fact: Fact, object: number) => boolean,
): Observation[] {
  const [pages, theirs] = [pagesOf(source), pagesOf(target)];
  const places = new Map(pages.map((page, n) => [page, n]));
  const indexFor = (objects: readonly Part[]): FactIndex =>
    indexOf(objects.flatMap(factsOf), objects.length === 1);
  const paged = typeOf(source) === typeOf(target);
  let whole: FactIndex | undefined;
  return source.objects.flatMap((object, n) => {
    const facts = factsOf(object).filter((fact) => wanted(fact, n));
    if (facts.length === 0) return [];
    const place = places.get(object);
    const page = paged && place !== undefined ? theirs.at(place) : undefined;
    const index = page ? indexFor([page]) : (whole ??= indexFor(target.objects));
    if (place === undefined) {
      const name = typeOf(source) === 'image' ? `image ${n + 1}` : `picture ${n}`;
      return compareFacts(facts, index, `metadata of ${name}`);
    }
    const subject = pages.length > 1 ? `metadata of page ${place + 1}` : 'metadata';
    return compareFacts(facts, index, subject);
  });
}

function typeOf({ objects }: Examined): Part['content']['kind'] {
  return objects[0].content.kind;
}

/** The objects that have a fixed place. Pictures in a text and reduced copies may move. */
function pagesOf(file: Examined): readonly Part[] {
  if (typeOf(file) !== 'image') return file.objects.slice(0, 1);
  return file.objects.filter(
    (object, n) =>
      n === 0 ||
      (!states(object, 'subImageOf') &&
        !textsOf(object, 'subfileType').includes('reducedResolutionImage')),
  );
}
