import { statSync } from 'node:fs';
import { InputError, systemCodeOf, withFile } from '../../errors';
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

/** Opens or creates a journal, and locks it until it is closed or this process dies. */
export function openJournalFile(path: string): Database {
  const stats = withFile(path, () => statSync(path, { throwIfNoEntry: false }));
  // SQLite may repair or convert a file by opening it, so look first.
  if (stats && !(stats.isFile() && (stats.size === 0 || isMarked(path)))) {
    throw new InputError('is not a journal, and will not be overwritten', { document: path });
  }
  if (stats) refuseIfLocked(path);
  const database = openDatabase(path, { name: path, migrations: MIGRATIONS });
  try {
    withoutWaiting(database, path, () => {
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

function isMarked(path: string): boolean {
  return fileBytes(path).read(68, MARK.length).equals(MARK);
}

/** Opening a database waits long for its lock, and attaching it need not. */
function refuseIfLocked(path: string): void {
  const probe = openDatabase(':memory:', { name: path, migrations: [] });
  try {
    withoutWaiting(probe, path, () => probe.prepare('ATTACH ? AS journal').run(path));
  } finally {
    probe.close();
  }
}

function withoutWaiting(database: Database, name: string, work: () => void): void {
  withDatabase({ name }, () => {
    try {
      database.pragma('busy_timeout = 0');
      work();
    } catch (error) {
      if (!systemCodeOf(error)?.startsWith('SQLITE_BUSY')) throw error;
      throw new InputError('another run is using this journal', { document: name });
    }
  });
}
