import { valuesOf, type Fields } from '../../../extractor/fields';
import { numbersIn, spelling } from '../../../extractor/values';
import type { Examined, FilePair, Observation } from '../../check';
import { spansOf, states } from '../../part-values';
import { FLAG, type Letters } from '../letters';
import { changed, notStated, overWords, SAME } from '../stated';
import { distance, faultyPassages, groundAt, isOffice, numbersAt } from './passages';

/** Programs round a pattern of dots to a colour in slightly different ways. */
const SAME_COLOUR = 4;
const SHADINGS = ['paragraphShading', 'cellShading'];
const MERGES = ['mergedCellsVertical', 'mergedCellsHorizontal'];

function colourName(colour: readonly number[]): string {
  const white = colour.every((channel) => channel >= 255 - SAME_COLOUR);
  return white ? 'none' : `#${Buffer.from(colour).toString('hex')}`;
}

/** What each cell without words says of itself, with its place in its table. */
function emptyCells(file: Examined, describe: (cell: Fields) => string | undefined): string[] {
  return spansOf(file.objects[0]).flatMap(({ begin, end, fields }) => {
    const place = valuesOf(fields.tableCell).flatMap(numbersIn);
    const said = begin === end && place.length > 0 ? describe(fields) : undefined;
    return said ? `the empty cell in row ${place.join(', column ')} ${said}` : [];
  });
}

function compareEmptyCells(
  { source, target }: FilePair,
  subject: string,
  describe: (cell: Fields) => string | undefined,
): Observation[] {
  const surplus = new Map<string, number>();
  for (const cell of emptyCells(source, describe)) surplus.set(cell, (surplus.get(cell) ?? 0) + 1);
  for (const cell of emptyCells(target, describe)) surplus.set(cell, (surplus.get(cell) ?? 0) - 1);
  return [...surplus]
    .filter(([, count]) => count !== 0)
    .map(([cell, count]) =>
      changed(`${subject}: ${cell} only in the ${count > 0 ? 'source' : 'target'}`),
    );
}

/** Compares two word processors' files. A page is judged elsewhere, and other targets do not say. */
function ofOffice(
  subject: string,
  properties: readonly string[],
  compare: (...given: Parameters<Parameters<typeof overWords>[0]>) => Observation[],
): ReturnType<typeof overWords> {
  return overWords((alignment, pair) => {
    if (!isOffice(pair.source) || alignment.target.paged) return [];
    const stated = properties.some((property) => states(pair.source.objects[0], property));
    if (!isOffice(pair.target)) return stated ? [notStated(subject)] : [];
    const faults = compare(alignment, pair, properties);
    return faults.length === 0 && stated ? [SAME] : faults;
  });
}

/** Each word must have the same colour behind it, whether its run, paragraph or cell gives it. */
export const sameShading = ofOffice('shading', SHADINGS, (alignment, pair) => {
  const { source, target } = alignment;
  const [mine, theirs] = [source, target].map((letters) =>
    groundAt(letters, 'highlightColour', ...SHADINGS),
  );
  return [
    ...faultyPassages(alignment, 'shading', (at, place) =>
      source.flags[at] & FLAG.label || distance(mine(at), theirs(place)) <= SAME_COLOUR
        ? undefined
        : `had ${colourName(mine(at))} and has ${colourName(theirs(place))}`,
    ),
    ...compareEmptyCells(pair, 'shading', ({ cellShading }) => {
      const name = colourName(valuesOf(cellShading).flatMap(numbersIn));
      return name === 'none' ? undefined : `is ${name}`;
    }),
  ];
});

function extentAt(letters: Letters): (at: number) => string {
  const spans = MERGES.map((property) => numbersAt(letters, property));
  return (at) => spans.map((span) => span(at)?.[0] ?? 1).join(' by ');
}

/** Each cell must reach over as many rows and columns. */
export const sameMergedCells = ofOffice('merged cells', MERGES, (alignment, pair) => {
  const [mine, theirs] = [alignment.source, alignment.target].map(extentAt);
  return [
    ...faultyPassages(alignment, 'merged cells', (at, place) =>
      mine(at) === theirs(place)
        ? undefined
        : `covered ${mine(at)} cells and covers ${theirs(place)}`,
    ),
    ...compareEmptyCells(pair, 'merged cells', (cell) => {
      const extent = MERGES.map((name) => spelling(valuesOf(cell[name]).at(0) ?? 1)).join(' by ');
      return extent === '1 by 1' ? undefined : `covers ${extent} cells`;
    }),
  ];
});
