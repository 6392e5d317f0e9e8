import { packageText } from '../../io/package-files';
import type { Verification } from '../../verify/verification';

/** How to make a migration keep something. An entry of data/advice.json. */
export interface Advice {
  readonly id: string;
  /** The findings that it answers. */
  readonly causes: readonly string[];
  /** The formats that it has been tried on, by name. */
  readonly from: readonly string[];
  readonly to: readonly string[];
  readonly text: string;
  /** For a shell. SOURCE and TARGET stand for the files, and are never filled in. */
  readonly command: string;
}

let shipped: readonly Advice[] | undefined;

export function allAdvice(): readonly Advice[] {
  return (shipped ??= JSON.parse(packageText('data', 'advice.json')) as Advice[]);
}

/** The advice that fits a pair's losses and formats. */
export function adviceFor({ source, target, findings }: Verification): Advice[] {
  const lost = findings.flatMap(({ outcome, cause }) => (outcome === 'changed' ? cause : []));
  if (lost.length === 0) return [];
  return allAdvice().filter(
    ({ causes, from, to }) =>
      causes.some((cause) => lost.includes(cause)) &&
      from.includes(source.format ?? '') &&
      to.includes(target.format ?? ''),
  );
}
