import { statSync } from 'node:fs';
import { InputError, withFile } from '../../errors';
import { openDatabase, withDatabase, type Database } from '../../store/database';
import { fileBytes } from '../../io/bytes';

/** SQLite's application id, at byte 68 of the file. */
const MARK = Buffer.from('PlJn');

const MIGRATIONS = [
  `PRAGMA application_id = ${MARK.readInt32BE()};
   CREATE TABLE entries (
     stem BLOB NOT NULL, side TEXT NOT NULL, path BLOB NOT NULL, closed TEXT,
     PRIMARY KEY (stem, side, path)
   ) STRICT, WITHOUT ROWID;
   CREATE TABLE pairs (
     position INTEGER PRIMARY KEY, key BLOB NOT NULL UNIQUE, plan TEXT NOT NULL
   ) STRICT;
   CREATE TABLE results (key BLOB NOT NULL UNIQUE, stamp BLOB, verification TEXT NOT NULL) STRICT;`,
];

const IN_USE = 'another run is using this journal';

const ATTEMPTS = 6;
const LONGEST_PAUSE_MS = 60;

/** Opens or creates a journal, and locks it until it is closed or this process dies. */
export function openJournalFile(path: string): Database {
  for (let attempt = 1; ; attempt++) {
    try {
      return openLocked(path);
    } catch (error) {
      const inUse = error instanceof InputError && error.reason === IN_USE;
      if (!inUse || attempt === ATTEMPTS) throw error;
    }
    // Two runs that start together can each be in the other's way. Unequal pauses let one win.
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, Math.random() * LONGEST_PAUSE_MS);
  }
}

function openLocked(path: string): Database {
  // SQLite may repair or convert a file by opening it, so look first.
  if (isSomethingElse(path)) {
    throw new InputError('is not a journal, and will not be overwritten', { document: path });
  }
  const schema = { name: path, migrations: MIGRATIONS, busyMs: 0, causes: { BUSY: IN_USE } };
  const database = openDatabase(path, schema);
  try {
    withDatabase(schema, () => {
      database.pragma('locking_mode = EXCLUSIVE');
      database.pragma('journal_mode = WAL');
      // A power cut may cost the last results, which are then done again.
      database.pragma('synchronous = NORMAL');
      database.pragma('cache_size = -2000');
      database.exec('BEGIN IMMEDIATE; DELETE FROM entries; DELETE FROM pairs; COMMIT');
    });
    return database;
  } catch (error) {
    database.close();
    throw error;
  }
}

function isSomethingElse(path: string): boolean {
  const stats = withFile(path, () => statSync(path, { throwIfNoEntry: false }));
  if (!stats) return false;
  if (!stats.isFile()) return true;
  return stats.size > 0 && !fileBytes(path).read(68, MARK.length).equals(MARK);
}

/**
 * Does brief work under the lock of `gate`, an empty database that is never deleted. A journal's own
 * lock ends when it is closed, and no run may open it between then and its deletion.
 */
export function inTurn<T>(gate: string | undefined, work: () => T): T {
  if (gate === undefined) return work();
  const schema = { name: gate, migrations: [] };
  const lock = openDatabase(gate, schema);
  try {
    withDatabase(schema, () => lock.exec('BEGIN EXCLUSIVE'));
    return work();
  } finally {
    lock.close();
  }
}
