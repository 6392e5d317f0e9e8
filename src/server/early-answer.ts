import type { Request, Response } from 'express';
import { exchangeOf } from './exchange';

/** How long a sender that is too large or too slow may go on, so that it gets to read the fault. */
export const LINGER_MS = 2000;

/** Whether the client is holding its body back until it is told to send it. */
export function expectsContinue({ headers, httpVersion }: Request): boolean {
  return /100-continue/i.test(headers.expect ?? '') && httpVersion !== '1.0';
}

/**
 * Sends the answer to a request whose body may still be arriving. Java's clients write a whole body
 * before they read, and see only a broken pipe if the connection closes first, so the rest is
 * thrown away as it comes, and the response ends after it.
 */
export function endWith(request: Request, response: Response, body: Uint8Array): void {
  const heldBack = expectsContinue(request) && !exchangeOf(response).continued;
  request.unpipe().resume();
  if (request.complete || heldBack) return void response.end(body);
  response.write(body);
  request.once('end', () => response.end());
  if (response.statusCode === 401 || response.statusCode === 503) return;
  const timer = setTimeout(() => response.destroy(), LINGER_MS).unref();
  response.once('close', () => clearTimeout(timer));
}
