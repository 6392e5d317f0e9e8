import { html } from '../../reports/html/html';
import type { Page } from '../page';

export const page: Page = {
  body: () => html`
    <h1>Tools</h1>
    <p class="muted">
      Find the tools that take one format to another. This page only reads the registry.
    </p>
    <form data-action="tools/open" data-target="tools" data-auto></form>
    <div id="tools"></div>
  `,
  actions: {
    open: async (form, context) => (await import('./actions.js')).open(form, context),
    search: async (form, context) => (await import('./actions.js')).search(form, context),
    pathways: async (form, context) => (await import('./actions.js')).pathways(form, context),
  },
};
