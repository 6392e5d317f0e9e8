import { join } from 'node:path';
import { InputError } from '../errors';
import type { Limits } from '../limits';
import type { Document } from '../xml/element';
import type { XmlNode } from '../xml/node';
import {
  isPresent,
  openDatabase,
  withDatabase,
  type Database,
  type Schema,
} from '../store/database';
import { titleOf, type Entry } from './entry';
import { contentOf, replacing } from './provenance';
import type { Submission } from './read-entries';
import type { Selection } from './selection';
import { keyOf, listed, REGISTRY_NAME, rowOf, Snapshot, type Row } from './snapshot';

export const REGISTRY: Schema = {
  name: REGISTRY_NAME,
  migrations: [
    `CREATE TABLE entry (
       id TEXT PRIMARY KEY, identity TEXT NOT NULL, summary TEXT NOT NULL, element TEXT NOT NULL
     ) STRICT`,
  ],
};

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

  /** Everything, or those of `ids` that are there, from one read transaction. */
  snapshot(ids?: readonly string[]): Snapshot {
    return new Snapshot(this.reading((database) => rowsIn(database, ids)));
  }

  /** As a snapshot's, without reading any PTDL. */
  list(selection: Selection = {}): Entry[] {
    const rows = this.reading((database) => database?.prepare('SELECT summary FROM entry').all());
    return listed((rows ?? []) as Pick<Row, 'summary'>[], selection);
  }

  /** Refuses an id that is not there. */
  get(id: string): Entry {
    return this.snapshot([id]).get(id);
  }

  /** A valid PTDL document of the entries with these ids. */
  ptdl(ids: readonly string[]): XmlNode {
    return this.snapshot(ids).ptdl(ids);
  }

  /** A valid PTDL document of a selection. That of everything is the backup. */
  export(selection: Selection = {}): XmlNode {
    const snapshot = this.snapshot();
    return snapshot.ptdl(snapshot.list(selection).map(({ id }) => id));
  }

  /** Removes all of them, or none if one is not there. Gives what was removed. */
  remove(ids: readonly string[]): Entry[] {
    const work = (database?: Database): Entry[] => {
      const snapshot = new Snapshot(rowsIn(database, ids));
      const entries = [...new Set(ids.map(keyOf))].map((id) => snapshot.get(id));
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
  const { summary, element: text } = rowOf({ id, item, element: kept });
  if (text === row?.element) return 'unchanged';
  database
    .prepare('INSERT OR REPLACE INTO entry VALUES (?, ?, ?, ?)')
    .run(id, identity, summary, text);
  return row ? 'replaced' : 'added';
}

function rowsIn(database: Database | undefined, ids?: readonly string[]): Row[] {
  if (!database) return [];
  const all = 'SELECT id, summary, element FROM entry';
  if (!ids) return database.prepare(all).all() as Row[];
  const one = database.prepare(`${all} WHERE id = ?`);
  return ids.flatMap((id) => one.all(keyOf(id)) as Row[]);
}
