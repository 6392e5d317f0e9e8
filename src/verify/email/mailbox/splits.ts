/** A program that takes a body's "From " for a separator makes a message of the lines after it. */
import { unquoted, unquotedFrom } from '../../../extractor/formats/mailbox/quoting';
import type { Messages, StoredMessage } from '../../../extractor/reader';
import { quoted } from '../../../errors';
import type { Entry } from './pairing';

/** Why mail programs will read a copy as two messages, where they read the source as one. */
export function splitInPlace(source: StoredMessage, target: StoredMessage): string | undefined {
  const [was, is] = [source, target].map(unquotedFrom);
  if (is.length <= was.length) return undefined;
  const known = new Set(was);
  const line = is.find((each) => !known.has(each)) ?? is[0];
  return `split: its line ${quoted(line)} is not quoted, so mail programs begin another message there`;
}

/** The first lines that a piece of this message could have. */
export function startsOfPieces(source: StoredMessage): string[] {
  const found = [...unquoted(source).matchAll(/\n(From .*)(?=\s*(.*))/g)];
  return found.flatMap(([, line, next]) => [line, next]).flatMap((line) => keyOf(line) || []);
}

/** A piece begins with the source's line, or has it after the headers that it was given. */
export function startsOf(messages: Messages, { index, bytes }: Entry): string[] {
  if (bytes === undefined) return [];
  const { text, envelope } = messages.stored(index);
  const lines = [/\S.*/.exec(text)?.[0], /\n\r?\n\s*(.*)/.exec(text)?.[1], `From ${envelope}`];
  return lines.flatMap((line) => (line ? keyOf(line) : []));
}

/** A copy, since a slice would keep the whole message in memory. */
function keyOf(line: string): string {
  return Buffer.from(line.trim().slice(0, 80), 'latin1').toString('latin1');
}
