import { InputError, messageOf } from '../errors';
import { refuseIfExhausted } from './exhaustion';
import { BINARY_FORMATS, type FormatRow } from './formats/table';
import type { Reader, Reading } from './reader';
import type { SourceFile } from './source-file';

const HEAD_BYTES = 4096;
/** Room for the comments that may stand before a root element. */
const PROLOG_BYTES = 256 * 1024;

function headOf(file: SourceFile): string {
  return file.bytes.read(0, HEAD_BYTES).toString('latin1');
}

/** The format that a file's first bytes announce, if we have a reader for it. */
export function binaryFormatOf(file: SourceFile): FormatRow | undefined {
  const head = headOf(file);
  return BINARY_FORMATS.find((format) => format.matches(head, file));
}

/** Damaged XCDL must be reported as such, and not be compared as plain text. */
function meantAsXcdl(file: SourceFile): boolean {
  const start = file.bytes
    .read(0, PROLOG_BYTES)
    .toString('latin1')
    .replaceAll('\0', '')
    .replace(/^(\xef\xbb\xbf|\xff\xfe|\xfe\xff)/, '');
  const markup = start.replace(/\s*(<\?[^]*?\?>|<!--[^]*?-->)/gy, '').trimStart();
  const root = /^\s*<(?:!DOCTYPE\s+)?(?:[\w.-]+:)?([\w.-]+)/i.exec(markup)?.[1];
  if (root?.toLowerCase() === 'html') return false;
  return (
    /^[^<]{0,16}<([\w.-]+:)?xcdl[\s>]/.test(markup) ||
    /^(pcRequest|cpResponse|coco|copra|fpmResponse|ptdl|XCELDocument|xcdl)$/.test(root ?? '') ||
    /^<!(--|DOCTYPE[^>]*\[)/.test(markup) ||
    /\.xcdl$/i.test(file.name)
  );
}

/** Reads a real file by its content. Undefined for XCDL and the other documents of XCL. */
export async function readFile(file: SourceFile): Promise<Reading | undefined> {
  const format = binaryFormatOf(file);
  if (format) return guarded((await format.load()).read, format.name, file);
  if (file.bytes.size === 0 || meantAsXcdl(file)) return undefined;
  return guarded((await import('./formats/text/text.js')).read, 'text', file);
}

/** Reads a picture that a document embeds. Undefined if it is in no raster format of ours. */
export async function readPicture(file: SourceFile): Promise<Reading | undefined> {
  const format = binaryFormatOf(file);
  if (format?.kind !== 'image') return undefined;
  return guarded((await format.load()).read, format.name, file);
}

/** A read past the end of a structure is the file's fault, wherever a reader meets it. */
async function guarded(read: Reader, format: string, file: SourceFile): Promise<Reading> {
  try {
    const reading = await read(file);
    file.checkObjects(reading.parts.length);
    return reading;
  } catch (error) {
    refuseIfExhausted(error, file.name);
    if (error instanceof InputError || (error as Error | null)?.name !== 'RangeError') throw error;
    throw file.fault(`damaged ${format}: a size or offset does not fit (${messageOf(error)})`);
  }
}
