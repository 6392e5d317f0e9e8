import { InputError, quoted } from '../errors';
import { node, type XmlNode } from '../xml/node';
import { titleOf, type Entry } from './entry';
import { provenanceOf } from './provenance';
import type { Submission } from './read-entries';
import { selector, type Selection } from './selection';

export const REGISTRY_NAME = 'the registry';

/** PTDL's order. */
const KINDS: readonly Entry['kind'][] = ['pathway', 'migration', 'emulation'];

/** An entry as it is stored: its summary and its element are JSON. */
export interface Row {
  readonly id: string;
  readonly summary: string;
  readonly element: string;
}

/** Entries and their PTDL as they were at one moment. It holds no lock, so writers never wait. */
export class Snapshot {
  private readonly rows: ReadonlyMap<string, Row>;

  constructor(rows: readonly Row[]) {
    this.rows = new Map(rows.map((row) => [row.id, row]));
  }

  /** Pathways, migration tools, then emulation tools, each by title. */
  list(selection: Selection = {}): Entry[] {
    return listed([...this.rows.values()], selection);
  }

  /** Refuses an id that is not there. */
  get(id: string): Entry {
    return JSON.parse(this.row(id).summary) as Entry;
  }

  /** An entry's whole Pathway, MigrationTool or EmulationTool. */
  element(id: string): XmlNode {
    return JSON.parse(this.row(id).element) as XmlNode;
  }

  /** A valid PTDL document of the entries with these ids. */
  ptdl(ids: readonly string[]): XmlNode {
    const entries = [...new Set(ids.map(keyOf))].map((id) => this.get(id));
    const ordered = KINDS.flatMap((kind) => entries.filter((entry) => entry.kind === kind));
    const elements = ordered.map(({ id }) => this.element(id));
    return node('ptdl', { version: '1.1' }, elements);
  }

  private row(id: string): Row {
    const row = this.rows.get(keyOf(id));
    if (row) return row;
    throw new InputError(`no entry has the id ${quoted(id)}`, { document: REGISTRY_NAME });
  }
}

export function keyOf(id: string): string {
  return id.trim().toLowerCase();
}

export function rowOf({ id, item, element }: Pick<Submission, 'id' | 'item' | 'element'>): Row {
  const entry: Entry = { id, ...item, provenance: provenanceOf(element) };
  return { id, summary: JSON.stringify(entry), element: JSON.stringify(element) };
}

export function listed(rows: readonly Pick<Row, 'summary'>[], selection: Selection): Entry[] {
  return rows
    .map(({ summary }) => JSON.parse(summary) as Entry)
    .filter(selector(selection))
    .map((entry) => ({
      entry,
      key: `${KINDS.indexOf(entry.kind)}${titleOf(entry).toLowerCase()}\0${entry.id}`,
    }))
    .sort((a, b) => (a.key < b.key ? -1 : 1))
    .map(({ entry }) => entry);
}
