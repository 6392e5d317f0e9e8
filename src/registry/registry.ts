import { join } from 'node:path';
import { InputError, quoted } from '../errors';
import type { Limits } from '../limits';
import type { Document } from '../xml/element';
import { node, type XmlNode } from '../xml/node';
import { isPresent, openDatabase, withDatabase, type Database, type Schema } from './database';
import { titleOf, type Entry } from './entry';
import { contentOf, provenanceOf, replacing } from './provenance';
import type { Submission } from './read-entries';
import { selector, type Selection } from './selection';

export const REGISTRY: Schema = {
  name: 'the registry',
  migrations: [
    `CREATE TABLE entry (
       id TEXT PRIMARY KEY, identity TEXT NOT NULL, summary TEXT NOT NULL, element TEXT NOT NULL
     ) STRICT`,
  ],
};

/** PTDL's order. */
const KINDS: readonly Entry['kind'][] = ['pathway', 'migration', 'emulation'];

export interface AddOptions {
  readonly limits: Limits;
  /** Who a replacement is recorded under. Without it, the document's LastModifiedBy. */
  readonly by?: string;
}

export interface Addition {
  /** One for each tool and pathway, in the documents' order. */
  readonly entries: readonly {
    readonly id: string;
    readonly kind: Entry['kind'];
    readonly title: string;
    readonly outcome: 'added' | 'replaced' | 'unchanged';
  }[];
  /** Each names its document and line. */
  readonly warnings: readonly string[];
}

/**
 * PTDL tools and pathways. Each call is one transaction, on disk when it returns, and holds
 * nothing open afterwards. Only `add` and `import` create the data folder.
 */
export class Registry {
  readonly path: string;

  constructor(data: string) {
    this.path = join(data, 'registry.sqlite');
  }

  get exists(): boolean {
    return isPresent(this.path, REGISTRY);
  }

  /** Stores all that the documents describe, or nothing. Doing it again changes nothing. */
  add(documents: readonly Document[], { limits, by }: AddOptions): Promise<Addition> {
    return this.store(documents, limits, (stored, given) =>
      contentOf(stored) === contentOf(given) ? stored : replacing(stored, given, by, new Date()),
    );
  }

  /** Restores exports: as `add`, but provenance is always the document's. */
  import(documents: readonly Document[], { limits }: AddOptions): Promise<Addition> {
    return this.store(documents, limits, (_, given) => given);
  }

  /** Pathways, migration tools, then emulation tools, each by title. */
  list(selection: Selection = {}): Entry[] {
    const wanted = selector(selection);
    return this.reading((database) => (database ? entriesIn(database).filter(wanted) : []));
  }

  /** Refuses an id that is not there. */
  get(id: string): Entry {
    return this.reading((database) => column<Entry>(database, 'summary', id));
  }

  /** An entry's whole Pathway, MigrationTool or EmulationTool. */
  element(id: string): XmlNode {
    return this.reading((database) => column<XmlNode>(database, 'element', id));
  }

  /** A valid PTDL document of the entries with these ids. */
  ptdl(ids: readonly string[]): XmlNode {
    return this.reading((database) => {
      const entries = ids.map((id) => column<Entry>(database, 'summary', id));
      const once = [...new Map(entries.map((entry) => [entry.id, entry])).values()];
      const ordered = KINDS.flatMap((kind) => once.filter((entry) => entry.kind === kind));
      return documentOf(database, ordered);
    });
  }

  /** A valid PTDL document of a selection. That of everything is the backup. */
  export(selection: Selection = {}): XmlNode {
    const wanted = selector(selection);
    return this.reading((database) =>
      documentOf(database, database ? entriesIn(database).filter(wanted) : []),
    );
  }

  /** Removes all of them, or none if one is not there. Gives what was removed. */
  remove(ids: readonly string[]): Entry[] {
    const work = (database?: Database): Entry[] => {
      const entries = [...new Set(ids.map(keyOf))].map((id) =>
        column<Entry>(database, 'summary', id),
      );
      for (const { id } of entries) database?.prepare('DELETE FROM entry WHERE id = ?').run(id);
      return entries;
    };
    return this.exists ? this.transaction('immediate', work) : work();
  }

  private async store(
    documents: readonly Document[],
    limits: Limits,
    merge: Merge,
  ): Promise<Addition> {
    const { readEntries } = await import('./read-entries.js');
    const { submissions, warnings } = await readEntries(documents, limits);
    if (submissions.length === 0) return { entries: [], warnings };
    const entries = this.transaction('immediate', (database) =>
      submissions.map((submission) => ({
        id: submission.id,
        kind: submission.item.kind,
        title: titleOf(submission.item),
        outcome: put(database, submission, merge),
      })),
    );
    return { entries, warnings };
  }

  private reading<T>(work: (database?: Database) => T): T {
    return this.exists ? this.transaction('deferred', work) : work();
  }

  private transaction<T>(mode: 'deferred' | 'immediate', work: (database: Database) => T): T {
    const database = openDatabase(this.path, REGISTRY);
    try {
      return withDatabase(REGISTRY, () => database.transaction(work)[mode](database));
    } finally {
      database.close();
    }
  }
}

/** What to keep when an element with the same identity is stored already. */
type Merge = (stored: XmlNode, given: XmlNode) => XmlNode;

function put(
  database: Database,
  { id, identity, item, element, place }: Submission,
  merge: Merge,
): Addition['entries'][number]['outcome'] {
  const row = database.prepare('SELECT identity, element FROM entry WHERE id = ?').get(id) as
    { identity: string; element: string } | undefined;
  if (row && row.identity !== identity) {
    throw new InputError(`its id ${id} belongs to another entry: change its name`, place);
  }
  const kept = row ? merge(JSON.parse(row.element) as XmlNode, element) : element;
  const text = JSON.stringify(kept);
  if (text === row?.element) return 'unchanged';
  const entry: Entry = { id, ...item, provenance: provenanceOf(kept) };
  database
    .prepare('INSERT OR REPLACE INTO entry VALUES (?, ?, ?, ?)')
    .run(id, identity, JSON.stringify(entry), text);
  return row ? 'replaced' : 'added';
}

function keyOf(id: string): string {
  return id.trim().toLowerCase();
}

function column<T>(database: Database | undefined, name: 'summary' | 'element', id: string): T {
  const text = database?.prepare(`SELECT ${name} FROM entry WHERE id = ?`).pluck().get(keyOf(id));
  if (typeof text === 'string') return JSON.parse(text) as T;
  throw new InputError(`no entry has the id ${quoted(id)}`, { document: REGISTRY.name });
}

function entriesIn(database: Database): Entry[] {
  return (database.prepare('SELECT summary FROM entry').pluck().all() as string[])
    .map((text) => JSON.parse(text) as Entry)
    .map((entry) => ({
      entry,
      key: `${KINDS.indexOf(entry.kind)}${titleOf(entry).toLowerCase()}\0${entry.id}`,
    }))
    .sort((a, b) => (a.key < b.key ? -1 : 1))
    .map(({ entry }) => entry);
}

function documentOf(database: Database | undefined, entries: readonly Entry[]): XmlNode {
  const elements = entries.map(({ id }) => column<XmlNode>(database, 'element', id));
  return node('ptdl', { version: '1.1' }, elements);
}
