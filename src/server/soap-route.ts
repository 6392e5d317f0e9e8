import { createReadStream } from 'node:fs';
import { rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import type { Request, Response } from 'express';
import { LimitError, type Limits } from '../limits';
import { PoolError, type Pool } from '../pool/pool';
import { faultReply, SoapFault } from '../soap/fault';
import type { Settings, SoapReply, SoapRequest } from '../soap/message';
import type { Service } from '../soap/services';
import { versionByContentType } from '../soap/versions';
import { checkHeaders, readBody } from './body';
import { exchangeOf } from './exchange';

export interface Workplace {
  readonly pool: Pool<SoapRequest, SoapReply>;
  readonly scratchRoot: string;
  readonly settings: Settings;
}

/** How long a refused sender may go on sending, so that it gets to read the fault. */
const LINGER_MS = 2000;

/** Reads a SOAP request, has a worker answer it, and removes its files whatever happens. */
export async function handleSoap(
  service: Service,
  { pool, scratchRoot, settings }: Workplace,
  request: Request,
  response: Response,
): Promise<void> {
  const exchange = exchangeOf(response);
  const { id, baseUrl } = exchange;
  const scratch = join(scratchRoot, id);
  const contentType = request.headers['content-type'] ?? '';
  const hangUp = new AbortController();
  response.on('close', () => response.writableFinished || hangUp.abort());
  let reply: SoapReply;
  try {
    checkHeaders(request, settings.limits);
    if (/100-continue/i.test(request.headers.expect ?? '') && request.httpVersion !== '1.0') {
      response.writeContinue();
    }
    const body = await readBody(request, scratch, settings.limits);
    reply = await pool.run(
      { id, path: service.path, baseUrl, contentType, body, scratch, settings },
      { heavy: 'file' in body, signal: hangUp.signal },
    );
  } catch (error) {
    const fault = error instanceof PoolError ? poolFault(error, settings.limits) : error;
    reply = faultReply(
      fault,
      id,
      versionByContentType(contentType, service.versions),
      service.faults,
    );
  }
  exchange.operation = reply.operation;
  exchange.fault = reply.fault;
  try {
    if (!request.complete) discardRest(request);
    if (!hangUp.signal.aborted) await send(reply, response);
  } finally {
    await rm(scratch, { recursive: true, force: true });
  }
}

function poolFault({ kind }: PoolError, limits: Limits): SoapFault {
  if (kind === 'full') {
    const { message } = new LimitError('maxQueue', limits);
    return new SoapFault('Server', `the server is busy, ${message}: try again`, { status: 503 });
  }
  const overran = new LimitError('maxSeconds', limits).message;
  const died = 'the worker stopped before it finished, perhaps for want of memory';
  return new SoapFault('Server', `request: ${kind === 'overran' ? overran : died}`);
}

function discardRest(request: Request): void {
  const timer = setTimeout(() => request.socket.destroy(), LINGER_MS).unref();
  request.once('end', () => clearTimeout(timer));
  request.unpipe().resume();
}

async function send({ status, contentType, body }: SoapReply, response: Response): Promise<void> {
  response.writeHead(status, {
    'Content-Type': contentType,
    'Content-Length': 'file' in body ? (await stat(body.file)).size : body.length,
    ...(status === 503 && { 'Retry-After': 1 }),
  });
  if (!('file' in body)) return void response.end(body);
  await pipeline(createReadStream(body.file), response).catch(() => response.destroy());
}
