import { fpmFormats } from '../../comparator/fpm';
import type { XmlElement } from '../../xml/element';
import { node, type XmlNode } from '../../xml/node';
import type { Call, Endpoint } from '../endpoint';
import { describeService } from '../historic/describe-service';
import { digitalObject } from '../historic/digital-object';
import { EXTRACTION_PARAMETERS, extractionOptions, FILE_FORMATS } from '../historic/extraction';
import { requiredChild, WRAPPED, wrappedResponse } from '../historic/wrapped';
import { characteriseContent, propertyNode } from '../historic/write-properties';
import { extractOrFallBack } from '../historic/xcel-fallback';

export const endpoint: Endpoint = {
  ...WRAPPED,
  operations: {
    PlanetsServiceDescribe: describeService({
      type: 'characterise.Characterise',
      description: 'Gives the properties and the content of a file.',
      instructions: 'The format is found from the content. CompareProperties takes the result.',
      parameters: EXTRACTION_PARAMETERS,
      inputFormats: FILE_FORMATS,
    }),
    Characterise: characterise,
    Characterise_listProperties: listProperties,
  },
};

async function characterise(request: XmlElement, call: Call): Promise<XmlNode> {
  const file = await digitalObject(requiredChild(request, 'digitalObject'), call);
  const { description, warning } = await extractOrFallBack(file, extractionOptions(request, call));
  const result = node('n:CharacteriseResult', {}, characteriseContent(description, warning));
  return wrappedResponse(request, 'Characterise', result);
}

/** A format that we do not know has no properties. */
function listProperties(request: XmlElement, { settings }: Call): XmlNode {
  const uri = requiredChild(request, 'arg0').text.trim();
  const formats = uri.startsWith('planets:') ? [] : fpmFormats([uri], settings.limits);
  return wrappedResponse(
    request,
    'Characterise',
    formats
      .flatMap(({ properties }) => properties)
      .map(({ name, description }) =>
        propertyNode('n:CharacteriseProperty_List', { name, description }),
      ),
  );
}
