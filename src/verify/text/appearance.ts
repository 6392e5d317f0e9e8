import { isDeepStrictEqual } from 'node:util';
import { numbersIn } from '../../extractor/values';
import type { Check, FilePair, Observation } from '../check';
import { digestsOf } from '../part-values';
import type { Alignment } from './alignment';
import { FLAG, type Marking } from './letters';
import { isExport, seenOnPages } from './page/survey';
import {
  canState,
  changed,
  hasStyleSheet,
  notStated,
  overWords,
  SAME,
  unknown,
  markingsAt,
} from './stated';
import { excerpt, lostHiddenText } from './words';

const NAMES: Readonly<Record<string, string>> = {
  strike: 'strike-through',
  textPosition: 'superscript or subscript',
  fontName: 'font',
  fontSize: 'font size',
  fontColour: 'text colour',
  highlightColour: 'highlighting',
  trackedChange: 'tracked change',
  commentAuthor: 'author of a comment',
  formFieldName: 'form field',
  headingLevel: 'heading level',
  listType: 'kind of list',
  listItemLevel: 'list level',
};
/** These change the sense when they are added, too. */
const BOTH_WAYS = /^(strike|textPosition)$/;
/** A PDF does not state these, but its pages show them. */
const DRAWN = ['strike', 'underline', 'textPosition'] as const;
/** Word rounds sizes to its printer's dots, as 11 points to 11.04. */
const SIZE_TOLERANCE = 0.25;
const MOST_RUNS = 100;

interface Run {
  readonly begin: number;
  end: number;
  readonly was?: string;
  readonly is?: string;
}

/** The runs of letters that were found in the target with another value. */
function differingRuns(
  { source, target, places, equal }: Alignment,
  property: string,
  differs: (was: Marking | undefined, is: Marking | undefined, at: number) => boolean,
): Run[] {
  if (equal && isDeepStrictEqual(source.stretches(property), target.stretches(property))) return [];
  const [mine, theirs] = [markingsAt(source, property), markingsAt(target, property)];
  const runs: Run[] = [];
  for (let at = 0; at < places.length && runs.length < MOST_RUNS; at++) {
    if (places[at] < 0) continue;
    const [was, is] = [mine[at]?.value, theirs[places[at]]?.value];
    // A program draws a label as it likes.
    const label = (source.flags[at] | target.flags[places[at]]) & (FLAG.label | FLAG.bullet);
    if (was === is || label || !differs(mine[at], theirs[places[at]], at)) continue;
    const last = runs.at(-1);
    if (last?.end === at && last.was === was && last.is === is) last.end++;
    else runs.push({ begin: at, end: at + 1, was, is });
  }
  return runs;
}

/** Each property must lie over the same words, where both formats can state it. */
export const sameMarking: Check = async (pair, properties) => {
  const drawn = DRAWN.filter((each) => isExport(pair) && properties.includes(each));
  const stated = properties.filter((property) => !drawn.some((each) => each === property));
  const seen = await Promise.all(drawn.map((each) => seenOnPages(pair, each)));
  return [...(await sameStatedMarking(pair, stated)), ...seen.flat()];
};

const sameStatedMarking = overWords((alignment, pair, properties) =>
  properties.flatMap((property): Observation[] => {
    const { source, target } = alignment;
    const name = NAMES[property] ?? property;
    const has = source
      .stretches(property)
      .some(({ begin, fact }) => fact !== false && !(source.flags[begin] & FLAG.label));
    if (!canState(pair.target, property)) return has ? [notStated(name)] : [];
    const both =
      BOTH_WAYS.test(property) && canState(pair.source, property) && !hasStyleSheet(pair.source);
    if (!has && !(both && target.stretches(property).length > 0)) return [];
    // A browser underlines a link unasked.
    const links = property === 'underline' ? markingsAt(source, 'hypertextLink') : [];
    const runs = differingRuns(
      alignment,
      property,
      (was, _, at) => (both || !!was?.value) && !links[at]?.value,
    );
    const styled = /^(bold|italic|underline|strike|textPosition)$/.test(property);
    if (runs.length === 0) return [SAME];
    return runs.map((run) => {
      const fate = !run.is ? 'lost' : !run.was ? 'added' : `was ${run.was} and became ${run.is}`;
      const message = `${name}: ${fate} on ${excerpt(source, run)}`;
      return !run.is && styled && hasStyleSheet(pair.target)
        ? unknown(`${message}, unless a style sheet gives it`)
        : changed(message);
    });
  }),
);

