import type { Limits } from '../limits';
import type { Description } from '../xcl/description';
import type { ByteDocument, Document } from '../xml/element';
import { refuseIfExhausted } from './exhaustion';
import { readFile, sourceFile, withAllMessages } from './identify';
import type { Reading } from './reader';
import type { SourceFile } from './source-file';
import { toCompleteDescription, toProvedDescription } from './to-description';

export interface ExtractOptions {
  readonly limits: Limits;
  /** Read the file by this description of its format, and not by a built-in reader. */
  readonly xcel?: Document;
  /** The folder in which an XCEL's external sources may lie. Without it there are none. */
  readonly folder?: string;
  /** False leaves the normData out. */
  readonly normData?: boolean;
  /** With an XCEL, give each value's bytes too. */
  readonly rawData?: boolean;
  /** Leave damage to be found as the normData is written, by a caller who can take that back. */
  readonly unread?: boolean;
}

/** The Description of a real file. */
export async function extract(
  document: ByteDocument,
  options: ExtractOptions,
): Promise<Description> {
  const file = sourceFile(document, options.limits);
  const { xcel, folder, rawData } = options;
  const describe =
    options.unread && options.normData !== false ? toCompleteDescription : toProvedDescription;
  let description: Description;
  try {
    description = xcel
      ? await (await import('./xcel/run.js')).runXcel(xcel, file, { folder, rawData })
      : await describe(await withAllMessages(await readRealFile(file), file), file);
  } catch (error) {
    refuseIfExhausted(error, file.name);
    throw error;
  }
  if (options.normData !== false) return description;
  return {
    ...description,
    objects: description.objects.map((object) => ({ ...object, normData: [] })),
  };
}

/** Reads a file by a built-in reader, and refuses XCL's own documents. */
export async function readRealFile(file: SourceFile): Promise<Reading> {
  const reading = await readFile(file);
  if (reading) return reading;
  if (file.bytes.size === 0) throw file.fault('is empty');
  throw file.unsupported('is an XCL document, not a file to describe');
}
