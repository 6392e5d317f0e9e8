import { readdirSync } from 'node:fs';
import { packagePath } from '../../io/package-files';
import { titleOf, type Entry } from '../../registry/entry';
import { findPathways } from '../../registry/pathways/pathways';
import { Registry } from '../../registry/registry';
import { rowOf, Snapshot } from '../../registry/snapshot';
import { DEFAULT_LIMITS } from '../../limits';
import { fileBytes } from '../../io/bytes';
import type { Html } from '../../reports/html/html';
import type { Form, PageContext } from '../page';
import { entriesView } from './entries';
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
  const selected = snapshot.list({
    input: form.text('input'),
    output: form.text('output'),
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

export async function pathways(form: Form, context: PageContext): Promise<Html> {
  const query = { from: [form.text('from') ?? ''], to: form.text('to') ?? '' };
  return pathwaysView(findPathways(await snapshotFor(form, context), query));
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
