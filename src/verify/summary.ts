import { verdictOf, type Basis, type Verdict, type Verification } from './verification';

/** A collection in figures. */
export interface Summary {
  readonly verdict: Verdict;
  readonly pairs: number;
  readonly preserved: number;
  readonly changed: number;
  readonly undetermined: number;
  /** The most common first. What a profile allows is no cause. */
  readonly causes: readonly CauseCount[];
  /** Absent for a list of pairs. */
  readonly pairing?: Pairing;
  readonly basis?: Basis;
}

/** How the files of folders or of an AIP were paired. */
export interface Pairing {
  /** The naming rule in words, as "copies end in _pres". */
  readonly rule?: string;
  /** Files that a desktop leaves behind, such as Thumbs.db. */
  readonly passedOver: number;
  /** Files that `--exclude` left out. */
  readonly excluded: number;
  /** Files without a partner, the most common first. Each is also a pair, `missing` or `extra`. */
  readonly unpaired: readonly UnpairedCount[];
  /** Originals of an AIP that have no preservation copy. They are no pairs, and no loss. */
  readonly notNormalised?: number;
  readonly notNormalisedNames?: readonly string[];
}

export interface UnpairedCount {
  readonly side: 'source' | 'target';
  /** In lower case with its dot, as ".xml". Empty for a name without one. */
  readonly extension: string;
  readonly count: number;
}

export interface CauseCount {
  readonly cause: string;
  readonly pairs: number;
}

const VERDICTS: readonly Verdict[] = ['preserved', 'changed', 'undetermined'];

/** Counts verifications without keeping them. */
export class Tally {
  private readonly verdicts = { preserved: 0, changed: 0, undetermined: 0 };
  private readonly causes = new Map<string, number>();

  add({ verdict, findings }: Verification): void {
    this.verdicts[verdict]++;
    for (const cause of causesOf(findings)) {
      this.causes.set(cause, (this.causes.get(cause) ?? 0) + 1);
    }
  }

  summary(): Summary {
    const seen = VERDICTS.filter((verdict) => this.verdicts[verdict] > 0);
    return {
      // An empty folder, as of a disk that is not mounted, proves nothing.
      verdict: seen.length === 0 ? 'undetermined' : verdictOf(seen),
      pairs: seen.reduce((sum, verdict) => sum + this.verdicts[verdict], 0),
      ...this.verdicts,
      causes: [...this.causes]
        .map(([cause, pairs]) => ({ cause, pairs }))
        .sort((a, b) => b.pairs - a.pairs || (a.cause < b.cause ? -1 : 1)),
    };
  }
}

/** Why a pair is not preserved, each cause once. */
export function causesOf(findings: Verification['findings']): string[] {
  const counted = findings.filter(({ outcome }) => outcome !== 'tolerated');
  return [...new Set(counted.map(({ cause }) => cause))];
}
