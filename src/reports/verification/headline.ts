import { inWords } from '../../io/table';
import { MESSAGES } from '../../verify/email/mailbox/properties';
import { FIELD_GROUPS } from '../../verify/metadata/field-names';
import type { ContentOutcome, Finding, Verification } from '../../verify/verification';
import type { Kind } from '../../xcl/kinds';
import { inReadingOrder } from './order';

const CONTENT: Readonly<Record<Kind, string>> = {
  raster: 'the pixels',
  audio: 'the sound',
  text: 'the content',
  email: 'the message',
  video: 'the recording',
};

const GROUP_TITLES = new Map<string | undefined, string>(Object.entries(FIELD_GROUPS));
/** Every group of fields fits, and the findings below name the rest. */
const MOST_NAMED = 8;

/** What follows the verdict: "the pixels are intact, but rights and resolution were lost". */
export function headline(verification: Verification): string {
  const { content, properties } = verification;
  const titleOf = (cause: string): string =>
    properties.find(({ id }) => id === cause)?.title ?? cause;
  if (!content) {
    // A journal may hold a result from before the content was judged apart.
    return properties.length > 0 || verification.verdict === 'preserved'
      ? 'the content was not judged on its own'
      : 'the content was not compared';
  }
  const others = inReadingOrder(verification).filter(
    ({ cause }) => !content.causes.includes(cause),
  );
  const rest = lossesIn(others, titleOf) || doubtsIn(others, titleOf);
  const mailbox = properties.some(({ id }) => id === MESSAGES.id);
  const opening = stateInWords(content, content.causes.map(titleOf).join(', '), mailbox);
  if (rest === '') {
    return content.state === 'unconfirmed' ? `${opening}, but not all was compared` : opening;
  }
  const bad = content.state === 'changed' || content.state === 'undetermined';
  return `${opening}, ${bad ? 'and' : 'but'} ${rest}`;
}

function stateInWords({ state, kind }: ContentOutcome, causes: string, mailbox: boolean): string {
  const content = mailbox ? 'the mail' : kind ? CONTENT[kind] : 'the content';
  return {
    identical: 'the content is the same, byte for byte',
    intact: `${content} ${kind === 'raster' ? 'are' : 'is'} intact`,
    unconfirmed: `no change was found in ${content}`,
    tolerated: 'the content differs within what the profile allows',
    changed: `the content itself differs (${causes})`,
    undetermined: `${content} could not be compared in full`,
  }[state];
}

function lossesIn(findings: readonly Finding[], titleOf: (cause: string) => string): string {
  const losses = findings.filter(({ outcome }) => outcome === 'changed');
  const gone = new Map<string, boolean>();
  for (const each of losses) {
    const title = GROUP_TITLES.get(each.group) ?? titleOf(each.cause);
    gone.set(title, (gone.get(title) ?? true) && isGone(each));
  }
  const [lost, changed] = [true, false].map((wanted) =>
    [...gone.keys()].filter((title) => gone.get(title) === wanted),
  );
  return [
    ...(lost.length > 0 ? [`${listOf(lost)} ${isPlural(lost) ? 'were' : 'was'} lost`] : []),
    ...(changed.length > 0 ? [`${listOf(changed)} changed`] : []),
  ].join(', and ');
}

function doubtsIn(findings: readonly Finding[], titleOf: (cause: string) => string): string {
  const doubts = findings.filter(
    ({ outcome, cause }) => outcome === 'undetermined' && cause !== 'profile',
  );
  const titles = [...new Set(doubts.map(({ cause }) => titleOf(cause)))];
  return titles.length > 0 ? `${listOf(titles)} ${isPlural(titles) ? 'are' : 'is'} in doubt` : '';
}

/** Chooses only between the words "lost" and "changed". */
function isGone({ fields, message }: Finding): boolean {
  if (fields) return fields.every(({ target }) => target === undefined);
  return /\b(lost|missing|removed)\b/.test(message.replace(/"[^"]*"/g, ''));
}

function isPlural(titles: readonly string[]): boolean {
  return titles.length > 1 || /[^s]s$/.test(titles[0]);
}

function listOf(titles: readonly string[]): string {
  const left = titles.length - MOST_NAMED;
  const named = left > 1 ? [...titles.slice(0, MOST_NAMED), `${inWords(left)} more`] : titles;
  return named.length > 1 ? `${named.slice(0, -1).join(', ')} and ${named.at(-1)}` : named[0];
}
