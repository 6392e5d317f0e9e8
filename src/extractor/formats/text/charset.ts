import { decode, encodingExists } from 'iconv-lite';
import { quoted } from '../../../errors';
import { knownEncoding } from '../../../io/encoding-names';
import type { Guess } from '../../reader';
import type { SourceFile } from '../../source-file';

export interface Decoded {
  readonly text: string;
  readonly encoding: string;
  /** A byte order mark or the width of the characters settles it, whatever the text declares. */
  readonly certain: boolean;
  readonly guess?: Guess;
}

const MARKS = [
  ['\xff\xfe\0\0', 'utf-32le'],
  ['\0\0\xfe\xff', 'utf-32be'],
  ['\xff\xfe', 'utf-16le'],
  ['\xfe\xff', 'utf-16be'],
  ['\xef\xbb\xbf', 'utf-8'],
] as const;

/** Whether there is a control character that no text file has. */
export function isBinary(text: string): boolean {
  return /[^\P{Cc}\b\t-\r\x7f-\x9f]/u.test(text.replaceAll('\x1b', '').replaceAll('\x1a', ''));
}

/** Line ends as LF, and Unicode NFC. */
export function normalText(text: string): string {
  return text.replace(/\r\n?/g, '\n').normalize('NFC');
}

/** Decodes by byte order mark, else as UTF-32, UTF-16 or UTF-8 if that fits, else windows-1252. */
export function guessText(bytes: Buffer, file: SourceFile): Decoded {
  const marked = markedEncoding(bytes);
  if (marked) return { text: decodeAs(bytes, marked, file), encoding: marked, certain: true };
  if (file.encoding !== undefined && /^utf-?(16|32)/.test(encodingName(file.encoding, file))) {
    const text = decodeAs(bytes, file.encoding, file);
    return { text, encoding: file.encoding, certain: true };
  }
  const wide = wideText(bytes);
  if (wide) return wide;
  const text = exactly(bytes, 'utf-8');
  return text === undefined
    ? { text: windowsText(bytes, 'windows-1252'), encoding: 'windows-1252', certain: false }
    : { text, encoding: 'utf-8', certain: false };
}

/**
 * Settles what `guessText` left open, for a text that declares nothing. UTF-8 beyond ASCII tells
 * itself. Otherwise the user's word counts, and failing that the encoding is detected.
 */
export async function settledText(
  bytes: Buffer,
  first: Decoded,
  file: SourceFile,
): Promise<Decoded> {
  const utf8 = first.encoding === 'utf-8';
  if (first.certain || (utf8 && first.text.length < bytes.length)) return first;
  if (file.encoding !== undefined) {
    const encoding = encodingName(file.encoding, file);
    return { text: decodeAs(bytes, file.encoding, file), encoding, certain: true };
  }
  const shifted = utf8 && ['\x1b$B', '\x1b$@'].some((shift) => bytes.includes(shift));
  if (utf8 && !(shifted && exactly(bytes, 'iso-2022-jp'))) return first;
  const guess = utf8
    ? { encoding: 'iso-2022-jp', doubtful: false }
    : (await import('./detect.js')).detectEncoding(bytes, (each) => !!exactly(bytes, each));
  const { encoding } = guess;
  return { text: decodeAs(bytes, encoding, file), encoding, certain: false, guess };
}

/** Decodes a declared character set. No byte is ever replaced or dropped. */
export function decodeAs(bytes: Buffer, label: string, file: SourceFile): string {
  const encoding = encodingName(label, file);
  const text = decodeIfValid(bytes, label);
  if (text === undefined) throw file.fault(`the text is damaged or cut off: not valid ${encoding}`);
  return text;
}

/** The name that the WHATWG Encoding Standard gives a label. */
export function encodingName(label: string, file: SourceFile): string {
  if (/^utf-32([lb]e)?$/i.test(label)) return label.toLowerCase();
  const name = knownEncoding(label);
  if (name === undefined) throw file.unsupported(`unknown character set ${quoted(label)}`);
  return name;
}

function markedEncoding(bytes: Buffer): string | undefined {
  const head = bytes.toString('latin1', 0, 4);
  return MARKS.find(([mark]) => head.startsWith(mark))?.[1];
}

/** Any even run of bytes decodes as UTF-16, so it must also look like writing. */
function wideText(bytes: Buffer): Decoded | undefined {
  if (!bytes.includes(0)) return undefined;
  let best: Decoded | undefined;
  let most = 0;
  for (const encoding of ['utf-32le', 'utf-32be', 'utf-16le', 'utf-16be']) {
    const text = exactly(bytes, encoding);
    if (text === undefined || isBinary(text) || /[\p{Cn}\p{Co}]/u.test(text)) continue;
    const ascii = text.replace(/[^\t-~]+/g, '');
    if (ascii.length > most && (/\s/.test(ascii) || ascii.length * 2 > text.length)) {
      [best, most] = [{ text, encoding, certain: true }, ascii.length];
    }
  }
  return best;
}

/** A declared character set's text. Undefined if the set is unknown or the bytes are not in it. */
export function decodeIfValid(bytes: Buffer, label: string): string | undefined {
  const named = /^utf-32([lb]e)?$/i.test(label) ? label.toLowerCase() : knownEncoding(label);
  // RFC 2781: without a mark, "utf-16" is big-endian.
  const open = /^utf-(16|32)$/i.test(label);
  const encoding = open ? (markedEncoding(bytes) ?? `${label.toLowerCase()}be`) : named;
  return encoding && exactly(bytes, encoding);
}

/** Node.js checks Unicode's forms strictly, and has ISO-2022-JP. iconv-lite has the right tables. */
function exactly(bytes: Buffer, encoding: string): string | undefined {
  if (/^utf-32[lb]e$/.test(encoding)) return utf32(bytes, encoding);
  if (/^utf-(8|16[lb]e)$/.test(encoding) || !encodingExists(encoding)) {
    try {
      return new TextDecoder(encoding, { fatal: true }).decode(bytes);
    } catch {
      return undefined;
    }
  }
  const text = encoding.startsWith('windows-')
    ? windowsText(bytes, encoding)
    : decode(bytes, encoding);
  return text.includes('\ufffd') ? undefined : text;
}

function utf32(bytes: Buffer, encoding: string): string | undefined {
  if (bytes.length % 4 !== 0) return undefined;
  for (let at = 0; at < bytes.length; at += 4) {
    const code = encoding === 'utf-32le' ? bytes.readUInt32LE(at) : bytes.readUInt32BE(at);
    if (code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff)) return undefined;
  }
  return decode(bytes, encoding);
}

/** The unassigned bytes below 0xa0 must stay distinct, so they are control characters, as on the web. */
function windowsText(bytes: Buffer, encoding: string): string {
  const text = decode(bytes, encoding);
  if (text.length !== bytes.length) return text;
  return text.replace(/\ufffd/g, (mark, at: number) =>
    bytes[at] < 0xa0 ? String.fromCharCode(bytes[at]) : mark,
  );
}
