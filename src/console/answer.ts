import { InputError } from '../errors';
import { explain } from '../soap/fault';
import type { SoapReply, SoapRequest } from '../soap/message';
import { bodyBytes, spool } from '../soap/scratch';
import { readForm } from './form';
import { markupOf } from '../reports/html/html';
import { PAGES } from './pages';
import type { Action } from './page';
import { failure } from './parts';

const HTML = 'text/html; charset=utf-8';

/** The action at a path of the form /console/PAGE/ACTION. */
export async function actionAt(path: string): Promise<Action | undefined> {
  const [, name, action] = /^\/console\/([^/]+)\/([^/]+)$/.exec(path) ?? [];
  const actions = (await PAGES.find((page) => page.name === name)?.load())?.page.actions;
  return actions && Object.hasOwn(actions, action) ? actions[action] : undefined;
}

/** Runs an action in a worker. Whatever goes wrong becomes a banner. */
export async function answerAction(request: SoapRequest): Promise<SoapReply> {
  const { path, baseUrl, settings } = request;
  const operation = path.split('/').at(-1);
  try {
    const action = await actionAt(path);
    if (!action) throw new Error(`no action at ${path}`);
    const form = readForm(bodyBytes(request.body, 'request'), request.contentType, settings.limits);
    const markup = markupOf(await action(form, { baseUrl, settings }));
    const body = await spool([Buffer.from(markup)], request.scratch);
    return { status: 200, contentType: HTML, body, operation };
  } catch (error) {
    return { ...failureReply(error, request.id), operation };
  }
}

/** The reply for anything thrown, in the words of the SOAP fault. */
export function failureReply(error: unknown, requestId: string): SoapReply {
  const { fault, logged } = explain(error);
  return {
    status: fault.extras.status ?? (error instanceof InputError ? 400 : 500),
    contentType: HTML,
    body: Buffer.from(markupOf(failure(fault.message, requestId))),
    fault: logged,
  };
}
