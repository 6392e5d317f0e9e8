import { createHash } from 'node:crypto';
import { apply, multiply, rounded, type Matrix, type Point } from './graphics';
import { matrixOf, type PageObject } from './page-objects';
import type { Pdfium } from './pdfium';

export interface Segment {
  readonly point: Point;
  readonly kind: 'line' | 'curve' | 'move';
  readonly closes: boolean;
}

export function segmentsOf(
  pdfium: Pdfium,
  count: number,
  segmentAt: (index: number) => number,
  matrix: Matrix,
): Segment[] {
  const { api, out } = pdfium;
  return Array.from({ length: count }, (_, index) => {
    const segment = segmentAt(index);
    api.FPDFPathSegment_GetPoint(segment, out, out + 4);
    return {
      point: apply(matrix, pdfium.float(0), pdfium.float(1)),
      kind: (['line', 'curve', 'move'] as const)[api.FPDFPathSegment_GetType(segment)],
      closes: api.FPDFPathSegment_GetClose(segment) !== 0,
    };
  });
}

function colourOf(pdfium: Pdfium, handle: number, side: 'Fill' | 'Stroke'): number[] {
  const { api, out } = pdfium;
  const known = api[`FPDFPageObj_Get${side}Color`](handle, out, out + 4, out + 8, out + 12);
  return known ? [0, 1, 2, 3].map((index) => pdfium.integer(index)) : [];
}

function penOf(pdfium: Pdfium, handle: number, [a, b, c, d]: Matrix): number[] {
  const { api, out } = pdfium;
  const scaled = (length: number): number => rounded(length * Math.sqrt(Math.abs(a * d - b * c)));
  const count = Math.min(api.FPDFPageObj_GetDashCount(handle), 15);
  api.FPDFPageObj_GetStrokeWidth(handle, out);
  if (count > 0) api.FPDFPageObj_GetDashArray(handle, out + 4, count);
  return [
    ...Array.from({ length: count + 1 }, (_, index) => scaled(pdfium.float(index))),
    api.FPDFPageObj_GetLineCap(handle),
    api.FPDFPageObj_GetLineJoin(handle),
    ...colourOf(pdfium, handle, 'Stroke'),
  ];
}

function described(pdfium: Pdfium, { handle, kind, outer }: PageObject): string {
  const { api, out } = pdfium;
  if (kind === 'image') return `stencil ${colourOf(pdfium, handle, 'Fill').join()}`;
  if (kind === 'shading') {
    api.FPDFPageObj_GetBounds(handle, out, out + 4, out + 8, out + 12);
    const corners = [0, 2].flatMap((at) => apply(outer, pdfium.float(at), pdfium.float(at + 1)));
    return `shading ${corners.map(rounded).join()}`;
  }
  const matrix = multiply(matrixOf(pdfium, handle), outer);
  const segments = segmentsOf(
    pdfium,
    api.FPDFPath_CountSegments(handle),
    (at) => api.FPDFPath_GetPathSegment(handle, at),
    matrix,
  );
  api.FPDFPath_GetDrawMode(handle, out, out + 4);
  const [fill, stroke] = [pdfium.integer(0), pdfium.integer(1)];
  return JSON.stringify([
    segments.map(({ point, kind, closes }) => [kind, ...point.map(rounded), closes]),
    fill && [fill, colourOf(pdfium, handle, 'Fill')],
    stroke && penOf(pdfium, handle, matrix),
  ]);
}

/**
 * A digest of paths, shadings and stencils where they lie on the page.
 * @param paints A digest of the patterns and settings that they may be painted with.
 */
export function drawingDigest(
  pdfium: Pdfium,
  drawn: readonly PageObject[],
  hidden: ReadonlySet<PageObject>,
  paints: string,
): string {
  const digest = createHash('sha256').update(paints);
  for (const object of drawn) digest.update(`${described(pdfium, object)} ${hidden.has(object)}\n`);
  return digest.digest('hex');
}
