import { InputError, quoted } from '../../errors';
import { html, type Html } from '../../reports/html/html';
import type { Form, PageContext } from '../page';
import { sampleOf } from './samples';

/** An operation's sample in a form, which the browser sends straight to the endpoint. */
export async function editor(form: Form, { baseUrl, settings }: PageContext): Promise<Html> {
  const [path, operation] = [form.text('path') ?? '', form.text('operation') ?? ''];
  const sample = await sampleOf(path, operation, settings);
  if (!sample) throw new InputError(`${quoted(path)} has no operation ${quoted(operation)}`);
  const rows = Math.min(18, sample.message.split('\n').length + 1);
  return html`<form data-endpoint="${path}" data-address="${baseUrl}${path}">
    ${sample.note && html`<p class="banner doubt">${sample.note}</p>`}
    <label>
      Request
      <textarea rows="${rows}" wrap="off" spellcheck="false">${sample.message}</textarea>
    </label>
    <div class="row">
      <button class="primary">Send</button>
      <button type="reset">Restore the sample</button>
    </div>
    <div class="service-response"></div>
  </form>`;
}
