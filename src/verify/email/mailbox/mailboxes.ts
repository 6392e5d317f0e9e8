/** Compares two mailboxes, a message at a time, under the profile for e-mail. */
import { InputError, quoted } from '../../../errors';
import { messageReader, storedIn } from '../../../extractor/formats/mailbox/messages';
import type { Messages } from '../../../extractor/reader';
import type { SourceFile } from '../../../extractor/source-file';
import { inWords } from '../../../io/table';
import type { Limits } from '../../../limits';
import type { FilePair } from '../../check';
import { areIdentical } from '../../identical';
import type { Judgement } from '../../judge';
import { textsOf } from '../../part-values';
import type { Profile } from '../../profile';
import type { Finding } from '../../verification';
import { Ledger } from './ledger';
import { MessageJudge, SAME_BYTES } from './message-judge';
import { ifReadable, pairMessages, readAt, type Entry } from './pairing';
import { ADDED_MESSAGES, MESSAGES, type MailboxProperty } from './properties';
import { splitInPlace, startsOf, startsOfPieces } from './splits';

export interface MailboxJudgement {
  readonly judgement: Judgement;
  /** The first message that was not preserved, with its copy. */
  readonly shown?: FilePair;
}

/** A file that is one message, as a mailbox. */
export function mailboxOf(file: SourceFile): Messages {
  const read = messageReader(file, () => file.name);
  return { count: 1, strays: [], placeOf: () => 'message 1', stored: () => storedIn(file), read };
}

export async function judgeMailboxes(
  source: Messages,
  target: Messages,
  profile: Profile,
  limits: Limits,
): Promise<MailboxJudgement> {
  const ledger = new Ledger();
  const judge = new MessageJudge([source, target], profile, limits);
  const { pairs, lost, added } = await pairMessages(source, target);
  const alone = source.count === 1 && target.count === 1;
  const label = (entry: Entry) => () => (alone ? '' : labelOf(source, entry));
  const counts = { source: inWords(source.count), target: inWords(target.count) };
  const record = (
    property: MailboxProperty,
    outcome: Finding['outcome'],
    message: string,
  ): Partial<Judgement> => recordOf({ ...property, ...counts }, outcome, message);
  await ledger.add({ properties: [{ ...MESSAGES, ...counts, outcome: 'preserved' }] }, () => '');

  let allRead = lost.length === 0;
  /** The messages that lost content, by the lines at which they may have been split. */
  const cuts = new Map<string, Entry>();
  async function compare(pair: readonly [Entry, Entry]): Promise<void> {
    const [own, copy] = pair;
    const judged = await judge.message(pair);
    allRead &&= judged !== SAME_BYTES && !!judged.properties;
    await ledger.add(judged, label(own));
    if (!own.filing || !copy.filing) return;
    await ledger.add(await judge.filing(own.filing, copy.filing), label(own));
    const split = copy.hasFrom && splitInPlace(source.stored(own.index), target.stored(copy.index));
    if (split) await ledger.add(record(MESSAGES, 'changed', split), label(own), 'messages split');
    if (added.length > 0 && judged.verdict !== 'preserved') {
      for (const line of startsOfPieces(source.stored(own.index))) cuts.set(line, own);
    }
  }
  for (const pair of pairs.sort(([a], [b]) => a.index - b.index)) await compare(pair);

  const strangers: Entry[] = [];
  for (const entry of added) {
    const lines = cuts.size > 0 && !entry.id ? startsOf(target, entry) : [];
    const whole = lines.map((line) => cuts.get(line)).find(Boolean);
    if (whole) {
      const message = `split: its end is now the target's ${target.placeOf(entry.index)}`;
      await ledger.add(record(MESSAGES, 'changed', message), label(whole), 'messages split');
    } else strangers.push(entry);
  }

  const doubtful = await doubtfulPairs([source, target], lost, strangers);
  for (const pair of doubtful) await compare(pair);
  const matched = new Set(doubtful.flat());
  const kept = new Set(lost.length > 0 ? pairs.map(([own]) => own.bytes) : []);
  for (const entry of lost.filter((each) => !matched.has(each))) {
    const twin = entry.bytes && kept.has(entry.bytes);
    const message = twin ? 'lost, though it repeats a message that is kept' : 'lost';
    await ledger.add(record(MESSAGES, 'changed', message), label(entry), 'messages lost');
  }
  for (const entry of strangers.filter((each) => !matched.has(each))) {
    const name = async (): Promise<string> => `the target's ${await labelOf(target, entry)}`;
    await ledger.add(record(ADDED_MESSAGES, 'changed', 'added'), name, 'messages added');
  }

  for (const name of straysNotKept(source, target)) {
    const message = 'is no message, and the target has no copy of it';
    await ledger.add(record(MESSAGES, 'undetermined', message), () => name, 'files not compared');
  }
  const known = new Set(source.strays.map(({ name }) => name));
  for (const { name } of target.strays.filter((each) => !known.has(each.name))) {
    const added = record(ADDED_MESSAGES, 'tolerated', 'is no message, and was passed over');
    await ledger.add(added, () => `the target's ${name}`, 'files passed over');
  }
  if (source.count === 0) {
    await ledger.add(record(MESSAGES, 'undetermined', 'the source holds no message'), () => '');
  }
  await ledger.add({ findings: judge.notes() }, () => '');
  return { judgement: ledger.judgement(allRead), shown: judge.shown };
}

