/**
 * Reads back the JSON report. A collection's may be larger than memory, and may have been laid out
 * afresh by another tool, so it is cut by its brackets: each member of "pairs" is parsed alone, and
 * what is left around them is parsed as the frame.
 */
import { InputError } from '../errors';
import type { Bytes } from '../io/bytes';
import type { Summary } from './summary';
import { verdictOf, type Verification } from './verification';

/** What `planets verify --format json` wrote. */
export type SavedRun =
  | { readonly single: Verification }
  | {
      /** As saved, so an older release's has fewer members. */
      readonly summary: Summary;
      /** Reads the pairs afresh at each call. */
      readonly pairs: () => Iterable<Verification>;
    };

/** Raise it when an older release would misread a run. A run that states none is of version 1. */
export const SAVED_RUN_VERSION = 1;

type Fields = Readonly<Record<string, unknown>>;
type Fail = (reason: string) => never;

/** Of one pair, or of the frame. */
const MOST_CHARACTERS = 2 ** 27;

/** Windows PowerShell redirects output as UTF-16. It starts with a byte order mark, or a bracket. */
const WIDE_STARTS = [
  [/fffe|7b00/, 'UTF-16LE'],
  [/feff|007b/, 'UTF-16BE'],
] as const;

const OUTCOMES: readonly unknown[] = ['changed', 'undetermined', 'tolerated'];

/** Opens a saved run. Throws an InputError, here or among the pairs, if it is none. */
export function readSavedRun(name: string, bytes: Bytes): SavedRun {
  const fail = (reason: string): never => {
    throw new InputError(`is not a run saved with --format json: ${reason}`, { document: name });
  };
  const parsed = (text: string, what: string): Fields => {
    let value: unknown;
    try {
      value = JSON.parse(text);
    } catch {
      fail(`${what} is not whole JSON`);
    }
    return isObject(value) ? value : fail(`${what} is no object`);
  };
  const checked = (value: Fields, what: string): Verification => {
    const fault = faultOf(value);
    return fault ? fail(`${what} ${fault}`) : (value as unknown as Verification);
  };
  const pieces = cut(name, bytes, fail);
  let [count, piece] = [0, pieces.next()];
  for (; !piece.done; piece = pieces.next()) count++;
  const { version = 1, ...frame } = parsed(piece.value, 'it');
  if (typeof version !== 'number' || !Number.isInteger(version) || version < 1) {
    const given = JSON.stringify(version).slice(0, 20);
    const kind = typeof version === 'string' ? 'the text ' : '';
    return fail(`its version is ${kind}${given}, where the number ${SAVED_RUN_VERSION} should be`);
  }
  if (version !== SAVED_RUN_VERSION) {
    throw new InputError(
      `is a saved run of version ${version}, and this release reads version ${SAVED_RUN_VERSION}: use a newer release`,
      { document: name },
    );
  }
  if (!('pairs' in frame)) return { single: checked(frame, 'it') };
  const { verdict, summary } = frame;
  if (!isObject(summary) || !isBasis(summary.basis)) return fail('it has no sound summary');
  if (summary.pairs !== count) {
    fail(`it has ${count} pairs, and its summary says ${String(summary.pairs)}`);
  }
  return {
    summary: { verdict, ...summary } as unknown as Summary,
    *pairs() {
      let number = 0;
      for (const text of cut(name, bytes, fail)) {
        const what = `pair ${++number}`;
        yield checked(parsed(text, what), what);
      }
    },
  };
}

