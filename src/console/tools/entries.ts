import { clipped, counted } from '../../io/table';
import { titleOf, type Entry, type FileSet, type Rating, type Tool } from '../../registry/entry';
import { environmentText } from '../../reports/tools/entry-text';
import type { Snapshot } from '../../registry/snapshot';
import type { XmlNode } from '../../xml/node';
import { xmlString } from '../../xml/write';
import { dataUrl, html, markupOf, type Fragment, type Html } from '../../reports/html/html';
import { firstOf, formatLabel, puidsOf, SCALE_LABELS } from './labels';

const MOST = { entries: 50, markup: 2_000_000, ptdl: 500_000, items: 100, text: 2000 };
const KINDS = { pathway: 'Pathway', migration: 'Migration tool', emulation: 'Emulator' };

/** A label with its values, each on a line. */
type Fact = readonly [label: string, values: readonly (string | undefined)[]];

export function entriesView(entries: readonly Entry[], snapshot: Snapshot): Html {
  if (entries.length === 0) return html`<p>No entry has all that you asked for.</p>`;
  const views: Html[] = [];
  let size = 0;
  for (const entry of entries.slice(0, MOST.entries)) {
    if (size > MOST.markup) break;
    const view = entryView(entry, snapshot);
    size += markupOf(view).length;
    views.push(view);
  }
  const rest = views.length < entries.length;
  return html`<p class="muted">
      ${counted(entries.length, 'entry', 'entries')}.
      ${rest && `These are the first ${views.length}: narrow the search to see the others.`}
    </p>
    ${views}`;
}

function entryView(entry: Entry, snapshot: Snapshot): Html {
  const ptdl = snapshot.ptdl([entry.id]);
  const { suppliedBy, suppliedAt, lastModifiedBy, lastModifiedAt } = entry.provenance;
  const facts: Fact[] = [
    ['Description', [entry.description]],
    ['Input', setsText(entry.inputs)],
    ['Output', setsText(entry.outputs)],
    ...(entry.kind === 'pathway' ? pathwayFacts(entry) : toolFacts(entry)),
    ['Supplied', [`${suppliedAt} by ${suppliedBy}`]],
    ['Last modified', [`${lastModifiedAt} by ${lastModifiedBy}`]],
    ['Registry id', [entry.id]],
  ];
  return html`<details class="tools-entry">
    <summary>
      <strong>${clipped(titleOf(entry), 200)}</strong>
      <span class="badge plain">${KINDS[entry.kind]}</span>
      <span class="muted tools-route">${routeOf(entry)}</span>
    </summary>
    <dl>
      ${facts.map(([label, values]) => factView(label, values, (it) => clipped(it, MOST.text)))}
      ${factView('Location', locationsOf(ptdl), locationView)}
    </dl>
    <p>${downloadView(entry.id, ptdl)}</p>
  </details>`;
}

function factView(label: string, values: Fact[1], view: (value: string) => Fragment): Fragment {
  const given = values.filter((value): value is string => Boolean(value));
  return (
    given.length > 0 &&
    html`<dt>${label}</dt>
      ${firstOf(given, MOST.items).map((value) => html`<dd>${view(value)}</dd>`)}`
  );
}

function routeOf({ inputs, outputs }: Entry): string {
  const [from, to] = [inputs, outputs].map((sets) =>
    firstOf(puidsOf(sets).map(formatLabel), 3).join(', '),
  );
  return [from && `Reads ${from}.`, to && `Writes ${to}.`].join(' ');
}

/** One line for each alternative. */
function setsText(sets: readonly FileSet[]): string[] {
  return sets.map((set) =>
    set.length > 1 && set.every(({ optional }) => optional)
      ? `Any of ${set.map(({ puid }) => formatLabel(puid)).join(', ')}`
      : set.map((it) => `${it.optional ? 'optional ' : ''}${formatLabel(it.puid)}`).join(' + '),
  );
}

function pathwayFacts({ status, rating, steps }: Extract<Entry, { kind: 'pathway' }>): Fact[] {
  const scales = Object.keys(SCALE_LABELS) as (keyof Rating)[];
  return [
    ['Tools', steps.map(titleOf)],
    ['Status', [status]],
    ['Rating', rating ? scales.map((it) => `${SCALE_LABELS[it]}: ${rating[it]}`) : ['Not rated']],
  ];
}

function toolFacts(tool: Tool): Fact[] {
  return [
    ['Other names', tool.names.slice(1)],
    ['PUID', [tool.puid]],
    ['Interfaces', [tool.interfaces.join(', ')]],
    ['Licence', [tool.licence]],
    ['Needs', tool.hostEnvironments.map(environmentText)],
    ['Offers', tool.targetEnvironments.map(environmentText)],
  ];
}

/** Where its tools are to be had. An extension may have a Location too, which is not one. */
function locationsOf({ name, children, attributes }: XmlNode): string[] {
  if (attributes.xmlns) return [];
  if (name === 'Location')
    return [
      children
        .filter((it) => typeof it === 'string')
        .join('')
        .trim(),
    ];
  if (!/^(ptdl|Pathway|MigrationTool|EmulationTool|GeneralInfo)$/.test(name)) return [];
  return children.flatMap((it) => (typeof it !== 'string' && 'name' in it ? locationsOf(it) : []));
}

/** Only a web address becomes a link: any other scheme could run something. */
function locationView(location: string): Fragment {
  const isWeb = /^https?:\/\//i.test(location) && location.length <= MOST.text;
  if (!isWeb || !URL.canParse(location)) return clipped(location, MOST.text);
  return html`<a href="${new URL(location).href}" rel="noopener noreferrer">${location}</a>`;
}

function downloadView(id: string, ptdl: XmlNode): Html {
  const xml = xmlString(ptdl, { indent: true });
  if (Buffer.byteLength(xml) > MOST.ptdl) {
    return html`Its PTDL is too large for this page: run
      <code>planets tools show ${id} --format xml</code>.`;
  }
  const address = dataUrl('application/xml', xml);
  return html`<a class="button" download="${id}.ptdl.xml" href="${address}">Download PTDL</a>`;
}