/** Names each substitution once. */
export const sameFonts = overWords((alignment, _, properties) =>
  properties.flatMap((property): Observation[] => {
    if (alignment.source.stretches(property).length === 0) return [];
    const name = NAMES[property] ?? property;
    const raised = property === 'fontSize' ? markingsAt(alignment.source, 'textPosition') : [];
    const [blank, seen] = [property === 'fontColour' ? '0 0 0' : undefined, new Set<string>()];
    const runs = differingRuns(alignment, property, (was, is, at) => {
      const key = `${was?.value}\n${is?.value ?? blank}`;
      if (was === undefined || raised[at] || seen.has(key)) return false;
      seen.add(key);
      return is ? !alike(property, was, is) : was.value !== blank;
    });
    if (runs.length === 0) return [SAME];
    const stated = runs.flatMap(({ was, is = blank }) =>
      is === undefined ? [] : changed(`${name}: ${was} became ${is}`),
    );
    return stated.length < runs.length ? [...stated, notStated(name)] : stated;
  }),
);

function alike(property: string, was: Marking, is: Marking): boolean {
  if (property === 'fontSize')
    return Math.abs(numbersIn(was.fact)[0] - numbersIn(is.fact)[0]) <= SIZE_TOLERANCE;
  return property === 'fontName'
    ? familyOf(was.value) === familyOf(is.value)
    : was.value === is.value;
}

/** "Times New Roman" is "TimesNewRomanPS-BoldMT". */
function familyOf(font: string): string {
  return font
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '')
    .replace(/(ps|mt|bold|italic|oblique|regular|roman)+$/, '');
}

/** What may hide words in the target without marking them as hidden. */
function outOfSight(alignment: Alignment, pair: FilePair): Observation[] {
  const [mine, theirs] = [pair.source, pair.target].map(({ objects }) =>
    digestsOf(objects[0], 'otherData')
      .filter(({ name }) => name === 'concealing style')
      .map(({ sha256 }) => sha256),
  );
  const styled = theirs.some((each) => !mine.includes(each));
  // Where the target has pages, they show whether white text is seen.
  const onPaper = !alignment.target.paged;
  const white = differingRuns(
    alignment,
    'fontColour',
    (_, is) => onPaper && is?.value === '255 255 255',
  );
  return [
    ...(styled ? [unknown('hidden text: the target adds a style that may hide something')] : []),
    ...white.map((run) =>
      unknown(`hidden text: ${excerpt(alignment.source, run)} became white, and may not be seen`),
    ),
  ];
}

/** Hidden text must stay, and stay hidden where the target can hide it. */
export const sameHiddenText = overWords((alignment, pair) => {
  const { source } = alignment;
  const hides = canState(pair.target, 'hidden');
  const runs = hides ? differingRuns(alignment, 'hidden', () => true) : [];
  const observations = [
    ...lostHiddenText(alignment),
    ...outOfSight(alignment, pair),
    ...runs.map((run) =>
      changed(`hidden text: ${excerpt(source, run)} became ${run.is ? 'hidden' : 'visible'}`),
    ),
  ];
  const hiddenImages = ({ stretches }: Alignment['source']): number =>
    stretches('hidden').filter(({ begin, end }) => begin === end).length;
  if (hiddenImages(alignment.target) > hiddenImages(source)) {
    observations.push(changed('images: one or more became hidden'));
  }
  if (observations.length > 0 || source.stretches('hidden').length === 0) return observations;
  return [hides ? SAME : notStated('which text is hidden')];
});
