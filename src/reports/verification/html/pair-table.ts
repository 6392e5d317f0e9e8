import { inWords } from '../../../io/table';
import { GROUPS } from '../../../verify/groups';
import type { Verification } from '../../../verify/verification';
import { html, type Html } from '../../html/html';
import { table } from '../../html/table';
import { TONES } from './groups';
import { capitalised } from './labels';
import { pairData } from './pair-data';
import type { Survey } from './survey';

const COLUMNS = { group: 'Group', source: 'Original', target: 'Copy', causes: 'Cause' };

/** An empty table with its controls and its data. The page's script draws the rows. */
export function* pairTable(pairs: Iterable<Verification>, survey: Survey): Iterable<Html> {
  const options = survey.groups.map(({ id, pairs: count }, place) => {
    const title = capitalised(GROUPS[id].title);
    return html`<option value="${place}" data-title="${title}" data-tone="${TONES[id]}">
      ${title} (${inWords(count)})
    </option>`;
  });
  const heads = Object.entries(COLUMNS).map(
    ([order, title]) =>
      html`<th scope="col"><button type="button" data-order="${order}">${title}</button></th>`,
  );
  // prettier-ignore
  yield html`<section class="card"><h2>Every pair</h2>
    <noscript><p>The table needs JavaScript. The CSV report lists every pair too.</p></noscript>
    <pair-table>`;
  yield html`
    <div class="row run-filters" role="search">
      <label>Search <input type="search" name="search" placeholder="A name or a cause" /></label>
      <label
        >Group
        <select name="group">
          <option value="">All groups</option>
          ${options}
        </select></label
      >
      <label
        >Cause
        <select name="cause">
          <option value="">All causes</option>
        </select></label
      >
    </div>
    <p class="muted" role="status"></p>
    ${table(heads, undefined, 'run-table')}
    <div class="row run-turn">
      <button type="button" data-turn="-1">Previous</button>
      <button type="button" data-turn="1">Next</button>
    </div>
  `;
  yield* pairData(pairs, survey);
  // prettier-ignore
  yield html`</pair-table></section>`;
}
