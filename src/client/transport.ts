import { Agent as HttpAgent } from 'node:http';
import { Agent as HttpsAgent } from 'node:https';
import { Readable } from 'node:stream';
import { HttpClient, type IHeaders } from 'soap';
import { InputError, messageOf, systemCodeOf } from '../errors';
import { ServiceError, type ConnectOptions } from './connection';

/** A body that is produced as it is sent. */
export interface Upload {
  readonly size: number;
  readonly chunks: Iterable<Uint8Array>;
}

/** An HTTP response that claims to be XML. */
export interface Reply {
  /** The service that gave it. */
  readonly address: string;
  readonly status: number;
  readonly body: AsyncIterable<Buffer>;
  /** Lets go of a body that is not read to its end. */
  close(): void;
}

/** A GET where there is no upload. */
export type Transport = (
  query: string,
  headers: IHeaders,
  upload?: Upload,
  signal?: AbortSignal,
) => Promise<Reply>;

const CAUSES: Readonly<Record<string, string>> = {
  ECONNREFUSED: 'nothing is listening there',
  ENOTFOUND: 'no host has that name',
  ECONNRESET: 'the connection was cut',
  EPIPE: 'the connection was cut',
  EPROTO: 'it does not speak HTTPS',
  ERR_CANCELED: 'it did not answer in time',
};

/** The soap package's HTTP client, with streams both ways and errors in plain words. */
export function transportTo(address: string, { ca }: ConnectOptions): Transport {
  const http = new HttpClient();
  // Documents and passwords go to the address that was given, and nowhere else.
  const settings = {
    maxRedirects: 0,
    proxy: false,
    httpAgent: new HttpAgent(),
    httpsAgent: new HttpsAgent({ ca }),
  };
  const failure = (what: string, error: unknown): ServiceError =>
    new ServiceError(`${what}: ${CAUSES[systemCodeOf(error) ?? ''] ?? messageOf(error)}`, {
      document: address,
    });

  async function* received(body: Readable): AsyncIterable<Buffer> {
    try {
      yield* body as AsyncIterable<Buffer>;
    } catch (error) {
      throw failure('the answer broke off', error);
    }
  }

  return async (query, headers, upload, signal) => {
    const data = upload && Readable.from(upload.chunks, { objectMode: false });
    const all = upload ? { ...headers, 'Content-Length': upload.size } : headers;
    const response = await http
      .requestStream(address + query, data, all, { ...settings, signal })
      .catch((error: unknown) => {
        const unread = data?.errored;
        data?.destroy();
        throw unread instanceof InputError ? unread : failure('cannot be reached', error);
      });
    const { status } = response;
    const body: Readable = response.data;
    // A server may refuse an upload before it has all of it.
    body.on('close', () => data?.destroy());
    const type = String(response.headers['content-type'] ?? 'no content type').split(';')[0];
    if (/^(text|application)\/xml$/i.test(type) && status !== 401) {
      return { address, status, body: received(body), close: () => body.destroy() };
    }
    body.destroy();
    const reason = refusal(status, type, 'Authorization' in headers, response.headers.location);
    throw new ServiceError(reason, { document: address });
  };
}

function refusal(status: number, type: string, signedIn: boolean, location: unknown): string {
  if (status === 401) {
    return signedIn ? 'the user or password is wrong' : 'needs credentials: a user and a password';
  }
  if (status === 403) return 'refuses this caller, or this name for its host (HTTP 403)';
  if (status >= 300 && status < 400 && typeof location === 'string') {
    return `redirects to ${location}: connect to the address that you mean`;
  }
  return `is not a SOAP service: it answered HTTP ${status} with ${type}`;
}