/** The text a piece at a time. Which code page other bytes are in cannot be known, so they are refused. */
function* textIn(name: string, bytes: Bytes, fail: Fail): Generator<string> {
  const start = bytes.read(0, 2).toString('hex');
  const encoding = WIDE_STARTS.find(([pattern]) => pattern.test(start))?.[1] ?? 'UTF-8';
  const head = new TextDecoder(encoding).decode(bytes.read(0, 1024));
  if (/^\s*[^\s{]/.test(head)) fail('it is no JSON object');
  const decoder = new TextDecoder(encoding, { fatal: true });
  for (const chunk of bytes.chunks()) {
    let text;
    try {
      text = decoder.decode(chunk, { stream: true });
    } catch {
      throw new InputError(
        `is not valid ${encoding}, as if it had been saved again in a code page such as ` +
          'windows-1252: use the run as it was written, or save it as UTF-8',
        { document: name, line: firstBadLine(bytes, encoding) },
      );
    }
    yield text;
  }
}

function firstBadLine(bytes: Bytes, encoding: string): number {
  const decoder = new TextDecoder(encoding);
  let line = 1;
  for (const chunk of bytes.chunks()) {
    const [sound, ...rest] = decoder.decode(chunk, { stream: true }).split('\ufffd');
    line += sound.split('\n').length - 1;
    if (rest.length > 0) break;
  }
  return line;
}

/** Yields the text of each pair, and returns the text around them. */
function* cut(name: string, bytes: Bytes, fail: Fail): Generator<string, string> {
  let [frame, held, depth] = ['', '', 0];
  let [inString, escaped, inPairs] = [false, false, false];
  for (const text of textIn(name, bytes, fail)) {
    let from = 0;
    for (let at = 0; at < text.length; at++) {
      const letter = text[at];
      if (escaped) escaped = false;
      else if (letter === '"') inString = !inString;
      else if (inString) escaped = letter === '\\';
      else if (inPairs && depth === 2 && (letter === ',' || letter === ']')) {
        const pair = held + text.slice(from, at);
        if (letter === ',' || pair.trim() !== '') yield pair;
        [held, from] = ['', at + 1];
        if (letter === ']') [frame, inPairs, depth] = [`${frame}]`, false, 1];
      } else if (letter === '}' || letter === ']') depth--;
      else if ((letter === '{' || letter === '[') && ++depth === 2) {
        [frame, held, from] = [frame + held + text.slice(from, at + 1), '', at + 1];
        inPairs = /"pairs"\s*:\s*\[$/.test(frame.slice(-100));
      }
    }
    held += text.slice(from);
    if (frame.length + held.length > MOST_CHARACTERS) fail('a part of it is far too long');
  }
  if (depth > 0) fail('it is cut off');
  return frame + held;
}

function faultOf(pair: Fields): string | undefined {
  const { source, target, findings, properties, differences, content, basis } = pair;
  if (![source, target].every((file) => hasTexts(file, 'name')))
    return 'names no source and target';
  if (!isListOf(findings, isFinding)) return 'has no sound findings';
  const sound =
    isListOf(properties, (each) => hasTexts(each, 'id', 'title', 'outcome')) &&
    isListOf(differences, isObject) &&
    (content === undefined || (hasTexts(content, 'state') && isListOf(content.causes, isText))) &&
    isBasis(basis);
  if (!sound) return 'has no sound properties, differences, content or basis';
  const outcomes = (findings as Verification['findings']).map(({ outcome }) => outcome);
  return pair.verdict === verdictOf(outcomes) ? undefined : 'has a verdict that its findings belie';
}

function isFinding(value: unknown): boolean {
  return (
    hasTexts(value, 'cause', 'message') &&
    OUTCOMES.includes(value.outcome) &&
    isListOf(value.fields ?? [], (each) => hasTexts(each, 'id', 'name', 'source'))
  );
}

function isBasis(value: unknown): boolean {
  if (!isObject(value)) return value === undefined;
  return (
    isListOf(value.profiles, (each) => hasTexts(each, 'name') && isListOf(each.lacks, isText)) &&
    isListOf(value.accepted, (each) => hasTexts(each, 'what') && typeof each.pairs === 'number')
  );
}

function isObject(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function isText(value: unknown): boolean {
  return typeof value === 'string';
}

function hasTexts(value: unknown, ...names: string[]): value is Fields {
  return isObject(value) && names.every((name) => isText(value[name]));
}

function isListOf(value: unknown, holds: (each: unknown) => boolean): boolean {
  return Array.isArray(value) && value.every((each) => holds(each));
}
