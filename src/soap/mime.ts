import { quoted } from '../errors';
import type { Limits } from '../limits';
import type { Bytes } from '../io/bytes';
import { parseMediaType, type MediaType } from './media-type';
import { partsOf, refusal, type Part } from './multipart';

/** A message's envelope and attachments, each a stretch of the body and not a copy. */
export interface Package {
  readonly envelope: Bytes;
  readonly charset?: string;
  /** By Content-ID, without the angle brackets. */
  readonly attachments: ReadonlyMap<string, Bytes>;
}

/** Unpacks an MTOM message. Any other body is the envelope itself. */
export function unpack(body: Bytes, { type, parameters }: MediaType, limits: Limits): Package {
  if (type !== 'multipart/related') {
    return { envelope: body, charset: parameters.get('charset'), attachments: new Map() };
  }
  const parts = partsOf(body, { type, parameters }, limits);
  const attachments = new Map<string, Bytes>();
  for (const part of parts) {
    const id = idOf(part);
    if (attachments.has(id)) throw refusal(`two parts have the Content-ID ${quoted(id)}`);
    if (id !== '') attachments.set(id, part.bytes);
  }
  const start = bareId(parameters.get('start') ?? '');
  const root = start === '' ? parts.at(0) : parts.find((part) => idOf(part) === start);
  if (!root) throw refusal(`it has no root part ${quoted(start)}`);
  const rootType = parseMediaType(root.headers.get('content-type') ?? '');
  return { envelope: root.bytes, charset: rootType.parameters.get('charset'), attachments };
}

function bareId(id: string): string {
  return id.trim().replace(/^<|>$/g, '');
}

function idOf({ headers }: Part): string {
  return bareId(headers.get('content-id') ?? '');
}
