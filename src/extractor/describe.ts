import type { Description } from '../xcl/description';
import type { ReadOptions } from '../xcl/documents';
import type { Document } from '../xml/element';
import { refuseIfExhausted } from './exhaustion';
import { readFile, sourceFile } from './identify';
import { toDescription } from './to-description';

/** The Description of a source or target: XCDL as it stands, or what a real file holds. */
export async function describe(document: Document, options: ReadOptions): Promise<Description> {
  try {
    const file = 'bytes' in document && sourceFile(document, options.limits);
    const reading = file && (await readFile(file));
    if (reading) return await toDescription(reading, file);
  } catch (error) {
    refuseIfExhausted(error, document.name);
    throw error;
  }
  return (await import('../xcl/read-xcdl.js')).readXcdl(document, options);
}
