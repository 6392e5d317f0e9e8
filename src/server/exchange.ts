import { randomUUID } from 'node:crypto';
import type { Request, RequestHandler, Response } from 'express';
import type { Logger } from 'pino';

/** What is known of one request, for its routes and its line in the log. */
export interface Exchange {
  readonly id: string;
  /** Where the client reached the server, without a last slash. */
  readonly baseUrl: string;
  operation?: string;
  fault?: string;
}

export function exchangeOf(response: Response): Exchange {
  return response.locals.exchange as Exchange;
}

/** A host as it stands in a URL. */
export function urlHost(address: string): string {
  return address.includes(':') ? `[${address}]` : address;
}

/** Gives each request an id, and logs one line when it ends. */
export function beginExchange(log: Logger): RequestHandler {
  return (request, response, next) => {
    const started = performance.now();
    const exchange: Exchange = { id: randomUUID(), baseUrl: baseUrlOf(request) };
    const { method, path } = request;
    const client = request.socket.remoteAddress;
    response.locals.exchange = exchange;
    response.setHeader('X-Request-Id', exchange.id);
    response.on('close', () => {
      const { id, operation, fault } = exchange;
      const status = response.writableFinished ? response.statusCode : 'hung up';
      const ms = Math.round(performance.now() - started);
      log.info({ id, client, method, path, operation, status, ms, fault });
    });
    next();
  };
}

function baseUrlOf({ protocol, headers, socket }: Request): string {
  // HTTP/1.0 needs no Host, and one that is not a plain name must not reach a WSDL.
  const plain = /^([\w.-]+|\[[\da-f:.]+\])(:\d{1,5})?$/i.test(headers.host ?? '');
  return `${protocol}://${plain ? headers.host : `${urlHost(socket.localAddress ?? '')}:${socket.localPort}`}`;
}
