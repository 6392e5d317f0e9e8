import type { Request, RequestHandler } from 'express';
import { PAGES } from '../console/pages';
import { SERVICES } from '../soap/services';
import { isLoopback, type Access } from './access';
import { admits } from './credentials';
import { exchangeOf, hostNameOf } from './exchange';
import { endWith } from './early-answer';

interface Refusal {
  readonly status: number;
  readonly reason: string;
}

const CHALLENGE = 'Basic realm="planets-comparator", charset="UTF-8"';

/** Stands ahead of every route, and turns away a forged Host, a foreign page and a stranger. */
export function guard(access: Access): RequestHandler {
  return (request, response, next) => {
    const refusal =
      checkHost(request, access) ?? checkOrigin(request, access) ?? checkUser(request, access);
    // A WSDL repeats the Host that it was asked by, so no cache may hand it to another client.
    if (request.method !== 'POST') response.setHeader('Cache-Control', 'no-store');
    if (!refusal) return next();
    exchangeOf(response).fault = refusal.reason;
    const body = Buffer.from(`${refusal.reason}\n`);
    response.writeHead(refusal.status, {
      'Content-Type': 'text/plain; charset=utf-8',
      'Content-Length': body.length,
      ...(refusal.status === 401 && { 'WWW-Authenticate': CHALLENGE }),
    });
    endWith(request, response, body);
  };
}

/** A proxy may pass the public URL's path on, or take it off. */
export function dropPrefix(prefix: string): RequestHandler {
  return (request, _response, next) => {
    const { path, url } = request;
    const prefixed = url.startsWith(prefix) && `${path}/`.startsWith(`${prefix}/`);
    if (prefixed && !isOwn(path)) {
      request.url = url.slice(prefix.length).replace(/^\/?/, '/');
    }
    next();
  };
}

/** A path of ours may itself start as the prefix does. */
function isOwn(path: string): boolean {
  return (
    SERVICES.some((service) => service.path === path) ||
    [...PAGES, { name: 'assets' }].some(({ name }) => `${path}/`.startsWith(`/console/${name}/`))
  );
}

/** A page can reach loopback under a name of its own, by pointing that name at 127.0.0.1. */
function checkHost({ headers }: Request, { names }: Access): Refusal | undefined {
  if (!names || headers.host === undefined) return undefined;
  const name = hostNameOf(headers.host);
  if (name !== undefined && (isLoopback(name) || names.includes(name))) return undefined;
  return {
    status: 403,
    reason: 'This server does not answer to that Host. Use localhost, or set --public-url.',
  };
}

function checkOrigin(request: Request, { publicUrl }: Access): Refusal | undefined {
  const { origin, host, 'sec-fetch-site': site } = request.headers;
  const ownOrigin =
    origin === undefined ||
    origin === publicUrl?.origin ||
    origin === URL.parse(`${request.protocol}://${host}`)?.origin;
  const ownSite = site === undefined || site === 'same-origin' || site === 'none';
  if (ownOrigin && (ownSite || followsLink(request))) return undefined;
  return {
    status: 403,
    reason: 'A page from another origin cannot call this server. Behind a proxy, set --public-url.',
  };
}

/** The page that holds a link cannot read what the link opens. */
function followsLink({ method, headers }: Request): boolean {
  return (
    method === 'GET' &&
    headers['sec-fetch-mode'] === 'navigate' &&
    headers['sec-fetch-dest'] === 'document'
  );
}

function checkUser(request: Request, { credentials }: Access): Refusal | undefined {
  if (!credentials || request.path === '/healthz') return undefined;
  if (admits(credentials, request.headers.authorization)) return undefined;
  return { status: 401, reason: 'This server needs a user and password, by HTTP Basic.' };
}
