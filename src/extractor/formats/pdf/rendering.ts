import { asBuffer } from '../../../io/bytes';
import type { Raster } from '../../../xcl/samples';
import type { Box, RenderOptions } from '../../pages';
import type { SourceFile } from '../../source-file';
import { multiply, type Matrix } from './graphics';
import type { Pdfium } from './pdfium';

const BGR = 2;
const WITH_ANNOTATIONS = 0x01;
const RED_FIRST = 0x10;
const WIDGET = 20;
/** The annotation flags Hidden and NoView. */
const NOT_SHOWN = 2 | 32;

/** A page as a reader sees it. */
export interface View {
  readonly width: number;
  readonly height: number;
  /** The points in one of the page's units. */
  readonly unit: number;
  /** From the page's own space to points from the top left. */
  readonly matrix: Matrix;
}

export function viewOf(pdfium: Pdfium, page: number, unit: number): View {
  const { api, out } = pdfium;
  api.FPDF_GetPageBoundingBox(page, out);
  const [left, top, right, bottom] = [0, 1, 2, 3].map((index) => pdfium.float(index));
  const turned = [
    [1, 0, 0, -1, -left, top],
    [0, 1, 1, 0, -bottom, -left],
    [-1, 0, 0, 1, right, -bottom],
    [0, -1, -1, 0, top, right],
  ][api.FPDFPage_GetRotation(page)];
  return {
    width: api.FPDF_GetPageWidthF(page) * unit,
    height: api.FPDF_GetPageHeightF(page) * unit,
    unit,
    matrix: multiply(turned, [unit, 0, 0, unit, 0, 0]),
  };
}

/** PDFium leaves form fields out of a page's annotations, for a viewer to draw. */
function forEachField({ api }: Pdfium, page: number, use: (annotation: number) => void): void {
  for (let at = 0, count = api.FPDFPage_GetAnnotCount(page); at < count; at++) {
    const annotation = api.FPDFPage_GetAnnot(page, at);
    const shown = !(api.FPDFAnnot_GetFlags(annotation) & NOT_SHOWN);
    if (shown && api.FPDFAnnot_GetSubtype(annotation) === WIDGET) use(annotation);
    api.FPDFPage_CloseAnnot(annotation);
  }
}

/** Has PDFium make an appearance for the form fields that state only their value. */
export function completeFields(pdfium: Pdfium, document: number, page: number): void {
  const { api } = pdfium;
  let lacking = false;
  forEachField(pdfium, page, (field) => {
    lacking ||= !pdfium.withName('AP', (key) => api.FPDFAnnot_HasKey(field, key));
  });
  if (!lacking) return;
  const callbacks = api.PDFiumExt_OpenFormFillInfo();
  const form = api.PDFiumExt_InitFormFillEnvironment(document, callbacks);
  api.FORM_OnAfterLoadPage(page, form);
  api.FORM_OnBeforeClosePage(page, form);
  api.PDFiumExt_ExitFormFillEnvironment(form);
  api.PDFiumExt_CloseFormFillInfo(callbacks);
}

/** Draws an area of the page on white, with its form fields. */
export function renderPage(
  pdfium: Pdfium,
  page: number,
  view: View,
  { dotsPerInch, area, without, into }: RenderOptions & { readonly area: Box },
  file: SourceFile,
): Raster {
  const { api, out } = pdfium;
  const scale = dotsPerInch / 72;
  const dots = (points: number): number => Math.max(1, Math.ceil(points * scale - 0.001));
  const [width, height] = [dots(area.right - area.left), dots(area.bottom - area.top)];
  const length = width * height * 3;
  file.checkWorkingMemory(length);
  const [x, y, zoom] = [-area.left * scale, -area.top * scale, scale * view.unit];
  const paper = [
    Math.max(0, x),
    Math.max(0, y),
    Math.min(width, x + view.width * scale),
    Math.min(height, y + view.height * scale),
  ];
  const bytes = pdfium.withMemory(length + 4, (pixels) => {
    pdfium.bytes(pixels, length).fill(255);
    const bitmap = api.FPDFBitmap_CreateEx(width, height, BGR, pixels, width * 3);
    if (bitmap === 0)
      throw file.tooLarge(`PDFium cannot draw a page of ${width} by ${height} pixels`);
    pdfium.setFloats([
      zoom,
      0,
      0,
      zoom,
      x,
      y,
      ...paper.map((side, at) => (at < 2 ? Math.floor(side) : Math.ceil(side))),
    ]);
    if (paper[0] < paper[2] && paper[1] < paper[3]) {
      api.FPDF_RenderPageBitmapWithMatrix(
        bitmap,
        page,
        out,
        out + 24,
        (without === 'annotations' ? 0 : WITH_ANNOTATIONS) | RED_FIRST,
      );
      forEachField(pdfium, page, (field) =>
        api.EPDF_RenderAnnotBitmap(bitmap, page, field, 0, out, RED_FIRST),
      );
    }
    api.FPDFBitmap_Destroy(bitmap);
    const copy =
      into && into.length >= length
        ? asBuffer(into).subarray(0, length)
        : Buffer.allocUnsafe(length);
    copy.set(pdfium.bytes(pixels, length));
    return copy;
  });
  return { kind: 'image', width, height, colour: 'RGB', sampleBytes: 1, depth: 8, bytes };
}
