import { isUtf8 } from 'node:buffer';
import { InputError, quoted } from '../errors';
import type { Bytes } from './bytes';

/** Text as chunks of valid UTF-8, each ending on a whole character. */
export interface Utf8Text {
  /** No more than this many bytes come out. */
  readonly sizeBound: number;
  /** Throws after yielding all that precedes a bad byte, so that the reader knows its line. */
  readonly chunks: Iterable<Buffer>;
  /** The same bytes where they lie, if the text was UTF-8 already. */
  readonly stored?: Bytes;
}

/** How a file can start, and how many of those bytes are a byte-order mark. */
const SIGNATURES: readonly (readonly [hex: string, encoding: string, mark: number])[] = [
  ['efbbbf', 'utf-8', 3],
  ['fffe0000', 'utf-32le', 4],
  ['0000feff', 'utf-32be', 4],
  ['fffe', 'utf-16le', 2],
  ['feff', 'utf-16be', 2],
  ['3c000000', 'utf-32le', 0],
  ['0000003c', 'utf-32be', 0],
  ['3c00', 'utf-16le', 0],
  ['003c', 'utf-16be', 0],
];

/**
 * Decodes an XML document. A byte-order mark outranks the transport's `charset`, which outranks
 * the XML declaration (RFC 7303): an editor that changes the encoding leaves the declaration.
 */
export async function decodeXml(bytes: Bytes, charset?: string): Promise<Utf8Text> {
  const head = bytes.read(0, 256);
  const start = head.toString('hex', 0, 4);
  const signature = SIGNATURES.find(([hex]) => start.startsWith(hex));
  if (signature) return decodeText(bytes.slice(signature[2], bytes.size), signature[1]);
  // Advice on encodings would mislead whoever gave a picture in a document's place.
  if (head.includes(0) && !/^[\s\0]*(<|$)/.test(head.toString('latin1'))) {
    throw new InputError('not well-formed XML: it is binary data');
  }
  const declared = /^<\?xml[^>]*\sencoding\s*=\s*["']([^"']*)/.exec(head.toString('latin1'))?.[1];
  const label = charset ?? declared ?? 'utf-8';
  // Wide text would have matched a signature, so this label was left behind by a conversion.
  return decodeText(bytes, /^(utf-?(16|32)|ucs-?[24]|unicode$)/i.test(label) ? 'utf-8' : label);
}

/** Decodes text in a named encoding. A byte that the encoding lacks is an error, never U+FFFD. */
export async function decodeText(bytes: Bytes, encoding: string): Promise<Utf8Text> {
  const label = encoding.trim().toLowerCase();
  if (/^(utf-?8|(us-)?ascii)$/.test(label)) {
    return { sizeBound: bytes.size, chunks: checkedUtf8(bytes), stored: bytes };
  }
  const decode = /^utf-16[lb]e$/.test(label) ? utf16Decoder(label) : await legacyDecoder(label);
  return { sizeBound: bytes.size * 3, chunks: transcoded(bytes, decode) };
}

/** Takes the next chunk, or none at the end. */
type Decoder = (chunk?: Buffer) => Iterable<string>;

function utf16Decoder(label: string): Decoder {
  const decoder = new TextDecoder(label, { fatal: true, ignoreBOM: true });
  return (chunk) => {
    try {
      return [decoder.decode(chunk, { stream: chunk !== undefined })];
    } catch {
      throw new InputError(`the bytes from here on are not valid ${label}`);
    }
  };
}

async function legacyDecoder(label: string): Promise<Decoder> {
  const { default: iconv } = await import('iconv-lite');
  // iconv-lite also takes these, which are no character encodings.
  if (!iconv.encodingExists(label) || /^(hex|base64|binary)$/.test(label)) {
    throw new InputError(`the encoding ${quoted(label)} is unknown: save the file as UTF-8`);
  }
  const decoder = iconv.getDecoder(label);
  return function* (chunk) {
    const text = (chunk ? decoder.write(chunk) : decoder.end()) ?? '';
    const bad = text.indexOf('\uFFFD');
    yield bad < 0 ? text : text.slice(0, bad);
    if (bad >= 0) throw new InputError(`a byte here is not valid ${label}`);
  };
}

function* transcoded(bytes: Bytes, decode: Decoder): Iterable<Buffer> {
  for (const chunk of bytes.chunks()) {
    for (const text of decode(chunk)) yield Buffer.from(text);
  }
  for (const text of decode()) yield Buffer.from(text);
}

function* checkedUtf8(bytes: Bytes): Iterable<Buffer> {
  let rest: Buffer = Buffer.alloc(0);
  for (const next of bytes.chunks()) {
    const chunk = rest.length === 0 ? next : Buffer.concat([rest, next]);
    const whole = chunk.subarray(0, wholeCharacters(chunk));
    if (!isUtf8(whole)) yield* refuse(whole);
    rest = Buffer.from(chunk.subarray(whole.length));
    yield whole;
  }
  if (!isUtf8(rest)) yield* refuse(rest);
  yield rest;
}

/** The length of the chunk without a last character that may go on in the next. */
function wholeCharacters(chunk: Buffer): number {
  for (let at = chunk.length - 1; at >= Math.max(0, chunk.length - 3); at--) {
    if (chunk[at] < 0x80) break;
    if (chunk[at] >= 0xc0) return at;
  }
  return chunk.length;
}

function* refuse(chunk: Buffer): Iterable<Buffer> {
  const repaired = Buffer.from(chunk.toString());
  let bad = chunk.findIndex((byte, at) => byte !== repaired[at]);
  if (bad < 0) bad = chunk.length;
  while (bad > 0 && (repaired[bad] & 0xc0) === 0x80) bad--;
  yield chunk.subarray(0, bad);
  throw new InputError(
    `the byte 0x${chunk.toString('hex', bad, bad + 1)} is not valid UTF-8: save the file as ` +
      'UTF-8, or name its encoding, as in <?xml version="1.0" encoding="windows-1252"?>',
  );
}
