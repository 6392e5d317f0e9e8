import { createHash } from 'node:crypto';
import { InputError, quoted } from '../../errors';
import type { Bytes } from '../../io/bytes';
import { childNamed, childrenNamed, token } from '../../xml/element';
import type { ByteDocument, XmlElement } from '../../xml/element';
import type { Lifting } from '../../xml/parse';
import { contentOf } from '../content';
import type { Call } from '../endpoint';
import { referencedBytes } from '../references';
import { OBJECTS_NAMESPACE } from './namespaces';

const CARRIERS = ['bytes', 'dataHandler'];
const ALGORITHMS = ['MD5', 'SHA-1', 'SHA-224', 'SHA-256', 'SHA-384', 'SHA-512'];

export const CONTENT_LIFTING: Lifting = {
  names: /bytes|dataHandler/,
  encodingOf: ({ name, namespace }) =>
    namespace === OBJECTS_NAMESPACE && CARRIERS.includes(name) ? 'base64' : undefined,
};

/**
 * A content element with its attributes as the schema has them. The originals required a qualified
 * `length` and never checked it, and Python's suds cannot qualify an attribute. Nothing here needs
 * the length, so only a qualified one is held to its type.
 */
export function mendedContent(element: XmlElement): XmlElement {
  const { name, namespace, parent } = element;
  if (name !== 'content' || namespace !== OBJECTS_NAMESPACE || parent?.name === 'metadata') {
    return element;
  }
  const others = [...element.attributes].filter(([key]) => key !== 'length' && key !== 'reference');
  return { ...element, attributes: new Map([[`{${OBJECTS_NAMESPACE}}length`, '-1'], ...others]) };
}

/** The content of an immutableDigitalObject, with its checksum verified. */
export async function digitalObject(object: XmlElement, call: Call): Promise<ByteDocument> {
  const title = token(object, 'title');
  const name = title ? `${object.name} (${title})` : object.name;
  const content = childNamed(object, 'content');
  if (!content) throw new InputError('the object has no content', { document: name });
  const bytes = await bytesOf(content, name, call);
  const checksum = childNamed(content, 'checksum');
  if (checksum) verifyChecksum(checksum, bytes, name);
  return { name, bytes };
}

async function bytesOf(content: XmlElement, document: string, call: Call): Promise<Bytes> {
  const [carrier, another] = childrenNamed(content, ...CARRIERS);
  if (another) {
    throw new InputError('the content has both bytes and a dataHandler: send one', { document });
  }
  if (carrier) return contentOf(carrier, document, call);
  const reference =
    token(content, `{${OBJECTS_NAMESPACE}}reference`) ?? token(content, 'reference');
  if (reference) return referencedBytes(reference, document, call);
  const hint = childNamed(content, 'checksum')
    ? " (Planets' client drops the bytes of content by value when a checksum is added)"
    : '';
  throw new InputError(`the content has no bytes, dataHandler or reference${hint}`, { document });
}

function verifyChecksum(checksum: XmlElement, bytes: Bytes, document: string): void {
  const given = token(checksum, 'algorithm') ?? '';
  // Java calls SHA-1 "SHA" too.
  const key = given.toUpperCase().replace(/^SHA$/, 'SHA1').replace('-', '');
  const algorithm = ALGORITHMS.find((known) => known.replace('-', '') === key);
  if (!algorithm) {
    throw new InputError(
      `the checksum algorithm ${quoted(given)} is unknown: use ${ALGORITHMS.join(', ')}`,
      { document },
    );
  }
  const hash = createHash(key);
  for (const chunk of bytes.chunks()) hash.update(chunk);
  const digest = hash.digest();
  const hex = digest.toString('hex');
  const value = token(checksum, 'value') ?? '';
  // Java's BigInteger, the usual way to print a digest, drops leading zeros.
  if (value.toLowerCase().padStart(hex.length, '0') === hex) return;
  if (value === digest.toString('base64')) return;
  throw new InputError(
    `the ${algorithm} checksum of the content is ${hex}, but ${quoted(value)} was sent`,
    { document },
  );
}
