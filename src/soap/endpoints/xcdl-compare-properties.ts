import { describe } from '../../extractor/describe';
import type { XmlElement } from '../../xml/element';
import { node, type XmlNode } from '../../xml/node';
import type { Call, Endpoint } from '../endpoint';
import { compareContent } from '../historic/compare-2010';
import { describeService } from '../historic/describe-service';
import { digitalObject } from '../historic/digital-object';
import { FILE_FORMATS } from '../historic/extraction';
import { extensionUri } from '../historic/namespaces';
import { configProperties, readConfig } from '../historic/parameters';
import { PROPERTIES_LIFTING, readCharacterisation } from '../historic/read-properties';
import { requiredChild, WRAPPED, wrappedResponse } from '../historic/wrapped';
import { characteriseContent } from '../historic/write-properties';

const SERVICE = 'CompareProperties';

export const endpoint: Endpoint = {
  ...WRAPPED,
  lifting: PROPERTIES_LIFTING,
  operations: {
    PlanetsServiceDescribe: describeService({
      type: 'compare.CompareProperties',
      description: 'Compares two lists of properties.',
      instructions:
        'InputProperties makes a list from an XCDL. Without a config, all that either has is compared.',
      inputFormats: [extensionUri('xcdl'), ...FILE_FORMATS],
    }),
    CompareProperties: compareProperties,
    InputProperties: inputProperties,
    ComparePropertiesConfigProperties: configProperties(SERVICE),
  },
};

async function compareProperties(request: XmlElement, call: Call): Promise<XmlNode> {
  const content = await compareContent(
    readCharacterisation(requiredChild(request, 'first')),
    readCharacterisation(requiredChild(request, 'second')),
    { limits: call.settings.limits, config: readConfig(request) },
  );
  return wrappedResponse(request, SERVICE, node('n:ComparePropertiesResult', {}, content));
}

async function inputProperties(request: XmlElement, call: Call): Promise<XmlNode> {
  const document = await digitalObject(requiredChild(request, 'inputProperties'), call);
  const content = characteriseContent(await describe(document, call.settings));
  return wrappedResponse(request, SERVICE, node('n:ComparePropertiesInputProperties', {}, content));
}
