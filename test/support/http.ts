import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer, request } from 'node:http';
import { connect } from 'node:net';
import { join } from 'node:path';
import { example } from './command';
import { eventually } from './server';

export const PATH = '/services/Comparator';
export const SMALL = readFileSync(example('fpm.soap.xml'));
export const XML = { 'Content-Type': 'text/xml' };

/** A message made large enough to go to a file. */
export const padded = (message, size = 2 << 20) =>
  Buffer.concat([Buffer.from(message), Buffer.alloc(size, ' ')]);

export const pause = (ms) => new Promise((done) => setTimeout(done, ms));

/** One request, with any headers: fetch keeps Host and Sec-Fetch-* to itself. */
export async function ask({ url }, path, headers = {}, body = undefined) {
  const method = body ? 'POST' : 'GET';
  const sent = request(url + path, { method, headers: { ...XML, ...headers }, agent: false });
  const [response] = await once(sent.end(body), 'response');
  const text = Buffer.concat(await response.toArray()).toString();
  return { status: response.statusCode, headers: response.headers, text };
}

export const head = (...lines) =>
  [`POST ${PATH} HTTP/1.1`, 'Host: localhost', 'Content-Type: text/xml', ...lines, '\r\n'].join(
    '\r\n',
  );

/** A connection to write a request on by hand. */
export function wire({ url }, ...pieces) {
  const socket = connect(Number(new URL(url).port), '127.0.0.1');
  let received = '';
  socket.on('data', (chunk) => (received += chunk)).on('error', () => undefined);
  for (const piece of pieces) socket.write(piece);
  return {
    socket,
    closed: new Promise((done) => socket.on('close', () => done(received))),
    hears: (pattern) => eventually(() => pattern.test(received) && received),
  };
}

/** The value of one series at /metrics. */
export async function metric(server, series) {
  const lines = (await ask(server, '/metrics')).text.split('\n');
  const line = lines.find((each) => each.startsWith(`${series} `));
  return line && Number(line.slice(series.length));
}

export const reaches = (server, series, value) =>
  eventually(async () => (await metric(server, series)) === value);

/** A server of documents that answers only when told to, so that a request stays under way. */
export function useHeldDocuments() {
  const held = [];
  const files = createServer((_, response) => {
    held.push(response.on('close', () => held.splice(held.indexOf(response), 1)));
  });
  beforeAll(() => once(files.listen(0, '127.0.0.1'), 'listening'));
  afterAll(() => files.close().closeAllConnections());
  return {
    url: () => `http://127.0.0.1:${files.address().port}/`,
    asked: (count = 1) => eventually(() => held.length === count),
    release: () => held.forEach((each) => each.end(readFileSync(example('source.xcdl')))),
  };
}

/** What requests have left in a server's TMPDIR. */
export const leftIn = (folder) =>
  readdirSync(folder).flatMap((root) => readdirSync(join(folder, root)));

/** Processes are looked at through /proc. */
export const onLinux = process.platform === 'linux' ? test : test.skip;

export const workersOf = ({ child: { pid } }) =>
  (readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8').match(/\d+/g) ?? []).map(Number);

export const peakMib = (pid) =>
  Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1]) / 1024;
