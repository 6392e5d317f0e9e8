import { InputError } from '../../errors';
import { token, type XmlElement } from '../../xml/element';
import { base64Text, node, type Content, type XmlNode } from '../../xml/node';
import type { Call, Endpoint } from '../endpoint';
import { describeService } from '../historic/describe-service';
import { digitalObject } from '../historic/digital-object';
import { EXTRACTION_PARAMETERS, extractionOptions } from '../historic/extraction';
import { FILE_FORMATS, spooledXcdl } from '../historic/extraction';
import { extensionUri } from '../historic/namespaces';
import {
  reportNode,
  requiredChild,
  successNode,
  WRAPPED,
  wrappedResponse,
} from '../historic/wrapped';
import { extractOrFallBack } from '../historic/xcel-fallback';

const XCDL = extensionUri('xcdl');

export const endpoint: Endpoint = {
  ...WRAPPED,
  operations: {
    PlanetsServiceDescribe: describeService({
      type: 'migrate.Migrate',
      description: 'Describes a file as XCDL.',
      instructions: 'The format is found from the content, and the result is always XCDL.',
      parameters: EXTRACTION_PARAMETERS,
      inputFormats: FILE_FORMATS,
      outputFormat: XCDL,
    }),
    Migrate: migrate,
  },
};

/** Clients look for a failed migration in the report, where they find no object. */
async function migrate(request: XmlElement, call: Call): Promise<XmlNode> {
  const content = await migrated(request, call).catch((error: unknown) => {
    if (!(error instanceof InputError)) throw error;
    return reportNode(`${error.message} [request ${call.id}]`, 'ERROR');
  });
  return wrappedResponse(request, 'Migrate', node('n:MigrateResult', {}, content));
}

async function migrated(request: XmlElement, call: Call): Promise<Content> {
  const object = requiredChild(request, 'digitalObject');
  const options = extractionOptions(request, call);
  const { description, warning } = await extractOrFallBack(
    await digitalObject(object, call),
    options,
  );
  // The length comes before the bytes.
  const xcdl = await spooledXcdl(description, call);
  const title = `${token(object, 'title') || 'description'}.xcdl`;
  const bytes = node('o:dataHandler', {}, base64Text(xcdl.chunks()));
  return [
    node(
      'digitalObject',
      { format: XCDL, title },
      node('o:content', { 'o:length': xcdl.size }, bytes),
    ),
    successNode('Described as XCDL.', warning),
  ];
}
