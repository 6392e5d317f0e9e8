import { isUtf8 } from 'node:buffer';
import { asBuffer } from '../../xml/bytes';

/** Text in a field that names no encoding: UTF-8 if it can be, otherwise Latin-1. */
export function storedText(bytes: Uint8Array): string {
  const text = asBuffer(withoutPadding(bytes));
  return text.toString(isUtf8(text) ? 'utf8' : 'latin1');
}

/** Without the zero bytes at the end. */
export function withoutPadding(bytes: Uint8Array): Uint8Array {
  let end = bytes.length;
  while (end > 0 && bytes[end - 1] === 0) end--;
  return bytes.subarray(0, end);
}
