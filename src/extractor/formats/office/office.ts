import type { Reader } from '../../format';
import { openZip, type Zip } from '../../zip';
import { Container } from './container';

const OPEN_DOCUMENT_TEXT = /^application\/vnd\.oasis\.opendocument\.text(-template|-web)?$/;

/** Reads a ZIP archive that is a DOCX or an ODT, and refuses any other by its kind. */
export const read: Reader = async (file) => {
  const zip = await openZip(file);
  const container = new Container(file, zip);
  const type = zip.has('mimetype') ? container.read('mimetype').toString().trim() : undefined;
  if (type === undefined ? zip.has('content.xml') : OPEN_DOCUMENT_TEXT.test(type)) {
    return (await import('./odt.js')).readOdt(container);
  }
  const reading =
    type === undefined && zip.has('_rels/.rels')
      ? await (await import('./docx.js')).readDocx(container)
      : undefined;
  if (reading) return reading;
  throw file.unsupported(`is ${kindOf(zip, type)}: of ZIP archives only DOCX and ODT can be read`);
};

function kindOf(zip: Zip, type: string | undefined): string {
  if (type !== undefined && /^[\w.+/-]{1,100}$/.test(type)) return `of the type ${type}`;
  if (zip.names.some((name) => name.startsWith('xl/'))) return 'an Excel workbook (XLSX)';
  if (zip.names.some((name) => name.startsWith('ppt/'))) return 'a PowerPoint file (PPTX)';
  return 'a ZIP archive of other files';
}
