/*
 * Guesses the code page of a text that is not Unicode and declares nothing. chardet ranks the
 * candidates, and those whose words no language would write are set aside. The guess is doubtful
 * unless it is well ahead of every other candidate that would give another text, and no other language
 * in Latin script can lay claim to it.
 */
import { analyse } from 'chardet';
import { decode, encodingExists } from 'iconv-lite';
import type { Guess } from '../../reader';
import { inOneLanguage, inOneWesternLanguage, isOdd, mayAsWellBe, tellingWords } from './spelling';

const WESTERN = 'windows-1252';

/** Code pages that chardet ranks as one, since they have most letters in the same places. */
const FAMILIES: readonly (readonly string[])[] = [
  [WESTERN, 'iso-8859-1'],
  ['windows-1250', 'iso-8859-2'],
  ['windows-1253', 'iso-8859-7'],
  ['windows-1254', 'iso-8859-9'],
  ['windows-1255', 'iso-8859-8'],
  ['koi8-r', 'koi8-u'],
  ['windows-1251'],
  ['windows-1257'],
];

const SAMPLE_BYTES = 32 * 1024;
/** The share of odd words that a right decoding may have: names, formulas and slips. */
const MOST_ODD = 0.05;
/** On chardet's scale of confidence, from 0 to 100. */
const LEAST_CONFIDENCE = 20;
const LEAST_LEAD = 12;
const SHORTEST = 100;

interface Candidate {
  readonly encoding: string;
  readonly confidence: number;
  readonly text: string;
  readonly words: readonly string[];
}

/** @param fits Whether all of the bytes are valid in an encoding. */
export function detectEncoding(bytes: Buffer, fits: (encoding: string) => boolean): Guess {
  const all = candidatesFor(sampleOf(bytes));
  const possible = all.filter(
    ({ encoding, words }) =>
      words.filter(isOdd).length <= MOST_ODD * words.length && fits(encoding),
  );
  // Within a family only the letters can tell.
  const consistent = possible.filter(({ words }) => inOneLanguage(words));
  const plausible = possible.filter(
    (each) =>
      consistent.includes(each) ||
      !consistent.some(({ encoding }) => familyOf(encoding).includes(each.encoding)),
  );
  const best = plausible.at(0);
  if (!best) return { encoding: WESTERN, doubtful: true };

  const isContested = ({ text }: Candidate): boolean =>
    possible.some((other) => mayAsWellBe(text, other.text, other.encoding));

  // A few accents tell chardet nothing, and by far the most such texts are Western.
  const western = plausible.find(({ encoding }) => encoding === WESTERN);
  if (western && inOneWesternLanguage(western.words) && !western.words.some(isOdd)) {
    const outranked =
      best.text !== western.text && best.confidence >= western.confidence + 2 * LEAST_LEAD;
    if (!outranked && !isContested(western)) return { encoding: WESTERN, doubtful: false };
  }
  const rival = plausible.find(({ text }) => text !== best.text);
  // Latin letter groups are too much alike for a sentence or two to tell.
  const latin = best.text === western?.text || inOneLanguage(best.words);
  const tooShort = rival && latin && best.text.length < SHORTEST;
  const sure =
    !tooShort &&
    !isContested(best) &&
    best.confidence >= Math.max(LEAST_CONFIDENCE, all[0].confidence - LEAST_LEAD) &&
    (!rival || best.confidence >= rival.confidence + LEAST_LEAD);
  return { encoding: western?.text === best.text ? WESTERN : best.encoding, doubtful: !sure };
}

function familyOf(encoding: string): readonly string[] {
  return FAMILIES.find((each) => each.includes(encoding)) ?? [encoding];
}

/** The most likely first. */
function candidatesFor(sample: Buffer): Candidate[] {
  const ranked = analyse(sample).map((match) => ({ ...match, name: match.name.toLowerCase() }));
  return [...new Set([...FAMILIES.flat(), ...ranked.map(({ name }) => name)])]
    .filter((encoding) => !/^(utf|ascii|iso-8859-1$)/.test(encoding) && encodingExists(encoding))
    .map((encoding) => {
      const family = familyOf(encoding);
      const confidence = ranked.find(({ name }) => family.includes(name))?.confidence ?? 0;
      const text = decode(sample, encoding);
      return { encoding, confidence, text, words: tellingWords(text) };
    })
    .sort((a, b) => b.confidence - a.confidence);
}

/** Of a long text, the lines that are not all ASCII, wherever they are. */
function sampleOf(bytes: Buffer): Buffer {
  if (bytes.length <= SAMPLE_BYTES) return bytes;
  const lines: Buffer[] = [];
  let [start, size] = [0, 0];
  for (let at = 0; at < bytes.length && size < SAMPLE_BYTES; at++) {
    if (bytes[at] === 0x0a) start = at;
    if (bytes[at] < 0x80) continue;
    const line = bytes.subarray(Math.max(start, at - 200), at + SAMPLE_BYTES);
    const end = line.indexOf(0x0a, 1);
    lines.push(end < 0 ? line : line.subarray(0, end));
    size += lines[lines.length - 1].length;
    at = Math.max(start, at - 200) + lines[lines.length - 1].length - 1;
  }
  return Buffer.concat(lines);
}
