import type { StoredMessage } from '../../reader';

/**
 * How an mbox keeps a body's "From " from being a separator, which the file does not say. mboxrd
 * puts one more ">" before any ">…From ", mboxo one before "From " alone, and mboxcl2 none, since
 * it gives each message's length. The usual one is first.
 */
export const QUOTINGS = ['mboxrd', 'mboxo', 'mboxcl2'] as const;

export type Quoting = (typeof QUOTINGS)[number];

/** A message as it was before an mbox quoted its lines. */
export function unquoted({ text, end }: StoredMessage, quoting: Quoting = 'mboxrd'): string {
  if (!end || !text.includes('>From ')) return text;
  if (end === 'length' && (quoting === 'mboxcl2' || text.includes('\nFrom '))) return text;
  return text.replace(quoting === 'mboxo' ? /\n>(?=From )/g : /\n>(?=>*From )/g, '\n');
}

/** The lines of a body that most mail programs would take for the start of another message. */
export function unquotedFrom({ text, end }: StoredMessage): string[] {
  return end === 'separator' ? (text.match(/\nFrom (?! *:).*/g) ?? []).map((it) => it.trim()) : [];
}
