/*
 * PDFium gives a page's characters only through its "text page", which is made for searching. That
 * adds spaces and line ends, sorts each line, puts ActualText in the place of glyphs, and skips text
 * that has no width or repeats other text. All of this is undone here: the characters go back to
 * the objects that draw them, and the objects that were skipped are read again by themselves.
 */
import type { Paint } from '../../pages';
import type { SourceFile } from '../../source-file';
import type { Show } from './content-syntax';
import { factsOf, standIn } from './font-facts';
import { apply, multiply, type Matrix } from './graphics';
import { EMPTY } from './objects';
import { boundsOf, matrixOf, withoutObjects, type PageObject } from './page-objects';
import type { Pdfium } from './pdfium';

/** Places are in the page's own space, whose y runs upwards. */
export interface DrawnGlyph {
  text: string;
  readonly x: number;
  readonly y: number;
  readonly left: number;
  readonly bottom: number;
  readonly right: number;
  readonly top: number;
  /** How far it moves the pen along its baseline. */
  readonly advance: number;
  /** The font and code of a glyph whose text is only a stand-in. */
  readonly unmapped?: string;
}

/** The glyphs of one text object. */
export interface Run extends Show {
  readonly object: PageObject;
  /** PDFium's own for the font. */
  readonly fontHandle: number;
  /** From a glyph's space, in which the font's size is 1, to the page's. */
  readonly matrix: Matrix;
  readonly size: number;
  /** The text rendering mode, from 0 to 7. */
  readonly mode: number;
  readonly paint?: Paint;
  readonly glyphs: DrawnGlyph[];
  /** Whether PDFium took it for a second printing of earlier text. */
  repeats?: boolean;
}

const STROKED = 1;
const INVISIBLE = 3;
/** PDFium skips an object that is narrower than 0.01. */
const LEAST_WIDTH = 0.02;
/** PDFium's own code for a hyphen that ends a line. */
const LINE_END_HYPHEN = 2;
const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]/;
const NO_TEXT = /[\p{Cs}\ufffd-\uffff]|(?!\s)\p{Cc}/u;

/** A Type 3 font has neither a program nor a stand-in, and is in the file. */
export function isEmbedded(pdfium: Pdfium, font: number): boolean {
  const { api, out } = pdfium;
  if (api.FPDFFont_GetIsEmbedded(font) === 1) return true;
  return !api.FPDFFont_GetFontData(font, 0, 0, out) || pdfium.integer() === 0;
}

function emptyRun(pdfium: Pdfium, object: PageObject, show: Show, hidden: boolean): Run {
  const { api, out } = pdfium;
  const { handle } = object;
  const fontHandle = api.FPDFTextObj_GetFont(handle);
  api.FPDFTextObj_GetFontSize(handle, out);
  const scale = pdfium.float();
  const matrix = multiply(
    [scale, 0, 0, scale, 0, 0],
    multiply(matrixOf(pdfium, handle), object.outer),
  );
  const [a, b, c, d] = matrix;
  const mode = api.FPDFTextObj_GetTextRenderMode(handle);
  const colourOf =
    mode % 4 === STROKED ? api.FPDFPageObj_GetStrokeColor : api.FPDFPageObj_GetFillColor;
  const paint: Paint = colourOf(handle, out, out + 4, out + 8, out + 12)
    ? [pdfium.integer(0), pdfium.integer(1), pdfium.integer(2), pdfium.integer(3)]
    : [0, 0, 0, 255];
  const size = Math.abs(a * d - b * c) / (Math.hypot(a, b) || 1);
  return {
    object,
    font: show.font,
    margin: show.margin,
    fontHandle,
    matrix,
    size,
    mode,
    paint: hidden || mode % 4 === INVISIBLE ? undefined : paint,
    glyphs: [],
  };
}

