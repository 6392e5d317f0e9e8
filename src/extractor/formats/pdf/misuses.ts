import { dictOf, listOf, type Dict, type Written } from './objects';

/** How many numbers an operator takes, where it takes nothing else. ISO 32000, annex A. */
const NUMBERS = new Map(
  Object.entries({
    1: 'w J j M i g G Tc Tw Tz TL Tr Ts',
    2: 'm l Td TD',
    3: 'rg RG',
    4: 'k K re v y',
    6: 'c cm Tm',
  }).flatMap(([count, names]) => names.split(' ').map((name) => [name, Number(count)] as const)),
);
/** Operators whose operand picks one of so many styles, from 0. */
const CHOICES = new Map(Object.entries({ Tr: 8, J: 3, j: 3 }));
const SETS_COLOUR = new Set('g G rg RG k K'.split(' '));
const ENDS_PATH = new Set('S s f F f* B B* b b* n'.split(' '));
const NOT_IN_TEXT = new Set('q Q m re'.split(' '));
const GOES_ON = new Set('l c v y'.split(' '));

/**
 * Follows one content stream, and says of each operation whether it breaks the rules in a way that
 * viewers mend differently. One viewer's rendering then says little of another's.
 */
export function misuseFinder(
  resources: Dict,
): (keyword: string, values: readonly Written[]) => boolean {
  let patterned: Readonly<Record<string, boolean>> = {};
  const saved: (typeof patterned)[] = [];
  let inPath = false;
  let inText = false;
  return (keyword, values) => {
    if (keyword === 'BT' || keyword === 'ET') inText = keyword === 'BT';
    else if (inText && NOT_IN_TEXT.has(keyword)) return true;
    if (keyword === 'm' || keyword === 're') inPath = true;
    else if (ENDS_PATH.has(keyword)) inPath = false;
    else if (GOES_ON.has(keyword) && !inPath) return true;
    const count = NUMBERS.get(keyword);
    if (count !== undefined) {
      if (values.length !== count || values.some((each) => typeof each !== 'number')) return true;
      if (SETS_COLOUR.has(keyword)) return values.some(isBeyondRange);
      const [choices, chosen] = [CHOICES.get(keyword), Number(values[0])];
      return (
        choices !== undefined && !(Number.isInteger(chosen) && chosen >= 0 && chosen < choices)
      );
    }
    const last = values.at(-1);
    if (keyword === 'q') saved.push(patterned);
    else if (keyword === 'Q') {
      if (saved.length === 0) return true;
      patterned = saved.pop() ?? {};
    } else if (keyword === 'cs' || keyword === 'CS') {
      const space = typeof last === 'string' ? resources.dict('ColorSpace').get(last) : undefined;
      const isPattern = [last, space, listOf(space)[0]].includes('Pattern');
      patterned = { ...patterned, [keyword === 'cs' ? 'scn' : 'SCN']: isPattern };
    } else if (keyword === 'scn' || keyword === 'SCN') {
      return (typeof last === 'string') !== (patterned[keyword] ?? false);
    }
    return false;
  };
}

/** A colour's level runs from 0 to 1, give or take rounding. */
function isBeyondRange(level: unknown): boolean {
  return Math.abs(Number(level) - 0.5) > 0.51;
}

/** How many of a page's annotations have a colour beyond the range from 0 to 1. */
export function miscolouredAnnotations(page: Dict): number {
  return page
    .list('Annots')
    .map(dictOf)
    .filter((each) => [...each.list('C'), ...each.list('IC')].some(isBeyondRange)).length;
}

/** Whether a pattern, its shading or its function is of a type that is no whole number. */
export function isMistyped(paint: Dict): boolean {
  const shadings = [paint, paint.dict('Shading')];
  const functions = shadings.flatMap((each) => each.list('Function').map(dictOf));
  return [...shadings, ...functions].some((each) =>
    ['PatternType', 'ShadingType', 'FunctionType'].some((key) => {
      const type = each.get(key);
      return typeof type === 'number' && !Number.isInteger(type);
    }),
  );
}
