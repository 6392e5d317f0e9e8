import { InputError, messageOf, UnsupportedError } from '../errors';
import { memoryBytes } from '../io/bytes';
import type { Folder } from '../io/folder';
import type { Limits } from '../limits';
import type { ByteDocument } from '../xml/element';
import { refuseIfExhausted } from './exhaustion';
import { FOLDER_FORMATS } from './formats/folder-table';
import { BINARY_FORMATS, TEXT } from './formats/table';
import { guardedContent } from './guarded-flow';
import type { FormatRow } from './format';
import type { Reading } from './reader';
import { SourceFile } from './source-file';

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

/** A file for `readFile`, which can read the pictures inside it in turn. */
export function sourceFile(
  { name, bytes }: ByteDocument,
  limits: Limits,
  encoding?: string,
): SourceFile {
  return Object.assign(new SourceFile(name, bytes, limits, readPicture), { encoding });
}

/** Reads a real file by its content. Undefined for XCDL and the other documents of XCL. */
export async function readFile(file: SourceFile): Promise<Reading | undefined> {
  const format = binaryFormatOf(file);
  if (format) return guarded(format, file);
  if (file.bytes.size === 0 || meantAsXcdl(file)) return undefined;
  return guarded(TEXT, file);
}

/** Reads a folder that is one side of a pair. */
export async function readFolder(name: string, folder: Folder, limits: Limits): Promise<Reading> {
  const nothing = memoryBytes(new Uint8Array());
  const file = new SourceFile(name, nothing, limits, readPicture, undefined, folder.size);
  if (folder.files.length === 0) throw file.fault('is an empty folder');
  const format = FOLDER_FORMATS.find((row) => row.matches(folder));
  if (!format) {
    const known = FOLDER_FORMATS.map((row) => row.name).join('; ');
    throw file.unsupported(`is a folder of none of the kinds that are read as one: ${known}`);
  }
  const { read } = await format.load();
  const load: FormatRow['load'] = () => Promise.resolve({ read: () => read(file, folder) });
  return guarded({ ...format, load }, file);
}

/** A description holds all of a mailbox at once, so its messages count against the file's limits. */
export async function withAllMessages(reading: Reading, file: SourceFile): Promise<Reading> {
  const [{ content }] = reading.parts;
  if (content.kind !== 'text' || !content.messages) return reading;
  const { withAllParts } = await import('./formats/mailbox/messages.js');
  return withAllParts(reading, content.messages, file);
}

async function readPicture(file: SourceFile): Promise<Reading | undefined> {
  const format = binaryFormatOf(file);
  if (format?.kind !== 'raster') return undefined;
  return guarded(format, file).catch((error: unknown) => {
    if (format.storedIfUnsupported && error instanceof UnsupportedError) return undefined;
    throw error;
  });
}

async function guarded(format: Omit<FormatRow, 'matches'>, file: SourceFile): Promise<Reading> {
  /** A read past the end of a structure is the file's fault, wherever a reader meets it. */
  const blame = (error: unknown): unknown => {
    refuseIfExhausted(error, file.name);
    if (error instanceof InputError || (error as Error | null)?.name !== 'RangeError') return error;
    return file.fault(
      `damaged ${format.name}: a size or offset does not fit (${messageOf(error)})`,
    );
  };
  const { read } = await format.load();
  try {
    const { puid, version, kind = format.kind, parts, guess } = await read(file);
    file.checkObjects(parts.length);
    const flowing = parts.map((part) => ({
      ...part,
      content: guardedContent(part.content, blame),
    }));
    return { puid, version, kind, guess, conventions: format.conventions ?? {}, parts: flowing };
  } catch (error) {
    throw blame(error);
  }
}
