import { isContent } from './accept';
import { namesIn, type AcceptNames } from './accept-names';
import type { Offered } from './basis';
import { KINDS, shippedProfile } from './profile';
import type { Basis, ProfileUsed, Verification } from './verification';

/** What a saved run offers to be judged again. */
export interface SavedBasis {
  readonly offered: Offered;
  readonly names: AcceptNames;
  /** The pairs whose lost metadata was saved as messages alone, so that no field can be accepted. */
  readonly withoutFields: number;
}

/**
 * The names are those of the shipped profiles and those that occur in the run. A run saved without
 * a basis still tells its profiles' names, and by its properties which checks they lacked.
 */
export async function savedBasis(
  pairs: Iterable<Verification>,
  basis: Basis | undefined,
): Promise<SavedBasis> {
  const occurring: AcceptNames = new Map();
  const seen = new Map<string, Verification>();
  const communities = new Set<string>();
  let withoutFields = 0;
  for (const pair of pairs) {
    const { profile, community, properties, findings } = pair;
    if (community !== undefined) communities.add(community);
    if (profile !== undefined && !seen.get(profile)?.properties.length) seen.set(profile, pair);
    for (const each of properties) {
      if (!occurring.get(each.id)) occurring.set(each.id, !isContent(each));
    }
    for (const { cause, group, fields = [] } of findings) {
      if (group === undefined || !occurring.get(cause)) continue;
      for (const id of [group, ...fields.map(({ id }) => id)])
        occurring.set(`${cause}:${id}`, true);
    }
    const lost = findings.filter(({ outcome }) => outcome === 'changed');
    if (lost.some(({ cause, fields }) => cause === 'metadata' && !fields)) withoutFields++;
  }
  const community = basis?.community ?? ([...communities].join(', ') || undefined);
  const shipped = await Promise.all(
    KINDS.map((kind) =>
      shippedProfile(kind, community === 'dissemination' ? community : undefined),
    ),
  );
  const names = namesIn(shipped);
  for (const [name, acceptable] of occurring) if (!names.get(name)) names.set(name, acceptable);
  const told = [...seen].map(([name, { properties }]): ProfileUsed => {
    const now = shipped.find((each) => each.name === name && properties.length > 0);
    const needed = now?.properties.filter(({ significance }) => significance > 0) ?? [];
    const lacks = needed.map(({ id }) => id).filter((id) => properties.every((p) => p.id !== id));
    return { name, lacks };
  });
  return { offered: { profiles: basis?.profiles ?? told, community }, names, withoutFields };
}
