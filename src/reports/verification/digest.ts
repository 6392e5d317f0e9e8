/** What a short report needs of a collection, gathered in one pass and in bounded memory. */
import { extname } from 'node:path';
import { acceptWord } from '../../verify/accept';
import { causeInWords, groupOf, leadingFindings, type GroupId } from '../../verify/groups';
import { FIELD_GROUPS } from '../../verify/metadata/field-names';
import type { Summary } from '../../verify/summary';
import { isNote, type Finding, type Verification } from '../../verify/verification';
import { adviceFor, type Advice } from './advice';

export const MOST_EXAMPLES = 5;
/** More kinds of fault than any screen holds. Pairs of further kinds still count in their group. */
const MOST_KINDS = 200;

export interface Example {
  readonly name: string;
  readonly message: string;
}

/** The pairs of a group that have one fault in common. */
export interface Fault {
  readonly words: string;
  /** The lowest is shown first. */
  readonly rank: number;
  pairs: number;
  readonly examples: Example[];
}

export interface GroupDigest {
  pairs: number;
  readonly faults: Map<string, Fault>;
  /** How many pairs each word for `--accept` applies to. */
  readonly acceptable: Map<string, number>;
}

export interface Digest {
  readonly groups: ReadonlyMap<GroupId, GroupDigest>;
  /** What preserved verdicts rest on, with the number of pairs. */
  readonly notes: ReadonlyMap<string, number>;
  readonly advice: readonly Advice[];
  /** Of the extensions of files without a partner, those that paired files have too. */
  readonly pairedExtensions: ReadonlySet<string>;
  readonly communities: ReadonlySet<string | undefined>;
}

export function digestOf(pairs: Iterable<Verification>, { pairing }: Summary): Digest {
  const groups = new Map<GroupId, GroupDigest>();
  const notes = new Map<string, number>();
  const advice = new Set<Advice>();
  const communities = new Set<string | undefined>();
  const unpaired = new Set(pairing?.unpaired.map(({ extension }) => extension));
  const pairedExtensions = new Set<string>();
  for (const pair of pairs) {
    const id = groupOf(pair);
    const group = groups.get(id) ?? { pairs: 0, faults: new Map(), acceptable: new Map() };
    groups.set(id, group);
    addPair(group, id, pair);
    communities.add(pair.community);
    for (const each of adviceFor(pair)) advice.add(each);
    for (const { message } of id === 'preserved' ? pair.findings.filter(isNote) : []) {
      // The brackets name one file.
      count(notes, message.replace(/ \(.*/s, ''));
    }
    const names = [pair.source.name, pair.target.name];
    for (const extension of names.includes('') ? [] : names.map(extensionOf)) {
      if (unpaired.has(extension)) pairedExtensions.add(extension);
    }
  }
  return { groups, notes, advice: [...advice], pairedExtensions, communities };
}

/** Examples of different faults come before a second of any. */
export function examplesOf(faults: readonly Fault[], most: number): Example[] {
  const chosen = new Map<string, Example>();
  for (let round = 0; round < most; round++) {
    for (const { examples } of faults) {
      const example = examples.find(({ name }) => !chosen.has(name));
      if (example && chosen.size < most) chosen.set(example.name, example);
    }
  }
  return [...chosen.values()];
}

function addPair(group: GroupDigest, id: GroupId, pair: Verification): void {
  group.pairs++;
  const name = pair.source.name || pair.target.name;
  const findings = leadingFindings(pair);
  const alone = id === 'missing' || id === 'noLoss';
  const seen = new Set<string>();
  for (const finding of findings) {
    const words = alone ? extensionOf(name) : causeInWords(finding, pair);
    if (seen.has(words) || (!group.faults.has(words) && group.faults.size >= MOST_KINDS)) continue;
    seen.add(words);
    const fault = group.faults.get(words) ?? {
      words,
      rank: rankOf(finding),
      pairs: 0,
      examples: [],
    };
    group.faults.set(words, fault);
    fault.pairs++;
    if (fault.examples.length === MOST_EXAMPLES) continue;
    fault.examples.push({ name, message: alone ? '' : withoutNames(finding, pair) });
  }
  for (const word of new Set(findings.flatMap((each) => acceptWord(each) ?? []))) {
    count(group.acceptable, word);
  }
}

/** A lost copyright comes before a lost lens. */
function rankOf({ group = 'other' }: Finding): number {
  return Object.keys(FIELD_GROUPS).indexOf(group);
}

function withoutNames(finding: Finding, pair: Verification): string {
  const { cause, side, message } = finding;
  if (cause !== 'unreadable' || !side || !message.startsWith(pair[side].name)) return message;
  if (pair[side].size === 0) return causeInWords(finding, pair);
  const reason = message.slice(pair[side].name.length).replace(/^[:,]? */, '');
  return groupOf(pair) === 'cut' ? reason : `${causeInWords(finding, pair)}: ${reason}`;
}

function extensionOf(name: string): string {
  return extname(name).toLowerCase();
}

function count(counts: Map<string, number>, key: string): void {
  if (counts.has(key) || counts.size < MOST_KINDS) counts.set(key, (counts.get(key) ?? 0) + 1);
}

/** A master without a copy comes before the sidecars, of which none has one. */
export function faultsInOrder({ faults }: GroupDigest, { pairedExtensions }: Digest): Fault[] {
  const paired = ({ words }: Fault): number => Number(pairedExtensions.has(words));
  return [...faults.values()].sort(
    (a, b) => paired(b) - paired(a) || a.rank - b.rank || b.pairs - a.pairs,
  );
}

export function mostCommon(tallies: ReadonlyMap<string, number>): [string, number][] {
  return [...tallies].sort(([, a], [, b]) => b - a);
}
