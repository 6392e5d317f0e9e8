import { isUtf8 } from 'node:buffer';
import { asBuffer } from '../../io/bytes';

/** Text that names no encoding: UTF-8 if it can be, otherwise Latin-1, which loses no byte. */
export function utf8OrLatin1(bytes: Buffer): string {
  return bytes.toString(isUtf8(bytes) ? 'utf8' : 'latin1');
}

/** The text in a field that is padded with zero bytes. */
export function storedText(bytes: Uint8Array): string {
  return utf8OrLatin1(withoutPadding(bytes));
}

/** Without the zero bytes at the end. */
export function withoutPadding(bytes: Uint8Array): Buffer {
  let end = bytes.length;
  while (end > 0 && bytes[end - 1] === 0) end--;
  return asBuffer(bytes.subarray(0, end));
}
