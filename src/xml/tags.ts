import { StringDecoder } from 'node:string_decoder';
import { SaxesParser } from 'saxes';
import { InputError } from '../errors';
import { decodeXml } from '../io/encoding';
import type { ByteDocument } from './element';

/** The start of an element. Names are local ones. */
export interface Tag {
  readonly name: string;
  readonly line: number;
  /** 0 for the root. */
  readonly depth: number;
  readonly attribute: (name: string) => string | undefined;
}

/** The start tags of a document that is too large to parse into a tree. */
export async function* startTags({ name: document, bytes }: ByteDocument): AsyncGenerator<Tag> {
  const parser = new SaxesParser({ xmlns: true });
  const tags: Tag[] = [];
  let depth = 0;
  parser.on('error', ({ message }) => {
    const reason = `is not well-formed XML: ${message.replace(/^\d+:\d+: /, '')}`;
    throw new InputError(reason, { document, line: parser.line });
  });
  parser.on('opentag', ({ local: name, attributes }) => {
    const attribute = (wanted: string): string | undefined =>
      Object.values(attributes).find(({ local }) => local === wanted)?.value;
    tags.push({ name, line: parser.line, depth: depth++, attribute });
  });
  parser.on('closetag', () => depth--);
  const decoder = new StringDecoder();
  for (const chunk of (await decodeXml(bytes)).chunks) {
    parser.write(decoder.write(chunk));
    yield* tags.splice(0);
  }
  parser.close();
}
