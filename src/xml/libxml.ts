import type * as Libxml from 'libxmljs2';
import { loadNative } from '../io/native';

let library: typeof Libxml | undefined;

/** Loaded on first use, so that a broken install fails a call and not the import of the package. */
export function libxml(): typeof Libxml {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  return (library ??= loadNative('libxmljs2', () => require('libxmljs2') as typeof Libxml));
}
