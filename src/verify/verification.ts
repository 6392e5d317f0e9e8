import type { Differences } from '../samples/raster/differences';
import type { Kind } from '../xcl/kinds';

export type Verdict = 'preserved' | 'changed' | 'undetermined';

export type FunctionClass = 'Content' | 'Context' | 'Rendering' | 'Structure' | 'Behaviour';

/** Whether a migration lost anything. Plain data: it survives JSON. */
export interface Verification {
  readonly verdict: Verdict;
  readonly source: VerifiedFile;
  readonly target: VerifiedFile;
  /** Absent when no profile was reached, as for a source that cannot be read. */
  readonly profile?: string;
  readonly community?: string;
  /** Absent when the files were not compared. */
  readonly content?: ContentOutcome;
  /** Losses first, then doubts, then changes that the profile allows. */
  readonly findings: readonly Finding[];
  /** Every property that the community looks at. */
  readonly properties: readonly PropertyOutcome[];
  /** For each image or sound whose samples differ. */
  readonly differences: readonly SampleDifferences[];
  /** When the files were read, as an ISO 8601 time. Absent if they were not, or it was not kept. */
  readonly checked?: string;
  /** Of a single pair. A collection has one for all its pairs, in its summary. */
  readonly basis?: Basis;
}

/** What the verdicts rest on. */
export interface Basis {
  readonly profiles: readonly ProfileUsed[];
  readonly community?: string;
  /** Everything that the user accepted, whether or not it was found. */
  readonly accepted: readonly AcceptedCount[];
}

export interface ProfileUsed {
  readonly name: string;
  readonly kind?: Kind;
  /** Of the profile's file. This and `shipped` are absent for an older run, and for XML inside a request. */
  readonly sha256?: string;
  readonly shipped?: boolean;
  /** The shipped profile that it extends. */
  readonly extends?: { readonly name: string; readonly sha256: string };
  /** The ids of the shipped profile's properties that have a check which this one has not. */
  readonly lacks: readonly string[];
}

export interface AcceptedCount {
  /** As given to `--accept`. */
  readonly what: string;
  /** The pairs in which it accepted a loss. */
  readonly pairs: number;
}

/** What became of the pixels, sound, text or message, whatever the verdict. */
export interface ContentOutcome {
  /**
   * identical: so are the files. intact: all of it was compared and is the same. unconfirmed: what
   * was compared is the same, but more may lie elsewhere. tolerated: it differs as the profile
   * allows. changed: it differs beyond that. undetermined: it was not compared, or is in doubt.
   */
  readonly state: 'identical' | 'intact' | 'unconfirmed' | 'tolerated' | 'changed' | 'undetermined';
  readonly kind?: Kind;
  /** The ids of the properties in which it differs. */
  readonly causes: readonly string[];
}

export interface VerifiedFile {
  readonly name: string;
  readonly size?: number;
  /** For a folder, which has no SHA-256: how many files it holds. */
  readonly files?: number;
  readonly sha256?: string;
  readonly format?: string;
  readonly puid?: string;
}

export interface Finding {
  /** The id of the profile's property, or a cause outside it, such as `unreadable`. */
  readonly cause: string;
  readonly outcome: 'changed' | 'undetermined' | 'tolerated';
  readonly message: string;
  readonly functionClass?: FunctionClass;
  readonly significance?: number;
  /** Why a file cannot be read. Absent for one that is missing or cannot be opened. */
  readonly problem?: 'damaged' | 'unsupported' | 'over-limit';
  /** Where the finding is about one of the two files. */
  readonly side?: Side;
  /** For metadata: the id of a group, such as `rights`, and all of its fields that differ. */
  readonly group?: string;
  readonly fields?: readonly FieldChange[];
  /** What the user accepted, such as `metadata:artist`, to make this loss `tolerated`. */
  readonly acceptedBy?: string;
}

/** One value of a metadata field. */
export interface FieldChange {
  /** The same whichever scheme held it, such as `artist` or `f-number`. */
  readonly id: string;
  readonly name: string;
  /** As people write it, up to 1,000 characters. A lost value has no target. */
  readonly source: string;
  readonly target?: string;
  /** Such as "page 2", in a file of several pages or pictures. */
  readonly places?: readonly string[];
}

export type Side = 'source' | 'target';

/** Whether a finding only says what the verdict rests on, and is no change. */
export function isNote({ outcome, cause }: Finding): boolean {
  return outcome === 'tolerated' && (cause === 'identical' || cause === 'encoding');
}

export interface PropertyOutcome {
  readonly id: string;
  readonly title: string;
  readonly functionClass: FunctionClass;
  readonly significance: number;
  /** absent: the source does not have it. unmeasured: nothing here can measure it. */
  readonly outcome: Verdict | 'tolerated' | 'absent' | 'unmeasured';
  /** The values in a few words. */
  readonly source?: string;
  readonly target?: string;
}

/** Errors are on the scale from 0 to `peak`. */
export interface SampleDifferences extends Differences {
  /** The page, frame or picture, from 1. */
  readonly object: number;
}

/** A known loss outranks a doubt, and either rules out "preserved". */
export function verdictOf(outcomes: readonly (Verdict | 'tolerated')[]): Verdict {
  if (outcomes.includes('changed')) return 'changed';
  return outcomes.includes('undetermined') ? 'undetermined' : 'preserved';
}

/** The result for a pair that never got as far as a profile. */
export function withoutComparison(
  source: VerifiedFile,
  target: VerifiedFile,
  ...findings: readonly [Finding, ...Finding[]]
): Verification {
  const changed = findings.some(({ outcome }) => outcome === 'changed');
  const verdict = changed ? 'changed' : 'undetermined';
  return { verdict, source, target, findings, properties: [], differences: [] };
}
