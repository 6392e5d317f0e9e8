import { quoted } from '../../../errors';
import type { SourceFile } from '../../source-file';

/** The bytes of a body given as Latin-1. Line ends that the transport owns become CRLF. */
export function decodeTransfer(body: string, encoding: string, file: SourceFile): Buffer {
  if (encoding === 'base64') return base64(body, file);
  if (encoding === 'quoted-printable') {
    const joined = crlf(body)
      .replace(/(?<![ \t])[ \t]+(?=\r\n|$)/g, '')
      .replace(/=(\r\n|$)/g, '');
    return unescapeBytes(joined, /=([\da-f]{2})/gi);
  }
  if (encoding === 'binary') return Buffer.from(body, 'latin1');
  if (!/^([78]-?bit)?$/.test(encoding)) {
    throw file.fault(`unknown transfer encoding ${quoted(encoding)}`);
  }
  // Data with a NUL is binary under a wrong label, and has no line ends.
  return Buffer.from(body.includes('\0') ? body : crlf(body), 'latin1');
}

function base64(text: string, file: SourceFile): Buffer {
  const digits = text.replace(/[ \t\r\n]+/g, '');
  if (digits.length % 4 !== 0 || /[^A-Za-z\d+/]/.test(digits.replace(/==?$/, ''))) {
    throw file.fault('the base64 data is damaged or cut off');
  }
  return Buffer.from(digits, 'base64');
}

/** Base64 whose closing `=` signs may be left out, as in a header or a URL. */
export function unpaddedBase64(digits: string, file: SourceFile): Buffer {
  return base64(digits.padEnd(Math.ceil(digits.length / 4) * 4, '='), file);
}

/** @param escape Captures two hexadecimal digits. */
export function unescapeBytes(text: string, escape: RegExp): Buffer {
  const plain = text.replace(escape, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
  return Buffer.from(plain, 'latin1');
}

function crlf(text: string): string {
  return text.replace(/\r?\n/g, '\r\n');
}
