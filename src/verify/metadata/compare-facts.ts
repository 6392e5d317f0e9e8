import type { Observation } from '../check';
import { keysFor, mayBeDropped } from '../../xcl/crosswalk';
import { contradiction, copiesOf, copyIn, survives, type Copies } from './copies';
import { placeOf, type Fact } from './facts';
import { withMapKeys } from './map-facts';

const LONGEST_SHOWN = 60;

/** The facts of a target, in which those of a source are looked up. */
export interface FactIndex {
  readonly facts: readonly Fact[];
  readonly values: ReadonlyMap<string, ReadonlySet<string>>;
  readonly copies: Copies;
  /** Whether they are of one object. Those of several do not contradict each other. */
  readonly ofOne: boolean;
}

export function indexOf(facts: readonly Fact[], ofOne = true): FactIndex {
  const values = new Map<string, Set<string>>();
  for (const { key, value } of facts)
    values.set(key, (values.get(key) ?? new Set<string>()).add(value));
  return { facts, values, copies: copiesOf(facts), ofOne };
}

/** A value in quotes. A long one is cut, so that the place where `other` differs shows. */
export function shown(value: string, other = ''): string {
  let at = 0;
  while (at < value.length && value[at] === other[at]) at++;
  const start = at < LONGEST_SHOWN - 10 ? 0 : at - 20;
  const end = start + LONGEST_SHOWN;
  const piece = value.slice(start, end).replace(/\p{Cc}|\p{Cs}/gu, '\ufffd');
  return `"${start > 0 ? '...' : ''}${piece}${end < value.length ? '...' : ''}"`;
}

/** One observation for each fact of the source, however many schemes repeat it. */
export function compareFacts(
  stated: readonly Fact[],
  { facts: theirs, values: target, copies, ofOne }: FactIndex,
  subject: string,
): Observation[] {
  const facts = withMapKeys(stated, theirs);
  const { values: source, copies: own } = indexOf(facts);
  const added = new Map<string, string[]>();
  for (const [key, values] of target) {
    added.set(key, [...values].filter((each) => !source.get(key)?.has(each)).reverse());
  }
  const reported = new Map<string, Map<string, Fact>>();
  const seen = new Set<string>();
  return facts.flatMap((fact): Observation[] => {
    const { key, label, value } = fact;
    if (label === '' || seen.has(`${key}=${value}`)) return [];
    seen.add(`${key}=${value}`);
    if (mayBeDropped(key) && !target.has(key)) return [];
    const survived = survives(fact, own, copies);
    const instead = survived && ofOne ? contradiction(fact, own, copies) : undefined;
    if (survived && !instead) return [{ outcome: 'same' }];
    const repeats = (each: string): boolean =>
      !!copyIn(reported.get(each) ?? new Map(), { key, label, value });
    if ((fact.ofPicture ? [key] : keysFor(key)).some(repeats)) return [];
    reported.set(key, (reported.get(key) ?? new Map<string, Fact>()).set(value, fact));
    const now = instead?.value ?? added.get(key)?.pop();
    const copy = instead && placeOf(instead);
    const [was, is] = [shown(value, now), now === undefined ? undefined : shown(now, value)];
    const name = copy ? `${label} in ${copy}` : label;
    const message = `${subject}: ${name} ${was} ${is ? `became ${is}` : 'lost'}`;
    const field = { key, label, subject, source: value, target: now, copy };
    return [{ outcome: 'changed', message, source: was, target: is, field }];
  });
}
