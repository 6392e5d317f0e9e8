import { packageText } from '../../io/package-files';
import type { Finding, Verification } from '../../verify/verification';

/** How to make a migration keep something. An entry of data/advice.json. */
export interface Advice {
  readonly id: string;
  /** The findings that it answers. */
  readonly causes: readonly string[];
  /** It answers findings in doubt, and not losses. */
  readonly inDoubt?: boolean;
  /** A regular expression for their message, where it answers only some. */
  readonly says?: string;
  /** The formats that it has been tried on, by name. */
  readonly from: readonly string[];
  /** Absent where it is about the source alone. */
  readonly to?: readonly string[];
  readonly text: string;
  /** For a shell. SOURCE and TARGET stand for the files, and are never filled in. */
  readonly command: string;
}

let shipped: readonly Advice[] | undefined;

export function allAdvice(): readonly Advice[] {
  return (shipped ??= JSON.parse(packageText('data', 'advice.json')) as Advice[]);
}

/** The advice that fits a pair's findings and formats. */
export function adviceFor({ source, target, findings }: Verification): Advice[] {
  if (findings.every(({ outcome }) => outcome === 'tolerated')) return [];
  return allAdvice().filter(
    (advice) =>
      advice.from.includes(source.format ?? '') &&
      (advice.to?.includes(target.format ?? '') ?? true) &&
      findings.some((finding) => answers(advice, finding)),
  );
}

function answers({ causes, inDoubt, says = '' }: Advice, finding: Finding): boolean {
  return (
    finding.outcome === (inDoubt ? 'undetermined' : 'changed') &&
    causes.includes(finding.cause) &&
    new RegExp(says).test(finding.message)
  );
}
