import { quoted } from '../../../errors';
import {
  mergeFields,
  otherData,
  valuesOf,
  type Digest,
  type Fields,
  type Named,
} from '../../fields';
import type { FoundPart, Found, Guess, Text } from '../../reader';
import type { SourceFile } from '../../source-file';
import { sorted } from '../../values';
import { normalText } from '../text/charset';
import { bodyText, unflowed } from './body-text';
import { headerFields } from './header-fields';
import { headerText } from './header-text';
import { headerOf, PACKING, parseEntity, splitMultipart, unreadPacking, type Entity } from './mime';

/** What one message holds, at whatever depth of multiparts. */
interface Contents {
  readonly bodies: Entity[];
  readonly messages: Entity[];
  readonly attachments: Digest[];
  readonly fields: Fields[];
}

const STOCK_PREAMBLE = /^This is a (multi-?part message in MIME format|MIME[- ]\w+ message)\.?$/i;
const UNREADABLE = /^(multipart\/encrypted|application\/(x-)?pkcs7-mime|message\/partial)$/;

/** Reads an RFC 5322 message: its body with the headers, then other bodies and nested messages. */
export async function readEmail(bytes: Buffer, file: SourceFile): Promise<Found> {
  const stored = bytes.toString('latin1');
  const source = /\n/.test(stored) ? stored : stored.replaceAll('\r', '\n');
  const message = parseEntity(source, 0, file);
  const parts: FoundPart[] = [];
  const guesses = await addMessage(message, parts, file);
  const guess = guesses.find(({ doubtful }) => doubtful) ?? guesses.at(0);
  const mime = headerOf(message.headers, 'mime-version') !== undefined;
  const identity = mime ? { puid: 'fmt/950', version: '1.0' } : { puid: 'fmt/278' };
  return { ...identity, kind: 'email', guess, parts };
}

/** Gives the encodings that had to be guessed. */
async function addMessage(message: Entity, parts: FoundPart[], file: SourceFile): Promise<Guess[]> {
  const contents: Contents = { bodies: [], messages: [], attachments: [], fields: [] };
  collect(message, true, contents, file);
  const first = parts.length;
  const guesses: (Guess | undefined)[] = [];
  for (const body of contents.bodies) guesses.push(await addBody(body, parts, file));
  if (parts.length === first) {
    parts.push({ content: { kind: 'text', text: '' }, fields: { characterCount: 0 } });
  }
  const nestedMessage = [];
  for (const { body, depth } of contents.messages) {
    nestedMessage.push({ part: parts.length });
    file.claim('maxDecodedBytes', body.length);
    const source = body.toString('latin1').replace(/^From (?! *:)/, 'Envelope: ');
    const nested = await addMessage(parseEntity(source, depth + 1, file), parts, file);
    guesses.push(nested.find(({ doubtful }) => doubtful) ?? nested.at(0));
  }
  const fields = mergeFields(
    headerFields(message.headers, file),
    parts[first].fields,
    ...contents.fields,
    {
      attachment: contents.attachments,
      nestedMessage,
      associatedComponents: contents.attachments.length + nestedMessage.length,
    },
  );
  parts[first] = { content: parts[first].content, fields };
  file.checkObjects(parts.length);
  return guesses.filter((guess) => guess !== undefined);
}

