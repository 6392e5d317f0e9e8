import type { IncomingMessage } from 'node:http';
import { createGunzip, createInflate } from 'node:zlib';
import { quoted, systemCodeOf } from '../errors';
import { LimitError, type LimitName, type Limits } from '../limits';
import { SoapFault } from '../soap/fault';
import { parseMediaType } from '../soap/media-type';
import type { Body } from '../soap/message';
import { IN_MEMORY_BYTES, spool } from '../soap/scratch';

/** The media types that a route takes, and how to name them to a client that sent another. */
export interface Accepted {
  readonly types: readonly string[];
  readonly advice: string;
}

const INFLATERS = new Map([
  ['gzip', createGunzip],
  ['x-gzip', createGunzip],
  ['deflate', createInflate],
]);

function refusal(status: number, reason: string): SoapFault {
  return new SoapFault('Client', `request: ${reason}`, { status });
}

function checkSize(size: number, limit: LimitName, limits: Limits): void {
  if (size > limits[limit]) throw refusal(413, new LimitError(limit, limits).message);
}

function encodingOf({ headers }: IncomingMessage): string {
  return headers['content-encoding']?.trim().toLowerCase() || 'identity';
}

/** Refuses a request by its headers, before any of its body is asked for. */
export function checkHeaders(request: IncomingMessage, accepted: Accepted, limits: Limits): void {
  const { type } = parseMediaType(request.headers['content-type'] ?? '');
  if (!accepted.types.includes(type)) {
    throw refusal(415, `the Content-Type is ${quoted(type)}: send ${accepted.advice}`);
  }
  const encoding = encodingOf(request);
  if (encoding !== 'identity' && !INFLATERS.has(encoding)) {
    throw refusal(415, `the Content-Encoding ${quoted(encoding)} is not supported: use gzip`);
  }
  checkSize(Number(request.headers['content-length'] ?? 0), 'maxBodyBytes', limits);
}

/** Whether the headers announce a body that will go to a file. */
export function announcesLarge({ headers }: IncomingMessage): boolean {
  return Number(headers['content-length']) > IN_MEMORY_BYTES;
}

/**
 * Reads and inflates a body within the limits. The socket stays open for a fault. `large` is called
 * ahead of each write to a file, and throws to stop.
 */
export async function readBody(
  request: IncomingMessage,
  scratch: string,
  limits: Limits,
  large: () => void,
): Promise<Body> {
  const within = (limit: LimitName) => (size: number) => {
    checkSize(size, limit, limits);
    if (size > IN_MEMORY_BYTES) large();
  };
  const inflater = INFLATERS.get(encodingOf(request))?.();
  if (!inflater) {
    const chunks = request.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>;
    return spool(chunks, scratch, within('maxBodyBytes'));
  }
  let received = 0;
  request.on('data', (chunk: Buffer) => {
    received += chunk.length;
    if (received <= limits.maxBodyBytes) return;
    inflater.destroy(refusal(413, new LimitError('maxBodyBytes', limits).message));
  });
  request.on('error', (error) => inflater.destroy(error));
  try {
    return await spool(request.pipe(inflater), scratch, within('maxInflatedBytes'));
  } catch (error) {
    if (!systemCodeOf(error)?.startsWith('Z_')) throw error;
    throw refusal(400, `the body is not valid ${encodingOf(request)}`);
  }
}
