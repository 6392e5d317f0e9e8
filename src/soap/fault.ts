import { InputError, InstallError, messageOf, StorageError } from '../errors';
import { leaf, node, type Content, type XmlNode } from '../xml/node';
import { xmlString } from '../xml/write';
import type { SoapReply } from './message';
import { envelopeNode, responseType, SOAP_12, type SoapVersion } from './versions';

type FaultCode = 'Client' | 'Server' | 'VersionMismatch' | 'MustUnderstand';

/** A fault that is more than bad input. Its message is safe to show to the client. */
export class SoapFault extends Error {
  constructor(
    readonly code: FaultCode,
    message: string,
    readonly extras: { readonly status?: number; readonly headers?: Content } = {},
  ) {
    super(message);
  }
}

/** What a fault's detail element is made from. */
export interface FaultFacts {
  readonly requestId: string;
  /** The faultstring. */
  readonly message: string;
  readonly reason: string;
  readonly document?: string;
  readonly line?: number;
}

/** How one service words its faults. */
export interface FaultStyle {
  /** The historic services blamed the server for everything, and their clients expect that. */
  readonly alwaysServer?: boolean;
  readonly detail?: (facts: FaultFacts) => XmlNode;
}

const CODES_12 = { Client: 'Sender', Server: 'Receiver' } as Partial<Record<FaultCode, string>>;

/** What the client and the log are told. No stack trace or path of ours reaches the client. */
export function explain(error: unknown): { readonly fault: SoapFault; readonly logged?: string } {
  if (error instanceof InstallError) return explain(new SoapFault('Server', error.message));
  const blamed = error instanceof StorageError ? 'Server' : 'Client';
  const fault = error instanceof InputError ? new SoapFault(blamed, error.message) : error;
  if (fault instanceof SoapFault) return { fault, logged: fault.message };
  return {
    fault: new SoapFault('Server', "internal error: the server's log has the cause"),
    logged: error instanceof Error ? error.stack : messageOf(error),
  };
}

/** The reply for anything thrown. */
export function faultReply(
  error: unknown,
  requestId: string,
  version: SoapVersion,
  style: FaultStyle,
): SoapReply {
  const input = error instanceof InputError ? error : undefined;
  const { fault, logged } = explain(error);
  const code = fault.code === 'Client' && style.alwaysServer ? 'Server' : fault.code;
  const message = `${fault.message} [request ${requestId}]`;
  // SOAP 1.1 keeps the detail element for faults about the body.
  const detail =
    (code === 'Client' || code === 'Server') &&
    style.detail?.({
      requestId,
      message,
      reason: input?.reason ?? fault.message,
      document: input?.document,
      line: input?.line,
    });
  const content =
    version === SOAP_12
      ? [
          node('soap:Code', {}, leaf('soap:Value', `soap:${CODES_12[code] ?? code}`)),
          node('soap:Reason', {}, node('soap:Text', { 'xml:lang': 'en' }, message)),
          detail && node('soap:Detail', {}, detail),
        ]
      : [
          leaf('faultcode', `soap:${code}`),
          leaf('faultstring', message),
          detail && node('detail', {}, detail),
        ];
  const envelope = envelopeNode(version, node('soap:Fault', {}, content), fault.extras.headers);
  return {
    status: fault.extras.status ?? (version === SOAP_12 && code === 'Client' ? 400 : 500),
    contentType: responseType(version),
    body: Buffer.from(xmlString(envelope)),
    fault: logged,
  };
}
