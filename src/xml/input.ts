import { InputError } from '../errors';
import { fileBytes, memoryBytes } from './bytes';
import type { ByteDocument } from './element';

/** A file's path, a document's bytes, or a document's bytes or text with a name for results. */
export type Input =
  string | Uint8Array | { readonly name: string; readonly content: Uint8Array | string };

export function inputName(input: Input): string | undefined {
  if (typeof input === 'string') return input;
  return ArrayBuffer.isView(input) ? undefined : input.name;
}

/** @param role What errors call a document that has no name. */
export function inputDocument(input: Input, role: string): ByteDocument {
  if (ArrayBuffer.isView(input)) return { name: role, bytes: memoryBytes(input) };
  if (typeof input === 'string') {
    if (/^\s*</.test(input) && input.includes('>')) {
      throw new InputError('a string is a path: pass XML text as { name, content }', {
        document: role,
      });
    }
    return { name: input, bytes: fileBytes(input) };
  }
  const { name, content } = input;
  return typeof content === 'string'
    ? { name, bytes: memoryBytes(Buffer.from(content)), charset: 'utf-8' }
    : { name, bytes: memoryBytes(content) };
}
