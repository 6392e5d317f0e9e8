import { addressParser } from 'postal-mime';
import { collapsed } from '../../../io/white-space';
import { mergeFields, type Fields } from '../../fields';
import { paddingFields } from '../../slack';
import type { SourceFile } from '../../source-file';
import { isoDate } from './date';
import { headerText } from './header-text';
import { headerOf, type Header } from './mime';

/** InSPECT's name for the people in each header. */
const ROLES = new Map([
  ['from', 'emailCreator'],
  ['sender', 'emailSender'],
  ['reply-to', 'emailReplyTo'],
  ['to', 'emailTo'],
  ['cc', 'emailCc'],
  ['bcc', 'emailBcc'],
]);
const IDENTIFIERS = new Map([
  ['message-id', 'messageId'],
  ['in-reply-to', 'inReplyTo'],
  ['references', 'messageReferences'],
]);

/** What a message's headers say, apart from those that describe its MIME content. */
export function headerFields(headers: readonly Header[], file: SourceFile): Fields {
  // The topmost Received is the last hop.
  const stamp = headerText(headerOf(headers, 'received') ?? '', file).split(';');
  const fields = headers
    .filter(([name]) => !/^(content-|mime-version$)/.test(name))
    .map((header) => fieldsOf(header, file));
  return mergeFields(...fields, { receivedDate: isoDate(stamp.at(-1) ?? '') });
}

function fieldsOf([name, raw]: Header, file: SourceFile): Fields {
  const text = headerText(raw, file);
  const other = { metadataField: { name, value: text } };
  const role = ROLES.get(name);
  if (role) return addressFields(role, raw, other, file);
  const identifier = IDENTIFIERS.get(name);
  if (identifier) {
    const ids = [...text.matchAll(/<([^<>]*)>/g)].map(([, id]) => id);
    return { [identifier]: ids, ...(/[^\s,]/.test(text.replace(/<[^<>]*>/g, '')) && other) };
  }
  if (name === 'subject') return { documentSubject: text };
  if (name === 'keywords') return { keywords: text.split(/ ?, ?/).filter((word) => word !== '') };
  const date = name === 'date' ? isoDate(text) : undefined;
  if (!date) return other;
  const comment = paddingFields('the Date header', Buffer.from(text));
  return { documentCreationDate: date, sendDate: date, ...comment };
}

function addressFields(role: string, raw: string, whole: Fields, file: SourceFile): Fields {
  // The parser decodes words leniently, so it gets only words that it cannot get wrong.
  const safe = headerText(
    raw,
    file,
    (text) => `=?utf-8?b?${Buffer.from(text).toString('base64')}?=`,
  );
  const entries = addressParser(safe);
  const mailboxes = entries.flatMap((entry) => entry.group ?? [entry]);
  const fields = mailboxes.map(({ name, address = '' }) => mailboxFields(role, name, address));
  // Comments, groups and malformed lists say more than their mailboxes do.
  const plain = safe
    .replace(/"(?:[^"\\]|\\.)*"/g, 'q')
    .split(',')
    .every((item) => /^ ?([^<>()@:;"]*<[^<>() ]+> ?|[^<>():;" ]+ ?)?$/.test(item));
  return mergeFields(...fields, plain ? undefined : whole);
}

function mailboxFields(role: string, given: string, address: string): Fields {
  const name = collapsed(given).normalize('NFC');
  const at = address.lastIndexOf('@');
  const domain = at < 0 ? undefined : address.slice(at + 1);
  return {
    [role]: { address, displayName: name || undefined },
    [`${role}LocalPart`]: (at < 0 ? address : address.slice(0, at)) || undefined,
    [domain?.startsWith('[') ? `${role}DomainLiteral` : `${role}Domain`]: domain,
    [`${role}DisplayName`]: name || undefined,
  };
}