function recordOf(
  property: MailboxProperty,
  outcome: Finding['outcome'],
  message: string,
): Partial<Judgement> {
  const { id: cause, functionClass, significance } = property;
  return {
    findings: [{ cause, outcome, message, functionClass, significance }],
    properties: [{ ...property, outcome }],
    ...(cause === MESSAGES.id && {
      content: { state: outcome, causes: outcome === 'changed' ? [cause] : [] },
    }),
  };
}

/** A message that cannot be read, and has no Message-ID to go by, may be any that is left over. */
async function doubtfulPairs(
  sides: readonly Messages[],
  ...left: readonly [readonly Entry[], readonly Entry[]]
): Promise<(readonly [Entry, Entry])[]> {
  if (left.some((entries) => entries.length === 0)) return [];
  const unknown = new Set<Entry>();
  for (const [at, entries] of left.entries()) {
    for (const entry of entries.filter(({ id }) => !id)) {
      if (!(await ifReadable(() => readAt(sides[at], entry.index)))) unknown.add(entry);
    }
  }
  const rank = (entry: Entry): number => Number(unknown.has(entry));
  const [lost, added] = left.map((entries) => [...entries].sort((a, b) => rank(b) - rank(a)));
  return lost
    .slice(0, added.length)
    .map((entry, at) => [entry, added[at]] as const)
    .filter((pair) => pair.some((entry) => unknown.has(entry)));
}

function straysNotKept(source: Messages, target: Messages): string[] {
  const copies = new Map(target.strays.map((stray) => [stray.name, stray]));
  const isKept = (stray: Messages['strays'][number]): boolean => {
    const copy = copies.get(stray.name);
    try {
      const [a, b] = copy ? [stray.open(), copy.open()] : [];
      return !!a && !!b && (a.size + b.size === 0 || areIdentical(a, b));
    } catch (error) {
      if (error instanceof InputError) return false;
      throw error;
    }
  };
  return source.strays.filter((stray) => !isKept(stray)).map(({ name }) => name);
}

/** As in: message 2 ("Ledger", 2004-03-03 10:15). Its headers alone are read, as its body may be damaged. */
async function labelOf(messages: Messages, { index }: Entry): Promise<string> {
  const reading = await ifReadable(async () => {
    const [head] = messages.stored(index).text.split(/\n\r?\n/, 1);
    const fields = head.match(/^(?:subject|date)[ \t]*:.*(?:\r?\n[ \t].*)*/gim) ?? [];
    return messages.read(index, `${fields.join('\n')}\n\n`);
  });
  const [subject, date] = ['documentSubject', 'sendDate'].map((name) =>
    textsOf(reading?.parts[0], name).at(0),
  );
  const day = date?.slice(0, 16).replace('T', ' ') ?? 'no date';
  return `${messages.placeOf(index)} (${subject ? quoted(subject) : 'no subject'}, ${day})`;
}
