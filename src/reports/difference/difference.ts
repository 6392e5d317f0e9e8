import { soundPairOf } from '../../verify/audio/sound-pair';
import { inWords } from '../../io/table';
import type { ExaminedObject, FilePair, Watchers } from '../../verify/check';
import { KIND_TABLE, type View } from '../../verify/kinds';
import { pairUp } from '../../verify/metadata/pair-up';
import { isText, textOf, textsOf } from '../../verify/part-values';
import { alignmentOf } from '../../verify/raster/pages';
import { picturePairsOf } from '../../verify/text/picture-pairs';
import { html, markupOf, type Html } from '../html/html';
import { imagesView } from './images';
import { differingPages } from './pages';
import { Sketchbook } from './sketch';
import { SoundSketcher } from './sounds';
import { videoViews } from './video';
import { wordsView } from './words';

/** Drawn only if there is room for it. */
type Part = () => Html | Promise<Html>;

const MOST_PARTS = 8;
const ENOUGH_MARKUP = 2_000_000;

const VIEWS: Readonly<
  Record<
    View,
    (pair: FilePair, book: Sketchbook, sketcher: SoundSketcher) => Part[] | Promise<Part[]>
  >
> = {
  images: pageParts,
  sounds: (pair, _, sketcher) => soundParts(pair, sketcher),
  document: async (pair, book) => [
    ...textParts(pair),
    ...(await differingPages(pair)),
    ...(await pictureParts(pair, book)),
  ],
  messages: textParts,
  frames: videoViews,
};

/** Shows where the content of one pair differs. */
export interface DifferenceViewer {
  /** For the verification, so that previews are made in its pass over the content. */
  readonly watchers: Watchers;
  view(pair: FilePair): Promise<Html | undefined>;
}

export function differenceViewer(): DifferenceViewer {
  const book = new Sketchbook(MOST_PARTS);
  const sketcher = new SoundSketcher();
  return {
    watchers: {
      images: (source, target) => book.watchersOf(source, target),
      sounds: (source, target) => sketcher.watchersOf(source, target),
    },
    view: async (pair) =>
      differenceView(await VIEWS[KIND_TABLE[pair.source.kind].view](pair, book, sketcher)),
  };
}

async function differenceView(parts: readonly Part[]): Promise<Html | undefined> {
  if (parts.length === 0) return undefined;
  const shown: Html[] = [];
  for (const part of parts.slice(0, MOST_PARTS)) {
    if (markupOf(shown).length < ENOUGH_MARKUP) shown.push(await part());
  }
  const left = parts.length - shown.length;
  return html`
    <section class="card">
      <h2>Side by side</h2>
      ${shown}
      ${
        left > 0 &&
        html`<p class="muted">
          Not shown: ${inWords(left)} more. The verdict covers the whole of both files.
        </p>`
      }
    </section>
  `;
}

function soundParts(pair: FilePair, sketcher: SoundSketcher): Part[] {
  const sounds = soundPairOf(pair);
  return sounds ? [() => sketcher.view(sounds)] : [];
}

/** Pages that differ come first. */
async function pageParts(pair: FilePair, book: Sketchbook): Promise<Part[]> {
  const { noun, pairs, lost, added } = await alignmentOf(pair);
  const name = noun === 'frame' ? 'Frame' : 'Page';
  const several = pairs.length + lost.length + added.length > 1;
  const paired = (same: boolean): Part[] =>
    pairs
      .filter(({ comparison }) => (comparison.outcome === 'same') === same)
      .map(({ source, target, comparison }) => async () => {
        const moved = source.number === target.number ? '' : `, now ${noun} ${target.number}`;
        const title = several ? `${name} ${source.number}${moved}` : undefined;
        return imagesView(title, await book.sketchOf([source.raster, target.raster]), comparison);
      });
  return [
    ...paired(false),
    ...lost.map(
      (page) => async () =>
        imagesView(`${name} ${page.number}: lost`, await book.sketchOf([page.raster])),
    ),
    ...added.map(
      (page) => async () =>
        imagesView(`${name} ${page.number}: added`, await book.sketchOf([undefined, page.raster])),
    ),
    ...paired(true),
  ];
}

/** The pictures of a document that the target does not have exactly. */
async function pictureParts(pair: FilePair, book: Sketchbook): Promise<Part[]> {
  const { pairs, matcher } = await picturePairsOf(pair);
  return pairs
    .filter(({ exact, mine }) => !exact && mine[0].raster)
    .map(({ mine, theirs }) => async () => {
      const [a, b] = [mine[0].raster, theirs.at(0)?.raster];
      return imagesView(
        `Picture ${mine[0].number}`,
        await book.sketchOf([a, b]),
        b && (await matcher.compare(a, b)),
      );
    });
}

function textParts({ source, target }: FilePair): Part[] {
  const typeOf = (object: ExaminedObject): string => textsOf(object, 'bodyType').at(0) ?? '';
  const wordsOf = (object?: ExaminedObject): string => (object ? textOf(object) : '');
  const others = target.objects.filter(isText);
  // A document has one text, which stands for every body of a message.
  const whole = source.kind !== 'email' || target.kind !== 'email';
  return pairUp(source.objects.filter(isText), others, [typeOf])
    .pairs.map(([own, other]) => ({
      title: typeOf(own) && (typeOf(own) === 'text/html' ? 'HTML body' : 'Plain body'),
      before: textOf(own),
      after: wordsOf(whole ? others.at(0) : other),
    }))
    .sort((a, b) => Number(a.before === a.after) - Number(b.before === b.after))
    .map(
      ({ title, before, after }) =>
        () =>
          wordsView(title, before, after),
    );
}