/** Has PDFium measure an object as if it were stroked, which gives a width even to a blank. */
function widen(pdfium: Pdfium, { object: { handle }, mode }: Run): void {
  const { api, out } = pdfium;
  api.FPDFPageObj_GetStrokeWidth(handle, out);
  const width = pdfium.float();
  api.FPDFTextObj_SetTextRenderMode(handle, STROKED);
  api.FPDFPageObj_SetStrokeWidth(handle, 1);
  api.FPDFPageObj_Transform(handle, 1, 0, 0, 1, 0, 0);
  api.FPDFTextObj_SetTextRenderMode(handle, mode);
  api.FPDFPageObj_SetStrokeWidth(handle, width);
}

/**
 * A glyph's advance. PDFium's loose box shows it, unless the glyph overhangs or is set at an angle.
 * The font is asked only then, as it finds a glyph by its text and may find another.
 */
function advanceOf(
  pdfium: Pdfium,
  textPage: number,
  index: number,
  run: Run,
  code: number,
  { x, y, left, right, bottom, top }: DrawnGlyph,
): number {
  const { api, out } = pdfium;
  const { 0: a, 1: b, 2: c, 3: d } = run.matrix;
  const level = Math.abs(a) >= Math.abs(b);
  // The side that the pen moves towards, numbered as in PDFium's rectangles.
  const side = level ? (a > 0 ? 2 : 0) : b > 0 ? 1 : 3;
  const from = level ? x : y;
  const sign = Math.sign(level ? a : b);
  const tight = sign * ((level ? (a > 0 ? right : left) : b > 0 ? top : bottom) - from);
  api.FPDFText_GetLooseCharBox(textPage, index, out);
  const loose = sign * (pdfium.float(side) - from);
  const square = (b === 0 && c === 0) || (a === 0 && d === 0);
  if (square && loose > tight + 0.001) return loose;
  if (!api.FPDFFont_GetGlyphWidth(run.fontHandle, code, 1, out)) return loose;
  const scale = Math.hypot(a, b);
  const stated = pdfium.float() * scale;
  return stated > 0 && (!square || (stated <= loose && loose - stated < 0.3 * scale))
    ? stated
    : loose;
}

/** Gives each character to its run, and says whether PDFium may have changed their order. */
function readCharacters(
  pdfium: Pdfium,
  textPage: number,
  runs: ReadonlyMap<number, Run>,
  file: SourceFile,
): boolean {
  const { api, out } = pdfium;
  let reordered = false;
  for (let index = 0, count = api.FPDFText_CountChars(textPage); index < count; index++) {
    const run = runs.get(api.FPDFText_GetTextObject(textPage, index));
    if (!run || api.FPDFText_IsGenerated(textPage, index) === 1) continue;
    let code = api.FPDFText_GetUnicode(textPage, index) >>> 0;
    if (code === LINE_END_HYPHEN && api.FPDFText_IsHyphen(textPage, index) === 1) code = 0x2d;
    if (code >> 10 === 0x36 && api.FPDFText_GetUnicode(textPage, index + 1) >> 10 === 0x37) {
      code =
        0x10000 + ((code & 0x3ff) << 10) + (api.FPDFText_GetUnicode(textPage, ++index) & 0x3ff);
    }
    api.FPDFText_GetCharOrigin(textPage, index, out, out + 8);
    api.FPDFText_GetCharBox(textPage, index, out + 16, out + 24, out + 32, out + 40);
    const { memory } = pdfium;
    const x = memory.getFloat64(out, true);
    const y = memory.getFloat64(out + 8, true);
    const left = memory.getFloat64(out + 16, true);
    const right = memory.getFloat64(out + 24, true);
    const bottom = memory.getFloat64(out + 32, true);
    const top = memory.getFloat64(out + 40, true);
    let text = String.fromCodePoint(code > 0x10ffff ? 0 : code);
    reordered ||= code >= 0x590 && RIGHT_TO_LEFT.test(text);
    const mapped =
      api.FPDFText_HasUnicodeMapError(textPage, index) !== 1 &&
      ((code >= 32 && code < 127) || !NO_TEXT.test(text));
    const last = run.glyphs.at(-1);
    // A ligature comes as several characters in one place.
    if (mapped && last?.x === x && last.y === y && last.right === right && !last.unmapped) {
      last.text += text;
      continue;
    }
    let unmapped: string | undefined;
    if (!mapped) {
      // PDFium gives the code in place of the text that it lacks.
      const { name, ligatures } = factsOf(run.font);
      text = ligatures.get(code) ?? standIn(run.font, code, file);
      unmapped = ligatures.has(code) ? undefined : `${name} ${code}`;
    }
    const glyph = { text, x, y, left, bottom, right, top, advance: NaN, unmapped };
    glyph.advance = advanceOf(pdfium, textPage, index, run, code, glyph);
    run.glyphs.push(glyph);
  }
  return reordered;
}

