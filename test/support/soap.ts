import { all, parse, text, valid } from './xml';

export const SOAP = {
  1.1: { namespace: 'http://schemas.xmlsoap.org/soap/envelope/', type: 'text/xml' },
  1.2: { namespace: 'http://www.w3.org/2003/05/soap-envelope', type: 'application/soap+xml' },
};

export const envelope = (body, version = '1.1', header = '') =>
  `<e:Envelope xmlns:e="${SOAP[version].namespace}">${header && `<e:Header>${header}</e:Header>`}<e:Body>${body}</e:Body></e:Envelope>`;

export const operation = (name, ...children) =>
  `<p:${name} xmlns:p="urn:planets-comparator:1">${children.join('')}</p:${name}>`;

const parameter = (role, name, carrier) =>
  `<p:${role}${name ? ` name="${name}"` : ''}>${carrier}</p:${role}>`;

export const inline = (role, xml, name = '') =>
  parameter(role, name, `<p:xml>${xml.toString().replace(/^<\?xml.*?\?>/, '')}</p:xml>`);

export const base64 = (role, bytes, name = '') =>
  parameter(role, name, `<p:content>${Buffer.from(bytes).toString('base64')}</p:content>`);

export const uri = (role, address) => parameter(role, '', `<p:uri>${address}</p:uri>`);

export const attached = (role, id) =>
  parameter(
    role,
    '',
    `<p:content><x:Include xmlns:x="http://www.w3.org/2004/08/xop/include" href="cid:${encodeURIComponent(id)}"/></p:content>`,
  );

/** The body and headers of an MTOM message. */
export function mtom(root, attachments, type = 'text/xml') {
  const part = (id, contentType, content) => [
    `--=_b:1\r\nContent-Type: ${contentType}\r\nContent-ID: <${id}>\r\n\r\n`,
    content,
    '\r\n',
  ];
  const pieces = [
    ...part('root', `application/xop+xml; charset=utf-8; type="${type}"`, root),
    ...Object.entries(attachments).flatMap(([id, bytes]) =>
      part(id, 'application/octet-stream', bytes),
    ),
    '--=_b:1--\r\n',
  ];
  return [
    Buffer.concat(pieces.map((piece) => Buffer.from(piece))),
    {
      'Content-Type': `multipart/related; type="application/xop+xml"; start="<root>"; start-info="${type}"; boundary="=_b:1"`,
    },
  ];
}

/** Posts a message, and validates the response or the fault's detail against the schema. */
export async function post(address, body, headers = {}, schema = 'comparator.xsd') {
  const response = await fetch(address, {
    method: 'POST',
    body,
    headers: { 'Content-Type': 'text/xml', ...headers },
    duplex: 'half',
  });
  const raw = await response.text();
  const document = parse(raw);
  const [answer] = all(document, 'Body')[0].find('*');
  const faulted = answer.name() === 'Fault';
  const payload = faulted
    ? answer.get("*[local-name()='detail' or local-name()='Detail']/*")
    : answer;
  if (payload) valid(payload.toString(false), schema);
  return {
    status: response.status,
    headers: response.headers,
    raw,
    document,
    namespace: document.root().namespace().href(),
    code: faulted ? (text(answer, 'faultcode') ?? text(answer, 'Value')).split(':')[1] : undefined,
    reason: faulted ? (text(answer, 'faultstring') ?? text(answer, 'Text')) : undefined,
  };
}

/** Calls an operation of /services/Comparator in SOAP 1.1. */
export const call = (server, name, ...children) =>
  post(`${server.url}/services/Comparator`, envelope(operation(name, ...children)));
