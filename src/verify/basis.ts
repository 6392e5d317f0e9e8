import { withAccepted } from './accept';
import type { Policy } from './policy';
import type { Basis, ProfileUsed, Verification } from './verification';

/** The profiles and the community that were on offer to a run. */
export type Offered = Omit<Basis, 'accepted'>;

export function offeredBy(policy: Policy): Offered {
  return {
    profiles: policy.map(({ name, kind, origin }) => ({ name, kind, lacks: [], ...origin })),
    community: [...new Set(policy.map(({ community }) => community))].join(', '),
  };
}

/** Counts what some results rest on, without keeping them. A profile that judged none is left out. */
class BasisTally {
  private readonly used = new Set<ProfileUsed>();
  private readonly counts: Map<string, number>;

  constructor(
    private readonly offered: Offered,
    words: readonly string[],
  ) {
    this.counts = new Map(words.map((word) => [word, 0]));
  }

  add({ profile, content, findings }: Verification): void {
    for (const each of this.offered.profiles) {
      const ofKind = !each.kind || !content?.kind || each.kind === content.kind;
      if (each.name === profile && ofKind) this.used.add(each);
    }
    for (const word of new Set(findings.flatMap(({ acceptedBy }) => acceptedBy ?? []))) {
      this.counts.set(word, (this.counts.get(word) ?? 0) + 1);
    }
  }

  basis(): Basis {
    return {
      profiles: this.offered.profiles.filter((each) => this.used.has(each)),
      community: this.offered.community,
      accepted: [...this.counts].map(([what, pairs]) => ({ what, pairs })),
    };
  }
}

/** The result of a pair that stands alone: with its losses accepted, and its own basis. */
export function standingAlone(
  result: Verification,
  offered: Offered,
  words: readonly string[],
): Verification {
  const judged = withAccepted(result, words);
  const tally = new BasisTally(offered, words);
  tally.add(judged);
  return { ...judged, basis: tally.basis() };
}

/** A collection's pairs with their losses accepted, read afresh at each call, and their basis. */
export function judgedTogether(
  results: () => Iterable<Verification>,
  offered: Offered,
  words: readonly string[],
): { readonly pairs: () => Iterable<Verification>; readonly basis: Basis } {
  function* pairs(): Iterable<Verification> {
    for (const result of results()) yield withAccepted(result, words);
  }
  const tally = new BasisTally(offered, words);
  for (const pair of pairs()) tally.add(pair);
  return { pairs, basis: tally.basis() };
}
