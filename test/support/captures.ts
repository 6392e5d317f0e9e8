import { readdirSync, readFileSync } from 'node:fs';
import { connect } from 'node:net';
import { corpus } from '../corpus';
import { parse } from './xml';

const CHUNK_BYTES = 4096;

const captured = (file) => readFileSync(corpus('wire', 'messages', file));

/** The names of the captured exchanges that start with a prefix. */
export const capturedNames = (prefix) =>
  readdirSync(corpus('wire', 'messages'))
    .filter((file) => file.startsWith(prefix) && file.endsWith('.request.http'))
    .map((file) => file.replace('.request.http', ''));

/** An HTTP message's first line, its header lines as written and by lower-case name, and its body. */
function split(message) {
  const end = message.indexOf('\r\n\r\n');
  const [first, ...lines] = message.toString('latin1', 0, end).split('\r\n');
  const headers = Object.fromEntries(
    lines.map((line) => /^([^:]+):\s*(.*)/.exec(line)).map(([, k, v]) => [k.toLowerCase(), v]),
  );
  return { first, lines, headers, body: message.subarray(end + 4) };
}

function chunked(body) {
  const pieces = [];
  for (let at = 0; at < body.length; at += CHUNK_BYTES) {
    const chunk = body.subarray(at, at + CHUNK_BYTES);
    pieces.push(`${chunk.length.toString(16)}\r\n`, chunk, '\r\n');
  }
  return Buffer.concat([...pieces, '0\r\n\r\n'].map((piece) => Buffer.from(piece)));
}

/** The whole of a chunked body, or undefined while some is still to come. */
function dechunked(body) {
  const chunks = [];
  for (let at = 0; ;) {
    const start = body.indexOf('\r\n', at) + 2;
    if (start < 2) return undefined;
    const size = parseInt(body.toString('latin1', at, start), 16);
    if (size === 0) return Buffer.concat(chunks);
    chunks.push(body.subarray(start, start + size));
    at = start + size + 2;
  }
}

/** The envelope of a message, with each MTOM attachment put inline as base64. */
function envelopeOf({ headers, body }) {
  const boundary = /^multipart.*boundary="?([^";]+)/i.exec(headers['content-type'])?.[1];
  if (!boundary) return parse(body.toString());
  const [root, ...attachments] = `\r\n${body.toString('latin1')}`
    .split(`\r\n--${boundary}`)
    .slice(1, -1)
    .map((part) => split(Buffer.from(part, 'latin1')));
  const inlined = root.body
    .toString()
    .replace(
      /<(?:\w+:)?Include [^>]*?href="cid:([^"]+)"[^>]*>(?:<\/(?:\w+:)?Include>)?/g,
      (_, id) =>
        attachments
          .find((part) => part.headers['content-id'] === `<${decodeURIComponent(id)}>`)
          .body.toString('base64'),
    );
  return parse(inlined);
}

const responseOf = (message) => ({
  status: Number(message.first.split(' ')[1]),
  headers: message.headers,
  document: envelopeOf(message),
});

/** The response that the bytes hold, or undefined while some is still to come. */
function completed(bytes, closed) {
  if (!bytes.includes('\r\n\r\n')) return undefined;
  const message = split(bytes);
  const { first, headers, body } = message;
  if (/^\S+ 100/.test(first)) return completed(body, closed);
  if (headers['transfer-encoding']) {
    const whole = dechunked(body);
    return whole && { ...message, body: whole };
  }
  const length = headers['content-length'];
  return (length === undefined ? closed : body.length >= Number(length)) ? message : undefined;
}

/** Sends a request line, header lines and a body over a raw socket. Only the framing is ours. */
export async function sendRaw(server, first, lines, body, inChunks = false) {
  const { host, hostname, port } = new URL(server.url);
  const head = [
    first,
    `Host: ${host}`,
    ...lines.filter((line) => !/^(host|content-length|transfer-encoding):/i.test(line)),
    inChunks ? 'Transfer-Encoding: chunked' : `Content-Length: ${body.length}`,
  ];
  const socket = connect(Number(port), hostname);
  socket.write(`${head.join('\r\n')}\r\n\r\n`, 'latin1');
  socket.write(inChunks ? chunked(body) : body);
  let bytes = Buffer.alloc(0);
  for await (const chunk of socket) {
    bytes = Buffer.concat([bytes, chunk]);
    if (completed(bytes, false)) break;
  }
  const message = completed(bytes, true);
  if (!message) throw new Error(`the response is cut short: ${bytes.subarray(0, 300)}`);
  return responseOf(message);
}

/**
 * Sends a captured request as its client did. `edit` takes and gives the body as a latin1 string,
 * which keeps attachments intact. The captures are de-chunked: MTOM ones came in chunks.
 */
export function replay(server, name, edit = (body) => body) {
  const { first, lines, headers, body } = split(captured(`${name}.request.http`));
  const inChunks =
    'transfer-encoding' in headers ||
    (first.endsWith('1.1') && /^multipart/i.test(headers['content-type']));
  const edited = Buffer.from(edit(body.toString('latin1')), 'latin1');
  return sendRaw(server, first, lines, edited, inChunks);
}

/** The envelope of a captured request, with its attachments inline. */
export const capturedRequest = (name) => envelopeOf(split(captured(`${name}.request.http`)));

/** The status, headers and envelope of a captured response, with its attachments inline. */
export const capturedResponse = (name) => responseOf(split(captured(`${name}.response.http`)));

/** The set of a document's element paths, each step written `{namespace}name` or `name`. */
export function structure(document) {
  const paths = new Set();
  const visit = (element, outer) => {
    const namespace = element.namespace()?.href();
    const path = `${outer}/${namespace ? `{${namespace}}` : ''}${element.name()}`;
    paths.add(path);
    for (const child of element.find('*')) visit(child, path);
  };
  visit(document.root(), '');
  return paths;
}
