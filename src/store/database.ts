import { mkdirSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import Sqlite from 'better-sqlite3';
import { StorageError, systemCodeOf, withFile } from '../errors';
import { loadNative } from '../io/native';

export type Database = Sqlite.Database;

/** A stored format. Its version is the number of migrations that have run. */
export interface Schema {
  /** What errors call the database, in place of its path. */
  readonly name: string;
  /** SQL that takes version n to n + 1. Never change one that has been released: add another. */
  readonly migrations: readonly string[];
  /** How long to wait for another process's lock. */
  readonly busyMs?: number;
  /** Its own words for SQLite's result codes, without `SQLITE_`. */
  readonly causes?: Readonly<Record<string, string>>;
}

const BUSY_MS = 30_000;

const CAUSES: Readonly<Record<string, string>> = {
  FULL: 'the disk is full',
  IOERR: 'the disk refused a read or write, and may be full',
  BUSY: 'another process has held it for too long; try again',
  CANTOPEN: 'it cannot be opened; check the permissions of --data',
  READONLY: 'it is read-only',
  NOTADB: 'its file is not a database',
  CORRUPT: 'its file is damaged; restore a backup',
};

/** Runs database work, and words a failure of the storage for the user. */
export function withDatabase<T>(
  { name, causes }: Pick<Schema, 'name' | 'causes'>,
  work: () => T,
): T {
  try {
    return work();
  } catch (error) {
    const code = /^SQLITE_([A-Z]+)/.exec(systemCodeOf(error) ?? '')?.[1] ?? '';
    const cause = causes?.[code] ?? CAUSES[code];
    throw cause ? new StorageError(cause, { document: name }) : error;
  }
}

/** Whether there is a database yet. One that cannot be reached must not pass for an empty one. */
export function isPresent(path: string, { name }: Pick<Schema, 'name'>): boolean {
  return (
    withFile(name, () => statSync(path, { throwIfNoEntry: false }), StorageError) !== undefined
  );
}

let loaded = false;

/** better-sqlite3 loads its native part with the first database. One in memory has no other fault. */
function loadSqlite(): void {
  if (!loaded) loadNative('better-sqlite3', () => new Sqlite(':memory:').close());
  loaded = true;
}

/** Opens a database, creating or migrating it in one transaction. */
export function openDatabase(path: string, schema: Schema): Database {
  loadSqlite();
  withFile(schema.name, () => mkdirSync(dirname(path), { recursive: true }), StorageError);
  return withDatabase(schema, () => {
    const database = new Sqlite(path, { timeout: schema.busyMs ?? BUSY_MS });
    try {
      database.pragma('synchronous = EXTRA');
      database.pragma('foreign_keys = ON');
      if (versionOf(database, schema) < schema.migrations.length) {
        database.transaction(() => migrate(database, schema)).immediate();
      }
      return database;
    } catch (error) {
      database.close();
      throw error;
    }
  });
}

function versionOf(database: Database, { name, migrations }: Schema): number {
  const version = database.pragma('user_version', { simple: true }) as number;
  if (version <= migrations.length) return version;
  throw new StorageError(
    `its format is version ${version}, and this release reads up to ${migrations.length}: ` +
      'use a newer planets-comparator',
    { document: name },
  );
}

function migrate(database: Database, schema: Schema): void {
  // Another process may have migrated while this one waited for the lock.
  for (const step of schema.migrations.slice(versionOf(database, schema))) database.exec(step);
  database.pragma(`user_version = ${schema.migrations.length}`);
}
