import { node, type Content, type XmlNode } from '../xml/node';

/** What differs between SOAP 1.1 and 1.2, faults aside. */
export interface SoapVersion {
  readonly name: string;
  readonly namespace: string;
  readonly mediaType: string;
  /** The attribute that addresses a header, and its values that mean this server. */
  readonly roleAttribute: string;
  readonly ownRoles: readonly string[];
}

export const SOAP_11: SoapVersion = {
  name: '1.1',
  namespace: 'http://schemas.xmlsoap.org/soap/envelope/',
  mediaType: 'text/xml',
  roleAttribute: 'actor',
  ownRoles: ['', 'http://schemas.xmlsoap.org/soap/actor/next'],
};

export const SOAP_12: SoapVersion = {
  name: '1.2',
  namespace: 'http://www.w3.org/2003/05/soap-envelope',
  mediaType: 'application/soap+xml',
  roleAttribute: 'role',
  ownRoles: [
    '',
    'http://www.w3.org/2003/05/soap-envelope/role/next',
    'http://www.w3.org/2003/05/soap-envelope/role/ultimateReceiver',
  ],
};

/** The version to answer in while the envelope is unread. */
export function versionByContentType(
  contentType: string,
  supported: readonly SoapVersion[],
): SoapVersion {
  const asked = contentType.toLowerCase().includes(SOAP_12.mediaType);
  return asked && supported.includes(SOAP_12) ? SOAP_12 : SOAP_11;
}

export function responseType(version: SoapVersion): string {
  return `${version.mediaType}; charset=utf-8`;
}

/** An envelope, which declares no default namespace: the body's children may have none. */
export function envelopeNode(version: SoapVersion, body: XmlNode, headers?: Content): XmlNode {
  return node(
    'soap:Envelope',
    { 'xmlns:soap': version.namespace },
    headers && node('soap:Header', {}, headers),
    node('soap:Body', {}, body),
  );
}
