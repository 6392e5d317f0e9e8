import { html, type Fragment, type Html } from '../../reports/html/html';

/** A row that asks one of the page's actions for its content when it is first opened. */
export function onDemand(
  id: string,
  summary: Fragment,
  action: string,
  fields: Readonly<Record<string, string>>,
): Html {
  return html`<details class="service-row" id="${id}">
    <summary>${summary}</summary>
    <form data-action="service/${action}" data-target="${id}-content" data-auto>
      ${Object.entries(fields).map(
        ([name, value]) => html`<input type="hidden" name="${name}" value="${value}" />`,
      )}
    </form>
    <div id="${id}-content"></div>
  </details>`;
}
