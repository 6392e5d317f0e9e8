import type { Basis, ProfileUsed } from '../../verify/verification';

/** What the verdicts rest on: a line for each profile, the community, what was accepted, and warnings. */
export function basisLines(basis: Basis | undefined): string[] {
  if (!basis) return [];
  const { profiles, community, accepted } = basis;
  const counts = accepted.map(
    ({ what, pairs }) =>
      `${what} (${pairs.toLocaleString('en')} ${pairs === 1 ? 'pair' : 'pairs'})`,
  );
  return [
    ...profiles.map(profileLine),
    ...(community === undefined ? [] : [`Community: ${community}`]),
    ...(counts.length > 0 ? [`Accepted: ${counts.join(', ')}`] : []),
    ...profiles
      .filter(({ lacks }) => lacks.length > 0)
      .map(
        ({ name, lacks }) =>
          `Warning: the profile ${name} lacks checks that the shipped one has: ${lacks.join(', ')}`,
      ),
  ];
}

function profileLine({ name, sha256, shipped, extends: base }: ProfileUsed): string {
  const origin = shipped ? 'shipped' : 'not shipped';
  const extended = base ? `, extends the shipped ${base.name}, SHA-256 ${base.sha256}` : '';
  if (sha256 === undefined) return `Profile: ${name} (its SHA-256 is not known)${extended}`;
  return `Profile: ${name} (${origin}), SHA-256 ${sha256}${extended}`;
}
