import { createHash, randomUUID } from 'node:crypto';
import {
  closeSync,
  existsSync,
  openSync,
  readdirSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { StorageError, withFile } from '../errors';
import { syncFile, syncFolder } from '../io/durable';
import { LimitError, type Limits } from '../limits';
import { isPresent, openDatabase, withDatabase, type Database, type Schema } from './database';

const STORE: Schema = {
  name: 'the document store',
  migrations: ['CREATE TABLE document (key TEXT PRIMARY KEY, size INTEGER NOT NULL) STRICT'],
};

/** A draft untouched for this long was left by a process that was killed. */
const ABANDONED_MS = 60 * 60 * 1000;

export interface StoredDocument {
  /** The SHA-256 of its bytes, in lower-case hex. */
  readonly key: string;
  readonly size: number;
}

/**
 * Documents by their SHA-256: one file each, and an index whose lock orders the writers. A
 * document exists once its row does.
 */
export class DocumentStore {
  private readonly folder: string;
  private readonly indexPath: string;

  constructor(data: string) {
    this.folder = join(data, 'documents');
    this.indexPath = join(this.folder, 'index.sqlite');
  }

  /** Returns once the document is safe on disk. Refuses, and evicts nothing, past the quota. */
  put(chunks: Iterable<Uint8Array>, limits: Limits): StoredDocument {
    return this.using((index) => {
      this.removeAbandonedDrafts();
      const draft = join(this.folder, `${randomUUID()}.part`);
      const checkQuota = (total: number): void => {
        if (total > limits.maxStoreBytes) {
          throw new LimitError('maxStoreBytes', limits, { document: STORE.name });
        }
      };
      try {
        const stored = writeDraft(draft, chunks, checkQuota);
        this.enter(index, draft, stored, checkQuota);
        return stored;
      } finally {
        rmSync(draft, { force: true });
      }
    });
  }

  /** The file that holds a document. Asking creates nothing. */
  pathOf(given: string): string | undefined {
    const key = this.possibleKey(given);
    if (!key || !this.using((index) => has(index, key))) return undefined;
    const path = join(this.folder, key);
    return existsSync(path) ? path : undefined;
  }

  /** Whether there was such a document. One whose file was lost gives back its quota too. */
  delete(given: string): boolean {
    const key = this.possibleKey(given);
    if (!key) return false;
    return this.using((index) => {
      const { changes } = index.prepare('DELETE FROM document WHERE key = ?').run(key);
      this.removeUnlisted(index, key);
      return changes > 0;
    });
  }

  private enter(
    index: Database,
    draft: string,
    { key, size }: StoredDocument,
    checkQuota: (total: number) => void,
  ): void {
    try {
      index
        .transaction(() => {
          const insert = index.prepare('INSERT OR IGNORE INTO document VALUES (?, ?)');
          if (insert.run(key, size).changes > 0) {
            checkQuota(index.prepare('SELECT sum(size) FROM document').pluck().get() as number);
          }
          renameSync(draft, join(this.folder, key));
          syncFolder(this.folder);
        })
        .immediate();
    } catch (error) {
      // The commit can fail after the rename, and would leave a file that no quota counts.
      if (!existsSync(draft)) this.removeUnlisted(index, key);
      throw error;
    }
  }

  /** Under the lock, since another process may be storing the same document again. */
  private removeUnlisted(index: Database, key: string): void {
    index
      .transaction(() => has(index, key) || rmSync(join(this.folder, key), { force: true }))
      .immediate();
  }

  private possibleKey(given: string): string | undefined {
    const key = given.trim().toLowerCase();
    return /^[\da-f]{64}$/.test(key) && isPresent(this.indexPath, STORE) ? key : undefined;
  }

  private using<T>(work: (index: Database) => T): T {
    const index = openDatabase(this.indexPath, STORE);
    try {
      return withFile(STORE.name, () => withDatabase(STORE, () => work(index)), StorageError);
    } finally {
      index.close();
    }
  }

  private removeAbandonedDrafts(): void {
    for (const name of readdirSync(this.folder).filter((each) => each.endsWith('.part'))) {
      const path = join(this.folder, name);
      const changed = statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? Infinity;
      if (changed < Date.now() - ABANDONED_MS) rmSync(path, { force: true });
    }
  }
}

function has(index: Database, key: string): boolean {
  return index.prepare('SELECT 1 FROM document WHERE key = ?').get(key) !== undefined;
}

function writeDraft(
  path: string,
  chunks: Iterable<Uint8Array>,
  checkSize: (size: number) => void,
): StoredDocument {
  const hash = createHash('sha256');
  const file = openSync(path, 'wx');
  let size = 0;
  try {
    for (const chunk of chunks) {
      checkSize((size += chunk.length));
      hash.update(chunk);
      writeFileSync(file, chunk);
    }
    syncFile(file);
  } finally {
    closeSync(file);
  }
  return { key: hash.digest('hex'), size };
}
