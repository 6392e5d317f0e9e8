import type { Fields } from '../../fields';
import type { Mark, Piece } from './flow';
import { factsOf } from './font-facts';
import type { DrawnGlyph, Run } from './glyphs';
import { rounded, type Point } from './graphics';
import type { Dict } from './objects';
import type { PageObject } from './page-objects';
import { fillHole, type Stretch, WORD_GAP } from './text-line';

/** The parts of a page's text. The document's text has all of one before the next. */
export const REGIONS = ['body', 'header', 'footer'] as const;
export type Region = (typeof REGIONS)[number];

/** What is laid over a page's text. None of it changes the letters. */
export interface Markup {
  readonly page: Dict;
  /** One object for each style in the file. */
  readonly styles: Map<string, Fields>;
  readonly pictures: ReadonlyMap<PageObject, Fields>;
  /** Absent for a page without annotations. */
  readonly linkAt?: (point: Point) => Fields | undefined;
}

const ROLES = { body: undefined, header: { textRole: 'header' }, footer: { textRole: 'footer' } };
const FILLED_AND_STROKED = 2;
/** Distances, in units of the font's size. */
const [TOUCHING, WIDEST_SPACING, LINE_GAP, STEP_BACK] = [0.08, 0.2, 0.7, -2];
/** On a page that draws its spaces, room between letters does not have to stand for one. */
const WIDEST_BESIDE_SPACES = 0.6;

function styleOf({ font, matrix: [a, b, c, d], mode, size, paint }: Run): Fields {
  const { name, bold, italic } = factsOf(font);
  // A font that has no such face is made bold by an outline, and italic by a slant.
  const slanted = Math.abs(a * c + b * d) > 0.1 * Math.abs(a * d - b * c);
  const colour = paint?.slice(0, 3);
  return {
    fontName: name || undefined,
    bold: bold || mode === FILLED_AND_STROKED || undefined,
    italic: italic || slanted || undefined,
    fontSize: rounded(size),
    fontColour: colour?.some((level) => level > 0) ? { list: colour } : undefined,
    hidden: !paint || undefined,
  };
}

function shared(styles: Map<string, Fields>, fields: Fields): Fields {
  const key = JSON.stringify(fields);
  const style = styles.get(key) ?? fields;
  styles.set(key, style);
  return style;
}

/** The direction in which a run is written, as a vector of length 1. */
function courseOf({ font, matrix: [a, b, c, d] }: Run): {
  dx: number;
  dy: number;
  vertical: boolean;
} {
  const { vertical } = factsOf(font);
  const [dx, dy] = vertical ? [-c, -d] : [a, b];
  const length = Math.hypot(dx, dy) || 1;
  return { dx: dx / length, dy: dy / length, vertical };
}

/** The room that follows every glyph of a run. It spreads a word, unless it is `widest` or more. */
function spacingOf({ glyphs, size }: Run, dx: number, dy: number, widest: number): number {
  let least = Infinity;
  for (let at = 1; at < glyphs.length && least > 0; at++) {
    const { x, y, advance } = glyphs[at - 1];
    least = Math.min(least, (glyphs[at].x - x) * dx + (glyphs[at].y - y) * dy - advance);
  }
  return glyphs.length > 2 && least > 0 && least < widest * size ? least : 0;
}

/** Whether a run only prints again what is there, as programs do to make text bold. */
function isOverprint(run: Run, earlier: readonly Run[]): boolean {
  const near = (p: DrawnGlyph, q: DrawnGlyph): boolean =>
    p.text === q.text && Math.hypot(p.x - q.x, p.y - q.y) < TOUCHING * run.size;
  return earlier.some(
    ({ glyphs, paint }) =>
      !paint === !run.paint &&
      glyphs.length === run.glyphs.length &&
      glyphs.every((glyph, at) => near(glyph, run.glyphs[at])),
  );
}

