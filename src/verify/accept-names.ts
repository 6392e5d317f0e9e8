import { InputError, quoted } from '../errors';
import { editDistance } from '../metrics/edit-distance';
import { isContent } from './accept';
import { ADDED_MESSAGES, MESSAGES } from './email/mailbox/properties';
import { knownFieldIds } from './metadata/field-names';
import type { Policy } from './policy';

/** Each name that a user may type, and whether what it names can be accepted. */
export type AcceptNames = Map<string, boolean>;

/** The causes that say that a pair was not compared. */
const NOT_COMPARED = [
  'unreadable',
  'missing',
  'extra',
  'ambiguous',
  'unstable',
  'crash',
  'timeout',
];

const MOST_NEAR = 6;

/** The ids of a policy's properties, and of the fields and groups of its metadata. */
export function namesIn(policy: Policy): AcceptNames {
  const names: AcceptNames = new Map();
  for (const property of policy.flatMap(({ properties }) => properties)) {
    const { id, measures } = property;
    const content =
      isContent(property) ||
      measures.some(({ properties }) => properties.some((each) => /^normdata$/i.test(each)));
    if (!names.get(id)) names.set(id, !content);
    if (content || !measures.some(({ metric = '' }) => /^samemetadata$/i.test(metric))) continue;
    for (const field of knownFieldIds()) names.set(`${id}:${field}`, true);
  }
  if (policy.some(({ kind }) => kind === 'email')) {
    names.set(MESSAGES.id, false).set(ADDED_MESSAGES.id, true);
  }
  return names;
}

/** What a user typed, each name once and as it is spelt. Commas or spaces may part several. */
export function acceptedWords(given: string | readonly string[], names: AcceptNames): string[] {
  const typed = [given].flat().flatMap((each) => each.match(/[^\s,]+/g) ?? []);
  const words = typed.map((word) => {
    const lower = word.toLowerCase();
    const name = names.has(word)
      ? word
      : [...names.keys()].find((each) => each.toLowerCase() === lower);
    if (name !== undefined && names.get(name)) return name;
    throw new InputError(`cannot accept ${quoted(word)}: ${refusal(name ?? lower, names)}`);
  });
  return [...new Set(words)];
}

function refusal(word: string, names: AcceptNames): string {
  if (names.has(word)) {
    return 'it is the content itself. For lossy copies within bounds, choose the community dissemination';
  }
  if (NOT_COMPARED.includes(word)) return 'such a file was never compared with a copy';
  const acceptable = [...names.keys()].filter((name) => names.get(name));
  const near = acceptable
    .map((name) => ({ name, distance: distanceOf(word, name.toLowerCase()) }))
    .filter(({ distance }) => distance <= 2)
    .sort((a, b) => a.distance - b.distance)
    .slice(0, MOST_NEAR);
  if (near.length > 0) {
    return `nothing has that name. Near it: ${near.map(({ name }) => name).join(', ')}`;
  }
  const ofField = word.includes(':');
  const groups = knownFieldIds().slice(0, knownFieldIds().indexOf('other') + 1);
  const offered = acceptable.filter((name) =>
    ofField ? groups.includes(name.split(':')[1]) : !/[:.]/.test(name),
  );
  return `nothing has that name. There are: ${offered.join(', ')}`;
}

/** Between the parts after any colon, so that `artist` finds `metadata:artist`. */
function distanceOf(word: string, name: string): number {
  const [a, b] = [word, name].map((each) => each.slice(each.indexOf(':') + 1, 200));
  if (a !== b && a.length > 2 && b.includes(a)) return 2;
  return editDistance(Buffer.from(a), Buffer.from(b), Infinity) ?? Infinity;
}
