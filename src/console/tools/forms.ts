import { SCALES, type Entry, type Rating } from '../../registry/entry';
import { INTERFACES, LICENCES } from '../../registry/selection';
import { html, type Fragment, type Html } from '../../reports/html/html';
import { formatLabel, puidsOf, SCALE_LABELS } from './labels';

const MOST_SUGGESTIONS = 3000;

const EMPTY = html`<div class="banner doubt">
  <p><strong>The registry is empty, so this page shows the bundled examples.</strong></p>
  <p>
    They are not stored, and their ratings are illustrative. To fill the registry, run
    <code>planets tools add FILE...</code> on PTDL files, with the same <code>--data</code> as this
    server, or call the Registry service's Add. Then load this page again.
  </p>
</div>`;

/** Both searches, suggesting what the entries have. */
export function formsView(
  entries: readonly Entry[],
  source: 'registry' | 'examples',
  found: Html,
): Html {
  const hidden = html`<input type="hidden" name="source" value="${source}" />`;
  const statuses = entries.flatMap((entry) => (entry.kind === 'pathway' ? entry.status : []));
  return html`
    ${source === 'examples' && EMPTY} ${suggestions(entries, 'inputs')}
    ${suggestions(entries, 'outputs')}
    <section class="card">
      <h2>Pathways</h2>
      <form data-action="tools/pathways" data-target="tools-pathways">
        ${hidden}
        <div class="tools-fields">
          ${formatField('From', 'from', 'inputs', true)} ${formatField('To', 'to', 'outputs', true)}
          <button class="primary">Find pathways</button>
        </div>
        <p class="muted tools-hint">
          Type a format's name for all its versions, or a PUID (its number in the PRONOM register)
          for one. From may be several, with commas, for files that belong together.
        </p>
      </form>
      <div id="tools-pathways"></div>
    </section>
    <section class="card">
      <h2>${source === 'examples' ? 'Search the examples' : 'Search the registry'}</h2>
      <form data-action="tools/search" data-target="tools-found" class="tools-fields">
        ${hidden}
        <label>Words <input type="search" name="words" /></label>
        ${formatField('Input format', 'input', 'inputs')}
        ${formatField('Output format', 'output', 'outputs')}
        ${choice('Interface', 'interface', options(INTERFACES))}
        ${choice('Licence', 'licence', options(LICENCES))}
        ${choice('Pathway status', 'status', options(offered(statuses)))}
        ${choice('Pathway rated at least', 'rating', ratingOptions())}
        <button class="primary">Search</button>
      </form>
      <div id="tools-found">${found}</div>
    </section>
  `;
}

function offered(values: readonly string[]): string[] {
  return [...new Set(values)]
    .filter((value) => value !== '' && value.length <= 100)
    .sort()
    .slice(0, MOST_SUGGESTIONS);
}

function suggestions(entries: readonly Entry[], side: 'inputs' | 'outputs'): Html {
  // A made-up PUID, such as fmt/abc, cannot be searched for.
  const puids = puidsOf(entries.flatMap((entry) => entry[side])).filter((it) => /\/\d+$/.test(it));
  return html`<datalist id="tools-${side}">
    ${offered(puids).map((puid) => html`<option value="${puid}">${formatLabel(puid)}</option>`)}
  </datalist>`;
}

function formatField(label: string, name: string, side: string, required = false): Html {
  const example = side === 'inputs' ? 'TIFF or fmt/353' : 'JP2 or x-fmt/392';
  return html`<label>
    ${label}
    <input
      name="${name}"
      list="tools-${side}"
      placeholder="${example}"
      autocomplete="off"
      ${required && html`required`}
    />
  </label>`;
}

function choice(label: string, name: string, choices: Fragment): Html {
  return html`<label>
    ${label}
    <select name="${name}">
      <option value="">Any</option>
      ${choices}
    </select>
  </label>`;
}

function options(values: readonly string[]): Html[] {
  return values.map((value) => html`<option value="${value}">${value}</option>`);
}

function ratingOptions(): Html[] {
  return (Object.keys(SCALE_LABELS) as (keyof Rating)[]).flatMap((scale) =>
    SCALES[scale]
      .slice(1)
      .reverse()
      .map((it) => html`<option value="${scale}=${it}">${SCALE_LABELS[scale]}: ${it}</option>`),
  );
}
