import { unescape } from 'node:querystring';
import { BasicAuthSecurity, Client, type IHeaders, type IHttpClient, type SoapMethod } from 'soap';
import { InputError } from '../errors';
import { namedLimits } from '../limits';
import { parsedWsdl } from '../soap/wsdl';
import { OWN_NAMESPACE } from '../soap/namespaces';
import { childrenNamed, token } from '../xml/element';
import type { Attachments } from './attachments';
import { ServiceError, type ConnectOptions, type Options } from './connection';
import { rootOf } from './reply';
import { transportTo, type Reply, type Transport } from './transport';

const PATH = '/services/Comparator';

export interface Request extends Options {
  readonly operation: 'Compare' | 'FPMRequest' | 'Validate' | 'Extract' | 'Verify';
  /** By the names in the schema. One that is undefined is left out. */
  readonly parameters: Readonly<Record<string, unknown>>;
  readonly attachments: Attachments;
  /** Verify's profiles after the first. */
  readonly furtherProfiles?: readonly object[];
  readonly sourceEncoding?: string;
  readonly accept?: readonly string[];
}

export type Send = (request: Request) => Promise<Reply>;

/** Goes with a call through the soap package's client, to meet the envelope that it writes. */
interface Exchange {
  post(envelope: string, headers: IHeaders): void;
}

/**
 * The soap package's client for a server's Comparator service. It writes each request from our own
 * copy of the WSDL. The reply is handed back unread: the package would make one string of it, and
 * XCDL or echoed normData may be too long for that.
 */
export async function openService(url: string | URL, options: ConnectOptions): Promise<Send> {
  const { address, credentials } = addressOf(url, options);
  const transport = transportTo(address, options);
  const security = credentials && new BasicAuthSecurity(credentials.user, credentials.password);
  const signed: IHeaders = {};
  security?.addHeaders(signed);
  await checkContract(transport, signed, options.connectSeconds ?? 30);

  const httpClient = {
    request: (_url: string, xml: string, _read: unknown, headers: IHeaders, exchange: Exchange) =>
      exchange.post(xml, headers),
  } as unknown as IHttpClient;
  const client = new Client(await parsedWsdl('comparator.wsdl'), address, { httpClient });
  if (security) client.setSecurity(security);

  return ({
    operation,
    parameters,
    attachments,
    limits = {},
    furtherProfiles = [],
    sourceEncoding,
    accept = [],
  }) =>
    new Promise((resolve, reject) => {
      namedLimits(limits);
      const limit = Object.entries(limits)
        .filter(([, value]) => Number.isFinite(value))
        .map(([name, value]) => ({ attributes: { name, value } }));
      // The envelope is written before the method returns, so calls cannot swap their headers.
      client.clearSoapHeaders();
      client.addSoapHeader(
        client.wsdl.objectToDocumentXML(
          'Exact',
          { limit, profile: furtherProfiles, ...(sourceEncoding && { sourceEncoding }), accept },
          'pc',
          OWN_NAMESPACE,
        ),
      );
      const exchange: Exchange = {
        post(envelope, headers) {
          const message = attachments.message(envelope);
          resolve(transport('', { ...headers, 'Content-Type': message.type }, message));
        },
      };
      const given = Object.entries(parameters).filter(([, value]) => value !== undefined);
      (client[operation] as SoapMethod)(Object.fromEntries(given), reject, exchange);
    });
}

/** Takes the address of the server, of its service or of the WSDL. No message shows a password. */
function addressOf(
  given: string | URL,
  options: ConnectOptions,
): Pick<ConnectOptions, 'credentials'> & { readonly address: string } {
  const url = URL.parse(String(given));
  if (!url || !/^https?:$/.test(url.protocol)) {
    throw new InputError('connect takes an http or https URL, such as http://127.0.0.1:8080');
  }
  const path = url.pathname.replace(/\/+$/, '');
  const own = url.username && { user: unescape(url.username), password: unescape(url.password) };
  return {
    address: url.origin + (path.endsWith(PATH) ? path : path + PATH),
    credentials: options.credentials ?? (own || undefined),
  };
}

/** A server that does not know the Exact header would ignore it, and answer another question. */
async function checkContract(get: Transport, headers: IHeaders, seconds: number): Promise<void> {
  const reply = await get('?wsdl', headers, undefined, AbortSignal.timeout(seconds * 1000));
  const wsdl = await rootOf(reply);
  const place = { document: reply.address };
  if (wsdl.name !== 'definitions' || token(wsdl, 'targetNamespace') !== OWN_NAMESPACE) {
    throw new ServiceError('is not a Comparator service: it does not give our WSDL', place);
  }
  if (!childrenNamed(wsdl, 'message').some((message) => token(message, 'name') === 'Exact')) {
    throw new ServiceError('runs a release of planets-comparator too old for connect', place);
  }
}
