/**
 * Accepting a loss. It works on a finished result and never changes what is compared, so a fresh
 * run, a journal and a saved run all come to the same verdict. Only a known loss of a profile's
 * property can be accepted: never a doubt, a file that is missing or unreadable, or the content.
 */
import { isEnclosed } from './content';
import { groupMessage } from './metadata/field-groups';
import { knownFieldIds } from './metadata/field-names';
import { verdictOf } from './verification';
import type { Finding, PropertyOutcome, Verification } from './verification';

/** Of the class Content, but beside what a file is kept for. */
const ANCILLARY = ['headers', 'hidden-text', 'other-data'];

/** Of other classes, but without them the sound, the film or the message is another. */
const ESSENTIAL = ['sampling-frequency', 'associatedComponents', 'sync'];

const ORDER: readonly Finding['outcome'][] = ['changed', 'undetermined', 'tolerated'];

const NOTHING_COMPARED: Finding = {
  cause: 'profile',
  outcome: 'undetermined',
  message: 'the accepted losses leave nothing to show that the content was kept',
};

/** Whether a property is the content itself, whose loss cannot be accepted. */
export function isContent({
  id,
  functionClass,
  significance,
}: Pick<Finding, 'functionClass' | 'significance'> & { readonly id: string }): boolean {
  // An image's pages are its pictures. A document's, at a lower level, are only its pagination.
  if (id === 'pages' && significance === 10) return true;
  return functionClass === 'Content' ? !ANCILLARY.includes(id) : ESSENTIAL.includes(id);
}

function isAcceptable(finding: Finding): boolean {
  const { cause: id, outcome, significance } = finding;
  return outcome === 'changed' && significance !== undefined && !isContent({ ...finding, id });
}

/** The word for `--accept` that would clear a finding, if any would. */
export function acceptWord(finding: Finding): string | undefined {
  const { cause, group, fields } = finding;
  if (!isAcceptable(finding)) return undefined;
  if (!group || !fields?.length) return cause;
  const [{ id }] = fields;
  const alone = fields.every((each) => each.id === id) && knownFieldIds().includes(id);
  return `${cause}:${alone ? id : group}`;
}

/** The result with just these words accepted, whatever was accepted in it before. */
export function withAccepted(result: Verification, words: readonly string[]): Verification {
  const raw = withoutAccepted(result);
  const findings = raw.findings.flatMap((finding) => {
    const { cause } = finding;
    const inContent =
      raw.content?.causes.includes(cause) && !ANCILLARY.includes(cause) && !isEnclosed(cause);
    return isAcceptable(finding) && !inContent ? accepted(finding, words) : finding;
  });
  if (!findings.some(({ acceptedBy }) => acceptedBy)) return raw;
  const judged = withFindings(raw, findings);
  return judged.verdict === 'preserved' && !showsContentKept(raw)
    ? withFindings(raw, [...findings, NOTHING_COMPARED])
    : judged;
}

/** A group of fields is split, so that one accepted field hides no other. */
function accepted(finding: Finding, words: readonly string[]): Finding[] {
  const { cause, group, fields } = finding;
  const by = (acceptedBy: string | undefined): Finding =>
    acceptedBy === undefined ? finding : { ...finding, outcome: 'tolerated', acceptedBy };
  const given = (...names: string[]): string | undefined => names.find((n) => words.includes(n));
  if (!group || !fields?.length) return [by(given(cause))];
  const wordOf = fields.map(({ id }) => given(`${cause}:${id}`, `${cause}:${group}`, cause));
  const distinct = [...new Set(wordOf)];
  if (distinct.length === 1) return [by(distinct[0])];
  return distinct.map((word) => {
    const own = fields.filter((_, at) => wordOf[at] === word);
    return { ...by(word), message: groupMessage(group, own), fields: own };
  });
}

function withoutAccepted(result: Verification): Verification {
  if (!result.findings.some(({ acceptedBy }) => acceptedBy)) return result;
  const findings: Finding[] = [];
  for (const { acceptedBy, ...rest } of result.findings) {
    if (rest.message === NOTHING_COMPARED.message) continue;
    const finding: Finding = acceptedBy ? { ...rest, outcome: 'changed' } : rest;
    const { cause, outcome, group } = finding;
    const at = findings.findIndex(
      (each) => each.group === group && each.cause === cause && each.outcome === outcome,
    );
    if (group === undefined || at < 0) findings.push(finding);
    else {
      const fields = [...(findings[at].fields ?? []), ...(finding.fields ?? [])];
      findings[at] = { ...finding, message: groupMessage(group, fields), fields };
    }
  }
  return withFindings(result, findings);
}

/** Brings the verdict, the properties and the content into line with the findings. */
function withFindings(result: Verification, findings: Finding[]): Verification {
  const worstOf = (id: string): Finding['outcome'] | undefined =>
    ORDER.find((outcome) => findings.some((each) => each.cause === id && each.outcome === outcome));
  const judged = (property: PropertyOutcome): PropertyOutcome => {
    const worst = worstOf(property.id);
    const moved = worst === 'changed' || property.outcome === 'changed';
    return worst && moved ? { ...property, outcome: worst } : property;
  };
  const { content } = result;
  const differs = content?.state === 'changed' || content?.state === 'tolerated';
  const lost = content?.causes.some((id) => worstOf(id) === 'changed');
  return {
    ...result,
    verdict: verdictOf(findings.map(({ outcome }) => outcome)),
    ...(differs && { content: { ...content, state: lost ? 'changed' : 'tolerated' } }),
    findings: findings.sort((a, b) => ORDER.indexOf(a.outcome) - ORDER.indexOf(b.outcome)),
    properties: result.properties.map(judged),
  };
}

/** A user's profile may give the content any id and class, and an older result has no `content`. */
function showsContentKept({ content, properties }: Verification): boolean {
  return (
    content?.state !== 'undetermined' &&
    properties.some(
      (each) =>
        each.functionClass === 'Content' &&
        isContent(each) &&
        each.significance > 0 &&
        (each.outcome === 'preserved' || each.outcome === 'tolerated'),
    )
  );
}
