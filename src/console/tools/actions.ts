import { readdirSync } from 'node:fs';
import { packagePath } from '../../io/package-files';
import { titleOf, type Entry } from '../../registry/entry';
import { findPathways } from '../../registry/pathways/pathways';
import { Registry } from '../../registry/registry';
import { rowOf, Snapshot } from '../../registry/snapshot';
import { DEFAULT_LIMITS } from '../../limits';
import { fileBytes } from '../../io/bytes';
import { html, type Html } from '../../reports/html/html';
import type { Form, PageContext } from '../page';
import { entriesView } from './entries';
import { puidsNamed, typedPuids } from './format-names';
import { formsView } from './forms';
import { formatLabel, puidsOf } from './labels';
import { pathwaysView } from './pathways';

/** The forms, over the examples if the registry has nothing. */
export async function open(_: Form, { settings }: PageContext): Promise<Html> {
  const stored = new Registry(settings.data).snapshot();
  const entries = stored.list();
  if (entries.length > 0) return formsView(entries, 'registry', entriesView(entries, stored));
  const bundled = await examples();
  return formsView(bundled.list(), 'examples', entriesView(bundled.list(), bundled));
}

export async function search(form: Form, context: PageContext): Promise<Html> {
  const snapshot = await snapshotFor(form, context);
  const words = folded(form.text('words') ?? '').match(/\S+/g) ?? [];
  const [input, output] = [form.text('input'), form.text('output')].map(
    (text) => text && typedPuids(text).join(' '),
  );
  const selected = snapshot.list({
    input,
    output,
    interface: form.text('interface'),
    licence: form.text('licence'),
    status: form.text('status'),
    rating: form.text('rating')?.split(','),
  });
  const found = selected.filter((entry) => {
    const text = folded(wordsOf(entry));
    return words.every((word) => text.includes(word));
  });
  return entriesView(found, snapshot);
}

/** A name stands for each version of its format that the tools know, and each target gets a search. */
export async function pathways(form: Form, context: PageContext): Promise<Html> {
  const snapshot = await snapshotFor(form, context);
  const [from = '', to = ''] = [form.text('from'), form.text('to')];
  const versions = (name: string, side: 'inputs' | 'outputs'): string[] | undefined => {
    const all = puidsNamed(name);
    if (!all) return undefined;
    const known = puidsOf(snapshot.list().flatMap((entry) => entry[side]));
    const used = all.filter((puid) => known.includes(puid));
    return used.length > 0 ? used : all.slice(0, 1);
  };
  const named = versions(from, 'inputs');
  const sources = named ?? typedPuids(from);
  const searches = (versions(to, 'outputs') ?? [typedPuids(to).join(' ')]).map((target) => {
    const others = named?.filter((puid) => puid !== target) ?? [];
    return findPathways(snapshot, { from: others.length > 0 ? others : sources, to: target });
  });
  const found = searches.filter((each) => each.pathways.length > 0);
  const shown = found.length > 0 ? found : searches;
  return html`${shown.map((each) => pathwaysView(each, named ? ' or ' : ' + '))}`;
}

async function snapshotFor(form: Form, { settings }: PageContext): Promise<Snapshot> {
  return form.text('source') === 'examples' ? examples() : new Registry(settings.data).snapshot();
}

async function examples(): Promise<Snapshot> {
  const { readEntries } = await import('../../registry/read-entries.js');
  const documents = readdirSync(packagePath('examples', 'tools'))
    .filter((name) => name.endsWith('.xml'))
    .map((name) => ({ name, bytes: fileBytes(packagePath('examples', 'tools', name)) }));
  // The server's limits are for what clients send.
  return new Snapshot((await readEntries(documents, DEFAULT_LIMITS)).submissions.map(rowOf));
}

function wordsOf(entry: Entry): string {
  const tools = entry.kind === 'pathway' ? entry.steps : [entry];
  return [
    entry.id,
    titleOf(entry),
    entry.description,
    ...tools.flatMap(({ puid, names, description }) => [puid, ...names, description]),
    ...puidsOf([...entry.inputs, ...entry.outputs]).map(formatLabel),
  ].join(' ');
}

/** Neither letter case nor accents matter. */
function folded(text: string): string {
  return text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();
}
