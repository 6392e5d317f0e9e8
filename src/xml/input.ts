import { InputError } from '../errors';
import { fileBytes, memoryBytes } from '../io/bytes';
import type { ByteDocument } from './element';

/** A file's path, a document's bytes, or a document's bytes or text with a name for results. */
export type Input =
  string | Uint8Array | { readonly name: string; readonly content: Uint8Array | string };

/** JavaScript callers have no compiler to tell them. */
function checkShape(input: unknown): void {
  const isContent = (value: unknown): boolean =>
    typeof value === 'string' || ArrayBuffer.isView(value);
  if (isContent(input) || isContent((input as { content?: unknown } | null | undefined)?.content))
    return;
  throw new TypeError('an input is a path, a Uint8Array, or { name, content }');
}

export function inputName(input: Input): string | undefined {
  checkShape(input);
  if (typeof input === 'string') return input;
  return ArrayBuffer.isView(input) ? undefined : input.name;
}

/** @param role What errors call a document that has no name. */
export function inputDocument(input: Input, role: string): ByteDocument {
  checkShape(input);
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
