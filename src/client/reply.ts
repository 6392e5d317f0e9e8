import { Readable } from 'node:stream';
import { InputError, type Place } from '../errors';
import { DEFAULT_LIMITS, LIMIT_NAMES, LimitError } from '../limits';
import { unescapeText } from '../soap/escaped-text';
import { memoryBytes } from '../io/bytes';
import { childNamed, type XmlElement } from '../xml/element';
import { parseXml, type Lifting } from '../xml/parse';
import { ServiceError } from './connection';
import type { Reply } from './transport';

/** An answer is as large as the server's limits let it be. */
const LIMITS = { ...DEFAULT_LIMITS, maxMarkupBytes: Infinity, maxNodes: Infinity };

const ECHOES: Lifting = {
  names: /src|tar/,
  encodingOf: ({ attributes }) => (attributes.has('hexOf') ? 'hex' : undefined),
};

/** More than the envelope has on either side of an XCDL. */
const ENVELOPE_BYTES = 1024;

export async function rootOf({ address, body, status }: Reply): Promise<XmlElement> {
  const chunks: Buffer[] = [];
  for await (const chunk of body) chunks.push(chunk);
  try {
    const bytes = memoryBytes(Buffer.concat(chunks));
    return await parseXml({ name: 'its answer', bytes }, { limits: LIMITS, lifting: ECHOES });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new ServiceError(`is not a SOAP service (HTTP ${status}): ${error.message}`, {
      document: address,
    });
  }
}

/** What `read` makes of an operation's response element. A fault is thrown. */
export async function resultOf<Result>(
  reply: Reply,
  operation: string,
  read: (response: XmlElement) => Result,
): Promise<Result> {
  const response = childNamed(await rootOf(reply), 'Body')?.children.at(0);
  if (response?.name === 'Fault') throw errorOf(response, reply.address);
  try {
    if (response?.name !== `${operation}Response`) throw new InputError(`HTTP ${reply.status}`);
    return read(response);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw unexpected(reply, operation, error.reason);
  }
}

function unexpected({ address }: Reply, operation: string, cause: string): ServiceError {
  return new ServiceError(`did not answer with a proper ${operation}Response: ${cause}`, {
    document: address,
  });
}

export function textOf(parent: XmlElement, name: string): string | undefined {
  const text = childNamed(parent, name)?.text;
  return text && unescapeText(text);
}

export function numberOf(text: string | undefined): number | undefined {
  return text === undefined ? undefined : Number(text);
}

/** The error that the library's own function would have thrown, unless the server is to blame. */
function errorOf(fault: XmlElement, address: string): InputError {
  const detail = childNamed(fault, 'detail')?.children.at(0);
  const reason = detail && textOf(detail, 'reason');
  if (!detail || !reason || !textOf(fault, 'faultcode')?.endsWith(':Client')) {
    const said = textOf(fault, 'faultstring') ?? 'answered with a fault';
    return new ServiceError(said, { document: address });
  }
  const place: Place = {
    document: textOf(detail, 'document'),
    line: numberOf(textOf(detail, 'line')),
  };
  const most = Number(/^over the limit of (\S+)/.exec(reason)?.[1]);
  const limitErrors = LIMIT_NAMES.map(
    (name) => new LimitError(name, { ...DEFAULT_LIMITS, [name]: most }, place),
  );
  return limitErrors.find((error) => error.reason === reason) ?? new InputError(reason, place);
}

/**
 * The XCDL in an ExtractResponse. The server has laid it out as a file, so it is passed on as it
 * arrives, without the envelope around it.
 */
export async function xcdlOf(reply: Reply): Promise<Readable> {
  if (reply.status !== 200) {
    return resultOf(reply, 'Extract', () => {
      throw new InputError(`HTTP ${reply.status}`);
    });
  }
  async function* unwrapped(): AsyncIterable<Buffer> {
    let held: Buffer = Buffer.alloc(0);
    let inside = false;
    for await (const chunk of reply.body) {
      held = Buffer.concat([held, chunk]);
      if (!inside) {
        const start = held.indexOf('<xcdl ');
        if (start < 0 && held.length > ENVELOPE_BYTES) break;
        if (start < 0) continue;
        inside = true;
        held = held.subarray(start);
        yield Buffer.from('<?xml version="1.0" encoding="UTF-8"?>\n');
      }
      if (held.length > ENVELOPE_BYTES) yield held.subarray(0, -ENVELOPE_BYTES);
      held = held.subarray(-ENVELOPE_BYTES);
    }
    const end = held.toString('latin1').search(/<\/(\w+:)?ExtractResponse>/);
    if (!inside || end < 0) throw unexpected(reply, 'Extract', 'it holds no whole XCDL');
    yield held.subarray(0, end);
  }
  return Readable.from(unwrapped(), { objectMode: false }).on('close', () => reply.close());
}
