import { fpmErrorNode, fpmFormats, fpmNode, HISTORIC_FPM_LAYOUT } from '../../comparator/fpm';
import { InputError } from '../../errors';
import { LimitError, type Limits } from '../../limits';
import type { XmlElement } from '../../xml/element';
import { utf8Text, type XmlNode } from '../../xml/node';
import { writeXml } from '../../xml/write';
import type { Call, Endpoint } from '../endpoint';
import { part, rpcEndpoint, rpcResponse } from '../historic/rpc';

export const endpoint: Endpoint = rpcEndpoint({ BasicCompareFormatProperties: formatProperties });

function formatProperties(request: XmlElement, { settings }: Call): XmlNode {
  const result = fpmResult(part(request, 'arg0').text, settings.limits);
  return rpcResponse(
    request,
    'BasicCompareFormatPropertiesResult',
    utf8Text(writeXml(result, HISTORIC_FPM_LAYOUT)),
  );
}

/** Old clients look for an fpmError when a list is misspelt. No list, or too long a one, is a fault. */
function fpmResult(list: string, limits: Limits): XmlNode {
  try {
    return fpmNode(fpmFormats([list], limits), true);
  } catch (error) {
    if (!(error instanceof InputError) || error instanceof LimitError || !list.trim()) throw error;
    return fpmErrorNode(error.message);
  }
}
