import type { Raster } from '../../../xcl/samples';
import type {
  Box,
  Glyph,
  PageFont,
  Pages,
  PlacedPicture,
  RenderOptions,
  ShownPage,
} from '../../pages';
import type { SourceFile } from '../../source-file';
import type { Show } from './content-syntax';
import { Flow, type Piece } from './flow';
import { factsOf } from './font-facts';
import { isEmbedded, runsOf } from './glyphs';
import { apply, multiply, type Matrix } from './graphics';
import { switchedOff } from './layers';
import { withoutNoteIcons } from './note-icons';
import { shapeFinder, standardOutlines } from './outlines';
import { matrixOf, objectsOf, withoutObjects, type PageObject } from './page-objects';
import { piecesOf, REGIONS, type Region } from './page-text';
import { withPage, type Pdfium } from './pdfium';
import { completeFields, renderPage, viewOf } from './rendering';

/** What reading the file found out about a page. */
export interface PageNotes {
  /** Its UserUnit, which PDFium ignores. */
  readonly unit: number;
  /** The part of each picture, in the order of drawing. */
  readonly parts: readonly number[];
  readonly contentDigest: string;
  readonly misuses: number;
  /** Whether the file has layers. */
  readonly layered: boolean;
  readonly shows: readonly Show[];
  /** Where the first letter of each region stands in the document's text. */
  readonly starts: Readonly<Record<Region, number>>;
}

/** Where each glyph stands in the document's text, by joining the page's own text once more. */
function placesOf(regions: Record<Region, Piece[]>, { starts }: PageNotes): Map<number, number> {
  const found = new Map<number, number>();
  for (const region of REGIONS) {
    const places = new Flow().add(regions[region]);
    for (const [index, { text, glyph = -1 }] of regions[region].entries()) {
      // Glyphs that one ActualText stands for share its place.
      if (text === '' && index > 0) places[index] = places[index - 1];
      if (places[index] >= 0) found.set(glyph, starts[region] + places[index]);
    }
  }
  return found;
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
    const hidden = notes.layered ? switchedOff(pdfium, page, all()) : new Set<PageObject>();
    const runs = runsOf(pdfium, page, all(), hidden, notes.shows, file);
    const places = placesOf(piecesOf(all(), runs), notes);
    let count = 0;
    const fonts = new Map<number, PageFont>();
    const shapeOf = shapeFinder(pdfium);
    return runs.flatMap((run) => {
      const { fontHandle, size, paint } = run;
      const font = fonts.get(fontHandle) ?? {
        name: factsOf(run.font).name,
        embedded: isEmbedded(pdfium, fontHandle),
      };
      fonts.set(fontHandle, font);
      const [a, b, c, d] = multiply(run.matrix, view.matrix);
      const axes = [
        [a, b],
        [c, d],
      ] as const;
      return run.glyphs.map(({ text, x, y, left, bottom, right, top }, index) => ({
        at: places.get(count++),
        text,
        box: boxOf(view.matrix, left, bottom, right, top),
        origin: apply(view.matrix, x, y),
        size: size * view.unit,
        axes,
        font,
        paint,
        ...shapeOf(run, run.glyphs[index]),
      }));
    });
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
    if (!without || without === 'annotations') return [];
    const ofKind = all().filter(({ kind }) => kind === (without === 'pictures' ? 'image' : 'text'));
    if (without !== 'textInStandInFonts') return ofKind;
    return ofKind.filter(({ handle }) => !isEmbedded(pdfium, api.FPDFTextObj_GetFont(handle)));
  }

  return {
    width,
    height,
    contentDigest: notes.contentDigest,
    glyphs: () => (glyphs ??= readGlyphs()),
    pictures: () =>
      all()
        .filter(({ kind }) => kind === 'image')
        .map(placed),
    standardOutlines: (letter) => standardOutlines(pdfium, letter),
    render: ({
      dotsPerInch,
      into,
      area = { left: 0, top: 0, right: width, bottom: height },
      without,
      noteIcons = true,
    }) => {
      const draw = (): Raster =>
        withoutObjects(pdfium, leftOut(without), () =>
          renderPage(pdfium, page, view, { dotsPerInch, area, without, into }, file),
        );
      return noteIcons ? draw() : withoutNoteIcons(pdfium, page, draw);
    },
  };
}

export function shownPages(file: SourceFile, notes: readonly PageNotes[]): Pages {
  return {
    count: notes.length,
    misuses: notes.map(({ misuses }) => misuses),
    open: (index, look) =>
      withPage(file, index, (pdfium, page, document) => {
        completeFields(pdfium, document, page);
        return look(shownPage(pdfium, page, notes[index], file));
      }),
  };
}
