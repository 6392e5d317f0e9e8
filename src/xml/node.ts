import { asBuffer } from '../io/bytes';
import type { Flow } from '../io/flow';

/** An element to be written. Namespaces are declared with `xmlns` attributes. */
export interface XmlNode {
  readonly name: string;
  readonly attributes: Attributes;
  readonly children: readonly (XmlNode | string | BulkText | FlowingText)[];
}

/** An attribute whose value is undefined is left out. */
export type Attributes = Readonly<Record<string, string | number | boolean | undefined>>;

/** Character data too large for a string, already safe to stand in XML. */
export interface BulkText {
  chunks(): Iterable<Uint8Array>;
}

/** The same, for data that has yet to be decoded. Only `streamXml` can write it. */
export interface FlowingText {
  stream(): AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
}

export type Content =
  XmlNode | string | BulkText | FlowingText | undefined | false | readonly Content[];

/** Builds an element. Lists are flattened, and undefined and false are left out. */
export function node(name: string, attributes: Attributes = {}, ...content: Content[]): XmlNode {
  const children: XmlNode['children'][number][] = [];
  flatten(content, children);
  return { name, attributes, children };
}

function flatten(content: readonly Content[], into: XmlNode['children'][number][]): void {
  for (const item of content) {
    if (isList(item)) flatten(item, into);
    else if (item !== undefined && item !== false) into.push(item);
  }
}

function isList(content: Content): content is readonly Content[] {
  return Array.isArray(content);
}

/** An element with text alone, or nothing when there is no text to give. */
export function leaf(name: string, text: string | number | boolean | undefined): Content {
  return text !== undefined && node(name, {}, String(text));
}

/**
 * Text with what XML cannot hold made visible: a control character becomes its picture (␁), so
 * that texts which differ still differ.
 */
export function legalText(text: string): string {
  // eslint-disable-next-line no-control-regex -- these are the characters to find
  return text.replace(/[\0-\x08\v\f\x0e-\x1f\uFFFE\uFFFF\p{Surrogate}]/gu, (character) => {
    const code = character.charCodeAt(0);
    return code < 0x20 ? String.fromCharCode(0x2400 + code) : `\\u${code.toString(16)}`;
  });
}

const BYTES_A_LINE = 24;
const BYTES_A_CHUNK = BYTES_A_LINE * 4096;
const HEX_DIGITS = Buffer.from('0123456789abcdef');

/** Bytes as XCDL spells them: lower-case hex pairs with spaces between, 24 to a line. */
export function hexText(bytes: Uint8Array): BulkText {
  return { chunks: () => spelt(bytes, 0) };
}

/** `hexText` for bytes that come in chunks. */
export function hexOfChunks(bytes: { chunks(): Iterable<Uint8Array> }): BulkText {
  return {
    *chunks() {
      let before = 0;
      for (const chunk of bytes.chunks()) {
        yield* spelt(chunk, before);
        before += chunk.length;
      }
    },
  };
}

/** `hexText` for a flow. */
export function hexOfFlow(flow: Flow): BulkText | FlowingText {
  if (flow.held) return hexText(flow.held);
  return {
    async *stream() {
      let before = 0;
      for await (const band of flow.bands()) {
        yield* spelt(band, before);
        before += band.length;
      }
    },
  };
}

/** @param before How many bytes have been spelt already. */
function* spelt(bytes: Uint8Array, before: number): Iterable<Uint8Array> {
  for (let from = 0; from < bytes.length; from += BYTES_A_CHUNK) {
    const out = speltPiece(bytes.subarray(from, from + BYTES_A_CHUNK), before % BYTES_A_LINE);
    yield before + from === 0 ? out.subarray(1) : out;
  }
}

function speltPiece(piece: Uint8Array, column: number): Buffer {
  const out = Buffer.allocUnsafe(piece.length * 3);
  for (let at = 0; at < piece.length; at++) {
    out[at * 3] = (column + at) % BYTES_A_LINE === 0 ? 0x0a : 0x20;
    out[at * 3 + 1] = HEX_DIGITS[piece[at] >> 4];
    out[at * 3 + 2] = HEX_DIGITS[piece[at] & 15];
  }
  return out;
}

const ESCAPES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '\r': '&#13;',
};

/** UTF-8 of any length as character data. A chunk may end inside a character. */
export function utf8Text(text: Iterable<Uint8Array>): BulkText {
  return {
    *chunks() {
      const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
      for (const chunk of text) {
        for (let from = 0; from < chunk.length; from += BYTES_A_CHUNK) {
          const piece = decoder.decode(chunk.subarray(from, from + BYTES_A_CHUNK), {
            stream: true,
          });
          yield Buffer.from(legalText(piece).replace(/[&<>\r]/g, (mark) => ESCAPES[mark]));
        }
      }
    },
  };
}

/** Bytes of any length as base64. */
export function base64Text(bytes: Iterable<Uint8Array>): BulkText {
  return {
    *chunks() {
      let rest = Buffer.alloc(0);
      for (const chunk of bytes) {
        for (let from = 0; from < chunk.length; from += BYTES_A_CHUNK) {
          const piece = Buffer.concat([rest, asBuffer(chunk).subarray(from, from + BYTES_A_CHUNK)]);
          const whole = piece.length - (piece.length % 3);
          rest = piece.subarray(whole);
          yield Buffer.from(piece.toString('base64', 0, whole), 'latin1');
        }
      }
      yield Buffer.from(rest.toString('base64'), 'latin1');
    },
  };
}
