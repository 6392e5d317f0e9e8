import { createHash } from 'node:crypto';
import { CHUNK_BYTES, type Bytes } from '../../../io/bytes';
import type { Digest } from '../../fields';
import type { SourceFile } from '../../source-file';
import { addBetweenObjects } from './between-objects';
import { Leftovers } from './leftovers';
import { ObjectStore } from './object-store';
import { Dict, EMPTY, referencesIn } from './objects';
import { addLeftoversOfImage, addLeftoversOfStream } from './stream-leftovers';
import { addUnusedObjects } from './unused-objects';

const END = '%%EOF';
const WINDOW_BYTES = 4096;

/** What PDFium would do without, and draw something else. */
const NEEDED = /^(FontFile[23]?|FontDescriptor|DescendantFonts|ToUnicode|Encoding|Widths)$/;

export interface Opened {
  readonly catalog: Dict;
  readonly info: Dict;
  /** What could be content, and is no part of the document. */
  readonly leftovers: Leftovers;
}

/**
 * Gives a PDF's catalogue and Info dictionary, once the file has been found whole. PDFium mends
 * what it can and says nothing, so this is what refuses a cut-off or damaged file.
 */
export function openPdf(file: SourceFile): Opened {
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
  const leftovers = new Leftovers();
  checkObjects(objects, leftovers, file);
  addBetweenObjects(bytes.slice(0, end), (length) => objects.numberOf(length), leftovers, file);
  for (const each of trailingData(bytes.slice(end, bytes.size))) leftovers.addDigest(each);
  const catalog = objects.trailer.dict('Root');
  if (!catalog.get('Pages')) throw file.fault('damaged PDF: it has no catalogue of pages');
  const info = objects.trailer.dict('Info');
  // Some programs point to the root of the pages for want of an Info dictionary.
  return { catalog, info: info.get('Type') === 'Pages' ? EMPTY : info, leftovers };
}

/** What follows the last end marker, unless it is only padding. */
function trailingData(bytes: Bytes): Digest[] {
  const hash = createHash('sha256');
  let blank = true;
  for (const chunk of bytes.chunks()) {
    hash.update(chunk);
    blank &&= chunk.every((byte) => byte <= 32);
  }
  return blank ? [] : [{ name: 'trailing data', sha256: hash.digest('hex') }];
}

/** Refuses a damaged object, and adds what the objects hold that is not in use. */
function checkObjects(objects: ObjectStore, leftovers: Leftovers, file: SourceFile): void {
  const references = new Map<number, readonly number[]>();
  for (const { number, item, written } of objects.all()) {
    references.set(number, referencesIn(written));
    if (item instanceof Dict) checkObject(item, leftovers, file);
  }
  addUnusedObjects(references, objects, leftovers, file);
}

function checkObject(object: Dict, leftovers: Leftovers, file: SourceFile): void {
  for (const key of object.keys) if (NEEDED.test(key)) object.get(key);
  if (!object.stored) return;
  if (object.get('Subtype') === 'Image') addLeftoversOfImage(object, EMPTY, leftovers, file);
  else addLeftoversOfStream(object, leftovers, file);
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
