import { once } from 'node:events';
import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { availableParallelism, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import pino from 'pino';
import { InputError, quoted, systemCodeOf, withFile } from '../errors';
import { limitsOf, type Limits } from '../limits';
import { packagePath } from '../package-files';
import { Pool } from '../pool/pool';
import { dataFolder } from '../registry/data-folder';
import type { Settings, SoapReply, SoapRequest } from '../soap/message';
import { createApp } from './app';
import { urlHost } from './exchange';

export interface ServeOptions {
  /** 8080 when not given; 0 takes any free port. */
  readonly port?: number;
  /** 127.0.0.1 when not given. */
  readonly host?: string;
  /** Where stored documents live; a folder under the user's home when not given. */
  readonly data?: string;
  /** Folders whose files a request may name. */
  readonly allowPaths?: readonly string[];
  /** URL prefixes that a request may have fetched. */
  readonly allowUrls?: readonly string[];
  /** Large requests worked on at once; the number of cores when not given. */
  readonly workers?: number;
  readonly limits?: Partial<Limits>;
  /** Takes one line of JSON a request. Nothing is logged without it. */
  readonly log?: { write(line: string): unknown };
}

export interface RunningServer {
  /** Such as http://127.0.0.1:8080. */
  readonly url: string;
  /** Finishes the requests under way, then stops the server and its workers. */
  close(): Promise<void>;
}

/** Starts the SOAP services. */
export async function serve(options: ServeOptions = {}): Promise<RunningServer> {
  const { port = 8080, host = '127.0.0.1', workers = availableParallelism() } = options;
  const settings = settingsOf(options);
  const scratchRoot = withFile(tmpdir(), () => mkdtempSync(join(tmpdir(), 'planets-')));
  const pool = new Pool<SoapRequest, SoapReply>({
    script: packagePath('dist', 'soap', 'worker.js'),
    args: [scratchRoot],
    size: workers,
    maxQueue: settings.limits.maxQueue,
    maxSeconds: settings.limits.maxSeconds,
  });
  const log = pino(
    { enabled: options.log !== undefined, base: null, timestamp: pino.stdTimeFunctions.isoTime },
    options.log,
  );
  const app = createApp({ pool, scratchRoot, settings }, log);
  // The route asks for the body only once it has accepted the headers.
  const server = createServer(app).on('checkContinue', app);
  const release = async (): Promise<void> => {
    await pool.close();
    rmSync(scratchRoot, { recursive: true, force: true });
  };
  try {
    await once(server.listen(port, host), 'listening');
  } catch (error) {
    await release();
    const code = systemCodeOf(error);
    const cause = code === 'EADDRINUSE' ? 'the port is in use; choose another with --port' : code;
    throw new InputError(`cannot listen on ${urlHost(host)}:${port}: ${cause}`);
  }
  pool.warm();
  const bound = server.address() as AddressInfo;
  const everywhere = bound.address === '0.0.0.0' || bound.address === '::';
  let closing: Promise<void> | undefined;
  return {
    url: `http://${everywhere ? '127.0.0.1' : urlHost(host)}:${bound.port}`,
    close: () => (closing ??= drain(server).then(release)),
  };
}

/** Stops listening, and closes each kept-alive connection as its last request ends. */
async function drain(server: Server): Promise<void> {
  const closed = once(server.close(), 'close');
  const sweep = setInterval(() => server.closeIdleConnections(), 20);
  await closed;
  clearInterval(sweep);
}

function settingsOf({ data, allowPaths = [], allowUrls = [], limits }: ServeOptions): Settings {
  for (const folder of allowPaths) {
    const document = `--allow-path ${folder}`;
    if (!withFile(document, () => statSync(folder)).isDirectory()) {
      throw new InputError('is not a folder', { document });
    }
  }
  for (const prefix of allowUrls) {
    if (!/^https?:$/.test(URL.parse(prefix)?.protocol ?? '')) {
      throw new InputError(`--allow-url ${quoted(prefix)} is not an http or https URL`);
    }
  }
  return {
    limits: limitsOf(limits),
    data: dataFolder(data),
    allowPaths: allowPaths.map((folder) => resolve(folder)),
    allowUrls,
  };
}