/** A page's glyphs and pictures as pieces of text. Spaces and line ends come from their places. */
export function piecesOf(
  objects: readonly PageObject[],
  runs: readonly Run[],
  markup?: Markup,
): Record<Region, Piece[]> {
  const regions: Record<Region, Piece[]> = { body: [], header: [], footer: [] };
  const marks = new Map<number, Mark>();
  const replaced = new Set<object>();
  /** Where the last letter ended. */
  let last: { x: number; y: number; size: number; region: Region } | undefined;
  /** The widest space that was drawn since. */
  let space: number | undefined;
  let [glyphCount, runCount] = [0, 0];
  let line: Stretch[] = [];
  const drawsSpaces = runs.some(({ glyphs }) => glyphs.some(({ text }) => text === ' '));
  const widest = drawsSpaces ? WIDEST_BESIDE_SPACES : WIDEST_SPACING;

  function gapBefore({ x, y }: DrawnGlyph, dx: number, dy: number, size: number): Piece['gap'] {
    if (!last) return undefined;
    const unit = Math.max(size, last.size) || 1;
    const along = ((x - last.x) * dx + (y - last.y) * dy) / unit;
    if (Math.abs((y - last.y) * dx - (x - last.x) * dy) / unit > LINE_GAP) return 'lineBreak';
    if (along > WORD_GAP || along < STEP_BACK) return 'word';
    // Spaces that are printed over a word, to carry an underline, do not part it.
    const overprinted =
      space !== undefined && space > WORD_GAP * unit && Math.abs(along) < TOUCHING / 2;
    return space === undefined || overprinted ? undefined : 'word';
  }

  function addRun(run: Run, first: number): void {
    const { size, margin } = run;
    const { id, actual } = run.object.marked;
    const region = margin ?? 'body';
    const { dx, dy, vertical } = courseOf(run);
    const spacing = vertical ? 0 : spacingOf(run, dx, dy, widest);
    const style = markup && shared(markup.styles, styleOf(run));
    if (markup && id !== undefined && !marks.has(id)) marks.set(id, { page: markup.page, id });
    const mark = id === undefined ? undefined : marks.get(id);
    for (let index = 0; index < run.glyphs.length; index++) {
      const glyph = run.glyphs[index];
      const { x, y, unmapped } = glyph;
      const advance = vertical ? size : glyph.advance;
      const text = actual ? (replaced.has(actual) ? '' : actual.text) : glyph.text;
      const within = actual && replaced.has(actual);
      if (actual) replaced.add(actual);
      const link = markup?.linkAt?.([
        x + (dx * advance) / 2 - (dy * size) / 4,
        y + (dy * advance) / 2 + (dx * size) / 4,
      ]);
      if (text !== '' && text.trim() === '') {
        space = Math.max(space ?? 0, advance);
        continue;
      }
      const gap = gapBefore(glyph, dx, dy, size);
      const piece: Piece = {
        text,
        style:
          markup && unmapped && !actual
            ? shared(markup.styles, { ...style, unmappedGlyph: unmapped })
            : style,
        gap:
          margin && last?.region !== region
            ? 'lineBreak'
            : within && gap === 'word'
              ? undefined
              : gap,
        link,
        role: ROLES[region],
        mark,
        glyph: first + index,
      };
      if (gap === 'lineBreak' || last?.region !== region) line = [];
      const begin = x * dx + y * dy;
      const place = { begin, end: begin + advance, font: run.font };
      const isBehind = place.end < (line.at(-1)?.end ?? -Infinity) && advance > 0 && !actual;
      if (isBehind && fillHole(regions[region], line, piece, place, size)) continue;
      regions[region].push(piece);
      line.push(place);
      last = { x: x + dx * (advance + spacing), y: y + dy * (advance + spacing), size, region };
      space = undefined;
    }
  }

  for (const object of objects) {
    const picture = markup?.pictures.get(object);
    if (picture) {
      regions.body.push({ text: '', picture });
      line = [];
    }
    const run = runs.at(runCount);
    if (run?.object !== object) continue;
    if (!run.repeats || !isOverprint(run, runs.slice(Math.max(0, runCount - 8), runCount)))
      addRun(run, glyphCount);
    glyphCount += run.glyphs.length;
    runCount++;
  }
  return regions;
}
