import { inWords } from '../../../io/table';
import type { Judgement } from '../../judge';
import { isNote, verdictOf } from '../../verification';
import type { ContentOutcome, Finding, PropertyOutcome } from '../../verification';
import { MESSAGES } from './properties';

/** So many messages are named for each kind of finding, and the rest are counted. */
const MOST_NAMED = 10;
const MOST_OF_ONE_MESSAGE = 5;

/** The worst first. */
const STATES: readonly ContentOutcome['state'][] = [
  'changed',
  'undetermined',
  'tolerated',
  'unconfirmed',
  'intact',
];
const OUTCOMES: readonly PropertyOutcome['outcome'][] = [
  'changed',
  'undetermined',
  'unmeasured',
  'tolerated',
  'preserved',
  'absent',
];

interface Tally {
  readonly named: Finding[];
  /** What befell these messages, where their cause does not say. */
  readonly fate?: string;
  messages: number;
  allLost: boolean;
}

/** Adds up the judgements of a mailbox's messages, in memory that does not grow with their number. */
export class Ledger {
  private readonly tallies = new Map<string, Tally>();
  private readonly properties = new Map<string, PropertyOutcome>();
  private readonly causes = new Set<string>();
  private state: ContentOutcome['state'] = 'intact';

  /** @param label Names the message, and is called only if it is among those shown. */
  async add(
    { findings = [], properties = [], content }: Partial<Judgement>,
    label: () => string | Promise<string>,
    fate?: string,
  ): Promise<void> {
    for (const property of properties) {
      const known = this.properties.get(property.id);
      if (!known || OUTCOMES.indexOf(property.outcome) < OUTCOMES.indexOf(known.outcome)) {
        this.properties.set(property.id, property);
      }
    }
    if (content && STATES.indexOf(content.state) < STATES.indexOf(this.state)) {
      this.state = content.state;
    }
    for (const cause of content?.causes ?? []) this.causes.add(cause);
    const keyOf = ({ cause, outcome, side, problem }: Finding): string =>
      [cause, outcome, side, problem, fate].join();
    for (const key of new Set(findings.map(keyOf))) {
      const own = findings.filter((finding) => keyOf(finding) === key);
      const tally = this.tallies.get(key) ?? { named: [], fate, messages: 0, allLost: true };
      this.tallies.set(key, tally);
      tally.allLost &&= own.every(({ message }) => / lost\b[^"]*$/.test(message));
      if (++tally.messages > MOST_NAMED) continue;
      const name = await label();
      const left = own.length - MOST_OF_ONE_MESSAGE;
      own.slice(0, MOST_OF_ONE_MESSAGE).forEach((finding, at) => {
        const more = left > 0 && at === 0 ? ` (${inWords(own.length)} such findings)` : '';
        const message = `${name && `${name}: `}${finding.message}${more}`;
        // The fields of a few messages cannot stand for all, so a cause is accepted only whole.
        const { group, fields, ...rest } = finding;
        tally.named.push({ ...(name === '' && group && { group, fields }), ...rest, message });
      });
    }
  }

  /** @param allRead Whether every message was read, and so a property that none showed is absent. */
  judgement(allRead: boolean): Judgement {
    const rank = ({ outcome }: Finding): number => OUTCOMES.indexOf(outcome);
    const findings = [...this.tallies.values()]
      .flatMap((tally) => [...this.countOf(tally), ...tally.named])
      .sort((a, b) => rank(a) - rank(b));
    const differs = this.state === 'changed' || this.state === 'tolerated';
    // Nothing was kept of a message that is lost, and nothing is known of one that was not read.
    const gaps = findings.some(({ cause }) => cause === MESSAGES.id || cause === 'unreadable');
    const properties = [...this.properties.values()].filter(
      ({ outcome }) => (outcome !== 'absent' || allRead) && (outcome !== 'preserved' || !gaps),
    );
    return {
      verdict: verdictOf(findings.map(({ outcome }) => outcome)),
      content: { kind: 'email', state: this.state, causes: differs ? [...this.causes] : [] },
      findings,
      properties,
      differences: [],
    };
  }

  private countOf({ named: [first], fate, messages, allLost }: Tally): Finding[] {
    if (messages <= MOST_NAMED) return [];
    const title = this.properties.get(first.cause)?.title ?? first.cause;
    const change = allLost ? 'lost' : 'changed';
    const what = first.outcome === 'undetermined' ? 'in doubt' : isNote(first) ? 'guessed' : change;
    const count = fate
      ? `${inWords(messages)} ${fate}`
      : `${title}: ${what} in ${inWords(messages)} messages`;
    return [{ ...first, message: `${count}, of which the first ${MOST_NAMED} are named` }];
  }
}
