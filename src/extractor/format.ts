import type { Folder } from '../io/folder';
import type { ProgramName } from '../io/programs';
import type { Kind } from '../xcl/kinds';
import type { Conventions, Found } from './reader';
import type { SourceFile } from './source-file';

/**
 * Reads one format: all of the file exactly, or an InputError with the cause. It reads the headers,
 * claims the sizes that they declare, and leaves the samples to flow when they are asked for.
 */
export type Reader = (file: SourceFile) => Found | Promise<Found>;

/** A row of the table of formats. */
export interface FormatRow {
  readonly name: string;
  readonly kind: Kind;
  readonly conventions?: Conventions;
  /** Inside a document, a picture of a kind that is not read is kept as it is stored. */
  readonly storedIfUnsupported?: boolean;
  /** The outside programs without which it is not read. */
  readonly programs?: readonly ProgramName[];
  /** What `planets formats` lists for it, if not its name and kind. Empty for one that is refused. */
  readonly listedAs?: readonly { readonly name: string; readonly kind: string }[];
  /** @param head The first bytes as Latin-1, so that a character is a byte. */
  matches(head: string, file: SourceFile): boolean;
  load(): Promise<{ readonly read: Reader }>;
}

/**
 * Reads a folder as one thing. Each of its files is read, or is known to be only storage, or is an
 * InputError. `file` has the folder's name and limits and no bytes: use `file.inner` for each file.
 */
export type FolderReader = (file: SourceFile, folder: Folder) => Found | Promise<Found>;

/** A row of the table of folders. */
export interface FolderRow extends Pick<FormatRow, 'name' | 'kind' | 'conventions' | 'programs'> {
  matches(folder: Folder): boolean;
  load(): Promise<{ readonly read: FolderReader }>;
}
