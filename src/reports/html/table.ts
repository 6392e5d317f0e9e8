import { html, type Fragment, type Html } from './html';

export const textHead = (name: Fragment): Html => html`<th scope="col">${name}</th>`;
export const numberHead = (name: Fragment): Html =>
  html`<th scope="col" class="number">${name}</th>`;

/** `heads` are the cells of the first row, `rows` are whole rows, and `kind` is the CSS class. */
export function table(heads: Fragment, rows: Fragment, kind = ''): Html {
  return html`<table class="${kind}">
    <thead>
      <tr>
        ${heads}
      </tr>
    </thead>
    <tbody>
      ${rows}
    </tbody>
  </table>`;
}

/** Lets a wide table scroll sideways, by keyboard too. */
export function scrolling(label: string, content: Html): Html {
  return html`<div class="scroll" tabindex="0" role="region" aria-label="${label}">
    ${content}
  </div>`;
}
