import { join, posix } from 'node:path';
import { InputError } from '../../errors';
import { foldedPath, shownPath } from '../../io/file-names';
import type { Pairing } from '../../verify/summary';
import { identityOf, realPathOf, regularFile } from '../file-state';
import type { Entry, Journal, Side } from '../journal/journal';
import { doubt, extra, missing, type Planned } from '../plan';
import type { JobFile } from '../runner';
import { isSidecar } from './file-kinds';
import { globMatcher } from './glob';
import { Ledger, type PairingOptions } from './ledger';
import { isMarkedAsCopy, stemOf } from './marks';
import { bySide, match, type Matching } from './match';
import { groupsOf, regroupByRules } from './renaming';
import { inWords, type FoundRules } from './rules';
import { hasPayloadFolder, isBag, PAYLOAD, walk } from './walk';

/** Without a target, the copies lie among their originals. */
export interface Folders {
  readonly source: string;
  readonly target?: string;
}

const NAMES_IN_A_MESSAGE = 5;

/** Pairs the files of two folders, or of one, into the journal. */
export async function pairFolders(
  { source, target }: Folders,
  journal: Journal,
  options: PairingOptions,
): Promise<Pairing> {
  if (target !== undefined && identityOf(source) === identityOf(target)) {
    throw new InputError(
      'is both the source and the target folder: for pairs inside one folder, name it once',
      { document: target },
    );
  }
  const ledger = new Ledger(journal, options.exclude);
  const folders = { source, target: target ?? source };
  const roots = { source: realPathOf(folders.source), target: realPathOf(folders.target) };
  const starts = {
    source: startOf(roots.source, roots.target),
    target: startOf(roots.target, roots.source),
  };
  const isCopy = options.copies ? globMatcher(options.copies) : isMarkedAsCopy;
  let targets = 0;
  const gather = (walked: Side, other?: string): Promise<void> =>
    walk(roots[walked], other, ({ path: whole, closed, isTag }) => {
      options.signal.throwIfAborted();
      if (!ledger.admits(whole, isTag && isSidecar(whole))) return;
      const path = starts[walked] === PAYLOAD ? fromPayload(whole) : whole;
      const side = target === undefined && isCopy(whole) ? 'target' : walked;
      if (side === 'target') targets++;
      const stem = closed === undefined ? stemOf(path) : folderStem(path);
      journal.addEntry({ stem, side, path, closed });
    });
  await gather('source', target === undefined ? undefined : roots.target);
  if (target !== undefined) await gather('target', roots.source);
  else if (targets === 0) {
    const reason = options.copies
      ? 'no file in it matches --copies'
      : "no name in it marks a copy: name a target folder, or the copies, as in --copies '*.jp2'";
    throw new InputError(reason, { document: source });
  }

  const fileOf = ({ side, path }: Entry): JobFile => ({
    name: shownPath(join(folders[side], starts[side], path)),
    path: join(roots[side], starts[side], path),
  });
  const found = await regroupByRules(journal, options.signal);
  let namesakes = false;
  for await (const entries of groupsOf(journal, options.signal)) {
    for (const entry of entries.filter(({ closed }) => closed !== undefined)) {
      const file = fileOf(entry);
      const message = `the folder ${file.name} was not read: ${entry.closed}`;
      ledger.add({ [entry.side]: file, finding: doubt('unreadable', message) });
    }
    const matching = match(entries, found.rules);
    namesakes ||= matching.pairs.some(([a, b]) => stemOf(a.path) === stemOf(b.path));
    for (const planned of plan(matching, fileOf, journal)) ledger.add(planned);
  }
  return ledger.summary(describe(found, namesakes));
}

/** A bag's paths count from its payload, unless a plain folder mirrors the bag, `data` and all. */
function startOf(root: string, other: string): string {
  return isBag(root) && (isBag(other) || !hasPayloadFolder(other)) ? PAYLOAD : '.';
}

/** A folder's stem ends in a slash, so that it pairs with no file. */
function folderStem(path: string): string {
  return `${foldedPath(path)}/`;
}

function describe({ rules, rivals }: FoundRules, namesakes: boolean): string | undefined {
  const parts = [
    ...(namesakes ? ["copies have their originals' names"] : []),
    ...rules.map(inWords),
  ];
  if (rivals.length > 0) {
    parts.push(`either ${rivals.map(inWords).join(' or ')}: leave one sort out with --exclude`);
  }
  return parts.length > 0 ? shownPath(parts.join('; ')) : undefined;
}

function* plan(
  { pairs, ambiguous, alone }: Matching,
  fileOf: (entry: Entry) => JobFile,
  journal: Journal,
): Iterable<Planned> {
  for (const [source, target] of pairs) yield { source: fileOf(source), target: fileOf(target) };
  const doubtful = bySide(ambiguous);
  const [from, to] = doubtful.map((side) => listOf(side, fileOf));
  const [sources, targets] = bySide(alone);
  for (const [at, entry] of [...doubtful[0], ...sources].entries()) {
    const source = fileOf(entry);
    const stats = regularFile(source, 'source');
    if ('cause' in stats) yield { source, finding: stats };
    else if (at < doubtful[0].length) {
      const message = `the match is ambiguous between ${from} and ${to}: use --pairs`;
      yield { source, finding: doubt('ambiguous', message) };
    } else if (targetFolderIsClosed(entry.path, journal)) {
      const message = `the target of ${source.name} would be in a folder that was not read`;
      yield { source, finding: doubt('unreadable', message) };
    } else yield missing(source);
  }
  yield* targets.map(fileOf).map(extra);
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

function fromPayload(path: string): string {
  return posix.relative(`/bag/${PAYLOAD}`, `/bag/${path}`) || '.';
}
