import { isDeepStrictEqual } from 'node:util';
import { sha256 } from '../../fields';
import { boundsOf, type Bounds } from '../../outline';
import type { Glyph, Outline, Point } from '../../pages';
import type { DrawnGlyph, Run } from './glyphs';
import type { Pdfium } from './pdfium';

const [CURVE, MOVE] = [1, 2];
/** A curve becomes straight lines that end at these shares of it. */
const STEPS = [0.25, 0.5, 0.75, 1];
/** In ems. */
const BOX_TOLERANCE = 0.06;
const MOST_SHARED = 2000;
const STANDARD_FONTS = [
  'Helvetica',
  'Helvetica-Bold',
  'Times-Roman',
  'Times-Bold',
  'Times-Italic',
  'Courier',
];

/** What a font draws for a character. Undefined if PDFium cannot tell, as of a Type 3 font. */
function outlineOf(pdfium: Pdfium, font: number, character: number): Outline | undefined {
  const { api, out } = pdfium;
  const path = api.FPDFFont_GetGlyphPath(font, character, 1);
  if (path === 0) return undefined;
  const contours: Point[][] = [];
  let controls: Point[] = [];
  for (let at = 0, count = api.FPDFGlyphPath_CountGlyphSegments(path); at < count; at++) {
    const segment = api.FPDFGlyphPath_GetGlyphPathSegment(path, at);
    api.FPDFPathSegment_GetPoint(segment, out, out + 4);
    const point: Point = [pdfium.float(0), pdfium.float(1)];
    const [type, contour] = [api.FPDFPathSegment_GetType(segment), contours.at(-1)];
    if (type === MOVE || !contour) contours.push([point]);
    else if (type !== CURVE) contour.push(point);
    else if (controls.push(point) === 3) {
      contour.push(...flattened([contour[contour.length - 1], ...controls]));
      controls = [];
    }
  }
  return contours;
}

function flattened([a, b, c, d]: readonly Point[]): Point[] {
  return STEPS.map((t) => {
    const u = 1 - t;
    const on = (axis: 0 | 1): number =>
      u ** 3 * a[axis] + 3 * u * t * (u * b[axis] + t * c[axis]) + t ** 3 * d[axis];
    return [on(0), on(1)];
  });
}

interface Shape {
  readonly outline?: Outline;
  readonly missing: boolean;
  readonly bounds: Bounds;
}

const recent = new Map<string, Outline>();

/** One object for equal outlines, so that what is worked out on one page serves the next. */
function shared(outline: Outline | undefined): Outline | undefined {
  if (!outline) return undefined;
  const key = sha256(Buffer.from(Float32Array.from(outline.flat(2)).buffer));
  if (recent.size >= MOST_SHARED) recent.clear();
  if (!recent.has(key)) recent.set(key, outline);
  return recent.get(key);
}

/**
 * Gives the function that finds the shapes of a page's glyphs. PDFium finds an outline only by its
 * letter, and so may find another glyph's: one is believed only if it fills the glyph's box.
 */
export function shapeFinder(
  pdfium: Pdfium,
): (run: Run, glyph: DrawnGlyph) => Pick<Glyph, 'outline' | 'missing'> {
  const known = new Map<string, Shape>();
  const lacking = new Map<number, Outline | undefined>();
  function find(font: number, character: number): Shape {
    if (!lacking.has(font)) lacking.set(font, outlineOf(pdfium, font, 0));
    const outline = shared(outlineOf(pdfium, font, character));
    const missing = outline !== undefined && isDeepStrictEqual(outline, lacking.get(font));
    return { outline, missing, bounds: boundsOf(outline ?? []) };
  }
  return (
    { fontHandle, matrix: [a, b, c, d], size },
    { text, unmapped, x, y, left, bottom, right, top },
  ) => {
    if (unmapped) return { missing: unmapped.endsWith(' 0') };
    const key = `${fontHandle} ${text}`;
    const found = known.get(key) ?? find(fontHandle, text.codePointAt(0) ?? 0);
    known.set(key, found);
    const [x1, y1, x2, y2] = found.bounds;
    const errors = [
      x + Math.min(a * x1, a * x2) + Math.min(c * y1, c * y2) - left,
      x + Math.max(a * x1, a * x2) + Math.max(c * y1, c * y2) - right,
      y + Math.min(b * x1, b * x2) + Math.min(d * y1, d * y2) - bottom,
      y + Math.max(b * x1, b * x2) + Math.max(d * y1, d * y2) - top,
    ];
    return errors.every((error) => Math.abs(error) < BOX_TOLERANCE * size)
      ? { outline: found.outline, missing: found.missing }
      : { missing: false };
  };
}

/** A letter in several of the standard fonts, of which PDFium has its own. */
export function standardOutlines(pdfium: Pdfium, letter: string): Outline[] {
  const { api } = pdfium;
  const document = api.FPDF_CreateNewDocument();
  const outlines = STANDARD_FONTS.flatMap((name) => {
    const font = pdfium.withName(name, (pointer) =>
      api.FPDFText_LoadStandardFont(document, pointer),
    );
    const outline = outlineOf(pdfium, font, letter.charCodeAt(0));
    api.FPDFFont_Close(font);
    return outline ? [outline] : [];
  });
  api.FPDF_CloseDocument(document);
  return outlines;
}
