import { InputError, quoted } from '../errors';
import { LimitError, type Limits } from '../limits';
import { decodeBulk } from '../xml/bulk-decoders';
import { memoryBytes, type Bytes } from '../io/bytes';
import type { MediaType } from './media-type';

export interface Part {
  readonly headers: ReadonlyMap<string, string>;
  readonly bytes: Bytes;
}

const LONGEST_HEADERS = 16 * 1024;

/** The parts of a multipart body, each a stretch of it and not a copy. */
export function partsOf(body: Bytes, { parameters }: MediaType, limits: Limits): Part[] {
  const boundary = parameters.get('boundary');
  if (!boundary) throw refusal('its Content-Type names no boundary');
  return split(body, boundary, limits).map(readPart);
}

export function refusal(cause: string): InputError {
  return new InputError(`not a usable MIME message: ${cause}`, { document: 'request' });
}

/** Where `needle` starts, as if a line feed came before the body. */
function* occurrences(body: Bytes, needle: Buffer): Iterable<number> {
  let tail = Buffer.from('\n');
  let offset = 0;
  for (const chunk of body.chunks()) {
    const seam = Buffer.concat([tail, chunk.subarray(0, needle.length - 1)]);
    const across = seam.indexOf(needle);
    if (across >= 0) yield offset - tail.length + across;
    for (let at = chunk.indexOf(needle); at >= 0; at = chunk.indexOf(needle, at + 1)) {
      yield offset + at;
    }
    tail = Buffer.concat([tail, chunk.subarray(-needle.length)]).subarray(1 - needle.length);
    offset += chunk.length;
  }
}

function split(body: Bytes, boundary: string, limits: Limits): Bytes[] {
  const delimiter = Buffer.from(`\n--${boundary}`, 'latin1');
  const parts: Bytes[] = [];
  let start: number | undefined;
  let crlf = true;
  let seen = 0;
  for (const at of occurrences(body, delimiter)) {
    if (++seen > limits.maxNodes) throw new LimitError('maxNodes', limits, { document: 'request' });
    const after = at + delimiter.length;
    const rest = /^--(?=[ \t]*\r?(\n|$))|^[ \t]*\r?\n/.exec(
      body.read(after, 80).toString('latin1'),
    )?.[0];
    if (rest === undefined) continue;
    // The first delimiter settles the line ends, so that a part may end with a CR of its own.
    if (start === undefined) crlf = rest.endsWith('\r\n');
    else if (crlf && body.read(at - 1, 1)[0] !== 0x0d) continue;
    else parts.push(body.slice(start, Math.max(start, crlf ? at - 1 : at)));
    if (rest === '--') return parts;
    start = after + rest.length;
  }
  throw refusal(`it ends before its last boundary ${quoted(`--${boundary}--`)}`);
}

function readPart(part: Bytes, index: number): Part {
  const head = part.read(0, LONGEST_HEADERS).toString('latin1');
  const blank = /^\r?\n|\r?\n\r?\n|\r?\n$/.exec(head);
  if (!blank) throw refusal(`the headers of part ${index + 1} do not end`);
  const headers = new Map<string, string>();
  for (const line of head.slice(0, blank.index).split(/\r?\n(?![ \t])/)) {
    const colon = line.indexOf(':');
    headers.set(line.slice(0, colon).trim().toLowerCase(), line.slice(colon + 1).trim());
  }
  const bytes = part.slice(blank.index + blank[0].length, part.size);
  const encoding = headers.get('content-transfer-encoding')?.toLowerCase() ?? 'binary';
  if (['binary', '8bit', '7bit'].includes(encoding)) return { headers, bytes };
  const decoded =
    encoding === 'base64'
      ? decodeBulk('base64', bytes.read(0, bytes.size))
      : `the transfer encoding ${quoted(encoding)} is not supported: send it as binary`;
  if (typeof decoded === 'string') throw refusal(`in part ${index + 1}, ${decoded}`);
  return { headers, bytes: memoryBytes(decoded) };
}
