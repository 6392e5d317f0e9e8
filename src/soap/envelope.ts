import { InputError, quoted } from '../errors';
import { isTrue, qualifiedName, token, type XmlElement } from '../xml/element';
import { node } from '../xml/node';
import { SoapFault } from './fault';
import { SOAP_12, type SoapVersion } from './versions';

/**
 * The SOAP version of a message, which its envelope's namespace alone decides.
 * @param announced The version that the Content-Type stands for.
 */
export function versionOf(
  envelope: XmlElement,
  supported: readonly SoapVersion[],
  announced: SoapVersion,
): SoapVersion {
  const version = supported.find(({ namespace }) => namespace === envelope.namespace);
  if (envelope.name !== 'Envelope') {
    const error = refusal(`the root element is <${envelope.name}>, not a SOAP Envelope`, envelope);
    // SOAP 1.2 counts a wrong name as a wrong version (Part 1, 5.4.6); 1.1 only a wrong namespace.
    throw (version ?? announced) === SOAP_12 ? versionMismatch(error, supported) : error;
  }
  if (version) return version;
  const spoken = supported.map(({ name, namespace }) => `SOAP ${name} (${namespace})`).join(' or ');
  const reason = `wrong SOAP version: the envelope is ${qualifiedName(envelope)}, and this service takes ${spoken}`;
  throw versionMismatch(refusal(reason, envelope), supported);
}

function versionMismatch({ message }: InputError, supported: readonly SoapVersion[]): SoapFault {
  const headers = node(
    'upgrade:Upgrade',
    { 'xmlns:upgrade': SOAP_12.namespace },
    supported.map(({ namespace }) =>
      node('upgrade:SupportedEnvelope', { 'xmlns:v': namespace, qname: 'v:Envelope' }),
    ),
  );
  return new SoapFault('VersionMismatch', message, { headers });
}

/** The one element in the body, once the headers are known to need nothing from us. */
export function bodyElementOf(envelope: XmlElement, version: SoapVersion): XmlElement {
  const parts = [...envelope.children];
  const take = (name: string): XmlElement | undefined =>
    parts[0]?.name === name && parts[0].namespace === version.namespace ? parts.shift() : undefined;
  const header = take('Header');
  const body = take('Body');
  if (!body || parts.length > 0) {
    throw refusal('an Envelope holds an optional Header and then a Body', parts[0] ?? envelope);
  }
  if (header) checkHeaders(header, version);
  if (body.children.length !== 1) {
    throw refusal(`the Body must hold one element, not ${body.children.length}`, body);
  }
  return body.children[0];
}

function checkHeaders(header: XmlElement, version: SoapVersion): void {
  const attribute = (element: XmlElement, name: string): string | undefined =>
    token(element, qualifiedName({ namespace: version.namespace, name }));
  for (const block of version === SOAP_12 ? header.children : []) {
    for (const name of ['mustUnderstand', 'relay']) {
      const value = attribute(block, name);
      if (value === undefined || /^(true|false|1|0)$/.test(value)) continue;
      throw refusal(
        `${name} of the header ${qualifiedName(block)} must be true, false, 1 or 0, not ${quoted(value)}`,
        block,
      );
    }
  }
  const mandatory = header.children.filter(
    (block) =>
      isTrue(attribute(block, 'mustUnderstand')) &&
      version.ownRoles.includes(attribute(block, version.roleAttribute) ?? ''),
  );
  if (mandatory.length === 0) return;
  const { message } = refusal(
    `the header ${qualifiedName(mandatory[0])} is marked mustUnderstand, and is not understood`,
    mandatory[0],
  );
  const headers =
    version === SOAP_12 &&
    mandatory.map(({ namespace, name }) =>
      node(
        'soap:NotUnderstood',
        namespace ? { 'xmlns:h': namespace, qname: `h:${name}` } : { qname: name },
      ),
    );
  throw new SoapFault('MustUnderstand', message, { headers });
}

function refusal(reason: string, { line }: XmlElement): InputError {
  return new InputError(reason, { document: 'request', line });
}
