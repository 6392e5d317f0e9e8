import { join, posix } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { InputError } from '../../errors';
import { foldedPath, shownPath } from '../../io/file-names';
import { identityOf, realPathOf, regularFile } from '../file-state';
import type { Entry, Journal, Side } from '../journal/journal';
import { doubt, type Planned } from '../plan';
import type { JobFile } from '../runner';
import { folderStem, walk } from './walk';

export type Folders = Readonly<Record<Side, string>>;

const NAMES_IN_A_MESSAGE = 5;

/** Pairs two folders' files by relative path without the extension, into the journal. */
export async function pairFolders(
  folders: Folders,
  journal: Journal,
  signal: AbortSignal,
): Promise<void> {
  if (identityOf(folders.source) === identityOf(folders.target)) {
    throw new InputError(
      'is both the source and the target folder: for pairs inside one folder, use --pairs',
      { document: folders.target },
    );
  }
  const roots = { source: realPathOf(folders.source), target: realPathOf(folders.target) };
  const found = (entry: Entry): void => {
    signal.throwIfAborted();
    journal.addEntry(entry);
  };
  await walk('source', roots.source, roots.target, found);
  await walk('target', roots.target, roots.source, found);
  const fileOf = ({ side, path }: Entry): JobFile => ({
    name: shownPath(join(folders[side], path)),
    path: join(roots[side], path),
  });
  for (const stem of journal.stems()) {
    for (const planned of plan(journal.entries(stem), fileOf, journal)) journal.add(planned);
    await setImmediate();
    signal.throwIfAborted();
  }
}

/** What becomes of the entries that share a stem. */
function* plan(
  entries: readonly Entry[],
  fileOf: (entry: Entry) => JobFile,
  journal: Journal,
): Iterable<Planned> {
  const left = new Set(entries.filter(({ closed }) => closed === undefined));
  for (const entry of entries.filter((each) => !left.has(each))) {
    const file = fileOf(entry);
    const message = `the folder ${file.name} was not read: ${entry.closed}`;
    yield { [entry.side]: file, finding: doubt('unreadable', message) };
  }
  for (const likeness of [(path: string) => path, foldedPath, () => '']) {
    for (const [source, target] of soleMatches(left, likeness)) {
      left.delete(source);
      left.delete(target);
      yield { source: fileOf(source), target: fileOf(target) };
    }
  }
  const [sources, targets] = bySide([...left]);
  for (const entry of sources) {
    const source = fileOf(entry);
    const stats = regularFile(source, 'source');
    if ('cause' in stats) yield { source, finding: stats };
    else if (targets.length > 0) {
      const [from, to] = [sources, targets].map((side) => listOf(side, fileOf));
      const message = `the match is ambiguous between ${from} and ${to}: use --pairs`;
      yield { source, finding: doubt('ambiguous', message) };
    } else if (targetFolderIsClosed(entry.path, journal)) {
      const message = `the target of ${source.name} would be in a folder that was not read`;
      yield { source, finding: doubt('unreadable', message) };
    } else {
      const message = `the target of ${source.name} is missing`;
      yield { source, finding: { cause: 'missing', outcome: 'changed', message } };
    }
  }
  for (const target of sources.length === 0 ? targets.map(fileOf) : []) {
    yield { target, finding: doubt('extra', `${target.name} is extra: it has no source`) };
  }
}

/** The sources and targets that are alike, where nothing else is like them. */
function soleMatches(entries: Iterable<Entry>, likeness: (path: string) => string): Entry[][] {
  const groups = new Map<string, Entry[]>();
  for (const entry of entries) {
    const key = likeness(entry.path);
    if (!groups.get(key)?.push(entry)) groups.set(key, [entry]);
  }
  return [...groups.values()]
    .map(bySide)
    .filter((sides) => sides.every(({ length }) => length === 1))
    .map((sides) => sides.flat());
}

function bySide(entries: readonly Entry[]): Entry[][] {
  return ['source', 'target'].map((wanted) => entries.filter(({ side }) => side === wanted));
}

function listOf(entries: readonly Entry[], fileOf: (entry: Entry) => JobFile): string {
  const names = entries.slice(0, NAMES_IN_A_MESSAGE).map((entry) => fileOf(entry).name);
  const more = entries.length - names.length;
  return `(${names.join(', ')}${more > 0 ? ` and ${more} more` : ''})`;
}

function targetFolderIsClosed(path: string, journal: Journal): boolean {
  const folder = posix.dirname(path);
  if (journal.entries(folderStem(folder)).some(({ side }) => side === 'target')) return true;
  return folder !== '.' && targetFolderIsClosed(folder, journal);
}
