import { createServerless, type IServices, type Server } from 'soap';
import { InputError, messageOf } from '../errors';
import { packagePath, packageText } from '../package-files';
import { qualifiedName, type XmlElement } from '../xml/element';
import type { Endpoint } from './endpoint';
import type { Service } from './services';
import { SOAP_11 } from './versions';

/** Gives the name of the operation that a body element asks for. */
export type Dispatcher = (element: XmlElement) => Promise<string>;

/**
 * Has the soap package bind body elements to operations as the service's WSDL declares them. It is
 * shown the element's name alone: it would dispatch on SOAPAction, which old clients repeat or
 * leave empty, and turn the content into strings.
 */
export async function dispatcherFor(service: Service, endpoint: Endpoint): Promise<Dispatcher> {
  const names = Object.keys(endpoint.operations);
  const xml = packageText('wsdl', service.wsdl);
  const bound = new Map<string, string>();
  const port = Object.fromEntries(
    names.map((operation) => [
      operation,
      (_args: unknown, _done: unknown, _headers: unknown, request: { url: string }) => {
        bound.set(request.url.split('?')[1], operation);
        return {};
      },
    ]),
  );
  const declared = (kind: string): string[] =>
    [...xml.matchAll(new RegExp(`<wsdl:${kind}\\s+name="([^"]+)"`, 'g'))].map(([, name]) => name);
  const ports = Object.fromEntries(declared('port').map((name) => [name, port]));
  const services: IServices = Object.fromEntries(declared('service').map((name) => [name, ports]));
  // The promise of createServerless settles before the WSDL's imports are read; its callback waits.
  const server = await new Promise<Server>((resolve, reject) => {
    createServerless({
      path: service.path,
      services,
      xml,
      uri: packagePath('wsdl', service.wsdl),
      suppressStack: true,
      callback: (error: unknown, ready: Server) =>
        error ? reject(new Error(`${service.wsdl}: ${messageOf(error)}`)) : resolve(ready),
    }).catch(reject);
  });

  return async (element) => {
    const { name, namespace, line } = element;
    if (namespace === endpoint.namespace && !bound.has(name)) {
      const body = `<s:Body><o:${name} xmlns:o="${namespace}"/></s:Body>`;
      await server.processRequest(
        `<s:Envelope xmlns:s="${SOAP_11.namespace}">${body}</s:Envelope>`,
        {
          url: `${service.path}?${name}`,
        },
      );
    }
    const operation = namespace === endpoint.namespace ? bound.get(name) : undefined;
    if (operation !== undefined) return operation;
    throw new InputError(
      `unknown operation ${qualifiedName(element)}: this service has ${names.join(', ')}, ` +
        `in the namespace ${endpoint.namespace}`,
      { document: 'request', line },
    );
  };
}
