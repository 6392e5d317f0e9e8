import type { SourceFile } from '../../source-file';
import { decodeIfValid, guessText } from '../text/charset';
import { unescapeBytes, unpaddedBase64 } from './transfer';

const WORD = /=\?([^?\s*]+)(?:\*[^?\s]*)?\?([bq])\?([^?]*)\?=/gi;
const WORDS = new RegExp(`${WORD.source}(?:\\s*${WORD.source})*`, 'gi');

/** Whether a label leaves bytes over 127 to be guessed. */
export function saysNothing(charset: string | undefined): charset is undefined {
  return !charset || /^((us-)?ascii|unknown-8bit)$/i.test(charset);
}

/** Text in a declared character set, or else its bytes as text. */
function declaredText(bytes: Buffer, charset: string | undefined, file: SourceFile): string {
  if (saysNothing(charset)) return guessText(bytes, file).text;
  return decodeIfValid(bytes, charset) ?? bytesAsText(bytes);
}

/** Each byte over 127 as a private character, so that only the same bytes give the same text. */
export function bytesAsText(bytes: Buffer): string {
  return bytes
    .toString('latin1')
    .replace(/[\x80-\xff]/g, (byte) => String.fromCharCode(0xf700 + byte.charCodeAt(0)));
}

/** A header's value, given as Latin-1, with its encoded words (RFC 2047) decoded. */
export function headerText(
  raw: string,
  file: SourceFile,
  wrap = (text: string): string => text,
): string {
  return guessText(Buffer.from(raw, 'latin1'), file)
    .text.replace(WORDS, (words) => wrap(wordsText(words, file)))
    .replace(/[ \t]+/g, ' ')
    .trim()
    .normalize('NFC');
}

/** Neighbouring words are decoded together, because mailers split characters between them. */
function wordsText(words: string, file: SourceFile): string {
  const runs: { charset: string; chunks: Buffer[] }[] = [];
  for (const [, label, form, data] of words.matchAll(WORD)) {
    const charset = label.toLowerCase();
    const bytes = /b/i.test(form)
      ? unpaddedBase64(data, file)
      : unescapeBytes(Buffer.from(data.replaceAll('_', ' ')).toString('latin1'), /=([\da-f]{2})/gi);
    const last = runs.at(-1);
    if (last?.charset === charset && !charset.includes('2022')) last.chunks.push(bytes);
    else runs.push({ charset, chunks: [bytes] });
  }
  return runs
    .map(({ charset, chunks }) => declaredText(Buffer.concat(chunks), charset, file))
    .join('');
}

export interface Parameterised {
  /** In lower case. */
  readonly value: string;
  readonly parameters: ReadonlyMap<string, string>;
  /** The header without the parameters that were read: its value, comments and stray text. */
  readonly rest: string;
}

/** A Content-Type or Content-Disposition, with the continuations and charsets of RFC 2231. */
export function parameterised(raw: string, file: SourceFile): Parameterised {
  const pieces = new Map<string, { index: number; escaped: boolean; text: string }[]>();
  const parameter = /;\s*([^\s=;*]+)(?:\*(\d+))?(\*)?\s*=\s*(?:"((?:[^"\\]|\\.)*)"|([^;]*))/g;
  let rest = raw.replace(parameter, '');
  for (const match of raw.matchAll(parameter)) {
    const [, name, index, star, inQuotes, bare] = match as (string | undefined)[];
    const text = inQuotes?.replace(/\\(.)/g, '$1') ?? withoutComment(bare ?? '');
    const key = String(name).toLowerCase();
    const list = pieces.get(key) ?? [];
    rest += bare?.trim().slice(text.length) ?? '';
    list.push({ index: Number(index ?? 0), escaped: star !== undefined, text });
    pieces.set(key, list);
  }
  const parameters = new Map<string, string>();
  for (const [name, given] of pieces) {
    given.sort((a, b) => a.index - b.index || Number(b.escaped) - Number(a.escaped));
    const list = given.filter(({ index }, at) => at === 0 || given[at - 1].index !== index);
    // A plain spelling beside an escaped one says the same, but any other repeat is not read.
    for (const [at, { index, escaped, text }] of given.entries()) {
      if (at > 0 && given[at - 1].index === index && given[at - 1].escaped === escaped)
        rest += text;
    }
    const joined = list.map(({ text }) => text).join('');
    const extended = list[0].escaped ? /^([^']*)'[^']*'(.*)$/.exec(joined) : null;
    if (extended) {
      const bytes = unescapeBytes(extended[2], /%([\da-f]{2})/gi);
      parameters.set(name, declaredText(bytes, extended[1], file).normalize('NFC'));
    } else parameters.set(name, name === 'boundary' ? joined : headerText(joined, file));
  }
  return { value: withoutComment(raw.split(';', 1)[0]).toLowerCase(), parameters, rest };
}

function withoutComment(text: string): string {
  return text
    .trim()
    .replace(/\s\([^()]*\)$/, '')
    .trim();
}
