/** Where in the user's input a fault lies. */
export interface Place {
  /** The file's name, or the name that the caller gave the document. */
  readonly document?: string;
  readonly line?: number;
}

/**
 * The input is at fault, not the program. The message names the document, the place and the
 * cause, and is safe to show to whoever sent the input.
 */
export class InputError extends Error {
  override readonly name: string = 'InputError';
  /** The cause alone, without the document and line. */
  readonly reason: string;
  readonly document?: string;
  readonly line?: number;

  constructor(reason: string, place: Place = {}) {
    const where = [place.document, place.line === undefined ? undefined : `line ${place.line}`]
      .filter((part) => part !== undefined)
      .join(', ');
    super(where === '' ? reason : `${where}: ${reason}`);
    this.reason = reason;
    this.document = place.document;
    this.line = place.line;
  }
}

/** The file may be sound, but its format, or a feature that it uses, is not read. */
export class UnsupportedError extends InputError {}

/** The file may be sound, but is more than this machine or a decoder can hold. */
export class TooLargeError extends InputError {}

/** The system does not give the file, so nothing is known of what it holds. */
export class AccessError extends InputError {}

/** What is kept on disk cannot be used. To a client of the server, that is the server's fault. */
export class StorageError extends InputError {}

/**
 * A part of the program is missing, and the message names the remedy. This is no InputError, so
 * that no reader takes it for a fault of its file.
 */
export class InstallError extends Error {
  override readonly name: string = 'InstallError';
}

/** Something that was thrown, as one line of text. */
export function messageOf(error: unknown): string {
  return typeof error === 'object' && error !== null && 'message' in error
    ? String(error.message)
    : String(error);
}

/** The `code` of a Node.js system error, such as ENOENT. */
export function systemCodeOf(error: unknown): string | undefined {
  return typeof error === 'object' && error !== null && 'code' in error
    ? String(error.code)
    : undefined;
}

const FILE_CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'no such file or folder',
  ENOTDIR: 'no such file or folder',
  EISDIR: 'is a folder, not a file',
  EEXIST: 'is a file, not a folder',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  EROFS: 'the file system is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is full',
  EFBIG: 'the file would be larger than the system allows',
};

/** Runs a file operation, and words its failure for the user who named the file. */
export function withFile<T>(
  document: string,
  operation: () => T,
  Failure: typeof InputError = AccessError,
): T {
  try {
    return operation();
  } catch (error) {
    const code = systemCodeOf(error);
    if (code === undefined || !/^E[A-Z]+$/.test(code)) throw error;
    throw new Failure(FILE_CAUSES[code] ?? `cannot be used (${code})`, { document });
  }
}

/** The start of a user's text, quoted, for a message that must stay short. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);
}
