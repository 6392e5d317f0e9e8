/**
 * The Exact header, by which a client asks for just what the library's functions would give. It is
 * a header because a further element in a request or response would change the signatures of the
 * methods that toolkits generate from the WSDL.
 */
import { InputError } from '../errors';
import { LIMIT_NAMES, namedLimits, type Limits } from '../limits';
import { childrenNamed, token, type XmlElement } from '../xml/element';
import type { XmlNode } from '../xml/node';
import { validateElement } from '../xml/validate';
import { isAttachmentLink } from './content';
import type { Call, Operation } from './endpoint';
import { escapeText, unescapeText } from './escaped-text';
import { OWN_NAMESPACE } from './namespaces';

export interface ExactCall extends Call {
  /** The valid header, where the request has one. */
  readonly exact?: XmlElement;
}

/** An operation that takes the header's limits, and escapes its text, when there is that header. */
export function heedingExact(
  operation: (request: XmlElement, call: ExactCall) => Promise<XmlNode>,
): Operation {
  return async (request, call) => {
    const header = headerOf(request);
    if (!header) return operation(request, call);
    const settings = { ...call.settings, limits: lowered(call.settings.limits, header) };
    try {
      const exact = unescaped(header);
      return escaped(await operation(unescaped(request), { ...call, settings, exact }));
    } catch (error) {
      if (!(error instanceof InputError) || escapeText(error.message) === error.message)
        throw error;
      const { reason, document, line } = error;
      throw new InputError(escapeText(reason), {
        document: document && escapeText(document),
        line,
      });
    }
  };
}

function headerOf(request: XmlElement): XmlElement | undefined {
  const header = request.parent?.parent?.children
    .find(({ name }) => name === 'Header')
    ?.children.find(({ name, namespace }) => name === 'Exact' && namespace === OWN_NAMESPACE);
  if (!header) return undefined;
  const [violation] = validateElement(header, 'comparator.xsd', {
    replace: (element) => (isAttachmentLink(element) ? undefined : element),
  });
  if (!violation) return header;
  throw new InputError(`not a valid Exact header: ${violation.message}`, {
    document: 'request',
    line: violation.line,
  });
}

/** A client may lower a limit of the server's, and never raise one. */
function lowered(limits: Limits, header: XmlElement): Limits {
  const entries = childrenNamed(header, 'limit').map(
    (limit) => [token(limit, 'name') ?? '', Number(token(limit, 'value'))] as const,
  );
  const asked = namedLimits({ ...limits, ...Object.fromEntries(entries) });
  return Object.fromEntries(
    LIMIT_NAMES.map((name) => [name, Math.min(limits[name], asked[name])]),
  ) as Limits;
}

/** Of the parameters alone: the documents inside them are as they were written. */
function unescaped(parent: XmlElement): XmlElement {
  const children = parent.children.map((parameter) => ({
    ...parameter,
    text: unescapeText(parameter.text),
    attributes: new Map([...parameter.attributes].map(([key, text]) => [key, unescapeText(text)])),
  }));
  return { ...parent, children };
}

function escaped({ name, attributes, children }: XmlNode): XmlNode {
  return {
    name,
    attributes: Object.fromEntries(
      Object.entries(attributes).map(([key, value]) => [
        key,
        typeof value === 'string' ? escapeText(value) : value,
      ]),
    ),
    children: children.map((child) => {
      if (typeof child === 'string') return escapeText(child);
      return 'name' in child ? escaped(child) : child;
    }),
  };
}
