import { foldedPath } from '../../io/file-names';
import type { Entry } from '../journal/journal';
import { extensionOf, isSidecar, kindOf, kindsFit } from './file-kinds';
import { stemOf } from './marks';
import { follows, type Rule } from './rules';

/** What becomes of the files that share a stem. No file is in it twice. */
export interface Matching {
  readonly pairs: readonly (readonly [Entry, Entry])[];
  /** Files with more than one possible partner, or whose partner has. */
  readonly ambiguous: readonly Entry[];
  /** Files with none. */
  readonly alone: readonly Entry[];
}

type Relation = (source: string, target: string) => boolean;

/** Above this many files of one stem, as in `disk.001` and on, only equal names pair. */
const MOST_TO_WEIGH = 64;

/** From the surest match to the least sure. */
const PREFERENCES: readonly Relation[] = [
  (a, b) => extensionOf(a) === extensionOf(b),
  (a, b) => kindOf(a) !== undefined && kindOf(a) === kindOf(b) && !isSidecar(a),
  (a, b) => !isSidecar(a) && !isSidecar(b),
  () => true,
];

/** Pairs the files that have the stem as their own, and then the rest by the rules. */
export function match(entries: readonly Entry[], rules: readonly Rule[] = []): Matching {
  const left = new Set(entries.filter(({ closed }) => closed === undefined));
  const pairs: [Entry, Entry][] = [];
  const take = (source: Entry, target: Entry): void => {
    left.delete(source);
    left.delete(target);
    pairs.push([source, target]);
  };
  for (const likeness of [(path: string) => path, foldedPath]) {
    for (const [source, target] of soleMatches(left, likeness)) take(source, target);
  }
  if (left.size > MOST_TO_WEIGH) {
    const rest = [...left];
    const oneSided = bySide(rest).some(({ length }) => length === 0);
    return { pairs, ambiguous: oneSided ? [] : rest, alone: oneSided ? rest : [] };
  }
  // The last two of a name pair whatever their kinds, since an extension may lie.
  const namesakes = [...left].filter(({ path, stem }) => stemOf(path) === stem);
  for (const [source, target] of soleMatches(namesakes, () => '')) {
    const paths = [source.path, target.path] as const;
    if (kindsFit(...paths) || !paths.some(isSidecar)) take(source, target);
  }
  const byName: Relation = (a, b) => stemOf(a) === stemOf(b) && kindsFit(a, b);
  const byRule = rules.map(
    (rule): Relation =>
      (a, b) =>
        follows(rule, a, b),
  );
  const ambiguous = new Set<Entry>();
  for (const related of [byName, ...byRule]) {
    for (const preferred of PREFERENCES) {
      const links = linksOf(left, (a, b) => related(a, b) && preferred(a, b));
      for (const link of links) {
        const shared = links.some(
          (other) => other !== link && other.some((it) => link.includes(it)),
        );
        if (!shared) take(...link);
        else for (const entry of link) ambiguous.add(entry);
      }
      // A doubt among good matches is not settled by a worse one.
      for (const entry of ambiguous) left.delete(entry);
    }
  }
  return { pairs, ambiguous: entries.filter((entry) => ambiguous.has(entry)), alone: [...left] };
}

function linksOf(entries: Iterable<Entry>, related: Relation): [Entry, Entry][] {
  const [sources, targets] = bySide([...entries]);
  return sources.flatMap((source) =>
    targets
      .filter((target) => related(source.path, target.path))
      .map((target): [Entry, Entry] => [source, target]),
  );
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

export function bySide(entries: readonly Entry[]): Entry[][] {
  return ['source', 'target'].map((wanted) => entries.filter(({ side }) => side === wanted));
}
