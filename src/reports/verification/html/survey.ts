import { GROUP_IDS, type GroupId } from '../../../verify/groups';
import type { Summary } from '../../../verify/summary';
import type { Side, Verification } from '../../../verify/verification';
import { digestOf, type Digest, type GroupDigest } from '../digest';

/** What the top of a collection's page says, gathered in one walk and in bounded memory. */
export interface Survey {
  readonly digest: Digest;
  /** Those that have pairs, the worst first. */
  readonly groups: readonly GroupFound[];
  /** The number of pairs that have a source. */
  readonly originals: number;
  /** The folder that holds every file of a side, with its last separator. May be empty. */
  readonly folders: Readonly<Record<Side, string>>;
  /** The first and the last time at which a pair was checked. */
  readonly checked: readonly string[];
}

export interface GroupFound extends GroupDigest {
  readonly id: GroupId;
}

const SIDES = ['source', 'target'] as const;

export function surveyOf(pairs: Iterable<Verification>, summary: Summary): Survey {
  const folders: Partial<Record<Side, string>> = {};
  let checked: string[] = [];
  let originals = 0;
  function* watched(): Iterable<Verification> {
    for (const pair of pairs) {
      if (pair.source.name) originals++;
      for (const side of SIDES) {
        if (pair[side].name) folders[side] = sharedFolder(pair[side].name, folders[side]);
      }
      if (pair.checked) {
        const times = [...checked, pair.checked].sort();
        checked = [times[0], times[times.length - 1]];
      }
      yield pair;
    }
  }
  const digest = digestOf(watched(), summary);
  const groups = GROUP_IDS.flatMap((id) => {
    const group = digest.groups.get(id);
    return group ? { id, ...group } : [];
  });
  return { digest, groups, originals, folders: { source: '', target: '', ...folders }, checked };
}

function sharedFolder(name: string, folder = name.slice(0, name.lastIndexOf('/') + 1)): string {
  while (!name.startsWith(folder)) folder = folder.replace(/[^/]*\/$/, '');
  return folder;
}