function readRuns(pdfium: Pdfium, page: number, runs: readonly Run[], file: SourceFile): void {
  const textPage = pdfium.api.FPDFText_LoadPage(page);
  const reordered = readCharacters(
    pdfium,
    textPage,
    new Map(runs.map((run) => [run.object.handle, run])),
    file,
  );
  pdfium.api.FPDFText_ClosePage(textPage);
  if (!reordered) return;
  for (const {
    glyphs,
    matrix: [a, b],
  } of runs)
    glyphs.sort((p, q) => (p.x - q.x) * a + (p.y - q.y) * b);
}

/** Reads runs while each is moved to a line of its own, where it repeats nothing. */
function readApart(pdfium: Pdfium, page: number, runs: readonly Run[], file: SourceFile): void {
  const { api, out } = pdfium;
  let distance = 0;
  const moves = runs.map((run) => {
    const { handle } = run.object;
    const [left, bottom] = boundsOf(pdfium, handle);
    const matrix = matrixOf(pdfium, handle);
    distance += 4 * run.size + 4;
    const [x, y] = [Math.round(distance - left), Math.round(-distance - bottom)];
    api.FPDFPageObj_Transform(handle, 1, 0, 0, 1, x, y);
    widen(pdfium, run);
    return { matrix, x, y };
  });
  readRuns(pdfium, page, runs, file);
  for (const [at, run] of runs.entries()) {
    const { handle, outer } = run.object;
    pdfium.setFloats(moves[at].matrix);
    api.FPDFPageObj_SetMatrix(handle, out);
    const [dx, dy] = apply([...outer.slice(0, 4), 0, 0], moves[at].x, moves[at].y);
    for (const [index, glyph] of run.glyphs.entries()) {
      const { x, y, left, bottom, right, top } = glyph;
      run.glyphs[index] = {
        ...glyph,
        x: x - dx,
        y: y - dy,
        left: left - dx,
        bottom: bottom - dy,
        right: right - dx,
        top: top - dy,
      };
    }
    run.repeats = true;
  }
}

/**
 * The page's text in the order of drawing. Call it once for a loaded page.
 * @param hidden The objects on layers that are off.
 */
export function runsOf(
  pdfium: Pdfium,
  page: number,
  objects: readonly PageObject[],
  hidden: ReadonlySet<PageObject>,
  shows: readonly Show[],
  file: SourceFile,
): Run[] {
  const runs = objects
    .filter(({ kind }) => kind === 'text')
    .map((object, at) =>
      emptyRun(pdfium, object, shows.at(at) ?? { font: EMPTY }, hidden.has(object)),
    );
  if (runs.length === 0) return [];
  for (const run of runs) {
    const { handle, marked } = run.object;
    for (const mark of marked.replacing ?? []) pdfium.api.FPDFPageObj_RemoveMark(handle, mark);
    const [left, , right] = boundsOf(pdfium, handle);
    if (right - left < LEAST_WIDTH) widen(pdfium, run);
  }
  readRuns(pdfium, page, runs, file);
  const skipped = runs.filter(({ glyphs }) => glyphs.length === 0);
  const read = runs.filter(({ glyphs }) => glyphs.length > 0).map(({ object }) => object);
  if (skipped.length > 0)
    withoutObjects(pdfium, read, () => readApart(pdfium, page, skipped, file));
  return runs.filter(({ glyphs }) => glyphs.length > 0);
}
