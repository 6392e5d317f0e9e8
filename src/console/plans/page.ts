import { html } from '../../reports/html/html';
import type { Page } from '../page';
import { dropZone } from '../parts';

export const page: Page = {
  body: () => html`
    <h1>Plans</h1>
    <p class="muted">
      See which alternative wins a plan, or which criteria drove the decisions in several.
    </p>
    <form class="card" data-action="plans/open" data-target="plans">
      ${dropZone({ name: 'plans', label: 'Plans', hint: 'Drop one Plato plan or FreeMind tree here, or several plans.', multiple: true })}
      <details class="plans-options">
        <summary>Options</summary>
        <div class="columns">
          <label
            >Your own criteria hierarchy (FreeMind) <input type="file" name="hierarchy"
          /></label>
          <label>Costs of automating (CSV) <input type="file" name="costs" /></label>
          <label>
            A FreeMind tree's outermost nodes
            <select name="units">
              <option value="">Detect</option>
              <option value="yes">Are units</option>
              <option value="no">Are criteria</option>
            </select>
          </label>
        </div>
      </details>
      <div class="row">
        <button class="primary">Analyse</button>
        <button data-action="plans/browse" formnovalidate>Browse the criteria</button>
      </div>
    </form>
    <form data-action="plans/example" data-target="plans"><button>Run the example</button></form>
    <div id="plans"></div>
  `,
  actions: {
    open: async (form, context) => (await import('./actions.js')).open(form, context),
    browse: async (form, context) => (await import('./actions.js')).browse(form, context),
    example: async (_, context) => (await import('./actions.js')).example(context),
  },
};
