/** Where a format other than plain text puts the words of a plain text's table, from left to right. */
import type { Part } from '../../extractor/reader';
import { numbersIn } from '../../extractor/values';
import type { Alignment } from './alignment';
import type { Extent } from './follow';
import { isUpright } from './page/sheet';
import { markingsAt } from './stated';

/** Where some letters of the source begin and end, in any unit. NaN where that is not known. */
export type Layout = (letters: Extent) => readonly [left: number, right: number];

const FIXED_WIDTH = /mono(?!type)|courier|consolas|menlo|monaco|lucida (console|sans typewriter)/i;

/** By the columns of a table that the target states. */
export function byCells({ target, places }: Alignment): Layout {
  const cells = markingsAt(target, 'tableCell');
  const columnAt = (at: number): number => numbersIn(cells[places[at]]?.fact ?? NaN).at(-1) ?? NaN;
  return ({ begin, end }) => [columnAt(begin), columnAt(end - 1) + 1];
}

/** By the glyphs of its pages. Undefined if it has none. */
export async function byGlyphs(
  { target, places }: Alignment,
  { content }: Part,
  cells: readonly Extent[],
): Promise<Layout | undefined> {
  if (content.kind !== 'text' || !content.pages) return undefined;
  const wanted = new Set(cells.flatMap(({ begin, end }) => [places[begin], places[end - 1]]));
  const edges = new Map<number, readonly [number, number]>();
  for (let index = 0; index < content.pages.count; index++) {
    await content.pages.open(index, (page) => {
      for (const glyph of page.glyphs()) {
        if (glyph.at === undefined || !/\S/.test(glyph.text) || !isUpright(glyph)) continue;
        const at = target.letterAt(glyph.at);
        if (wanted.has(at)) edges.set(at, [glyph.origin[0], glyph.box.right]);
      }
    });
  }
  return ({ begin, end }) => [
    edges.get(places[begin])?.[0] ?? NaN,
    edges.get(places[end - 1])?.[1] ?? NaN,
  ];
}

/** Whether all these letters are in one font of fixed width, so that spaces can line them up. */
export function inFixedWidth({ target, places }: Alignment, { begin, end }: Extent): boolean {
  const [names, sizes] = ['fontName', 'fontSize'].map((property) => {
    const [first, last] = [places[begin], places[end - 1]];
    return target.stretches(property).filter((each) => each.begin <= last && first < each.end);
  });
  const covered = names.reduce(
    (reach, each) => (each.begin <= reach ? Math.max(reach, each.end) : reach),
    places[begin],
  );
  return (
    covered > places[end - 1] &&
    FIXED_WIDTH.test(names[0].value) &&
    [names, sizes].every((all) => all.every(({ value }) => value === all[0].value))
  );
}
