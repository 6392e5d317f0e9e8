import type { Pairing, UnpairedCount } from '../../verify/summary';
import type { Journal } from '../journal/journal';
import type { Planned } from '../plan';
import { extensionOf } from './file-kinds';
import { globMatcher } from './glob';

export interface PairingOptions {
  /** Patterns of files to leave out. */
  readonly exclude?: readonly string[];
  /** In one folder, patterns of the files that are copies. */
  readonly copies?: readonly string[];
  readonly signal: AbortSignal;
}

const DESKTOP_FILE = /(^|\/)(thumbs\.db|\.ds_store|desktop\.ini)$/i;

/** Puts pairs into the journal, and counts the files that get none. */
export class Ledger {
  private passedOver = 0;
  private excluded = 0;
  private readonly unpaired = new Map<string, UnpairedCount>();
  private readonly isExcluded: (path: string) => boolean;

  constructor(
    private readonly journal: Journal,
    exclude?: readonly string[],
  ) {
    this.isExcluded = globMatcher(exclude);
  }

  /** Whether a file that was found takes part. One that does not is counted. */
  admits(path: string, isPacking = false): boolean {
    if (!isPacking && !DESKTOP_FILE.test(path)) return !this.excludes(path);
    this.passedOver++;
    return false;
  }

  excludes(path: string): boolean {
    if (!this.isExcluded(path)) return false;
    this.excluded++;
    return true;
  }

  add(planned: Planned): void {
    this.journal.add(planned);
    const cause = planned.finding?.cause;
    if (cause !== 'missing' && cause !== 'extra') return;
    const side = cause === 'missing' ? 'source' : 'target';
    const extension = extensionOf(planned[side]?.name ?? '');
    const count = (this.unpaired.get(side + extension)?.count ?? 0) + 1;
    this.unpaired.set(side + extension, { side, extension, count });
  }

  summary(rule?: string): Pairing {
    const unpaired = [...this.unpaired.values()].sort((a, b) => b.count - a.count);
    return { rule, passedOver: this.passedOver, excluded: this.excluded, unpaired };
  }
}
