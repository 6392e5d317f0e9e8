import type { Description } from '../xcl/description';
import type { ReadOptions } from '../xcl/documents';
import type { Document } from '../xml/element';
import { refuseIfExhausted } from './exhaustion';
import { readFile, sourceFile, withAllMessages } from './identify';
import type { Reading } from './reader';
import type { SourceFile } from './source-file';
import { toDescription, toProvedDescription } from './to-description';

/** The Description of a source or target: XCDL as it stands, or what a real file holds. */
export function describe(document: Document, options: ReadOptions): Promise<Description> {
  return describeBy(toProvedDescription, document, options);
}

/** The same with a real file's samples unread. Damage in them shows by `readToEnd` at the latest. */
export function openDescription(document: Document, options: ReadOptions): Promise<Description> {
  return describeBy(toDescription, document, options);
}

async function describeBy(
  ofRealFile: (reading: Reading, file: SourceFile) => Promise<Description>,
  document: Document,
  options: ReadOptions,
): Promise<Description> {
  try {
    const file = 'bytes' in document && sourceFile(document, options.limits);
    const reading = file && (await readFile(file));
    if (reading) return await ofRealFile(await withAllMessages(reading, file), file);
  } catch (error) {
    refuseIfExhausted(error, document.name);
    throw error;
  }
  return (await import('../xcl/read-xcdl.js')).readXcdl(document, options);
}
