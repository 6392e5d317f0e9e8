/** What the mailboxes share: a message's flags, and reading one message or all of them. */
import { constants } from 'node:buffer';
import { memoryBytes } from '../../../io/bytes';
import { has, mergeFields, valuesOf, type Fields } from '../../fields';
import { guardedContent } from '../../guarded-flow';
import type { Found, Messages, Part, Reading, StoredMessage } from '../../reader';
import { couldHoldContent } from '../../slack';
import { SourceFile } from '../../source-file';
import { readEmail } from '../email/email';
import { guessText } from '../text/charset';
import { unquoted } from './quoting';

/** The letters of Status and X-Status. O only says that a mail program has listed the message. */
const STATUS = /^(?:status:[ \t]*([RO]*)|x-status:[ \t]*([ADFT]*))[ \t]*\r?\n(?![ \t])/gim;
const STATUS_FLAGS = new Map(
  Object.entries({ R: 'seen', A: 'answered', D: 'deleted', F: 'flagged', T: 'draft' }),
);

export function latin1Of(file: SourceFile): string {
  if (file.bytes.size > constants.MAX_STRING_LENGTH) {
    throw file.tooLarge('the message is too large to be read as text');
  }
  file.checkWorkingMemory(file.bytes.size);
  return file.whole().toString('latin1');
}

/** A message that is a file of its own, which an editor may have saved with a byte order mark. */
export function storedIn(file: SourceFile, letters?: readonly string[]): StoredMessage {
  const text = latin1Of(file);
  if (!/^(\xef\xbb\xbf|\xff\xfe|\xfe\xff|[^]?\0)/.test(text)) return unfiled(text, letters);
  const decoded = guessText(file.whole(), file);
  return unfiled(decoded.certain ? Buffer.from(decoded.text).toString('latin1') : text, letters);
}

/**
 * Takes out of a message what a mailbox put there.
 * @param named The flags in its file's name, where it has any.
 */
export function unfiled(whole: string, named?: readonly string[]): StoredMessage {
  const envelope = /^From (?! *:)([^\r\n]*)\r?\n/.exec(whole);
  // A separator with far more than a sender and a date stays, as a header.
  const stays = envelope && couldHoldContent([Buffer.from(envelope[1], 'latin1')]);
  const rest = stays ? whole.replace('From ', 'Envelope: ') : whole.slice(envelope?.[0].length);
  const length = (/\n\r?\n/.exec(rest)?.index ?? rest.length) + 1;
  const flags = new Set(named);
  let stated = named !== undefined;
  const head = rest.slice(0, length).replace(STATUS, (_, status?: string, more?: string) => {
    stated = true;
    for (const letter of (status ?? more ?? '').toUpperCase()) {
      const flag = STATUS_FLAGS.get(letter);
      if (flag) flags.add(flag);
    }
    return '';
  });
  if (stated && !flags.has('seen')) flags.add('unread');
  const text = stated ? head + rest.slice(length) : rest;
  return { text, envelope: envelope?.[1], flags: [...flags].sort(), folder: '' };
}

/** Each message has the limits to itself, since only one is held at a time. */
export function messageReader(
  mailbox: SourceFile,
  nameOf: (index: number) => string,
): Messages['read'] {
  return async (index, text) => {
    const bytes = Buffer.from(text, 'latin1');
    const file = new SourceFile(nameOf(index), memoryBytes(bytes), mailbox.limits, (picture) =>
      mailbox.again().readPicture(`picture in ${picture.name}`, picture.bytes),
    );
    file.encoding = mailbox.encoding;
    if (text.trim() === '') throw file.fault('is empty');
    const found = await readEmail(bytes, file);
    const parts = found.parts.map((part) => ({
      ...part,
      content: guardedContent(part.content, (error) => error),
    }));
    return { ...found, kind: 'email', conventions: {}, parts };
  };
}

/** A mailbox of one message also stands for that message, so that it compares with a document. */
export async function foundMailbox(puid: string, messages: Messages): Promise<Found> {
  const [first, ...rest] = messages.count === 1 ? await partsOf(messages, 0, 0) : [];
  const own = messages.count === 1 && first.content.kind === 'text' ? first.content : undefined;
  const content = { kind: 'text', text: '', ...own, messages } as const;
  return { puid, kind: 'email', parts: [{ content, fields: own ? first.fields : {} }, ...rest] };
}

/** A mailbox with the parts of all its messages, one message after another, as XCDL has them. */
export async function withAllParts(
  reading: Reading,
  messages: Messages,
  file: SourceFile,
): Promise<Reading> {
  file.claim('maxDecodedBytes', file.bytes.size);
  file.checkObjects(messages.count);
  const parts: Part[] = [];
  for (let index = 0; index < messages.count; index++) {
    for (const part of await partsOf(messages, index, parts.length))
      file.checkObjects(parts.push(part));
  }
  return { ...reading, parts };
}

async function partsOf(messages: Messages, index: number, before: number): Promise<Part[]> {
  const stored = messages.stored(index);
  const { parts } = await messages.read(index, unquoted(stored));
  const filing = {
    messageNumber: index + 1,
    messageFlags: stored.flags,
    mailFolder: stored.folder || undefined,
    metadataField: stored.envelope ? { name: 'envelope', value: stored.envelope } : undefined,
  };
  return parts.map(({ content, fields }, at) => ({
    fields: mergeFields(linksMoved(fields, before), at === 0 ? filing : undefined),
    content:
      content.kind === 'text' && content.spans
        ? {
            ...content,
            spans: content.spans.map((span) => ({
              ...span,
              fields: linksMoved(span.fields, before),
            })),
          }
        : content,
  }));
}

function linksMoved(fields: Fields, by: number): Fields {
  if (by === 0) return fields;
  return Object.fromEntries(
    Object.entries(fields).map(([name, field]) => [
      name,
      valuesOf(field).map((value) => (has(value, 'part') ? { part: value.part + by } : value)),
    ]),
  );
}
