import { numbersIn } from '../../../extractor/values';
import type { Examined, Observation } from '../../check';
import { digestsOf } from '../../part-values';
import type { Alignment } from '../alignment';
import { FLAG, type Letters, type Marking } from '../letters';
import { markingsAt, overWords, SAME, unknown } from '../stated';
import { clippedWords } from './clipping';
import { distance, faultyPassages, groundAt, isOffice, numbersAt, sizesAt } from './passages';

/** In points. */
const SAME_PLACE = 6;
const MINUTE = 4;
/** Of 255. Letters that differ no more from their ground in any channel cannot be made out. */
const FAINT = 40;
const SYMBOL_FONT =
  /^(symbol( ?mt)?$|standard symbols|(wing|web)dings|.*dingbats|d050000l|marlett|mt extra|monotype sorts|bookshelf symbol|ms outlook|ms reference specialty)/i;
const SHAPE =
  /^(drawing|custom-shape|rect|ellipse|circle|line|path|polygon|polyline|regular-polygon|connector|caption|g)$/;

/** Why a letter cannot be read, if it cannot. */
function obstructionAt(letters: Letters): (at: number) => string | undefined {
  const stated = markingsAt(letters, 'textObstruction');
  const size = sizesAt(letters);
  const [ink, highlight] = ['fontColour', 'highlightColour'].map((property) =>
    numbersAt(letters, property),
  );
  const ground = groundAt(
    letters,
    'highlightColour',
    'paragraphShading',
    'cellShading',
    'groundColour',
  );
  return (at) => {
    if (size(at) < MINUTE) return 'minute';
    // Text of no stated colour turns white on dark shading, but not under a highlight.
    const colour = ink(at) ?? (highlight(at) && [0, 0, 0]);
    if (colour && distance(colour, ground(at)) <= FAINT) return 'the colour of its ground';
    return stated[at]?.value;
  };
}

function obstructed(alignment: Alignment): Observation[] {
  const { source, target } = alignment;
  const [mine, theirs] = [source, target].map(obstructionAt);
  return faultyPassages(alignment, 'legibility', (at, place) => {
    const cause = source.flags[at] & FLAG.hidden ? undefined : theirs(place);
    return cause && cause !== mine(at) ? `is now ${cause}` : undefined;
  });
}

/** A symbol font draws other signs for the letters of Latin-1 and for its own private ones. */
function otherSigns(alignment: Alignment): Observation[] {
  const { source, target } = alignment;
  const [mine, theirs] = [source, target].map((letters) => markingsAt(letters, 'fontName'));
  const symbols = (font?: Marking): string =>
    font && SYMBOL_FONT.test(font.value)
      ? font.value.toLowerCase().replace(/ ?mt$|-regular$/, '')
      : '';
  return faultyPassages(alignment, 'legibility', (at, place) => {
    const [was, is] = [mine[at], theirs[place]];
    if (was?.value === is?.value || symbols(was) === symbols(is)) return undefined;
    const own = /[\uf000-\uf0ff]/.test(source.text[at]);
    // OpenSymbol stands in for the symbol fonts, and a program draws a bullet as it likes.
    if (own ? is?.value === 'OpenSymbol' : source.text[at] > '\xff') return undefined;
    if (source.flags[at] & (FLAG.bullet | FLAG.hidden)) return undefined;
    return `shows other signs, since ${was?.value ?? 'its font'} became ${is?.value ?? 'a text font'}`;
  });
}

/** Whether something lies in front of the target's text at an offset where nothing did before. */
function floatsAnew({ source, target }: Alignment): boolean {
  const [mine, theirs] = [source, target].map((letters) =>
    letters.stretches('floatsOverText').map(({ fact }) => numbersIn(fact)),
  );
  return theirs.some((offset) => {
    const at = mine.findIndex((each) => distance(each, offset) <= SAME_PLACE);
    if (at >= 0) mine.splice(at, 1);
    return at < 0;
  });
}

function shapesIn({ objects }: Examined): number {
  return digestsOf(objects[0], 'otherData').filter(({ name }) => SHAPE.test(name)).length;
}

/** Each word that could be read in the source must be legible in a DOCX or ODT. */
export const wordsInSight = overWords((alignment, pair) => {
  const { source } = alignment;
  if (!isOffice(pair.target) || source.text === '') return [];
  const faults = [...obstructed(alignment), ...otherSigns(alignment), ...clippedWords(alignment)];
  if (isOffice(pair.source) && shapesIn(pair.target) > shapesIn(pair.source)) {
    faults.push(unknown('legibility: the target adds a shape, which may cover something'));
  }
  if (!source.paged && floatsAnew(alignment)) {
    faults.push(
      unknown('legibility: a picture or frame now lies in front of the text, and may cover it'),
    );
  }
  return faults.length > 0 ? faults : [SAME];
});
