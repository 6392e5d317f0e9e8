import type { SourceFile } from '../../source-file';
import type { Dict } from './objects';
import { Parser } from './parser';

export interface Members {
  /** Each object's number, where it begins, and where the next one does. */
  readonly members: { number: number; begin: number; end?: number }[];
  readonly indexEnd: number;
  readonly parserAt: (begin: number, end?: number) => Parser;
}

/**
 * The objects that are packed in an object stream (ISO 32000, 7.5.7).
 * @param name What an error calls the stream.
 */
export function membersOf(
  stream: Dict,
  bytes: Buffer,
  file: SourceFile,
  name = 'an object stream',
): Members {
  const parserAt = (begin: number, end?: number): Parser =>
    new Parser(bytes.subarray(begin, end), file, (at) => `byte ${begin + at} of ${name}`);
  const first = stream.number('First');
  const index = parserAt(0, first).next().values.map(Number);
  const members = [];
  for (let at = 0; at + 1 < index.length; at += 2) {
    const [number, begin, , next] = index.slice(at, at + 4);
    members.push({ number, begin: first + begin, end: next > begin ? first + next : undefined });
  }
  const indexEnd = bytes.toString('latin1', 0, first).search(/[^\d\s]|$/);
  return { members, indexEnd, parserAt };
}
