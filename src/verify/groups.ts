/**
 * Sorts results by what an archive has to do about them. A result is in one group, that of the
 * worst thing known of it, so that destroyed content never hides among lost tags.
 */
import { isEnclosed } from './content';
import { FIELD_GROUPS } from './metadata/field-names';
import type { Finding, Verification } from './verification';

export interface Group {
  readonly title: string;
  /** What to do about its results, as a sentence. */
  readonly nextStep: string;
}

/** Worst first. */
export const GROUPS = {
  damaged: { title: 'content damaged', nextStep: 'Keep the original, and make this copy again.' },
  cut: { title: 'copy cut off or empty', nextStep: 'Keep the original, and make this copy again.' },
  missing: { title: 'copy missing', nextStep: 'Keep the original, and find or make its copy.' },
  appearance: {
    title: 'appearance changed',
    nextStep: 'Look at the copy. Make it again, or accept the change.',
  },
  unjudged: {
    title: 'could not be judged',
    nextStep: 'Keep the original, and remove the cause or compare the two by hand.',
  },
  metadata: {
    title: 'only metadata lost',
    nextStep: 'Make the copy again with its metadata, or accept the loss.',
  },
  preserved: { title: 'preserved', nextStep: 'The copy can stand for the original.' },
  noLoss: {
    title: 'added, and no loss',
    nextStep: 'See that none is a misnamed copy, and leave them out.',
  },
} as const satisfies Record<string, Group>;

export type GroupId = keyof typeof GROUPS;

export const GROUP_IDS = Object.keys(GROUPS) as readonly GroupId[];

/** No copy for use replaces a master, however well it came out. */
export const KEEP_THE_ORIGINAL =
  'Keep the original: a copy that is judged for dissemination does not replace it.';

const OUTSIDE_CAUSES: ReadonlyMap<string, string> = new Map([
  ['missing', 'there is no copy'],
  ['extra', 'a file without an original'],
  ['ambiguous', 'more than one file could be the copy'],
  ['sameFile', 'the copy is the original itself'],
  ['link', 'a link, which is not followed'],
  ['unreadable', 'a file could not be read'],
  ['crash', 'the check crashed'],
  ['timeout', 'the check took too long'],
  ['unstable', 'a file changed while it was read'],
  ['worker', 'a worker could not reach the files'],
  ['profile', 'no profile compared the content'],
  ['encoding', 'the encoding was guessed'],
  ['identical', 'identical, byte for byte'],
]);

/** Header fields of a message, which the profile classes as structure. */
const MESSAGE_IDS = /^(identifier|reply-to-id|references)\./;
const CUT_OFF = /\b(ends?|cut|truncated|short|empty|incomplete)\b/;
const FIELD_TITLES = new Map<string | undefined, string>(Object.entries(FIELD_GROUPS));

export function groupOf(result: Verification): GroupId {
  const { verdict, findings, content } = result;
  if (findings.length > 0 && findings.every(({ cause }) => cause === 'extra')) return 'noLoss';
  if (verdict === 'preserved') return 'preserved';
  const groups = faultsOf(result).map((finding) => groupOfFinding(finding, result));
  if (content?.state === 'changed' && !isEmptied(result)) return 'damaged';
  if (content?.state === 'undetermined') groups.push('unjudged');
  return GROUP_IDS.find((id) => groups.includes(id)) ?? 'unjudged';
}

/** The findings that keep a result from being preserved, the worst first. */
function worstFirst(result: Verification): Finding[] {
  const rank = (finding: Finding): number => GROUP_IDS.indexOf(groupOfFinding(finding, result));
  return faultsOf(result).sort((a, b) => rank(a) - rank(b));
}

/** The findings that put a result in its group. */
export function leadingFindings(result: Verification): Finding[] {
  const [group, faults] = [groupOf(result), worstFirst(result)];
  const own = faults.filter((finding) => groupOfFinding(finding, result) === group);
  return own.length > 0 ? own : faults;
}

/** The kind of fault in a few words, with no name or value of one file, so that it can be counted. */
export function causeInWords(finding: Finding, result: Verification): string {
  const { cause, problem, side, group, fields, outcome } = finding;
  if (cause === 'unreadable') {
    if (isEmptied(result) && side !== 'source') return 'the copy is empty';
    if (groupOfFinding(finding, result) === 'cut') return 'the copy is cut off';
    const file = side ? { source: 'the original', target: 'the copy' }[side] : 'a file';
    if (problem === 'damaged') return `${file} is damaged`;
    if (problem === 'unsupported') return `${file} is in a form that is not read`;
    return problem ? `${file} is over a limit` : `${file} could not be read`;
  }
  const outside = finding.functionClass ? undefined : OUTSIDE_CAUSES.get(cause);
  if (outside) return outside;
  const title =
    FIELD_TITLES.get(group) ?? result.properties.find(({ id }) => id === cause)?.title ?? cause;
  if (outcome === 'undetermined') return `${title} in doubt`;
  return `${title} ${fields?.every(({ target }) => target === undefined) ? 'lost' : 'changed'}`;
}

/** Why a result is not preserved, in words: the worst first, and each cause once. */
export function causesInWords(result: Verification): string[] {
  const findings = groupOf(result) === 'noLoss' ? result.findings : worstFirst(result);
  return [...new Set(findings.map((finding) => causeInWords(finding, result)))];
}

function faultsOf({ findings }: Verification): Finding[] {
  return findings.filter(({ outcome }) => outcome !== 'tolerated');
}

function isEmptied({ source, target }: Verification): boolean {
  return target.size === 0 && (source.size ?? 0) > 0;
}

function groupOfFinding(finding: Finding, result: Verification): GroupId {
  const { cause, outcome, functionClass, side, problem, message } = finding;
  if (cause === 'missing' && !functionClass) return 'missing';
  if (isEmptied(result) && side !== 'source') return 'cut';
  if (side === 'target' && problem === 'damaged') {
    return CUT_OFF.test(message.replace(result.target.name, '')) ? 'cut' : 'damaged';
  }
  if (outcome !== 'changed') return 'unjudged';
  if (isContent(finding, result)) return 'damaged';
  // Data that no reader interprets may be anything, content included.
  if (cause === 'other-data' || !functionClass) return 'unjudged';
  return functionClass === 'Context' || MESSAGE_IDS.test(cause) ? 'metadata' : 'appearance';
}

function isContent({ cause, functionClass }: Finding, { content, profile }: Verification): boolean {
  if (functionClass === 'Content' || isEnclosed(cause)) return true;
  // A result from before the content was judged apart. A text's pages are only its layout.
  if (!content) return cause === 'pages' && profile !== 'text';
  return content.causes.includes(cause);
}
