import { html } from '../../reports/html/html';
import type { Page } from '../page';
import { dropZone } from '../parts';

export const page: Page = {
  body: () => html`
    <h1>Runs</h1>
    <p class="muted">
      Work through a whole collection: which copies are sound, and what to do about the rest.
    </p>
    <form class="card" data-action="runs/open" data-target="result">
      <p>Verify the folders with the command, and save the run as JSON:</p>
      <p><code>planets verify originals copies --format json -o run.json</code></p>
      ${dropZone({ name: 'run', label: 'Saved run', hint: 'Drop run.json here.' })}
      <div class="row"><button class="primary">Open</button></div>
    </form>
    <div id="result"></div>
  `,
  actions: {
    open: async (form) => (await import('./actions.js')).open(form),
  },
};
