import { createHash } from 'node:crypto';
import { CHUNK_BYTES, type Bytes } from '../../../io/bytes';
import type { Fields } from '../../fields';
import type { SourceFile } from '../../source-file';
import { ObjectStore } from './object-store';
import { Dict, EMPTY } from './objects';
import { unfilter } from './streams';

const END = '%%EOF';
const WINDOW_BYTES = 4096;

/** What PDFium would do without, and draw something else. */
const NEEDED = /^(FontFile[23]?|FontDescriptor|DescendantFonts|ToUnicode|Encoding|Widths)$/;

/**
 * Gives a PDF's catalogue and Info dictionary, once the file has been found whole. PDFium mends
 * what it can and says nothing, so this is what refuses a cut-off or damaged file.
 */
export function openPdf(file: SourceFile): { catalog: Dict; info: Dict } {
  const { bytes } = file;
  const end = endOf(bytes);
  // After the last marker, an object can only be the start of an update that was cut off.
  if (end === undefined || /\d\s+\d+\s+obj|xref/.test(textAt(bytes, end))) {
    throw file.fault(`the file ends early: the PDF does not end with ${END}`);
  }
  const tail = bytes.slice(Math.max(0, end - WINDOW_BYTES), end);
  const offset = [...textAt(tail, 0).matchAll(/startxref\s+(\d+)/g)].at(-1)?.[1];
  if (!offset) throw file.fault('damaged PDF: it does not say where its cross-reference table is');
  const header = Math.max(0, textAt(bytes, 0).indexOf('%PDF-'));
  const objects = new ObjectStore(bytes.slice(header, end), Number(offset), file);
  for (const object of objects.all()) if (object instanceof Dict) checkObject(object, file);
  const catalog = objects.trailer.dict('Root');
  if (!catalog.get('Pages')) throw file.fault('damaged PDF: it has no catalogue of pages');
  const info = objects.trailer.dict('Info');
  // Some programs point to the root of the pages for want of an Info dictionary.
  return { catalog, info: info.get('Type') === 'Pages' ? EMPTY : info };
}

/** What follows the last end marker, unless it is only padding. */
export function trailingData({ bytes }: SourceFile): Fields {
  const hash = createHash('sha256');
  let blank = true;
  for (const chunk of bytes.slice(endOf(bytes) ?? 0, bytes.size).chunks()) {
    hash.update(chunk);
    blank &&= chunk.every((byte) => byte <= 32);
  }
  return blank ? {} : { otherData: { name: 'trailing data', sha256: hash.digest('hex') } };
}

function checkObject(object: Dict, file: SourceFile): void {
  for (const key of object.keys) if (NEEDED.test(key)) object.get(key);
  // A picture is proved when it flows.
  if (object.stored && object.get('Subtype') !== 'Image') unfilter(object, file);
}

function textAt(bytes: Bytes, offset: number): string {
  return bytes.read(offset, WINDOW_BYTES).toString('latin1');
}

/** The offset just behind the last end marker. */
function endOf(bytes: Bytes): number | undefined {
  for (let stop = bytes.size; stop > 0; stop -= CHUNK_BYTES) {
    const start = Math.max(0, stop - CHUNK_BYTES);
    const at = bytes.read(start, stop - start + END.length).lastIndexOf(END);
    if (at >= 0) return start + at + END.length;
  }
  return undefined;
}
