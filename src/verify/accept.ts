import type { Finding } from './verification';

/** The word for `--accept` that would clear a finding, if any would. */
export function acceptWord({
  cause,
  outcome,
  significance,
  group,
  fields,
}: Finding): string | undefined {
  if (outcome !== 'changed' || significance === undefined) return undefined;
  if (!group || !fields) return cause;
  return `${cause}:${fields.every(({ id }) => id === fields[0].id) ? fields[0].id : group}`;
}
