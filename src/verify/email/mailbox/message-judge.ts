import { InputError } from '../../../errors';
import { QUOTINGS, unquoted, type Quoting } from '../../../extractor/formats/mailbox/quoting';
import { areSameUnpacked } from '../../../extractor/formats/mailbox/unpacked';
import { readToEnd } from '../../../extractor/guarded-flow';
import type { Filing, Messages, Reading } from '../../../extractor/reader';
import type { Limits } from '../../../limits';
import type { Examined, FilePair } from '../../check';
import { examine } from '../../examine';
import { withGuesses } from '../../guesses';
import { judge, type Judgement } from '../../judge';
import type { Profile } from '../../profile';
import { unreadable } from '../../unreadable';
import type { Finding, Side } from '../../verification';
import { digestOfMessage, type Entry } from './pairing';

const SIDES: readonly Side[] = ['source', 'target'];

/** These show what the profile looks at, and what it cannot measure. */
const ALWAYS_READ = 20;

/** A message that needed no reading, since its copy has the same bytes, at least once unpacked. */
export const SAME_BYTES: Partial<Judgement> = { verdict: 'preserved' };

/** Holds a message and its copy against the profile, and learns how their mboxes quote "From ". */
export class MessageJudge {
  /** The first pair that was not preserved, to be shown. */
  shown?: FilePair;
  /** The ways of quoting, on the two sides, that fit the messages so far. */
  private quotings = QUOTINGS.flatMap((a) => QUOTINGS.map((b): readonly Quoting[] => [a, b]));
  private read = 0;
  private readonly filings = new Map<string, Partial<Judgement>>();

  constructor(
    private readonly sides: readonly [Messages, Messages],
    private readonly profile: Profile,
    private readonly limits: Limits,
  ) {}

  async message(pair: readonly [Entry, Entry]): Promise<Partial<Judgement>> {
    const [a, b] = pair;
    if (a.bytes && a.bytes === b.bytes && !a.hasFrom && !b.hasFrom) return SAME_BYTES;
    const stored = [];
    for (const [at, side] of SIDES.entries()) {
      try {
        stored.push(this.sides[at].stored(pair[at].index));
      } catch (error) {
        return this.doubt(error, side);
      }
    }
    const tried: { texts: string[]; judged: Partial<Judgement> }[] = [];
    const fitting = [];
    for (const quoting of this.quotings) {
      const texts = stored.map((each, at) => unquoted(each, quoting[at]));
      let trial = tried.find((each) => each.texts.every((text, at) => text === texts[at]));
      if (!trial) tried.push((trial = { texts, judged: await this.texts(pair, texts) }));
      if (keepsContent(trial.judged)) fitting.push({ quoting, ...trial });
    }
    if (fitting.length > 0) this.quotings = fitting.map(({ quoting }) => quoting);
    return (fitting.at(0) ?? tried[0]).judged;
  }

  /** Flags and folders are judged apart from the message, whose bytes they are no part of. */
  async filing(source: Filing, target: Filing): Promise<Partial<Judgement>> {
    const key = JSON.stringify([source, target]);
    const known = this.filings.get(key);
    if (known) return known;
    const own = this.profile.properties.filter(({ measures }) =>
      measures.some(({ properties }) => /\b(messageFlags|mailFolder)\b/i.test(properties.join())),
    );
    const { findings, properties } = await judge(
      { source: filed(source), target: filed(target), limits: this.limits },
      { ...this.profile, properties: own },
    );
    const judged = { findings: findings.filter(({ cause }) => cause !== 'profile'), properties };
    this.filings.set(key, judged);
    return judged;
  }

  /** Says so where the verdict rests on an unusual way of quoting. */
  notes(): Finding[] {
    return SIDES.flatMap((side, at): Finding[] => {
      const quoting = this.quotings[0][at];
      const message = `quoting of "From ": the ${side} was read as ${quoting}, which is a guess`;
      return quoting === QUOTINGS[0]
        ? []
        : [{ cause: 'encoding', outcome: 'tolerated', message, side }];
    });
  }

  private async texts(
    entries: readonly Entry[],
    texts: readonly string[],
  ): Promise<Partial<Judgement>> {
    const quoted = entries.some(({ hasFrom }) => hasFrom);
    if (quoted && digestOfMessage(texts[0]) === digestOfMessage(texts[1])) return SAME_BYTES;
    if (this.mayPassUnread() && areSameUnpacked(texts, this.limits)) return SAME_BYTES;
    this.read++;
    const readings: Reading[] = [];
    for (const [at, side] of SIDES.entries()) {
      try {
        readings.push(await this.sides[at].read(entries[at].index, texts[at]));
        await readToEnd(readings[at]);
      } catch (error) {
        return this.doubt(error, side);
      }
    }
    const [source, target] = readings.map(examine);
    const pair = { source, target, limits: this.limits };
    try {
      const judged = withGuesses(await judge(pair, this.profile), pair);
      if (judged.verdict !== 'preserved') this.shown ??= pair;
      return judged;
    } catch (error) {
      return this.doubt(error);
    }
  }

  /** A profile that asks for more than sameness must see every message. */
  private mayPassUnread(): boolean {
    return (
      this.read >= ALWAYS_READ &&
      this.profile.properties.every((it) => it.method === 'Validate' && it.constraints.length === 0)
    );
  }

  private doubt(error: unknown, side?: Side): Partial<Judgement> {
    const name = error instanceof InputError ? error.document : undefined;
    return {
      verdict: 'undetermined',
      findings: [unreadable(error, side && { name: name ?? `the ${side}`, side })],
      content: { state: 'undetermined', causes: [] },
    };
  }
}

function keepsContent({ verdict, content }: Partial<Judgement>): boolean {
  return verdict === 'preserved' || content?.state === 'intact' || content?.state === 'unconfirmed';
}

function filed({ flags, folder }: Filing): Examined {
  const fields = { messageFlags: flags, mailFolder: folder || undefined };
  const parts = [{ content: { kind: 'text', text: '' }, fields }] as const;
  return examine({ puid: 'fmt/720', kind: 'email', conventions: {}, parts });
}
