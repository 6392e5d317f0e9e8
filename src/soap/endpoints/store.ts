import { InputError, quoted } from '../../errors';
import type { XmlElement } from '../../xml/element';
import { leaf, type XmlNode } from '../../xml/node';
import { documentOf } from '../document-parameter';
import type { Call } from '../endpoint';
import { response } from '../response';
import { standalone } from '../standalone';
import { storeOf } from '../stored';
import { beginWrite } from '../writes';

export async function storeDocument(request: XmlElement, call: Call): Promise<XmlNode> {
  beginWrite(call);
  const document = await documentOf(request.children[0], call);
  const chunks = 'bytes' in document ? document.bytes.chunks() : standalone(document);
  const { key, size } = (await storeOf(call)).put(chunks, call.settings.limits);
  return response(request, leaf('pc:key', key), leaf('pc:size', size));
}

export async function deleteDocument(request: XmlElement, call: Call): Promise<XmlNode> {
  beginWrite(call);
  const { text, line } = request.children[0];
  const key = text.trim();
  if (!/^[\da-f]{64}$/i.test(key)) {
    throw new InputError(`${quoted(key)} is not a key: a key is 64 hex digits`, {
      document: 'request',
      line,
    });
  }
  return response(request, leaf('pc:deleted', (await storeOf(call)).delete(key)));
}
