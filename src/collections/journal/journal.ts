import { createHash } from 'node:crypto';
import { rmSync } from 'node:fs';
import { withFile } from '../../errors';
import { withDatabase, type Database } from '../../store/database';
import type { Verification } from '../../verify/verification';
import { bytesOfPath, pathOfBytes } from '../../io/file-names';
import { inTurn, openJournalFile } from './file';
import type { Planned } from '../plan';

export type Side = 'source' | 'target';

/** Something found in a folder. */
export interface Entry {
  /** The same for files that may pair. */
  readonly stem: string;
  readonly side: Side;
  /** Relative to the side's folder. */
  readonly path: string;
  /** For a folder that was not looked into, why not. */
  readonly closed?: string;
}

interface EntryRow {
  readonly side: Side;
  readonly path: Buffer;
  readonly closed: string | null;
}

type Statement = ReturnType<Database['prepare']>;

export function digestOf(value: unknown): Buffer {
  return createHash('sha256').update(JSON.stringify(value)).digest();
}

function keyOf({ source, target }: Planned): Buffer {
  return digestOf([source?.path, target?.path]);
}

/**
 * A run's files, pairs and results, on disk so that their number does not matter. The pairing is
 * made afresh by each run; results stay.
 */
export class Journal {
  private readonly database: Database;
  private readonly statements = new Map<string, Statement>();

  /** @param gate A file at which runs take turns. Needed where one may remove what another opens. */
  constructor(
    private readonly path: string,
    private readonly gate?: string,
  ) {
    this.database = inTurn(gate, () => openJournalFile(path));
  }

  /** Runs the pairing in one transaction. */
  async planning<Result>(work: () => Promise<Result>): Promise<Result> {
    this.run('BEGIN');
    try {
      const result = await work();
      this.run('COMMIT');
      return result;
    } finally {
      if (this.database.inTransaction) this.run('ROLLBACK');
    }
  }

  addEntry({ stem, side, path, closed }: Entry): void {
    const values = [Buffer.from(stem), side, bytesOfPath(path), closed ?? null];
    this.run('INSERT OR REPLACE INTO entries VALUES (?, ?, ?, ?)', values);
  }

  removeEntry({ stem, side, path }: Entry): void {
    const values = [Buffer.from(stem), side, bytesOfPath(path)];
    this.run('DELETE FROM entries WHERE stem = ? AND side = ? AND path = ?', values);
  }

  /** Every stem, in byte order. */
  *stems(): Iterable<string> {
    const sql = 'SELECT stem FROM entries WHERE stem > ? ORDER BY stem LIMIT 1';
    for (let last: Buffer = Buffer.alloc(0); ;) {
      const [row] = this.all<{ stem: Buffer }>(sql, [last]);
      if (!row) return;
      last = row.stem;
      yield last.toString();
    }
  }

  entries(stem: string): Entry[] {
    const sql = 'SELECT side, path, closed FROM entries WHERE stem = ? ORDER BY side, path';
    return this.all<EntryRow>(sql, [Buffer.from(stem)]).map(({ side, path, closed }) => ({
      stem,
      side,
      path: pathOfBytes(path),
      closed: closed ?? undefined,
    }));
  }

  /** Puts a pair at the end of the report, unless it is there already. */
  add(planned: Planned): void {
    const values = [keyOf(planned), JSON.stringify(planned)];
    this.run('INSERT OR IGNORE INTO pairs (key, plan) VALUES (?, ?)', values);
  }

  /** The number of pairs. Their positions run from 1 to this. */
  get size(): number {
    return this.all<{ size: number }>('SELECT count(*) AS size FROM pairs')[0].size;
  }

  get hasResults(): boolean {
    return this.all('SELECT 1 FROM results LIMIT 1').length > 0;
  }

  plannedAt(position: number): Planned {
    const [row] = this.all<{ plan: string }>('SELECT plan FROM pairs WHERE position = ?', [
      position,
    ]);
    return JSON.parse(row.plan) as Planned;
  }

  isDone(planned: Planned, stamp: Buffer): boolean {
    const sql = 'SELECT 1 FROM results WHERE key = ? AND stamp = ?';
    return this.all(sql, [keyOf(planned), stamp]).length > 0;
  }

  /** @param stamp Stands for all that the result depends on. Without one it serves this run only. */
  record(planned: Planned, verification: Verification, stamp?: Buffer): void {
    const values = [keyOf(planned), stamp ?? null, JSON.stringify(verification)];
    this.run('INSERT OR REPLACE INTO results VALUES (?, ?, ?)', values);
  }

  /** Each pair's result, in the report's order. */
  *verifications(): Iterable<Verification> {
    const sql = 'SELECT verification FROM pairs JOIN results USING (key) WHERE position = ?';
    for (let position = 1, { size } = this; position <= size; position++) {
      const [row] = this.all<{ verification: string }>(sql, [position]);
      yield JSON.parse(row.verification) as Verification;
    }
  }

  close(): void {
    this.database.close();
  }

  /** Closes the journal, then deletes it: Windows does not delete an open file. */
  remove(): void {
    inTurn(this.gate, () => {
      this.close();
      // SQLite leaves its log behind when the disk is full.
      for (const path of [`${this.path}-wal`, this.path]) {
        withFile(path, () => rmSync(path, { force: true }));
      }
    });
  }

  private run(sql: string, values: readonly unknown[] = []): void {
    withDatabase({ name: this.path }, () => this.prepared(sql).run(values));
  }

  private all<Row>(sql: string, values: readonly unknown[] = []): Row[] {
    return withDatabase({ name: this.path }, () => this.prepared(sql).all(values) as Row[]);
  }

  private prepared(sql: string): Statement {
    const statement = this.statements.get(sql) ?? this.database.prepare(sql);
    this.statements.set(sql, statement);
    return statement;
  }
}