function collect(entity: Entity, top: boolean, contents: Contents, file: SourceFile): void {
  const { type, disposition } = entity;
  if (UNREADABLE.test(type.value)) {
    throw file.unsupported(
      `the e-mail is encrypted, wrapped or a fragment (${quoted(type.value)})`,
    );
  }
  const name = disposition.parameters.get('filename') ?? type.parameters.get('name');
  const id = headerOf(entity.headers, 'content-id')?.replace(/^<|>\s*$/g, '');
  const label = name ?? (id === undefined ? type.value : `cid:${headerText(id, file)}`);
  const isBody =
    /^text\/(plain|html)$/.test(type.value) && !name && disposition.value !== 'attachment';
  // A body's flowing is undone, and so is only packing.
  const notes = partNotes(entity, top, file).filter(
    (note) => !(isBody && /^(format|delsp)$/.test(note.name)),
  );
  if (type.value.startsWith('multipart/')) {
    const { children, preamble, epilogue } = splitMultipart(entity, file);
    contents.fields.push(outside('preamble', preamble), outside('epilogue', epilogue));
    const rank = (child: Entity): number =>
      Number(type.value === 'multipart/alternative' && child.type.value !== 'text/plain');
    for (const child of [...children].sort((a, b) => rank(a) - rank(b))) {
      collect(child, false, contents, file);
    }
  } else if (/^message\/(rfc822|global)$/.test(type.value)) {
    contents.messages.push(entity);
    if (name !== undefined) notes.push({ name: 'content-type', value: type.value });
  } else if (isBody) {
    contents.bodies.push(entity);
  } else {
    file.checkObjects(contents.attachments.push(otherData(label, entity.body)));
    // An attachment stays bytes, so its character set is a fact about it.
    const charset = type.parameters.get('charset')?.toLowerCase();
    notes.push({
      name: 'content-type',
      value: type.value + (charset ? `; charset=${charset}` : ''),
    });
    if (disposition.value) notes.push({ name: 'content-disposition', value: disposition.value });
  }
  contents.fields.push(unreadPacking(entity), {
    metadataField: notes.map((note) => (top ? note : { ...note, name: `${label}/${note.name}` })),
  });
}

/** A part's headers and parameters, but for those that only say how it is packed. */
function partNotes(
  { headers, type, disposition }: Entity,
  top: boolean,
  file: SourceFile,
): Named[] {
  const fields = headers
    .filter(([name]) => !PACKING.test(name) && (!top || name.startsWith('content-')))
    .map(([name, raw]) => ({ name, value: headerText(raw, file) }));
  const parameters = [...type.parameters, ...disposition.parameters]
    .filter(([name]) => !/^(charset|boundary|name|filename)$/.test(name))
    .map(([name, value]) => ({ name, value }));
  return [...fields, ...sorted(parameters)];
}

function outside(name: string, source: string): Fields {
  const text = source.replace(/[ \t\r\n]+/g, ' ').trim();
  if (text === '' || STOCK_PREAMBLE.test(text)) return {};
  return { otherData: otherData(name, Buffer.from(text, 'latin1')) };
}

async function addBody(
  entity: Entity,
  parts: FoundPart[],
  file: SourceFile,
): Promise<Guess | undefined> {
  const { type, body } = entity;
  const add = (content: Text, ...fields: readonly (Fields | undefined)[]): void => {
    const characterCount = content.text.replace(/[\u{10000}-\u{10ffff}]/gu, '.').length;
    const links = (content.spans ?? []).flatMap((span) => valuesOf(span.fields.hypertextLink));
    const own = { bodyType: type.value, characterCount, hyperlink: [...new Set(links)] };
    parts.push({ content, fields: mergeFields(...fields, own) });
  };
  if (type.value === 'text/plain') {
    const { text, fields, guess } = await bodyText(entity, file);
    add(withLinks(unflowed(normalText(text), type)), fields);
    return guess;
  }
  const { decodeHtml, parsePage } = await import('../html/html.js');
  const { text, fields, guess } = await bodyText(entity, file, (first) =>
    decodeHtml(body, first, file),
  );
  const page = await parsePage(text, parts.length + 1, file);
  add(page.content, page.fields, fields);
  for (const picture of page.pictures) parts.push(picture);
  return guess;
}

function withLinks(text: string): Text {
  const urls = text.matchAll(/\b(?:(?:https?|ftp):\/\/|mailto:)[^\s<>"]*[^\s<>".,;:!?)\]']/gi);
  const spans = [...urls].map(({ 0: url, index }) => ({
    begin: index,
    end: index + url.length,
    fields: { hypertextLink: url },
  }));
  return { kind: 'text', text, spans };
}
