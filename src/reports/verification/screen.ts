/** The text report of a collection that fits one screen, however large the run. */
import { clipped, counted, inWords, printable } from '../../io/table';
import { GROUP_IDS, GROUPS, type GroupId } from '../../verify/groups';
import type { Summary } from '../../verify/summary';
import { basisLines } from './basis';
import { examplesOf, faultsInOrder, MOST_EXAMPLES, mostCommon } from './digest';
import type { Digest, Example } from './digest';
import { keepNotice } from './keep-notice';
import { nextFlags, type NextFlag } from './next-flags';

const HEIGHT = 50;
const WIDTH = 100;

/** How much is shown: examples and flags of each group, and pieces of advice. */
interface Room {
  readonly examples: number;
  readonly flags: number;
  readonly advice: number;
}

/** The first with which the report fits is taken. */
const ROOMS: readonly Room[] = [
  { examples: MOST_EXAMPLES, flags: 5, advice: 2 },
  { examples: 3, flags: 4, advice: 1 },
  { examples: 3, flags: 3, advice: 0 },
  { examples: 2, flags: 2, advice: 0 },
  { examples: 1, flags: 1, advice: 0 },
  { examples: 0, flags: 1, advice: 0 },
];

export function screen(digest: Digest, summary: Summary): string[] {
  const closing = closingLines(digest, summary);
  let lines: string[] = [];
  for (const room of ROOMS) {
    lines = [
      ...openingLines(digest, summary),
      ...GROUP_IDS.flatMap((id) => groupLines(id, digest, summary, room)),
      ...notNormalisedLines(summary, room.examples),
      ...digest.advice
        .slice(0, room.advice)
        .flatMap(({ text, command }) => ['', ...wrapped(`${text}:`), `  ${command}`]),
      ...(closing.length > 0 ? ['', ...closing] : []),
    ];
    if (lines.length <= HEIGHT) return lines;
  }
  const dense = lines.filter((line) => line !== '');
  return dense.length <= HEIGHT ? dense : [...dense.slice(0, HEIGHT - 1), '--all gives the rest.'];
}

/** The verdict, and how the files were paired. */
export function openingLines({ communities }: Digest, summary: Summary): string[] {
  const { verdict, pairing, basis } = summary;
  const { rule, passedOver = 0, excluded = 0 } = pairing ?? {};
  const leftOut = [
    ...(passedOver > 0 ? [`${counted(passedOver, 'file')} such as Thumbs.db passed over`] : []),
    ...(excluded > 0 ? [`${counted(excluded, 'file')} excluded`] : []),
  ];
  return [
    `${verdict}: ${counts(summary)}`,
    ...keepNotice(basis?.community, ...communities),
    ...(rule === undefined ? [] : wrapped(`Pairing: ${rule}`)),
    ...(leftOut.length > 0 ? [`Left out: ${leftOut.join(', ')}`] : []),
  ];
}

export function counts({ pairs, preserved, changed, undetermined }: Summary): string {
  if (pairs === 0) return 'there are no pairs to verify';
  return (
    `${counted(pairs, 'pair')}: ${inWords(preserved)} preserved, ` +
    `${inWords(changed)} changed, ${inWords(undetermined)} undetermined`
  );
}

function closingLines({ groups }: Digest, { basis }: Summary): string[] {
  const listed = [...groups.keys()].some((id) => id !== 'preserved');
  return [
    ...basisLines(basis).flatMap((line) => wrapped(line, '', 3)),
    ...(listed ? ['--all lists every pair that is not preserved, with all of its findings.'] : []),
  ];
}

function groupLines(id: GroupId, digest: Digest, summary: Summary, room: Room): string[] {
  const group = digest.groups.get(id);
  if (!group) return [];
  const { title, nextStep } = GROUPS[id];
  const heading = `${title}: ${inWords(group.pairs)}`;
  if (id === 'preserved') {
    const notes = mostCommon(digest.notes).slice(0, Math.min(room.flags, 3));
    return [
      '',
      heading,
      ...notes.flatMap(([note, n]) => wrapped(`${inWords(n)} preserved: ${note}`, '  ')),
    ];
  }
  const faults = faultsInOrder(group, digest);
  const kinds = faults.map(({ words, pairs }) => {
    const kind = words || 'no extension';
    return faults.length === 1 && pairs === group.pairs ? kind : `${kind}: ${inWords(pairs)}`;
  });
  const examples = examplesOf(faults, room.examples);
  const more = examples.length > 0 ? group.pairs - examples.length : 0;
  return [
    '',
    ...wrapped(
      kinds.length > 0 ? `${heading} (${kinds.join(', ')})` : heading,
      '',
      room.examples > 1 ? 2 : 1,
    ),
    ...examples.flatMap(exampleLines),
    ...(more > 0 ? [`  and ${inWords(more)} more`] : []),
    `  Next: ${nextStep}`,
    ...nextFlags(id, group, digest, summary).flatMap(flagLine).slice(0, room.flags),
  ];
}

function exampleLines({ name, message }: Example): string[] {
  const [file, fault] = [`  ${tail(printable(name), WIDTH - 2)}`, printable(message)];
  if (fault === '') return [file];
  const line = `${file}: ${fault}`;
  return line.length <= WIDTH ? [line] : [file, clipped(`    ${fault}`, WIDTH)];
}

/** With a comment that a shell passes over. Nothing where it could not be shown as it has to be typed. */
function flagLine({ typed, effect }: NextFlag): string[] {
  const line = `    ${typed}  # ${effect}`;
  return printable(line) === line && line.length <= WIDTH ? [line] : [];
}

export function notNormalisedLines({ pairing }: Summary, most: number): string[] {
  const { notNormalised = 0, notNormalisedNames = [] } = pairing ?? {};
  if (notNormalised === 0) return [];
  const names = notNormalisedNames.slice(0, most);
  const more = names.length > 0 ? notNormalised - names.length : 0;
  return [
    '',
    `not normalised: ${inWords(notNormalised)} (no loss, but each original is the only one: keep it)`,
    ...names.map((name) => `  ${most === Infinity ? name : tail(printable(name), WIDTH - 2)}`),
    ...(more > 0 ? [`  and ${inWords(more)} more`] : []),
  ];
}

/** The end of a path tells most. */
function tail(text: string, width: number): string {
  const characters = [...text];
  return characters.length > width ? `…${characters.slice(1 - width).join('')}` : text;
}

/** Breaks at spaces, and cuts what does not fit the last line. */
function wrapped(text: string, indent = '', most = 2): string[] {
  const line = indent + printable(text);
  const at = line.lastIndexOf(' ', WIDTH);
  if (line.length <= WIDTH || most === 1 || at <= indent.length) return [clipped(line, WIDTH)];
  return [line.slice(0, at), ...wrapped(line.slice(at + 1), '    ', most - 1)];
}
