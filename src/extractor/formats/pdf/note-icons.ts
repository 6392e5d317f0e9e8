import type { Pdfium } from './pdfium';

const NOTE = 1;
const HIDDEN = 2;
/** In points. A note that is larger is more than an icon. */
const LARGEST_ICON = 32;

/** Runs `use` while the page's comments are hidden. */
export function withoutNoteIcons<T>(pdfium: Pdfium, page: number, use: () => T): T {
  const { api, out } = pdfium;
  const icons: { handle: number; flags: number }[] = [];
  for (let at = 0, count = api.FPDFPage_GetAnnotCount(page); at < count; at++) {
    const handle = api.FPDFPage_GetAnnot(page, at);
    if (handle === 0) continue;
    const note = api.FPDFAnnot_GetSubtype(handle) === NOTE && api.FPDFAnnot_GetRect(handle, out);
    const small = [0, 1].every(
      (axis) => Math.abs(pdfium.float(axis) - pdfium.float(axis + 2)) <= LARGEST_ICON,
    );
    if (note && small) icons.push({ handle, flags: api.FPDFAnnot_GetFlags(handle) });
    else api.FPDFPage_CloseAnnot(handle);
  }
  for (const { handle, flags } of icons) api.FPDFAnnot_SetFlags(handle, flags | HIDDEN);
  try {
    return use();
  } finally {
    for (const { handle, flags } of icons) {
      api.FPDFAnnot_SetFlags(handle, flags);
      api.FPDFPage_CloseAnnot(handle);
    }
  }
}
