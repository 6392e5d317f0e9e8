import type { Box, Glyph, Pages, PlacedPicture, RenderOptions, ShownPage } from '../../pages';
import type { SourceFile } from '../../source-file';
import { runsOf } from './glyphs';
import { apply, multiply, type Matrix } from './graphics';
import { matrixOf, objectsOf, withoutObjects, type PageObject } from './page-objects';
import { withPage, type Pdfium } from './pdfium';
import { renderPage, viewOf } from './rendering';

/** What reading the file found out about a page. */
export interface PageNotes {
  /** Its UserUnit, which PDFium ignores. */
  readonly unit: number;
  /** The part of each picture, in the order of drawing. */
  readonly parts: readonly number[];
}

function boxOf(matrix: Matrix, left: number, bottom: number, right: number, top: number): Box {
  const [a, b, c, d, e, f] = matrix;
  return {
    left: Math.min(a * left, a * right) + Math.min(c * bottom, c * top) + e,
    top: Math.min(b * left, b * right) + Math.min(d * bottom, d * top) + f,
    right: Math.max(a * left, a * right) + Math.max(c * bottom, c * top) + e,
    bottom: Math.max(b * left, b * right) + Math.max(d * bottom, d * top) + f,
  };
}

function shownPage(pdfium: Pdfium, page: number, notes: PageNotes, file: SourceFile): ShownPage {
  const { api } = pdfium;
  const view = viewOf(pdfium, page, notes.unit);
  const { width, height } = view;
  let objects: PageObject[] | undefined;
  let glyphs: Glyph[] | undefined;
  const all = (): PageObject[] => (objects ??= objectsOf(pdfium, page));

  function readGlyphs(): Glyph[] {
    return runsOf(pdfium, page, all()).flatMap(({ glyphs, font, size, paint }) =>
      glyphs.map(({ text, x, y, left, bottom, right, top }) => ({
        text,
        box: boxOf(view.matrix, left, bottom, right, top),
        origin: apply(view.matrix, x, y),
        size: size * view.unit,
        font,
        paint,
      })),
    );
  }

  function placed({ handle, outer }: PageObject, index: number): PlacedPicture {
    const matrix = multiply(multiply(matrixOf(pdfium, handle), outer), view.matrix);
    return {
      part: notes.parts[index],
      corners: [apply(matrix, 0, 1), apply(matrix, 1, 1), apply(matrix, 0, 0)],
      box: boxOf(matrix, 0, 0, 1, 1),
    };
  }

  function leftOut(without: RenderOptions['without']): PageObject[] {
    if (!without) return [];
    const ofKind = all().filter(({ kind }) => kind === (without === 'pictures' ? 'image' : 'text'));
    if (without !== 'textInStandInFonts') return ofKind;
    return ofKind.filter(
      ({ handle }) => api.FPDFFont_GetIsEmbedded(api.FPDFTextObj_GetFont(handle)) !== 1,
    );
  }

  return {
    width,
    height,
    glyphs: () => (glyphs ??= readGlyphs()),
    pictures: () =>
      all()
        .filter(({ kind }) => kind === 'image')
        .map(placed),
    render: ({ dotsPerInch, area = { left: 0, top: 0, right: width, bottom: height }, without }) =>
      withoutObjects(pdfium, leftOut(without), () =>
        renderPage(pdfium, page, view, dotsPerInch, area, file),
      ),
  };
}

export function shownPages(file: SourceFile, notes: readonly PageNotes[]): Pages {
  return {
    count: notes.length,
    open: (index, look) =>
      withPage(file, index, (pdfium, page) => look(shownPage(pdfium, page, notes[index], file))),
  };
}
