import { quoted } from '../../../errors';
import { LimitError } from '../../../limits';
import type { Fields } from '../../fields';
import { paddingFields } from '../../slack';
import type { SourceFile } from '../../source-file';
import { parameterised, type Parameterised } from './header-text';
import { decodeTransfer } from './transfer';

/** A name in lower case, and an unfolded value as Latin-1. */
export type Header = readonly [name: string, raw: string];

/** A message or one of its parts. Mail libraries repair damage in silence, so this is our own. */
export interface Entity {
  readonly headers: readonly Header[];
  readonly type: Parameterised;
  readonly disposition: Parameterised;
  readonly body: Buffer;
  readonly depth: number;
}

/** The headers that only say how a part is packed. */
export const PACKING = /^(content-(type|disposition|transfer-encoding|length)|mime-version)$/;

export function headerOf(headers: readonly Header[], name: string): string | undefined {
  return headers.find(([each]) => each === name)?.[1];
}

/** @param source The entity's bytes as Latin-1. */
export function parseEntity(
  source: string,
  depth: number,
  file: SourceFile,
  usualType = 'text/plain',
): Entity {
  if (depth > file.limits.maxDepth) {
    throw new LimitError('maxDepth', file.limits, { document: file.name });
  }
  const gap = /(?:^|\r?\n)\r?\n/.exec(source);
  const headers = source
    .slice(0, gap?.index)
    .replace(/\r?\n(?=[ \t])/g, '')
    .split(/\r?\n/)
    .filter((line) => line !== '')
    .map((line): Header => {
      const name = /^([!-9;-~]+)[ \t]*:[ \t]*/.exec(line);
      if (!name) throw file.fault(`damaged e-mail: ${quoted(line)} is not a header field`);
      return [name[1].toLowerCase(), line.slice(name[0].length)];
    });
  const type = parameterised(headerOf(headers, 'content-type') ?? usualType, file);
  const { value } = parameterised(headerOf(headers, 'content-transfer-encoding') ?? '', file);
  const rest = gap ? source.slice(gap.index + gap[0].length) : '';
  // The parts inside have transfer encodings of their own.
  const container = /^(multipart\/|message\/(rfc822|global)$)/.test(type.value);
  const encoding = container && /^([78]bit)?$/.test(value) ? 'binary' : value;
  const disposition = parameterised(headerOf(headers, 'content-disposition') ?? '', file);
  return { headers, type, disposition, depth, body: decodeTransfer(rest, encoding, file) };
}

/** What those headers hold besides, such as comments and repeats, if it could be content. */
export function unreadPacking({ headers, type, disposition }: Entity): Fields {
  const read = new Map([
    ['content-type', type.rest],
    ['content-disposition', disposition.rest],
  ]);
  const texts = headers.flatMap(([name, raw]) => {
    const rest = read.get(name) ?? raw;
    read.delete(name);
    return PACKING.test(name) ? rest : [];
  });
  return paddingFields('the MIME headers', Buffer.from(texts.join(''), 'latin1'));
}

export interface Multipart {
  readonly children: readonly Entity[];
  readonly preamble: string;
  readonly epilogue: string;
}

export function splitMultipart({ type, body, depth }: Entity, file: SourceFile): Multipart {
  const boundary = type.parameters.get('boundary');
  if (!boundary) throw file.fault(`damaged e-mail: a ${quoted(type.value)} part has no boundary`);
  const literal = boundary.replace(/[^\w]/g, '\\$&');
  const source = body.toString('latin1');
  const usualType = type.value === 'multipart/digest' ? 'message/rfc822' : undefined;
  const children: Entity[] = [];
  let preamble: string | undefined;
  let start = 0;
  const delimiter = new RegExp(`(?:^|\\r?\\n)--${literal}(--)?[ \\t]*(?=(\\r?\\n|$))`, 'g');
  for (const match of source.matchAll(delimiter)) {
    const piece = source.slice(start, match.index);
    if (preamble === undefined) preamble = piece;
    else file.checkObjects(children.push(parseEntity(piece, depth + 1, file, usualType)));
    start = match.index + match[0].length + match[2].length;
    if (match[1]) return { children, preamble, epilogue: source.slice(start) };
  }
  throw file.fault(`the e-mail ends early: the closing boundary ${quoted(boundary)} is missing`);
}
