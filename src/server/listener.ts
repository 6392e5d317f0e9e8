import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer, type Server } from 'node:http';
import { createServer as createTlsServer } from 'node:https';
import type { Socket } from 'node:net';
import { InputError, messageOf, withFile } from '../errors';
import type { Limits } from '../limits';

export interface Listener {
  readonly server: Server;
  readonly scheme: 'http' | 'https';
  /** Stops listening, waits until `quiet` says that no request is under way, and hangs up. */
  drain(quiet: () => boolean): Promise<void>;
}

interface TlsFiles {
  readonly tlsCert?: string;
  readonly tlsKey?: string;
}

/** Node's timers take a longer delay for 1 ms. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** An HTTP or HTTPS server that is not yet listening. */
export function createListener(files: TlsFiles, limits: Limits): Listener {
  const server = serverFor(files, limits);
  // Node's own list lacks the connections that have not finished a TLS handshake.
  const sockets = new Set<Socket>();
  server.on('connection', (socket) => {
    sockets.add(socket.once('close', () => sockets.delete(socket)));
  });
  return {
    server,
    scheme: files.tlsCert === undefined ? 'http' : 'https',
    async drain(quiet) {
      const closed = once(server.close(), 'close');
      // A client that keeps its connection busy would never let the server stop.
      server.prependListener('request', (_request, response) => (response.shouldKeepAlive = false));
      const sweep = setInterval(() => {
        server.closeIdleConnections();
        if (quiet()) for (const socket of sockets) socket.destroy();
      }, 20);
      await closed;
      clearInterval(sweep);
    },
  };
}

function serverFor({ tlsCert, tlsKey }: TlsFiles, limits: Limits): Server {
  const stallMs = Math.min(Math.ceil(limits.maxStallSeconds * 1000) || 1, LONGEST_TIMER_MS);
  // A body has no fixed time: see Pace.
  const times = { requestTimeout: 0, headersTimeout: stallMs, connectionsCheckingInterval: 500 };
  if (tlsCert === undefined && tlsKey === undefined) return createServer(times);
  if (tlsCert === undefined || tlsKey === undefined) {
    throw new InputError('--tls-cert and --tls-key go together: give both');
  }
  const cert = pemFile('--tls-cert', tlsCert);
  const key = pemFile('--tls-key', tlsKey);
  try {
    return createTlsServer({ ...times, cert, key, handshakeTimeout: stallMs });
  } catch (error) {
    throw new InputError(
      `--tls-cert and --tls-key are not a certificate and its unencrypted key (${messageOf(error)})`,
    );
  }
}

function pemFile(flag: string, path: string): Buffer {
  const document = path.includes('-----') ? `the file of ${flag}` : `${flag} ${path}`;
  const bytes = withFile(document, () => readFileSync(path));
  if (!bytes.includes('-----BEGIN ')) throw new InputError('is not a PEM file', { document });
  return bytes;
}
