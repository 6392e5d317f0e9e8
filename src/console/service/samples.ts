import { packageText } from '../../io/package-files';
import type { Settings } from '../../soap/message';
import { SERVICES } from '../../soap/services';
import { SOAP_11 } from '../../soap/versions';
import { node } from '../../xml/node';
import { xmlString } from '../../xml/write';
import { historicRequest } from './historic-samples';

export interface Sample {
  readonly message: string;
  /** What the request needs beforehand, or what it changes. */
  readonly note?: string;
}

const WRITES = 'A server that listens beyond loopback allows that only with --credentials.';
const PATHS = "Needs a server whose first --allow-path is the package's examples folder.";
const STORES = `${PATHS} It stores its result. ${WRITES}`;
const FILLED =
  'Answers from the registry on this server, so it finds nothing while that is empty. Send Add first.';

const NOTES = new Map([
  ['Store', `Stores a document on this server. ${WRITES}`],
  ['Delete', `Send Store first: this deletes the document that its sample stores. ${WRITES}`],
  ['Add', `Adds a tool to the registry on this server. ${WRITES}`],
  ['Show', 'Send Add first: this shows the tool that its sample adds.'],
  ['Remove', `Send Add first: this removes the tool that its sample adds. ${WRITES}`],
  ['List', FILLED],
  ['Pathways', FILLED],
  ['basicCompareTwoXcdlFiles', PATHS],
  ['BasicCharacteriseOneBinaryXCELtoURI', STORES],
  ['BasicCharacteriseOneBinaryXCELtoURIJustBinary', STORES],
]);

/** A request for an operation of the service at `path`, if it has that operation. */
export async function sampleOf(
  path: string,
  operation: string,
  settings: Settings,
): Promise<Sample | undefined> {
  const loaded = await SERVICES.find((service) => service.path === path)?.load();
  if (!loaded || !Object.hasOwn(loaded.endpoint.operations, operation)) return undefined;
  const note = NOTES.get(operation);
  if (path.startsWith('/services/')) {
    return { message: packageText('examples', exampleOf(operation)), note };
  }
  const body = node('soap:Body', {}, await historicRequest(operation, settings));
  const envelope = node('soap:Envelope', { 'xmlns:soap': SOAP_11.namespace }, body);
  return { message: xmlString(envelope, { indent: true }), note };
}

/** EvaluatePlan has evaluate-plan.soap.xml, and FPMRequest has fpm.soap.xml. */
function exampleOf(operation: string): string {
  const name = operation.replace(/Request$/, '').replace(/(?<=[a-z])(?=[A-Z])/g, '-');
  return `${name.toLowerCase()}.soap.xml`;
}
