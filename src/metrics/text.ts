import { isAscii } from 'node:buffer';
import { allocate } from './refusal';

/** A sequence whose items are the same exactly when their numbers are. */
export type Symbols = Uint8Array | Uint32Array;

function isSpace(code: number): boolean {
  return code === 32 || (code >= 9 && code <= 13);
}

/** Unlike String.trim, this keeps a no-break space, which is content. */
export function trimmed(text: string): string {
  let begin = 0;
  let end = text.length;
  while (begin < end && isSpace(text.charCodeAt(begin))) begin++;
  while (end > begin && isSpace(text.charCodeAt(end - 1))) end--;
  return text.slice(begin, end);
}

export function codePointsOf(text: string): Symbols {
  const points = allocate(Uint32Array, text.length);
  let count = 0;
  for (const character of text) points[count++] = character.codePointAt(0) ?? 0;
  return points.subarray(0, count);
}

export function countCodePoints(utf8: Uint8Array): number {
  if (isAscii(utf8)) return utf8.length;
  let count = 0;
  for (let i = 0; i < utf8.length; i++) if ((utf8[i] & 0xc0) !== 0x80) count++;
  return count;
}

/** Decoded by hand, because a text may be longer than the longest string. */
export function decodeCodePoints(utf8: Uint8Array): Symbols {
  const count = countCodePoints(utf8);
  if (count === utf8.length) return utf8;
  const points = allocate(Uint32Array, count);
  for (let i = 0, at = -1; i < utf8.length; i++) {
    const byte = utf8[i];
    if (byte < 0x80) points[++at] = byte;
    else if (byte < 0xc0) points[at] = (points[at] << 6) | (byte & 0x3f);
    else points[++at] = byte & (byte < 0xe0 ? 0x1f : byte < 0xf0 ? 0x0f : 0x07);
  }
  return points;
}

/** Steps through the words of a text without copying them. */
export class WordCursor {
  begin = 0;
  end = 0;

  constructor(private readonly text: Symbols) {}

  /** Moves to the next word, and says whether there is one. */
  next(): boolean {
    const { text } = this;
    let at = this.end;
    while (at < text.length && isSpace(text[at])) at++;
    this.begin = at;
    while (at < text.length && !isSpace(text[at])) at++;
    this.end = at;
    return this.end > this.begin;
  }

  get length(): number {
    return this.end - this.begin;
  }
}

export function sameRun(a: Symbols, atA: number, b: Symbols, atB: number, length: number): boolean {
  for (let i = 0; i < length; i++) if (a[atA + i] !== b[atB + i]) return false;
  return true;
}

/** An unsigned 32-bit hash of a stretch of symbols. */
export function hashRun(symbols: Symbols, begin: number, length: number): number {
  let hash = length | 0;
  for (let i = 0; i < length; i++) {
    hash = Math.imul(hash ^ symbols[begin + i], 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  return hash >>> 0;
}

/** The two without the start and the end that they share. */
export function withoutCommonEnds(a: Symbols, b: Symbols): [Symbols, Symbols] {
  const shorter = Math.min(a.length, b.length);
  let head = 0;
  while (head < shorter && a[head] === b[head]) head++;
  let tail = 0;
  while (head + tail < shorter && a[a.length - 1 - tail] === b[b.length - 1 - tail]) tail++;
  return [a.subarray(head, a.length - tail), b.subarray(head, b.length - tail)];
}
