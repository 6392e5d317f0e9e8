import type { SourceFile } from '../../source-file';
import type { Layout } from './layout';

/** One reading of an image. */
export interface Decoding {
  readonly file: SourceFile;
  readonly layout: Layout;
  /** Counts bytes that were inflated beyond those that a piece needs. */
  readonly claimSurplus: (length: number) => void;
}

/** Is told of what a strip or tile holds after the rows that were asked for. */
export type OnSurplus = (rest: Iterable<Uint8Array>) => void;
