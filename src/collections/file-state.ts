import { lstatSync, realpathSync, statSync, type BigIntStats } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { InputError, systemCodeOf, withFile } from '../errors';
import type { Finding } from '../verify/verification';
import { bytesOfPath } from '../io/file-names';
import { isFolder } from '../io/folder';
import { doubt, type Pair } from './plan';
import type { JobFile } from './runner';

/** Why a pair cannot go to a worker, or else values that change whenever its files do. */
export type PairState = { readonly finding: Finding } | { readonly marks: string };

export function stateOf({ source, target }: Pair): PairState {
  const a = regularFile(source, 'source');
  if ('cause' in a) return { finding: a };
  const b = regularFile(target, 'target');
  if ('cause' in b) return { finding: b };
  if (
    a.dev === b.dev &&
    a.ino === b.ino &&
    (a.nlink === 1n || oneEntry(source.path, target.path))
  ) {
    const message = `${target.name} is the same file as its source, not a copy`;
    return { finding: doubt('sameFile', message) };
  }
  return { marks: [a, b].map((it) => [it.size, it.mtimeNs, it.ctimeNs, it.ino].join()).join() };
}

/** A hard link outlives the source's name, but another way to that very name does not. */
function oneEntry(first: string, second: string): boolean {
  const [a, b] = [first, second].map(
    (path) => `${identityOf(dirname(path))}/${basename(path).normalize().toLowerCase()}`,
  );
  return a === b;
}

export function regularFile(
  { name, path }: JobFile,
  side: 'source' | 'target',
): BigIntStats | Finding {
  try {
    const stats = lstatSync(bytesOfPath(path), { bigint: true });
    if (stats.isFile()) return stats;
    if (stats.isSymbolicLink()) return doubt('link', `${name} is a link, and was not followed`);
    const kind = stats.isDirectory() ? 'a folder' : 'a pipe, socket or device';
    return doubt('unreadable', `${name} is ${kind}, not a file`);
  } catch (error) {
    return side === 'target' && systemCodeOf(error) === 'ENOENT'
      ? { cause: 'missing', outcome: 'changed', message: `the target ${name} is missing` }
      : doubt('unreadable', `${name}: ${reasonOf(error)}`);
  }
}

/** A file system's error in the user's words. Any other error is thrown on. */
export function reasonOf(error: unknown): string {
  try {
    return withFile('', () => {
      throw error;
    });
  } catch (worded) {
    if (worded instanceof InputError) return worded.reason;
    throw worded;
  }
}

/** The same for every name of a file or folder. Undefined if it cannot be reached. */
export function identityOf(path: string): string | undefined {
  try {
    const { dev, ino } = statSync(bytesOfPath(path), { bigint: true });
    return `${dev}:${ino}`;
  } catch {
    return undefined;
  }
}

/** An absolute path without links, whether or not its last parts exist yet. */
export function realPathOf(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    const parent = dirname(path);
    return parent === path ? resolve(path) : join(realPathOf(parent), basename(path));
  }
}

/** Whether a path is the folder or lies below it, under any of the folder's names. */
export function isWithin(path: string, folder: string): boolean {
  const wanted = identityOf(folder);
  for (let at = realPathOf(path); wanted !== undefined; at = dirname(at)) {
    if (identityOf(at) === wanted) return true;
    if (at === dirname(at)) break;
  }
  return false;
}

/** A folder that holds the other side of its pair would be compared with itself. */
export function refuseNested(source: string, target: string): void {
  if (realPathOf(source) === realPathOf(target)) return;
  for (const [inner, outer] of [
    [source, target],
    [target, source],
  ]) {
    if (isFolder(outer) && isWithin(inner, outer)) {
      throw new InputError(`is inside ${outer}, and cannot be compared with it`, {
        document: inner,
      });
    }
  }
}
