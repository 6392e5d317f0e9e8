import type { Observation } from '../check';
import { keysFor, mayBeDropped } from '../../xcl/crosswalk';
import { numbersIn } from './exif-spellings';
import type { Fact } from './facts';
import { sameMoment } from './moments';

/** Values by key. */
export type FactIndex = ReadonlyMap<string, ReadonlySet<string>>;

/** Other spellings are tried against so many values, to keep a long list from taking for ever. */
const MOST_TRIED = 50;
const LONGEST_SHOWN = 60;
/** libtiff passes a rational through a 32-bit float. */
const FLOAT_STEP = 2 ** -23;
/** About a millimetre. */
const DEGREE_STEP = 1e-8;

export function indexOf(facts: readonly Fact[]): FactIndex {
  const index = new Map<string, Set<string>>();
  for (const { key, value } of facts)
    index.set(key, (index.get(key) ?? new Set<string>()).add(value));
  return index;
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
  facts: readonly Fact[],
  target: FactIndex,
  subject: string,
): Observation[] {
  const source = indexOf(facts);
  const rejoined = ['keyword', 'artist'].filter(
    (key) =>
      [source, target].some((index) => index.get(key)?.size === 1) &&
      joined(source.get(key)) === joined(target.get(key)),
  );
  const added = new Map<string, string[]>();
  for (const [key, values] of target) {
    added.set(key, [...values].filter((each) => !source.get(key)?.has(each)).reverse());
  }
  const reported = new Map<string, Set<string>>();
  const seen = new Set<string>();
  return facts.flatMap((fact): Observation[] => {
    const { key, label, value } = fact;
    if (label === '' || seen.has(`${key}=${value}`)) return [];
    seen.add(`${key}=${value}`);
    if (mayBeDropped(key) && !target.has(key)) return [];
    if (rejoined.includes(key) || holds(target, fact)) return [{ outcome: 'same' }];
    if (holds(reported, fact)) return [];
    reported.set(key, (reported.get(key) ?? new Set<string>()).add(value));
    const now = added.get(key)?.pop();
    const [was, is] = [shown(value, now), now === undefined ? undefined : shown(now, value)];
    const message = `${subject}: ${label} ${was} ${is ? `became ${is}` : 'lost'}`;
    const field = { key, label, subject, source: value, target: now };
    return [{ outcome: 'changed', message, source: was, target: is, field }];
  });
}

function joined(values: Iterable<string> = []): string {
  return [...values].join(' ').replace(/[,; ]+/g, ' ');
}

function holds(index: FactIndex, { key, value }: Fact): boolean {
  return keysFor(key).some((each) => {
    const values = index.get(each) ?? new Set<string>();
    if (values.has(value)) return true;
    let tried = 0;
    for (const other of values) {
      if (sameValue(key, value, other)) return true;
      if (++tried === MOST_TRIED) break;
    }
    return false;
  });
}

function sameValue(key: string, source: string, target: string): boolean {
  if (/date|gpstimestamp/.test(key)) return sameMoment(source, target);
  if (key === 'artist') return target.split(/ ?; ?/).includes(source);
  if (key === 'language') {
    const [a, b] = [source, target].map((each) => each.toLowerCase().replaceAll('_', '-'));
    return `${b}-`.startsWith(`${a}-`);
  }
  if (/serial|id$|name|model$|tag\d+$/.test(key)) return false;
  const coordinate = /gps(dest)?(lat|long)itude$/.test(key);
  // Only fractions and lists have several spellings: "007" may be a shelf mark.
  if (!key.startsWith('exif:') || !(coordinate || /\/|, /.test(source + target))) return false;
  const [a, b] = [numbersIn(source), numbersIn(target)];
  const step = (number: number): number => {
    if (coordinate) return DEGREE_STEP;
    return Number.isInteger(number) || !(source + target).includes('/')
      ? 0
      : Math.abs(number) * FLOAT_STEP;
  };
  return a.length === b.length && a.every((each, n) => Math.abs(each - b[n]) <= step(each));
}
