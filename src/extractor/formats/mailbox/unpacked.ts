/**
 * Tells cheaply that two messages differ only in transfer encoding, boundaries and folding, which
 * is what most programs change when they write a mailbox. It never says that they differ.
 */
import { createHash, type Hash } from 'node:crypto';
import { InputError } from '../../../errors';
import { memoryBytes } from '../../../io/bytes';
import type { Limits } from '../../../limits';
import { SourceFile } from '../../source-file';
import { parseEntity, splitMultipart, unreadPacking, type Entity } from '../email/mime';

const PACKING = /^content-(type|transfer-encoding|length)$/;

/** @param messages Their bytes as Latin-1. */
export function areSameUnpacked(messages: readonly string[], limits: Limits): boolean {
  const file = new SourceFile('a message', memoryBytes(new Uint8Array()), limits);
  try {
    const [a, b] = messages.map((text) => {
      const hash = createHash('sha256');
      add(parseEntity(text, 0, file), hash, file);
      return hash.digest('hex');
    });
    return a === b;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

function add(entity: Entity, hash: Hash, file: SourceFile): void {
  const { headers, type } = entity;
  const opened = /^multipart\/(mixed|alternative|related)$/.test(type.value);
  const parameters = [...type.parameters].filter(([name]) => !opened || name !== 'boundary');
  const said = headers.filter(([name]) => !PACKING.test(name));
  hash.update(JSON.stringify([type.value, parameters, said, unreadPacking(entity)]));
  if (opened) {
    const { preamble, children, epilogue } = splitMultipart(entity, file);
    hash.update(JSON.stringify([preamble, children.length, epilogue]));
    for (const child of children) add(child, hash, file);
  } else {
    const stored = entity.body.toString('latin1');
    const body = isLines(entity) ? stored.replaceAll('\r\n', '\n') : stored;
    hash.update(`${body.length} `).update(body, 'latin1');
  }
}

/** Whether it is a body, and no attachment, in which these two bytes can only be a line end. */
function isLines({ type, disposition }: Entity): boolean {
  return (
    /^text\/(plain|html)$/.test(type.value) &&
    /^(utf-8|us-ascii|iso-8859-\d+|windows-125\d)$/i.test(type.parameters.get('charset') ?? '') &&
    !type.parameters.has('name') &&
    !disposition.parameters.has('filename') &&
    disposition.value !== 'attachment'
  );
}
