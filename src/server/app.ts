import { readdirSync } from 'node:fs';
import { STATUS_CODES } from 'node:http';
import { sep } from 'node:path';
import express, { type ErrorRequestHandler, type Express, type Response } from 'express';
import type { Logger } from 'pino';
import { messageOf } from '../errors';
import { packagePath, packageText } from '../io/package-files';
import { SERVICES } from '../soap/services';
import type { Access } from './access';
import { consoleRoutes } from './console-routes';
import { beginExchange, exchangeOf } from './exchange';
import { dropPrefix, guard } from './guards';
import type { Workplace } from './job-route';
import { createMetrics } from './metrics';
import type { Pace } from './pace';
import { storedDocument } from './stored-document';
import { soapRoute } from './soap-route';

/** The address that the files in wsdl/ are written with. */
const WRITTEN_ADDRESS = 'location="http://localhost:8080/';

interface Front {
  readonly access: Access;
  readonly pace: Pace;
  readonly log: Logger;
}

/** The guards, then the routes: each service with its WSDL, the schemas, health, metrics, the console. */
export function createApp(workplace: Workplace, { access, pace, log }: Front): Express {
  const metrics = createMetrics(workplace.lanes);
  const app = express();
  app.disable('x-powered-by');
  app.disable('etag');
  app.use(beginExchange(log, metrics, access.publicUrl), pace.watch);
  if (access.publicUrl?.prefix) app.use(dropPrefix(access.publicUrl.prefix));
  app.use(guard(access));

  for (const service of SERVICES) {
    const wsdl = packageText('wsdl', service.wsdl);
    app
      .route(service.path)
      .post(soapRoute(service, workplace))
      .get((request, response) => {
        const { baseUrl } = exchangeOf(response);
        const address = `${baseUrl}${service.path}`;
        if (!Object.keys(request.query).some((key) => key.toLowerCase() === 'wsdl')) {
          return refuse(response, `POST a SOAP message here. The WSDL is at ${address}?wsdl`);
        }
        response
          .type('text/xml')
          .send(
            wsdl
              .replaceAll(WRITTEN_ADDRESS, () => `location="${baseUrl}/`)
              .replaceAll('schemaLocation="../', () => `schemaLocation="${baseUrl}/`),
          );
      })
      .all((_request, response) => refuse(response, 'POST a SOAP message here.'));
  }
  for (const file of readdirSync(packagePath('xsd'), { recursive: true, encoding: 'utf8' })) {
    if (!file.endsWith('.xsd')) continue;
    app.get(`/xsd/${file.replaceAll(sep, '/')}`, (_request, response) => {
      response.type('text/xml').send(packageText('xsd', file));
    });
  }
  app.get('/logo.svg', (_request, response) => {
    response.type('image/svg+xml').send(packageText('data', 'logo.svg'));
  });
  app.get('/documents/:key', storedDocument(workplace.settings.data));
  app.get('/healthz', (_request, response) => plain(response, 200, 'ok'));
  app.get('/metrics', metrics.route);
  app.use(consoleRoutes(workplace));
  app.use((request, response) => {
    const { baseUrl } = exchangeOf(response);
    const list = SERVICES.map(({ path }) => `${baseUrl}${path}?wsdl`).join('\n');
    if (request.path === '/') plain(response, 200, `planets-comparator serves:\n${list}`);
    else plain(response, 404, `Nothing is at this address. The services are:\n${list}`);
  });
  app.use(unexpected);
  return app;
}

function plain(response: Response, status: number, text: string): void {
  response
    .status(status)
    .type('text/plain')
    .set('X-Content-Type-Options', 'nosniff')
    .send(`${text}\n`);
}

function refuse(response: Response, advice: string): void {
  plain(response.set('Allow', 'GET, POST'), 405, advice);
}

/** Takes the place of express's own handler, which shows the stack. */
const unexpected: ErrorRequestHandler = (error, _request, response, next) => {
  const exchange = exchangeOf(response);
  exchange.fault = messageOf(error);
  if (response.headersSent) return next(error);
  const { status = 500 } = error as { status?: number };
  // Express blames the client for a bad escape in a path, and for a Range or an If- that fails.
  if (![400, 412, 416].includes(status)) {
    return plain(response, 500, `Internal error [request ${exchange.id}]`);
  }
  const cause =
    error instanceof URIError ? 'The address has a malformed %-escape' : STATUS_CODES[status];
  plain(response, status, `${cause} [request ${exchange.id}]`);
};
