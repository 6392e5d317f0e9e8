import { InputError, quoted } from '../errors';
import { memoryBytes, type Bytes } from '../io/bytes';
import { token, type XmlElement } from '../xml/element';
import type { Call } from './endpoint';

/** Whether an element is MTOM's stand-in for base64 content. */
export function isAttachmentLink({ name, namespace, parent }: XmlElement): boolean {
  return (
    name === 'Include' && namespace === 'http://www.w3.org/2004/08/xop/include' && !!parent?.bulk
  );
}

/** The bytes of a lifted element, sent inline or as an MTOM attachment. */
export function contentOf(element: XmlElement, document: string, call: Call): Bytes {
  const { bulk } = element;
  if (!bulk || 'deferred' in bulk)
    throw new Error(`<${element.name}> was parsed without being lifted`);
  if ('fault' in bulk) {
    throw new InputError(`${bulk.fault.message} (line ${bulk.fault.line} of the request)`, {
      document,
    });
  }
  const [link, ...others] = element.children.filter(isAttachmentLink);
  if (!link) return memoryBytes(bulk.bytes);
  if (others.length > 0 || bulk.bytes.length > 0) {
    throw new InputError(`an xop:Include must stand alone in <${element.name}>`, { document });
  }
  const id = (token(link, 'href') ?? '').replace(/^cid:/i, '');
  const unescaped = id.replace(/%([\da-f]{2})/gi, (_, hex: string) =>
    String.fromCharCode(parseInt(hex, 16)),
  );
  const attachment = call.attachments.get(unescaped) ?? call.attachments.get(id);
  if (!attachment)
    throw new InputError(`the message has no attachment ${quoted(id)}`, { document });
  return attachment;
}
