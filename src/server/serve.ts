import { lookup } from 'node:dns/promises';
import { once } from 'node:events';
import { mkdtempSync, rmSync, statSync } from 'node:fs';
import type { AddressInfo } from 'node:net';
import { availableParallelism, tmpdir } from 'node:os';
import { resolve } from 'node:path';
import pino from 'pino';
import { InputError, quoted, systemCodeOf, withFile } from '../errors';
import { limitsOf, type Limits } from '../limits';
import { packagePath } from '../io/package-files';
import { temporaryPrefix } from '../io/temporary';
import { Pool } from '../pool/pool';
import { dataFolder } from '../store/data-folder';
import type { Settings, SoapReply, SoapRequest } from '../soap/message';
import { accessOf } from './access';
import { createApp } from './app';
import { urlHost } from './exchange';
import { Lanes } from './lanes';
import { createListener } from './listener';
import { Pace } from './pace';

export interface ServeOptions {
  /** 8080 when not given; 0 takes any free port. */
  readonly port?: number;
  /** 127.0.0.1 when not given. */
  readonly host?: string;
  /** The address that clients use, behind a proxy. It may have a path. */
  readonly publicUrl?: string;
  /** A file of `user:password` lines, one of which a client must send by HTTP Basic. */
  readonly credentials?: string;
  /** The PEM file of a certificate, for HTTPS. It needs `tlsKey`. */
  readonly tlsCert?: string;
  /** The PEM file of the certificate's key. */
  readonly tlsKey?: string;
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
  const cannotListen = (error: unknown): never => {
    const code = systemCodeOf(error);
    const cause = code === 'EADDRINUSE' ? 'the port is in use; choose another with --port' : code;
    throw new InputError(`cannot listen on ${urlHost(host)}:${port}: ${cause}`);
  };
  if (host === '') throw new InputError('--host is empty: give an address, such as 127.0.0.1');
  const { address } = await lookup(host).catch(cannotListen);
  const access = accessOf(options, address);
  const settings = settingsOf(options, access.mayWrite);
  const listener = createListener(options, settings.limits);
  const scratchRoot = withFile(tmpdir(), () => mkdtempSync(temporaryPrefix('server')));
  const pool = new Pool<SoapRequest, SoapReply>({
    script: packagePath('dist', 'server', 'worker.js'),
    args: [scratchRoot],
    size: workers,
    maxQueue: settings.limits.maxQueue,
    maxSeconds: settings.limits.maxSeconds,
  });
  const log = pino(
    { enabled: options.log !== undefined, base: null, timestamp: pino.stdTimeFunctions.isoTime },
    options.log,
  );
  const lanes = new Lanes(pool, workers, settings.limits);
  const pace = new Pace(settings.limits);
  const app = createApp({ lanes, scratchRoot, settings }, { access, pace, log });
  // The route asks for the body only once it has accepted the headers.
  const server = listener.server.on('request', app).on('checkContinue', app);
  const release = async (): Promise<void> => {
    pace.close();
    await lanes.close();
    rmSync(scratchRoot, { recursive: true, force: true });
  };
  try {
    await once(server.listen(port, address), 'listening');
  } catch (error) {
    await release();
    cannotListen(error);
  }
  // Such as running out of file descriptors, which passes as connections end.
  server.on('error', (error) => log.error(error.message));
  if (access.warning !== undefined) log.warn(access.warning);
  pool.warm();
  const bound = server.address() as AddressInfo;
  const everywhere = bound.address === '0.0.0.0' || bound.address === '::';
  let closing: Promise<void> | undefined;
  return {
    url: `${listener.scheme}://${everywhere ? '127.0.0.1' : urlHost(host)}:${bound.port}`,
    close: () => (closing ??= listener.drain(() => pace.quiet).then(release)),
  };
}

function settingsOf(options: ServeOptions, mayWrite: boolean): Settings {
  const { data, allowPaths = [], allowUrls = [], limits } = options;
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
    mayWrite,
  };
}
