/*
 * PDFium knows which layers are off only while it renders. So each stretch of content that may be
 * on a layer is rendered alone, and is taken to be off if it leaves no trace.
 */
import { boundsOf, withoutObjects, type PageObject } from './page-objects';
import type { Pdfium } from './pdfium';
import { viewOf } from './rendering';
import { multiply } from './graphics';
import { boxAround, cornersOf } from './visibility';

const SIDE = 64;
const WITH_ALPHA = 1;

/** The objects of a page that are not shown because their layer is off. */
export function switchedOff(
  pdfium: Pdfium,
  page: number,
  objects: readonly PageObject[],
): Set<PageObject> {
  const { api, out } = pdfium;
  const view = viewOf(pdfium, page, 1);
  const drawn = objects.filter(({ kind }) => kind !== 'form');
  const groups = new Map<string, PageObject[]>();
  for (const object of drawn) {
    const { kind, handle, parent, marked } = object;
    // A form or a picture may name its own layer, which PDFium does not tell.
    const own = kind === 'image' ? handle : parent?.handle;
    if (!own && !marked.layer) continue;
    const key = `${own} ${marked.layer}`;
    if (!groups.get(key)?.push(object)) groups.set(key, [object]);
  }

  function leavesTrace(group: readonly PageObject[]): boolean {
    const [left, top, right, bottom] = boxAround(
      group.flatMap(({ handle, outer }) =>
        cornersOf(boundsOf(pdfium, handle), multiply(outer, view.matrix)),
      ),
      1,
    );
    const [x, y] = [SIDE / (right - left), SIDE / (bottom - top)];
    const bitmap = api.FPDFBitmap_Create(SIDE, SIDE, WITH_ALPHA);
    api.FPDFBitmap_FillRect(bitmap, 0, 0, SIDE, SIDE, 0);
    pdfium.setFloats([x, 0, 0, y, -left * x, -top * y, 0, 0, SIDE, SIDE]);
    for (const { handle } of group) api.FPDFPageObj_SetIsActive(handle, 1);
    api.FPDF_RenderPageBitmapWithMatrix(bitmap, page, out, out + 24, 0);
    for (const { handle } of group) api.FPDFPageObj_SetIsActive(handle, 0);
    const marked = pdfium
      .bytes(api.FPDFBitmap_GetBuffer(bitmap), SIDE * SIDE * 4)
      .some((byte) => byte > 0);
    api.FPDFBitmap_Destroy(bitmap);
    return marked;
  }

  return withoutObjects(
    pdfium,
    drawn,
    () => new Set([...groups.values()].filter((group) => !leavesTrace(group)).flat()),
  );
}
