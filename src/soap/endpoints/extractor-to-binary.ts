import { childNamed, type XmlElement } from '../../xml/element';
import { base64Text, type XmlNode } from '../../xml/node';
import type { Call, Endpoint } from '../endpoint';
import { extract2008 } from '../historic/extraction';
import { base64Document, part, rpcEndpoint, rpcResponse, textDocument } from '../historic/rpc';

const SERVICE = 'BasicCharacteriseOneBinaryXCELtoBinary';

export const endpoint: Endpoint = rpcEndpoint(
  { [SERVICE]: characterise, [`${SERVICE}JustBinary`]: characterise },
  { binary: 'base64', XCEL_String: 'text' },
);

async function characterise(request: XmlElement, call: Call): Promise<XmlNode> {
  const xcel = childNamed(request, 'XCEL_String');
  const file = base64Document(part(request, 'binary'), call);
  const xcdl = await extract2008(file, xcel && textDocument(xcel, call), call);
  return rpcResponse(request, `${SERVICE}Result`, base64Text(xcdl));
}
