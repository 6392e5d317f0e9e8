import { openDescription } from '../../extractor/describe';
import type { XmlElement } from '../../xml/element';
import { node, type XmlNode } from '../../xml/node';
import type { Call, Endpoint } from '../endpoint';
import { compareContent } from '../historic/compare-2010';
import { imageDefault } from '../historic/defaults-2010';
import { describeService } from '../historic/describe-service';
import { digitalObject } from '../historic/digital-object';
import { FILE_FORMATS } from '../historic/extraction';
import { extensionUri } from '../historic/namespaces';
import { configProperties, readConfig } from '../historic/parameters';
import { requiredChild, WRAPPED, wrappedResponse } from '../historic/wrapped';

export const endpoint: Endpoint = {
  ...WRAPPED,
  operations: {
    PlanetsServiceDescribe: describeService({
      type: 'compare.Compare',
      description: 'Compares two digital objects, property by property.',
      instructions:
        'ConfigProperties makes a config from a coco. Without one, all that either has is compared.',
      inputFormats: [extensionUri('xcdl'), ...FILE_FORMATS],
    }),
    Compare: compare,
    ConfigProperties: configProperties('Compare'),
  },
};

async function compare(request: XmlElement, call: Call): Promise<XmlNode> {
  const [a, b] = ['first', 'second'].map((name) => requiredChild(request, name));
  const config = readConfig(request);
  const first = await openDescription(await digitalObject(a, call), call.settings);
  const second = await openDescription(await digitalObject(b, call), call.settings);
  const content = await compareContent(first, second, {
    limits: call.settings.limits,
    config: config ?? imageDefault([first, second]),
    echo: true,
  });
  return wrappedResponse(request, 'Compare', node('n:CompareResult', {}, content));
}
