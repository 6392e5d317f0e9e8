import { InputError } from '../../errors';
import { childNamed, type XmlElement } from '../../xml/element';
import { leaf, node, type Content, type XmlNode } from '../../xml/node';
import type { Endpoint } from '../endpoint';
import { PLANETS_NAMESPACE } from '../namespaces';
import { CONTENT_LIFTING, mendedContent } from './digital-object';
import { PREFIXES } from './namespaces';

const SERVICE_NAMESPACE = /^http:\/\/planets-project\.eu\/services\/[A-Z]\w+$/;

/** What the 2010 endpoints have in common. */
export const WRAPPED: Omit<Endpoint, 'operations'> = {
  namespace: PLANETS_NAMESPACE,
  schema: 'historic/services.xsd',
  lifting: CONTENT_LIFTING,
  mended: (element) => mendedContent(mendedField(element)),
};

/**
 * Only a wrapper's children are in the namespace of a service. Python's suds lets their unqualified
 * fields inherit it.
 */
function mendedField(element: XmlElement): XmlElement {
  const { namespace, parent } = element;
  const inherited = parent?.namespace === namespace && SERVICE_NAMESPACE.test(namespace);
  return inherited ? { ...element, namespace: '' } : element;
}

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

/** The serviceReport of work that was done, perhaps with a warning. */
export function successNode(message: string, warning?: string): XmlNode {
  return warning ? reportNode(`${message} Warning: ${warning}.`, 'WARN') : reportNode(message);
}

/** A serviceReport. With WARN the work was done; with ERROR it was not. */
export function reportNode(message: string, type: 'INFO' | 'WARN' | 'ERROR' = 'INFO'): XmlNode {
  return node('report', {}, [
    leaf('s:message', message),
    leaf('s:status', type === 'ERROR' ? 'TOOL_ERROR' : 'SUCCESS'),
    leaf('s:type', type),
  ]);
}
