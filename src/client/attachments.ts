import { randomUUID } from 'node:crypto';
import { escapeText } from '../soap/escaped-text';
import type { Bytes } from '../io/bytes';
import type { Upload } from './transport';

/** A larger document is an MTOM attachment, and a smaller one is base64 in the envelope. */
const INLINE_BYTES = 64 * 1024;

const XOP = 'http://www.w3.org/2004/08/xop/include';

/**
 * The documents of one request. The soap package's own MTOM would hold every file in memory three
 * times over, so the parts are framed here, and each file is read as it is sent.
 */
export class Attachments {
  private readonly parts: Bytes[] = [];

  /** A document parameter, as the soap package takes it. */
  parameter(bytes: Bytes, name?: string): object {
    const attributes = name === undefined ? {} : { name: escapeText(name) };
    if (bytes.size <= INLINE_BYTES) {
      return { attributes, content: bytes.read(0, bytes.size).toString('base64') };
    }
    const link = `<xop:Include xmlns:xop="${XOP}" href="cid:${this.parts.push(bytes)}@planets"/>`;
    return { attributes, content: { $xml: link } };
  }

  /** The HTTP body for an envelope that holds those parameters. */
  message(envelope: string): Upload & { readonly type: string } {
    const root = Buffer.from(envelope);
    const { parts } = this;
    if (parts.length === 0) {
      return { type: 'text/xml; charset=utf-8', size: root.length, chunks: [root] };
    }
    const boundary = randomUUID();
    const head = (id: number, type: string): Buffer =>
      Buffer.from(
        `${id > 0 ? '\r\n' : ''}--${boundary}\r\nContent-Type: ${type}\r\n` +
          `Content-Transfer-Encoding: binary\r\nContent-ID: <${id}@planets>\r\n\r\n`,
      );
    const pieces = [
      head(0, 'application/xop+xml; charset=utf-8; type="text/xml"'),
      root,
      ...parts.flatMap((part, index) => [head(index + 1, 'application/octet-stream'), part]),
      Buffer.from(`\r\n--${boundary}--\r\n`),
    ];
    return {
      type:
        'multipart/related; type="application/xop+xml"; start="<0@planets>"; ' +
        `start-info="text/xml"; boundary=${boundary}`,
      size: pieces.reduce((sum, piece) => sum + ('size' in piece ? piece.size : piece.length), 0),
      chunks: chunksOf(pieces),
    };
  }
}

function* chunksOf(pieces: readonly (Buffer | Bytes)[]): Iterable<Buffer> {
  for (const piece of pieces) {
    if (!('size' in piece)) yield piece;
    // A file's chunks share one buffer, and the socket may still hold the last.
    else for (const chunk of piece.chunks()) yield Buffer.from(chunk);
  }
}
