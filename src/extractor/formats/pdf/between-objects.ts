/*
 * The cross-reference table leads only to the objects that count, and says nothing of what lies
 * between them. So the file is also gone through from its first byte to its last. An object, a
 * table or a trailer is passed over, whether it counts or not, and what remains is left over.
 */
import type { Bytes } from '../../../io/bytes';
import { windowOn } from '../../../io/window';
import type { SourceFile } from '../../source-file';
import type { Leftovers } from './leftovers';
import { unlessBroken, type Written } from './objects';
import { parseAt } from './parser';

/** What a part of the file begins with. */
const OPENING =
  /\d{1,10}\s{1,9}\d{1,5}\s{1,9}obj|trailer|endobj|startxref\s{1,9}\d{1,20}|xref|%%EOF|%PDF-\d\.\d/;
const NOT_OF_A_TABLE = /[^\s\dnf]|\d{1,10}\s{1,9}\d{1,5}\s{1,9}obj/;
const STREAM_END = /endstream/;
const STEP_BYTES = 2048;
/** More than any of those patterns matches. */
const OVERLAP_BYTES = 64;
/** Each try at a broken object may read to the file's end. After so many, all the rest is left over. */
const MOST_BROKEN = 16;

interface Walk {
  readonly bytes: Bytes;
  readonly file: SourceFile;
  readonly lengthOf: (length: Written) => number | undefined;
}

/** Where a part of the file ends, with the comments inside it. */
interface Passed {
  readonly end: number;
  readonly comments: readonly Buffer[];
}

/** @param lengthOf Follows a stream's /Length, if it can. */
export function addBetweenObjects(
  stored: Bytes,
  lengthOf: Walk['lengthOf'],
  leftovers: Leftovers,
  file: SourceFile,
): void {
  const bytes = windowOn(stored);
  const walk = { bytes, file, lengthOf };
  const leave = (begin: number, end: number): void => {
    leftovers.add('bytes between the objects', bytes.slice(begin, end));
  };
  let [unread, broken] = [0, 0];
  for (let next = search(OPENING, bytes, 0); next.word !== '' && broken < MOST_BROKEN;) {
    const after = next.at + next.word.length;
    const passed = pass(next.word, after, walk);
    if (passed) {
      leave(unread, next.at);
      for (const each of passed.comments) leftovers.add('comment in an object', each);
      unread = passed.end;
    } else broken++;
    next = search(OPENING, bytes, passed?.end ?? after);
  }
  leave(unread, bytes.size);
}

/** The next match, or no word at the end of the bytes. */
function search(pattern: RegExp, bytes: Bytes, from: number): { at: number; word: string } {
  for (let at = from; at < bytes.size; at += STEP_BYTES) {
    const match = pattern.exec(bytes.read(at, STEP_BYTES + OVERLAP_BYTES).toString('latin1'));
    if (match && match.index < STEP_BYTES) return { at: at + match.index, word: match[0] };
  }
  return { at: bytes.size, word: '' };
}

/** Undefined if what follows the opening is not well-formed. */
function pass(opening: string, at: number, walk: Walk): Passed | undefined {
  if (opening === 'xref') return { end: search(NOT_OF_A_TABLE, walk.bytes, at).at, comments: [] };
  if (!/^(\d|trailer)/.test(opening)) return { end: at, comments: [] };
  return unlessBroken(() => passObject(at, walk));
}

function passObject(offset: number, walk: Walk): Passed | undefined {
  const { value, end, comments, data } = parseAt(walk.bytes, offset, walk.file, (parser) => {
    const comments: Buffer[] = [];
    parser.onComments = (each) => comments.push(each);
    const value = parser.value();
    const end = offset + parser.at;
    return { value, end, data: parser.streamStart(), comments };
  });
  if (data === undefined || !(value instanceof Map)) return { end, comments };
  // In an earlier revision, the object that gave the length may have been replaced.
  const stated = offset + data + (walk.lengthOf(value.get('Length')) ?? 0);
  const endsThere = /^[\0\s]*endstream/.test(walk.bytes.read(stated, 32).toString('latin1'));
  const { at, word } = search(STREAM_END, walk.bytes, endsThere ? stated : offset + data);
  return word === '' ? undefined : { end: at + word.length, comments };
}
