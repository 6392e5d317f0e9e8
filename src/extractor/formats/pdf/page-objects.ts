import { IDENTITY, multiply, type Matrix } from './graphics';
import { textOf } from './objects';
import type { Pdfium } from './pdfium';

const KINDS = [undefined, 'text', 'path', 'image', 'shading', 'form'] as const;

/** Something that a page draws, as PDFium has parsed it. */
export interface PageObject {
  readonly handle: number;
  readonly kind: (typeof KINDS)[number];
  /** The form that draws it. */
  readonly parent?: PageObject;
  /** From the space that it is drawn in to the page's. */
  readonly outer: Matrix;
  readonly marked: Marked;
}

/** What the marked content around an object says of it. */
export interface Marked {
  /** By which the structure tree knows it. */
  readonly id?: number;
  /** Tells apart the stretches of content that a viewer can switch off. */
  readonly layer?: number;
  /** Text that stands for all the glyphs that share this object. */
  readonly actual?: { readonly text: string };
  /** The marks that give such text, of which only the outermost counts. */
  readonly replacing?: readonly number[];
}

export function matrixOf(pdfium: Pdfium, object: number): Matrix {
  pdfium.api.FPDFPageObj_GetMatrix(object, pdfium.out);
  return [0, 1, 2, 3, 4, 5].map((index) => pdfium.float(index));
}

/** Left, bottom, right and top, in the space that the object is drawn in. */
export function boundsOf(pdfium: Pdfium, object: number): [number, number, number, number] {
  const { api, out } = pdfium;
  api.FPDFPageObj_GetBounds(object, out, out + 4, out + 8, out + 12);
  return [pdfium.float(0), pdfium.float(1), pdfium.float(2), pdfium.float(3)];
}

function readMark(pdfium: Pdfium, mark: number): Marked {
  const { api, out } = pdfium;
  const lengthIf = (done: number): number => (done ? pdfium.integer() : 0);
  const tag = pdfium.fetch((to, room) =>
    lengthIf(api.FPDFPageObjMark_GetName(mark, to, room, out)),
  );
  if (tag.toString('utf16le') === 'OC\0') return { layer: mark };
  if (api.FPDFPageObjMark_CountParams(mark) <= 0) return {};
  const text = textOf(
    pdfium.withName('ActualText', (key) =>
      pdfium.fetch((to, room) =>
        lengthIf(api.FPDFPageObjMark_GetParamBlobValue(mark, key, to, room, out)),
      ),
    ),
  );
  const numbered = pdfium.withName('MCID', (key) =>
    api.FPDFPageObjMark_GetParamIntValue(mark, key, out),
  );
  return {
    ...(numbered && { id: pdfium.integer() }),
    ...(text && { actual: { text }, replacing: [mark] }),
  };
}

/** A page's objects in the order of drawing. A form comes before those that it draws. */
export function objectsOf(pdfium: Pdfium, page: number): PageObject[] {
  const { api } = pdfium;
  const objects: PageObject[] = [];
  const marks = new Map<number, Marked>();

  function markedOf(handle: number, around: Marked): Marked {
    let marked = around;
    for (let at = 0, count = api.FPDFPageObj_CountMarks(handle); at < count; at++) {
      const mark = api.FPDFPageObj_GetMark(handle, at);
      const own = marks.get(mark) ?? readMark(pdfium, mark);
      marks.set(mark, own);
      const { actual, replacing = [] } = marked;
      marked = { ...marked, ...own };
      if (actual && own.actual) marked = { ...marked, actual, replacing: [...replacing, mark] };
    }
    return marked;
  }

  function visit(handle: number, outer: Matrix, parent?: PageObject): void {
    const kind = KINDS[api.FPDFPageObj_GetType(handle)];
    const object = { handle, kind, parent, outer, marked: markedOf(handle, parent?.marked ?? {}) };
    objects.push(object);
    if (kind !== 'form') return;
    const inner = multiply(matrixOf(pdfium, handle), outer);
    for (let at = 0, count = api.FPDFFormObj_CountObjects(handle); at < count; at++) {
      visit(api.FPDFFormObj_GetObject(handle, at), inner, object);
    }
  }

  for (let at = 0, count = api.FPDFPage_CountObjects(page); at < count; at++) {
    visit(api.FPDFPage_GetObject(page, at), IDENTITY);
  }
  return objects;
}

/** Runs `use` while the page lacks these objects. */
export function withoutObjects<T>(
  { api }: Pdfium,
  objects: readonly PageObject[],
  use: () => T,
): T {
  for (const { handle } of objects) api.FPDFPageObj_SetIsActive(handle, 0);
  try {
    return use();
  } finally {
    for (const { handle } of objects) api.FPDFPageObj_SetIsActive(handle, 1);
  }
}
