import { existsSync } from 'node:fs';
import { InputError } from '../errors';
import type { Limits } from '../limits';
import type { Document } from '../xml/element';
import { inputDocument, type Input } from '../xml/input';
import { isKind, KINDS, readProfile, shippedProfile, type Kind, type Profile } from './profile';

/** The profile for each kind of source. Plain data: it survives JSON. */
export type Policy = readonly Profile[];

/** A shipped profile's name, or else a document. A bare word that is neither is most likely a misspelt name. */
export function chosenProfile(input: Input): Kind | Document {
  if (typeof input === 'string') {
    if (isKind(input)) return input;
    if (/^[\w-]+$/.test(input) && !existsSync(input)) {
      throw new InputError(`is neither a file nor a shipped profile (${KINDS.join(', ')})`, {
        document: input,
      });
    }
  }
  return inputDocument(input, 'profile');
}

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
