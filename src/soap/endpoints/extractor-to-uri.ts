import { childNamed, type ByteDocument, type XmlElement } from '../../xml/element';
import type { XmlNode } from '../../xml/node';
import type { Call, Endpoint } from '../endpoint';
import { extract2008 } from '../historic/extraction';
import { part, rpcEndpoint, rpcResponse } from '../historic/rpc';
import { referencedBytes } from '../references';
import { addressOf, storeOf } from '../stored';
import { beginWrite } from '../writes';

const SERVICE = 'BasicCharacteriseOneBinaryXCELtoURI';

export const endpoint: Endpoint = rpcEndpoint({
  [SERVICE]: characterise,
  [`${SERVICE}JustBinary`]: characterise,
});

async function characterise(request: XmlElement, call: Call): Promise<XmlNode> {
  beginWrite(call);
  const fetched = async ({ name, text }: XmlElement): Promise<ByteDocument> => ({
    name,
    bytes: await referencedBytes(text.trim(), name, call),
  });
  const xcel = childNamed(request, 'input_xcel_URI');
  const xcdl = await extract2008(
    await fetched(part(request, 'input_image_URI')),
    xcel?.text.trim() ? await fetched(xcel) : undefined,
    call,
  );
  const { key } = (await storeOf(call)).put(xcdl, call.settings.limits);
  return rpcResponse(request, `${SERVICE}Result`, addressOf(key, call));
}
