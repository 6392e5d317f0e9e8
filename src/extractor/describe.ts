import type { Description } from '../xcl/description';
import type { ReadOptions } from '../xcl/documents';
import { readXcdl } from '../xcl/read-xcdl';
import type { Document } from '../xml/element';

/** The Description of a source or target. */
export function describe(document: Document, options: ReadOptions): Promise<Description> {
  return readXcdl(document, options);
}
