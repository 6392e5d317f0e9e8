import { existsSync } from 'node:fs';
import { InputError } from '../errors';
import { fileBytes } from '../io/bytes';
import { sha256Of } from '../io/digest';
import type { Limits } from '../limits';
import type { Document } from '../xml/element';
import { inputDocument, type Input } from '../xml/input';
import { parseXml } from '../xml/parse';
import { isKind, KINDS, readProfile, shippedProfile, shippedProfilePath } from './profile';
import type { Kind, Profile, SignificantProperty } from './profile';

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
 * the shipped ones. A profile that extends a shipped one leaves the other kinds theirs.
 */
export async function policyOf(
  chosen: readonly (Kind | Document)[],
  community: string | undefined,
  limits: Limits,
): Promise<Policy> {
  const policy: Profile[] = [];
  for (const each of chosen.length > 0 ? chosen : KINDS) {
    const profile = await (typeof each === 'string'
      ? asShipped(each, community)
      : asGiven(each, community, limits));
    if (policy.some(({ kind }) => kind === profile.kind)) {
      throw new InputError(`two profiles are for ${profile.kind} files: give one of each kind`);
    }
    policy.push(profile);
  }
  if (policy.some(({ origin }) => origin?.extends)) {
    for (const kind of KINDS.filter((each) => policy.every((given) => given.kind !== each))) {
      policy.push(await asShipped(kind, community));
    }
  }
  return policy;
}

function shippedSha256(kind: Kind): string {
  return sha256Of([fileBytes(shippedProfilePath(kind))]);
}

async function asShipped(kind: Kind, community: string | undefined): Promise<Profile> {
  const origin = { sha256: shippedSha256(kind), shipped: true, lacks: [] };
  return { ...(await shippedProfile(kind, community)), origin };
}

async function asGiven(
  document: Document,
  community: string | undefined,
  limits: Limits,
): Promise<Profile> {
  const root = 'root' in document ? document.root : await parseXml(document, { limits });
  const profile = await readProfile({ name: document.name, root }, community, limits);
  const base = { name: profile.kind, sha256: shippedSha256(profile.kind) };
  // XML that stands inside a request has no bytes of its own.
  const sha256 = 'root' in document ? undefined : sha256Of([document.bytes]);
  const origin = {
    ...(sha256 !== undefined && { sha256, shipped: sha256 === base.sha256 }),
    ...(root.attributes.has('extends') && { extends: base }),
    lacks: await lacksOf(profile),
  };
  return { ...profile, origin };
}

/** The shipped properties that count and have a check which the profile has under no id. */
async function lacksOf({ kind, community, properties }: Profile): Promise<string[]> {
  const shipped = await shippedProfile(
    kind,
    /^dissemination$/i.test(community) ? community : undefined,
  );
  const checksOf = ({ measures }: SignificantProperty): string[] =>
    measures.flatMap(({ metric = '', properties: names }) =>
      names.map((name) => `${metric} ${name}`.toLowerCase()),
    );
  const own = new Set(properties.flatMap(checksOf));
  return shipped.properties
    .filter((each) => each.significance > 0 && checksOf(each).some((check) => !own.has(check)))
    .map(({ id }) => id);
}
