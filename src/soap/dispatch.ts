import { InputError } from '../errors';
import { qualifiedName, type XmlElement } from '../xml/element';
import type { Endpoint } from './endpoint';
import type { Service } from './services';
import { operationsByElement, parsedWsdl } from './wsdl';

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
