import { counted } from '../../io/table';
import type { GroupId } from '../../verify/groups';
import type { Summary } from '../../verify/summary';
import { mostCommon, type Digest, type GroupDigest } from './digest';

export interface NextFlag {
  /** The flag with its value, quoted for a shell. */
  readonly typed: string;
  readonly effect: string;
}

/** The `--accept` and `--exclude` that would settle pairs of a group, the most useful first. */
export function nextFlags(
  id: GroupId,
  group: GroupDigest,
  digest: Digest,
  { pairing }: Summary,
): NextFlag[] {
  if (id === 'appearance' || id === 'metadata') {
    return mostCommon(group.acceptable).map(([word, pairs]) =>
      flagOf('--accept', word, counted(pairs, 'pair')),
    );
  }
  if (id !== 'missing' && id !== 'noLoss') return [];
  const [wanted, partner] = id === 'missing' ? ['source', 'copy'] : ['target', 'original'];
  return (pairing?.unpaired ?? []).flatMap(({ side, extension, count }) => {
    // The pattern must leave out no file that has a partner.
    const safe = /^\.[^*?[\]{}()!\\]+$/.test(extension) && !digest.pairedExtensions.has(extension);
    const effect = `${counted(count, 'file')}, if such files need no ${partner}`;
    return side === wanted && safe ? flagOf('--exclude', `*${extension}`, effect) : [];
  });
}

function flagOf(flag: string, value: string, effect: string): NextFlag {
  const word = /^[\w.:-]+$/.test(value) ? value : `'${value.replaceAll("'", "'\\''")}'`;
  return { typed: `${flag} ${word}`, effect };
}
