import { createReadStream, existsSync } from 'node:fs';
import { rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import type { Request, Response } from 'express';
import { LimitError, type Limits } from '../limits';
import { PoolError } from '../pool/pool';
import { SoapFault } from '../soap/fault';
import type { Body, Settings, SoapReply } from '../soap/message';
import { announcesLarge, checkHeaders, readBody, type Accepted } from './body';
import { exchangeOf } from './exchange';
import { busy, type Lanes } from './lanes';
import { endWith, expectsContinue } from './early-answer';

export interface Workplace {
  readonly lanes: Lanes;
  readonly scratchRoot: string;
  readonly settings: Settings;
}

/** What sets a SOAP service apart from an action of the console. */
export interface JobRoute {
  /** Its label in the metrics. */
  readonly service: string;
  /** What a worker knows it by. */
  readonly path: string;
  readonly accepted: Accepted;
  /** The reply when no worker gave one. */
  failed(error: unknown, requestId: string, contentType: string): SoapReply;
}

/** Reads a request, has a worker answer it, and removes its files whatever happens. */
export async function handleJob(
  route: JobRoute,
  { lanes, scratchRoot, settings }: Workplace,
  request: Request,
  response: Response,
): Promise<void> {
  const exchange = exchangeOf(response);
  const { id, baseUrl } = exchange;
  const scratch = join(scratchRoot, id);
  const contentType = request.headers['content-type'] ?? '';
  const hangUp = new AbortController();
  response.on('close', () => response.writableFinished || hangUp.abort());
  exchange.service = route.service;
  let reply: SoapReply;
  try {
    checkHeaders(request, route.accepted, settings.limits);
    const body = await receive(request, response, scratch, lanes, settings.limits);
    reply = await lanes.run(
      { id, path: route.path, baseUrl, contentType, body, scratch, settings },
      hangUp.signal,
    );
  } catch (error) {
    const fault = error instanceof PoolError ? poolFault(error, settings.limits) : error;
    reply = route.failed(fault, id, contentType);
  }
  exchange.operation = reply.operation;
  exchange.fault = reply.fault;
  try {
    if (!hangUp.signal.aborted) await send(reply, request, response);
  } finally {
    // Most requests make no folder, and rm takes long to find that out.
    if (existsSync(scratch)) await rm(scratch, { recursive: true, force: true });
  }
}

async function receive(
  request: Request,
  response: Response,
  scratch: string,
  lanes: Lanes,
  limits: Limits,
): Promise<Body> {
  let release = announcesLarge(request) ? lanes.admitUpload() : undefined;
  try {
    if (expectsContinue(request)) {
      exchangeOf(response).continued = true;
      response.writeContinue();
    }
    return await readBody(request, scratch, limits, () => (release ??= lanes.admitUpload()));
  } finally {
    release?.();
  }
}

function poolFault({ kind }: PoolError, limits: Limits): SoapFault {
  if (kind === 'full') return busy('maxQueue', limits);
  if (kind === 'cancelled') return new SoapFault('Client', 'request: the client hung up');
  const overran = new LimitError('maxSeconds', limits).message;
  const died = 'the worker stopped before it finished, perhaps for want of memory';
  return new SoapFault('Server', `request: ${kind === 'overran' ? overran : died}`);
}

async function send(reply: SoapReply, request: Request, response: Response): Promise<void> {
  const { status, contentType, body } = reply;
  response.writeHead(status, {
    'Content-Type': contentType,
    'Content-Length': 'file' in body ? (await stat(body.file)).size : body.length,
    ...(status === 503 && { 'Retry-After': 1 }),
    ...(status === 408 && { Connection: 'close' }),
  });
  if (!('file' in body)) return endWith(request, response, body);
  await pipeline(createReadStream(body.file), response).catch(() => response.destroy());
}
