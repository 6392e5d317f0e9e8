import { html } from '../../reports/html/html';
import type { Page } from '../page';
import { dropZone } from '../parts';
import { EXAMPLES } from './examples';

export const page: Page = {
  body: () => html`
    <h1>Compare</h1>
    <p class="muted">Did the migration lose anything? Give the original and its migrated copy.</p>
    <form class="card" data-action="compare/verify" data-target="result">
      <div class="columns">
        ${dropZone({ name: 'source', label: 'Source', hint: 'The original' })}
        ${dropZone({ name: 'target', label: 'Target', hint: 'The migrated copy' })}
      </div>
      <div class="row">
        <label>
          Community
          <select name="community">
            <option value="archive">Archive: nothing may be lost</option>
            <option value="dissemination">Dissemination: lossy within bounds</option>
          </select>
        </label>
        <button class="primary">Compare</button>
      </div>
      <details class="compare-more">
        <summary>Accept a loss</summary>
        <div class="row">
          <label>
            Losses to accept
            <input type="text" name="accept" placeholder="resolution, metadata:artist" />
          </label>
        </div>
      </details>
      <details class="compare-more">
        <summary>Use a profile of your own</summary>
        <div class="row">
          <label>Profile <input type="file" name="profile" /></label>
          <label>
            Its community, if not the one above <input type="text" name="ownCommunity" />
          </label>
        </div>
      </details>
      <details class="compare-more">
        <summary>Name the encoding of a plain text or web page</summary>
        <div class="row">
          <label>
            Source encoding <input type="text" name="sourceEncoding" placeholder="windows-1251" />
          </label>
        </div>
      </details>
      <div class="row compare-examples" role="group" aria-label="Examples">
        <span class="muted">Or try an example:</span>
        ${EXAMPLES.map(
          ({ id, label }) =>
            html`<button name="example" value="${id}" formnovalidate>${label}</button>`,
        )}
      </div>
    </form>
    <div id="result"></div>
  `,
  actions: {
    verify: async (form, context) => (await import('./actions.js')).verify(form, context),
  },
};
