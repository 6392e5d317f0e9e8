/**
 * Finds each message's copy, keeping only a few short digests of every message. The surest likeness
 * is tried first, so that messages which share a Message-ID, or have none, still find their own.
 * A wrong match can raise an alarm but hides nothing, since every match is then compared.
 */
import { createHash } from 'node:crypto';
import { InputError } from '../../../errors';
import { unquoted, unquotedFrom } from '../../../extractor/formats/mailbox/quoting';
import type { Filing, Messages, Reading } from '../../../extractor/reader';
import { digestsOf, textOf, textsOf } from '../../part-values';

export interface Entry {
  readonly index: number;
  /** This and `bytes` are absent if the message cannot be had. Equal filings are one object. */
  readonly filing?: Filing;
  /** Equal for messages that are the same but for their line ends. */
  readonly bytes?: string;
  readonly id?: string;
  /** Whether it has a line that an mbox has quoted, or should have. */
  readonly hasFrom?: boolean;
}

interface ReadEntry extends Entry {
  readonly headers?: string;
  readonly content?: string;
}

export interface Pairing<T extends Entry = Entry> {
  readonly pairs: (readonly [Entry, Entry])[];
  readonly lost: readonly T[];
  readonly added: readonly T[];
}

type Key<T> = (entry: T) => readonly (string | undefined)[];

export async function pairMessages(source: Messages, target: Messages): Promise<Pairing> {
  const filings = new Map<string, Filing>();
  const [lost, added] = [source, target].map((side) => entriesOf(side, filings));
  const byBytes = matchedBy({ pairs: [], lost, added }, ...whereFiled<Entry>((it) => [it.bytes]));
  const repeated = new Set([...repeatedIds(byBytes.lost), ...repeatedIds(byBytes.added)]);
  const byId = matchedBy(byBytes, ({ id }) => [repeated.has(id) ? undefined : id]);
  if (byId.lost.length === 0 || byId.added.length === 0) return byId;
  return matchedBy<ReadEntry>(
    {
      pairs: byId.pairs,
      lost: await readEntries(source, byId.lost),
      added: await readEntries(target, byId.added),
    },
    ...whereFiled<ReadEntry>(({ id = '', headers, content }) => [id, headers, content]),
    ({ id, headers }) => [id, headers],
    ({ id, content }) => [id, content],
    ({ id }) => [id],
    ({ headers, content }) => [headers, content],
    ({ headers }) => [headers],
    ({ content }) => [content],
    () => [source.count === 1 && target.count === 1 ? '' : undefined],
  );
}

/** The result of reading, or undefined where the file is at fault. */
export async function ifReadable<T>(read: () => Promise<T>): Promise<T | undefined> {
  try {
    return await read();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

export async function readAt(messages: Messages, index: number): Promise<Reading> {
  return messages.read(index, unquoted(messages.stored(index)));
}

/** Line ends belong to the transport, except in binary data. */
export function digestOfMessage(text: string): string {
  const binary = text.includes('\0') || /^content-transfer-encoding:\s*binary/im.test(text);
  return digest(binary ? text : text.replaceAll('\r\n', '\n'), 'latin1');
}

function digest(text: string, encoding: BufferEncoding = 'utf8'): string {
  return createHash('sha256').update(text, encoding).digest('binary');
}

function entriesOf(messages: Messages, filings: Map<string, Filing>): Entry[] {
  return Array.from({ length: messages.count }, (_, index) => {
    try {
      const stored = messages.stored(index);
      const { text, flags, folder } = stored;
      const key = `${flags.join()}/${folder}`;
      if (!filings.has(key)) filings.set(key, { flags, folder });
      const head = text.slice(0, /\n\r?\n/.exec(text)?.index);
      const id = /^message-id[ \t]*:\s*<([^<>]+)>/im.exec(head)?.[1];
      return {
        index,
        filing: filings.get(key),
        bytes: digestOfMessage(unquoted(stored)),
        id: id && digest(id),
        hasFrom: text.includes('>From ') || unquotedFrom(stored).length > 0,
      };
    } catch (error) {
      if (error instanceof InputError) return { index };
      throw error;
    }
  });
}

async function readEntries(messages: Messages, entries: readonly Entry[]): Promise<ReadEntry[]> {
  const read: ReadEntry[] = [];
  for (const entry of entries) {
    const { parts = [] } = (await ifReadable(() => readAt(messages, entry.index))) ?? {};
    const [top] = parts;
    const headers = [
      ...textsOf(top, 'sendDate').map((date) => String(Date.parse(date))),
      ...['documentSubject', 'emailCreatorLocalPart'].flatMap((name) => textsOf(top, name)),
      ...textsOf(top, 'emailToLocalPart').sort(),
    ].join('\n');
    const content = parts
      .flatMap((part) => [textOf(part), ...digestsOf(part, 'attachment').map((it) => it.sha256)])
      .join('')
      .replace(/\s+/g, '');
    read.push({
      ...entry,
      headers: headers ? digest(headers) : undefined,
      content: content ? digest(content) : undefined,
    });
  }
  return read;
}

function repeatedIds(entries: readonly Entry[]): (string | undefined)[] {
  const seen = new Set<string | undefined>();
  return entries.map(({ id }) => id).filter((id) => seen.size === seen.add(id).size);
}

/** Of several copies of one message, each should find the one that is filed as it is. */
function whereFiled<T extends Entry>(key: Key<T>): Key<T>[] {
  return [
    (entry) => [...key(entry), entry.filing?.folder, entry.filing?.flags.join()],
    (entry) => [...key(entry), entry.filing?.folder],
    (entry) => [...key(entry), entry.filing?.flags.join()],
    key,
  ];
}

/** Matches what is left by each key in turn, in the mailboxes' order. A key with a gap matches nothing. */
function matchedBy<T extends Entry>(start: Pairing<T>, ...keys: readonly Key<T>[]): Pairing<T> {
  let { lost, added } = start;
  const { pairs } = start;
  for (const key of keys) {
    const textOfKey = (entry: T): string | undefined => {
      const parts = key(entry);
      return parts.includes(undefined) ? undefined : parts.join('\n');
    };
    // Each key leads to its first entry, and `next` from an entry to the one after it.
    const first = new Map<string, number>();
    const next = new Int32Array(added.length);
    for (let at = added.length - 1; at >= 0; at--) {
      const text = textOfKey(added[at]);
      if (text === undefined) continue;
      next[at] = first.get(text) ?? -1;
      first.set(text, at);
    }
    const taken = new Uint8Array(added.length);
    const offered = added;
    lost = lost.filter((entry) => {
      const text = textOfKey(entry);
      const at = text === undefined ? -1 : (first.get(text) ?? -1);
      if (text === undefined || at < 0) return true;
      first.set(text, next[at]);
      taken[at] = 1;
      pairs.push([entry, offered[at]]);
      return false;
    });
    added = added.filter((_, at) => !taken[at]);
  }
  return { pairs, lost, added };
}
