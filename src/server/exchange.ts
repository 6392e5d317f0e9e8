import { randomUUID } from 'node:crypto';
import type { Request, RequestHandler, Response } from 'express';
import type { Logger } from 'pino';
import type { PublicUrl } from './access';
import type { Metrics } from './metrics';

/** What is known of one request, for its routes, its line in the log and the metrics. */
export interface Exchange {
  readonly id: string;
  /** Where the client reached the server, without a last slash. */
  readonly baseUrl: string;
  /** The path of the SOAP service or the console's page, if the request reached one. */
  service?: string;
  operation?: string;
  fault?: string;
  /** The client was told to send its body. */
  continued?: boolean;
}

export function exchangeOf(response: Response): Exchange {
  return response.locals.exchange as Exchange;
}

/** A host as it stands in a URL. */
export function urlHost(address: string): string {
  return address.includes(':') ? `[${address}]` : address;
}

/** The name in a Host header, if the header is a plain name and port. */
export function hostNameOf(header: string): string | undefined {
  return /^([\w.-]+|\[[\da-f:.]+\])(:\d{1,5})?$/i.exec(header)?.[1].toLowerCase();
}

/** Gives each request an id, and logs and counts it when it ends. */
export function beginExchange(log: Logger, metrics: Metrics, site?: PublicUrl): RequestHandler {
  return (request, response, next) => {
    const started = performance.now();
    const baseUrl = site ? site.origin + site.prefix : baseUrlOf(request);
    const exchange: Exchange = { id: randomUUID(), baseUrl };
    const { method, path } = request;
    const client = request.socket.remoteAddress;
    response.locals.exchange = exchange;
    response.setHeader('X-Request-Id', exchange.id);
    response.on('close', () => {
      const { id, operation, fault } = exchange;
      // A refusal is complete before its sender has finished.
      const refused = response.headersSent && response.statusCode >= 400;
      const status = response.writableFinished || refused ? response.statusCode : 'hung up';
      const ms = performance.now() - started;
      metrics.count(exchange, status, ms / 1000);
      log.info({ id, client, method, path, operation, status, ms: Math.round(ms), fault });
    });
    next();
  };
}

function baseUrlOf({ protocol, headers: { host = '' }, socket }: Request): string {
  // HTTP/1.0 needs no Host, and one that is not a plain name must not reach a WSDL.
  if (hostNameOf(host) !== undefined) return `${protocol}://${host}`;
  return `${protocol}://${urlHost(socket.localAddress ?? '')}:${socket.localPort}`;
}
