import { WSDL } from 'soap';
import { InputError, messageOf } from '../errors';
import { packagePath, packageText } from '../io/package-files';
import { qualifiedName, type XmlElement } from '../xml/element';
import type { Endpoint } from './endpoint';
import type { Service } from './services';

/** Gives the name of the operation that a body element asks for. */
export type Dispatcher = (element: XmlElement) => Promise<string>;

/**
 * Binds body elements to operations as the service's WSDL declares them. SOAPAction has no say,
 * since old clients repeat it or leave it empty.
 */
export async function dispatcherFor(service: Service, endpoint: Endpoint): Promise<Dispatcher> {
  const operations = operationsByElement(await parsedWsdl(service.wsdl));
  const declared = [...operations.values()];
  const written = Object.keys(endpoint.operations);
  const odd = [...declared, ...written].filter(
    (name) => !declared.includes(name) || !written.includes(name),
  );
  if (odd.length > 0) {
    throw new Error(`${service.wsdl} and its endpoint do not both have ${odd.join(', ')}`);
  }
  return (element) => {
    const operation = element.namespace === endpoint.namespace && operations.get(element.name);
    if (operation) return Promise.resolve(operation);
    const reason =
      `unknown operation ${qualifiedName(element)}: this service has ${declared.join(', ')}, ` +
      `in the namespace ${endpoint.namespace}`;
    return Promise.reject(new InputError(reason, { document: 'request', line: element.line }));
  };
}

/** A file of wsdl/, with the schemas that it imports. */
export function parsedWsdl(file: string): Promise<WSDL> {
  const wsdl = new WSDL(packageText('wsdl', file), packagePath('wsdl', file), {});
  return new Promise((resolve, reject) =>
    wsdl.onReady((error) =>
      error ? reject(new Error(`${file}: ${messageOf(error)}`)) : resolve(wsdl),
    ),
  );
}

/** In the rpc style a body element is named after its operation; otherwise it is the input's part. */
function operationsByElement({ definitions }: WSDL): Map<string, string> {
  return new Map(
    Object.values(definitions.services)
      .flatMap(({ ports }) => Object.values(ports))
      .flatMap(({ binding }) => Object.entries(binding.methods))
      .map(([name, { style, input }]) => [style === 'rpc' ? name : (input?.$name ?? name), name]),
  );
}
