import { InputError } from '../../errors';
import { childNamed, type XmlElement } from '../../xml/element';
import { utf8Text, type XmlNode } from '../../xml/node';
import type { Call, Endpoint } from '../endpoint';
import { compare2008, subjectOf } from '../historic/compare-2008';
import { part, rpcEndpoint, rpcResponse, textDocument } from '../historic/rpc';

export const endpoint: Endpoint = rpcEndpoint(
  { CompareMultipleXcdlValues: compareMultiple },
  { item: 'text', config: 'text' },
);

async function compareMultiple(request: XmlElement, call: Call): Promise<XmlNode> {
  const [source, ...targets] = part(request, 'xcdls').children.map((item, index) =>
    subjectOf(textDocument(item, call, `item ${index + 1} of xcdls`), call),
  );
  if (targets.length === 0) {
    throw new InputError('give at least two XCDLs: the source, then each target', {
      document: 'xcdls',
    });
  }
  const config = childNamed(request, 'config');
  const result = await compare2008(
    [source, ...targets],
    config && textDocument(config, call),
    call,
  );
  return rpcResponse(request, 'CompareMultipleXcdlValuesResult', utf8Text(result));
}
