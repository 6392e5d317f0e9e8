import type { Description } from '../xcl/description';
import type { ReadOptions } from '../xcl/documents';
import type { Document } from '../xml/element';
import { refuseIfExhausted } from './exhaustion';
import { readFile } from './identify';
import { SourceFile } from './source-file';
import { toDescription } from './to-description';

/** The Description of a source or target: XCDL as it stands, or what a real file holds. */
export async function describe(document: Document, options: ReadOptions): Promise<Description> {
  try {
    const reading =
      'bytes' in document &&
      (await readFile(new SourceFile(document.name, document.bytes, options.limits)));
    if (reading) return toDescription(reading);
  } catch (error) {
    refuseIfExhausted(error, document.name);
    throw error;
  }
  return (await import('../xcl/read-xcdl.js')).readXcdl(document, options);
}
