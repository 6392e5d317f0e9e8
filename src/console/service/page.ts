import { packageText } from '../../io/package-files';
import { SERVICES, type Service } from '../../soap/services';
import { SOAP_12 } from '../../soap/versions';
import { rootOf } from '../frame';
import { html, type Html } from '../../reports/html/html';
import type { Page, PageContext } from '../page';
import { onDemand } from './on-demand';

export const page: Page = {
  body: (context) => html`
    <h1>Service</h1>
    <p class="muted">
      Open an operation to edit a sample request and send it. Below are the
      <a href="#historic">historic endpoints</a> and the <a href="#catalogue">catalogue</a> of
      properties and metrics.
    </p>
    ${SERVICES.filter(isOwn).map(
      (service) =>
        html`<section class="card">
          <h2>${nameOf(service)}</h2>
          ${endpointView(service, context)}
        </section>`,
    )}
    <section class="card" id="historic">
      <h2>Historic endpoints</h2>
      <p class="muted">For clients that were written for Planets.</p>
      ${SERVICES.filter((service) => !isOwn(service)).map(
        (service) =>
          html`<h3 class="service-name">${nameOf(service)}</h3>
            ${endpointView(service, context)}`,
      )}
    </section>
    <section class="card" id="catalogue">
      <h2>Catalogue</h2>
      <p class="muted">Each format's properties and the metrics that fit them, as FPM answers.</p>
      <form data-action="service/formats" data-target="service-formats" data-auto></form>
      <div id="service-formats"></div>
    </section>
  `,
  actions: {
    sample: async (form, context) => (await import('./editor.js')).editor(form, context),
    formats: async () => (await import('./catalogue.js')).formats(),
    format: async (form, context) => (await import('./catalogue.js')).format(form, context),
  },
};

function isOwn({ path }: Service): boolean {
  return path.startsWith('/services/');
}

function nameOf({ path }: Service): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

/** From the WSDL, since only a worker may load the operations themselves. */
function operationsOf({ wsdl }: Service): string[] {
  const found = packageText('wsdl', wsdl).matchAll(/<wsdl:operation\s+name="([^"]+)"/g);
  return [...new Set([...found].map(([, name]) => name))];
}

function endpointView(service: Service, context: PageContext): Html {
  const { path, versions } = service;
  return html`<p class="service-address">
      <code>${context.baseUrl}${path}</code>
      <a href="${rootOf(context)}${path}?wsdl" aria-label="WSDL of ${nameOf(service)}">WSDL</a>
      <span class="muted">SOAP 1.1${versions.includes(SOAP_12) && ' and 1.2'}</span>
    </p>
    ${operationsOf(service).map((operation) =>
      onDemand(`${nameOf(service)}-${operation}`, operation, 'sample', { path, operation }),
    )}`;
}
