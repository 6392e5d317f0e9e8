import { acceptWord } from '../../../verify/accept';
import { GROUP_IDS, groupOf, type GroupId } from '../../../verify/groups';
import type { Side, Verification } from '../../../verify/verification';
import { adviceFor, type Advice } from '../advice';

/** What the top of a collection's page says, gathered in one walk and in bounded memory. */
export interface Survey {
  /** Those that have pairs, the worst first. */
  readonly groups: readonly GroupFound[];
  /** The folder that holds every file of a side, with its last separator. May be empty. */
  readonly folders: Readonly<Record<Side, string>>;
  /** The first and the last time at which a pair was checked. */
  readonly checked: readonly string[];
  readonly communities: ReadonlySet<string>;
  /** The extensions of the originals that were compared, as ".tif". */
  readonly compared: ReadonlySet<string>;
  readonly advice: readonly Advice[];
}

export interface GroupFound {
  readonly id: GroupId;
  count: number;
  /** The names of its first few files. */
  readonly examples: string[];
  /** The words for `--accept` that apply, each with its number of pairs. */
  readonly acceptable: Map<string, number>;
}

const MOST_EXAMPLES = 3;
const MOST_KEPT = 200;
const SIDES = ['source', 'target'] as const;

export function surveyOf(pairs: Iterable<Verification>): Survey {
  const groups = new Map<GroupId, GroupFound>();
  const folders: Partial<Record<Side, string>> = {};
  const [communities, compared, advice] = [new Set<string>(), new Set<string>(), new Set<Advice>()];
  let checked: string[] = [];
  for (const pair of pairs) {
    const id = groupOf(pair);
    const group = groups.get(id) ?? { id, count: 0, examples: [], acceptable: new Map() };
    groups.set(id, group);
    addTo(group, pair);
    for (const side of SIDES) {
      if (pair[side].name) folders[side] = sharedFolder(pair[side].name, folders[side]);
    }
    if (pair.checked) {
      const times = [...checked, pair.checked].sort();
      checked = [times[0], times[times.length - 1]];
    }
    if (pair.community && communities.size < MOST_KEPT) communities.add(pair.community);
    if (pair.profile && compared.size < MOST_KEPT) {
      compared.add(/\.[^./]*$/.exec(pair.source.name)?.[0].toLowerCase() ?? '');
    }
    for (const each of adviceFor(pair)) advice.add(each);
  }
  return {
    groups: GROUP_IDS.flatMap((id) => groups.get(id) ?? []),
    folders: { source: '', target: '', ...folders },
    checked,
    communities,
    compared,
    advice: [...advice],
  };
}

function addTo(group: GroupFound, { source, target, findings }: Verification): void {
  if (group.count++ < MOST_EXAMPLES) group.examples.push(source.name || target.name);
  // Nobody is invited to accept damage.
  if (group.id !== 'metadata' && group.id !== 'appearance') return;
  for (const word of new Set(findings.flatMap((each) => acceptWord(each) ?? []))) {
    const count = group.acceptable.get(word) ?? 0;
    if (count > 0 || group.acceptable.size < MOST_KEPT) group.acceptable.set(word, count + 1);
  }
}

function sharedFolder(name: string, folder = name.replace(/[^/]*$/, '')): string {
  while (!name.startsWith(folder)) folder = folder.replace(/[^/]*\/$/, '');
  return folder;
}
