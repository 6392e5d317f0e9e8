import { oncePer } from '../../io/once-per';
import { SERVICES, type Service } from '../../soap/services';
import { SOAP_12 } from '../../soap/versions';
import { html, type Html } from '../../reports/html/html';
import { rootOf, type Page, type PageContext } from '../page';
import { onDemand } from './on-demand';

const HISTORIC = SERVICES.filter((service) => !isOwn(service));

export const page: Page = {
  body: async (context) => html`
    <h1>Service</h1>
    <p class="muted">
      Open an operation to edit a sample request and send it. Below are the
      <a href="#historic">historic endpoints</a> and the <a href="#catalogue">catalogue</a> of
      properties and metrics.
    </p>
    ${await Promise.all(SERVICES.filter(isOwn).map((service) => ownView(service, context)))}
    <section class="card" id="historic">
      <h2>Historic endpoints</h2>
      <p class="muted">For clients that were written for Planets.</p>
      ${await Promise.all(HISTORIC.map((service) => historicView(service, context)))}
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

async function ownView(service: Service, context: PageContext): Promise<Html> {
  return html`<section class="card">
    <h2>${nameOf(service)}</h2>
    ${await endpointView(service, context)}
  </section>`;
}

async function historicView(service: Service, context: PageContext): Promise<Html> {
  return html`<h3 class="service-name">${nameOf(service)}</h3>
    ${await endpointView(service, context)}`;
}

function isOwn({ path }: Service): boolean {
  return path.startsWith('/services/');
}

function nameOf({ path }: Service): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

/** From the WSDL, since only a worker may load the operations themselves. */
const operationsOf = oncePer(async ({ wsdl }: Service): Promise<string[]> => {
  const { operationsByElement, parsedWsdl } = await import('../../soap/wsdl.js');
  return [...operationsByElement(await parsedWsdl(wsdl)).values()];
});

async function endpointView(service: Service, context: PageContext): Promise<Html> {
  const operations = await operationsOf(service);
  const { path, versions } = service;
  return html`<p class="service-address">
      <code>${context.baseUrl}${path}</code>
      <a href="${rootOf(context)}${path}?wsdl" aria-label="WSDL of ${nameOf(service)}">WSDL</a>
      <span class="muted">SOAP 1.1${versions.includes(SOAP_12) && ' and 1.2'}</span>
    </p>
    ${operations.map((operation) =>
      onDemand(`${nameOf(service)}-${operation}`, operation, 'sample', { path, operation }),
    )}`;
}
