import { InputError } from '../errors';
import type { Limits } from '../limits';
import type { Document } from '../xml/element';
import { KINDS, readProfile, shippedProfile, type Kind, type Profile } from './profile';

/** The profile for each kind of source. Plain data: it survives JSON. */
export type Policy = readonly Profile[];

/**
 * Reads the profiles that a user chose, each a shipped one's name or a document. Without any, all
 * the shipped ones.
 */
export async function policyOf(
  chosen: readonly (Kind | Document)[],
  community: string | undefined,
  limits: Limits,
): Promise<Policy> {
  const policy: Profile[] = [];
  for (const each of chosen.length > 0 ? chosen : KINDS) {
    const profile = await (typeof each === 'string'
      ? shippedProfile(each, community)
      : readProfile(each, community, limits));
    if (policy.some(({ kind }) => kind === profile.kind)) {
      throw new InputError(`two profiles are for ${profile.kind} files: give one of each kind`);
    }
    policy.push(profile);
  }
  return policy;
}
