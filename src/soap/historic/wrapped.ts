import { InputError } from '../../errors';
import { childNamed, type XmlElement } from '../../xml/element';
import { leaf, node, type Content, type XmlNode } from '../../xml/node';
import type { Endpoint } from '../endpoint';
import { PLANETS_NAMESPACE } from '../services';
import { CONTENT_LIFTING } from './digital-object';
import { PREFIXES } from './namespaces';

/** What the 2010 endpoints have in common. */
export const WRAPPED: Omit<Endpoint, 'operations'> = {
  namespace: PLANETS_NAMESPACE,
  schema: 'historic/services.xsd',
  lifting: CONTENT_LIFTING,
};

/** The wrapper that answers a request. The prefix `n` is the namespace of `service`. */
export function wrappedResponse(request: XmlElement, service: string, content: Content): XmlNode {
  const own = { 'xmlns:n': `${PLANETS_NAMESPACE}/${service}` };
  return node(`s:${request.name}Response`, { ...PREFIXES, ...own }, content);
}

/** The schema makes every parameter optional, because Java leaves out a null. */
export function requiredChild(request: XmlElement, name: string): XmlElement {
  const child = childNamed(request, name);
  if (child) return child;
  throw new InputError(`${request.name} needs the parameter ${name}`, {
    document: 'request',
    line: request.line,
  });
}

/** A serviceReport. With WARN the work was done; with ERROR it was not. */
export function reportNode(message: string, type: 'INFO' | 'WARN' | 'ERROR' = 'INFO'): XmlNode {
  return node('report', {}, [
    leaf('s:message', message),
    leaf('s:status', type === 'ERROR' ? 'TOOL_ERROR' : 'SUCCESS'),
    leaf('s:type', type),
  ]);
}
