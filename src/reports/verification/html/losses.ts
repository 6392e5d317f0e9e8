import { counted } from '../../../io/table';
import type { FieldChange } from '../../../verify/verification';
import { html, type Fragment, type Html } from '../../html/html';
import { scrolling, table, textHead } from '../../html/table';
import type { Advice } from '../advice';
import { brief } from './labels';

/** Every field of a group, behind a fold. */
export function fieldsView(fields: readonly FieldChange[]): Html {
  const rows = fields.map(
    ({ id, name, source, target, places }) =>
      html`<tr>
        <th scope="row">
          ${brief(name)}${places && html` <span class="muted">${brief(places.join(', '), 200)}</span>`}
        </th>
        <td>${brief(source)}</td>
        <td>${target === undefined ? html`<em>lost</em>` : brief(target)}</td>
        <td><code>${brief(id)}</code></td>
      </tr>`,
  );
  return html`<details class="compare-more">
    <summary class="muted">${counted(fields.length, 'value')}</summary>
    ${scrolling('Fields', table(['Field', 'Source', 'Target', 'Id'].map(textHead), rows))}
  </details>`;
}

export function adviceView(advice: readonly Advice[]): Fragment {
  return (
    advice.length > 0 &&
    html`<section class="card compare-advice">
      <h2>How to keep it</h2>
      ${advice.map(({ text, command }) => html`<p>${text}:<br /><code>${command}</code></p>`)}
    </section>`
  );
}
