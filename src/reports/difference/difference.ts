import { compareRasters, exactly } from '../../samples/raster/pixels';
import { inWords } from '../../io/table';
import { textsOf, type FilePair } from '../../verify/check';
import { pairUp } from '../../verify/metadata/pair-up';
import { alignmentOf } from '../../verify/raster/pages';
import { picturePairsOf } from '../../verify/text/picture-pairs';
import type { Description, XclObject } from '../../xcl/description';
import { asBuffer } from '../../io/bytes';
import { html, markupOf, type Html } from '../html/html';
import { imagesView } from './images';
import { soundsView } from './sounds';
import { wordsView } from './words';

/** Drawn only if there is room for it. */
type Part = () => Html;

const MOST_PARTS = 8;
const ENOUGH_MARKUP = 2_000_000;

/** Shows where the content of a pair differs. */
export function differenceView(pair: FilePair): Html | undefined {
  const parts = partsOf(pair);
  if (parts.length === 0) return undefined;
  const shown: Html[] = [];
  for (const part of parts.slice(0, MOST_PARTS)) {
    if (markupOf(shown).length < ENOUGH_MARKUP) shown.push(part());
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

function partsOf(pair: FilePair): Part[] {
  const [source, target] = [pair.source, pair.target].map(({ objects }) => objects[0].normData[0]);
  if (source.type === 'image') return pageParts(pair);
  if (source.type !== 'audio') return [...textParts(pair), ...pictureParts(pair)];
  const [a, b] = [source.samples, target.samples];
  return a?.kind === 'audio' && b?.kind === 'audio' ? [() => soundsView(a, b)] : [];
}

/** Pages that differ come first. */
function pageParts(pair: FilePair): Part[] {
  const { noun, pairs, lost, added } = alignmentOf(pair);
  const name = noun === 'frame' ? 'Frame' : 'Page';
  const several = pairs.length + lost.length + added.length > 1;
  const paired = (same: boolean): Part[] =>
    pairs
      .filter(({ comparison }) => (comparison().outcome === 'same') === same)
      .map(({ source, target, comparison }) => () => {
        const moved = source.number === target.number ? '' : `, now ${noun} ${target.number}`;
        const title = several ? `${name} ${source.number}${moved}` : undefined;
        return imagesView(title, source.raster, target.raster, comparison());
      });
  return [
    ...paired(false),
    ...lost.map((page) => () => imagesView(`${name} ${page.number}: lost`, page.raster)),
    ...added.map(
      (page) => () => imagesView(`${name} ${page.number}: added`, undefined, page.raster),
    ),
    ...paired(true),
  ];
}

/** The pictures of a document that the target does not have exactly. */
function pictureParts(pair: FilePair): Part[] {
  if (pair.source.format?.name === 'E-mail') return [];
  return picturePairsOf(pair)
    .pairs.filter(({ exact, mine }) => !exact && mine[0].raster)
    .map(({ mine, theirs }) => () => {
      const [a, b] = [mine[0].raster, theirs.at(0)?.raster].map((each) => each && exactly(each));
      return imagesView(`Picture ${mine[0].number}`, a, b, a && b && compareRasters(a, b));
    });
}

function textParts({ source, target }: FilePair): Part[] {
  const textsIn = ({ objects }: Description): XclObject[] =>
    objects.filter(({ normData }) => normData[0].type === 'text');
  const typeOf = (object: XclObject): string => textsOf(object, 'bodyType').at(0) ?? '';
  const textOf = (object?: XclObject): string =>
    object ? asBuffer(object.normData[0].bytes).toString() : '';
  const others = textsIn(target);
  // A document has one text, which stands for every body of a message.
  const whole = source.format?.name !== 'E-mail' || target.format?.name !== 'E-mail';
  return pairUp(textsIn(source), others, [typeOf])
    .pairs.map(([own, other]) => ({
      title: typeOf(own) && (typeOf(own) === 'text/html' ? 'HTML body' : 'Plain body'),
      before: textOf(own),
      after: textOf(whole ? others.at(0) : other),
    }))
    .sort((a, b) => Number(a.before === a.after) - Number(b.before === b.after))
    .map(
      ({ title, before, after }) =>
        () =>
          wordsView(title, before, after),
    );
}
