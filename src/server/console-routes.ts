import { Router, type Response } from 'express';
import { actionAt, failureReply } from '../console/answer';
import { script, SCRIPTS, styles } from '../reports/html/assets';
import { framed, POLICY } from '../console/frame';
import { markupOf } from '../reports/html/html';
import { PAGES } from '../console/pages';
import { exchangeOf } from './exchange';
import { handleJob, type Workplace } from './job-route';

const FORM = { types: ['multipart/form-data'], advice: 'multipart/form-data' };

/** The console's pages, their actions, and the styles and scripts that they load. */
export function consoleRoutes(workplace: Workplace): Router {
  const router = Router();
  const show = async (page: (typeof PAGES)[number], response: Response): Promise<void> => {
    const context = { baseUrl: exchangeOf(response).baseUrl, settings: workplace.settings };
    const markup = markupOf(await framed(page, context));
    confined(response).type('html').send(markup);
  };
  router.get('/', (request, response, next) => {
    response.vary('Accept');
    // A client that takes anything, as curl does, is better served by the list of services.
    return request.accepts(['text', 'html']) === 'html' ? show(PAGES[0], response) : next();
  });
  router.get('/console', (_request, response) => show(PAGES[0], response));
  for (const page of PAGES) {
    const service = `/console/${page.name}`;
    router.get(service, (_request, response) => show(page, response));
    router.post(`${service}/:action`, async (request, response, next) => {
      const { path } = request;
      if (!(await actionAt(path))) return next();
      const job = { service, path, accepted: FORM, failed: failureReply };
      await handleJob(job, workplace, request, confined(response));
    });
  }
  router.get('/console/assets/styles.css', (_request, response) => {
    confined(response).type('css').send(styles());
  });
  for (const name of SCRIPTS) {
    router.get(`/console/assets/${name}.js`, (_request, response) => {
      confined(response).type('js').send(script(name));
    });
  }
  return router;
}

function confined(response: Response): Response {
  return response.set({ 'Content-Security-Policy': POLICY, 'X-Content-Type-Options': 'nosniff' });
}
