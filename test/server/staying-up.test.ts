import { existsSync, mkdtempSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { scratchFolder } from '../support/command';
import {
  ask,
  head,
  leftIn,
  metric,
  onLinux,
  padded,
  PATH,
  pause,
  reaches,
  SMALL,
  useHeldDocuments,
  wire,
  workersOf,
} from '../support/http';
import { eventually, startServer } from '../support/server';
import { base64, envelope, operation, uri } from '../support/soap';

const { path, write } = scratchFolder();
const documents = useHeldDocuments();
const LARGE = padded(SMALL);
const LENGTH = `Content-Length: ${LARGE.length}`;
const held = () => envelope(operation('Validate', uri('document', documents.url())));
let server, temporary;

async function start(...args) {
  temporary = mkdtempSync(join(path, 'tmp-'));
  const flags = ['--workers', '1', '--allow-url', documents.url(), ...args];
  server = await startServer(flags, { TMPDIR: temporary });
}
const send = (body, headers = {}) => ask(server, PATH, headers, body);
const clean = () => eventually(() => leftIn(temporary).length === 0);
const spooling = () => eventually(() => leftIn(temporary).length > 0);

afterEach(async () => {
  server.child.kill('SIGKILL');
  await server.exited;
  documents.release();
  await documents.asked(0);
});

test('files go after a success, a fault, and a hang-up while sending or waiting', async () => {
  await start();
  expect((await send(LARGE)).status).toBe(200);
  await clean();
  expect((await send(padded('<a>'))).status).toBe(500);
  await clean();
  const sender = wire(server, head(LENGTH), LARGE.subarray(0, -1));
  await spooling();
  sender.socket.destroy();
  await clean();
  const body = padded(held());
  const waiter = wire(server, head(`Content-Length: ${body.length}`), body);
  await documents.asked();
  expect(leftIn(temporary)).toHaveLength(1);
  waiter.socket.destroy();
  await documents.asked(0);
  await clean();
  expect(await metric(server, 'planets_uploads')).toBe(0);
});

test('an upload to a full TMPDIR is told so, and leaves nothing', async () => {
  const full = `require('node:fs').writeFileSync = () => {
    throw Object.assign(new Error('no space left on device'), { code: 'ENOSPC' });
  };`;
  temporary = mkdtempSync(join(path, 'tmp-'));
  const NODE_OPTIONS = `--require ${JSON.stringify(write('full.js', full))}`;
  server = await startServer(['--workers', '1'], { TMPDIR: temporary, NODE_OPTIONS });
  const { status, text } = await send(LARGE);
  expect(status).toBe(500);
  expect(text).toMatch(/soap:Server<.*temporary folder \(TMPDIR\): the disk is full/);
  await clean();
  expect((await send(SMALL)).status).toBe(200);
});

onLinux("a start clears a killed server's uploads, and not a live one's", async () => {
  await start();
  const another = async () => (await startServer(['--workers', '1'], { TMPDIR: temporary })).stop();
  wire(server, head(LENGTH), LARGE.subarray(0, -1));
  await spooling();
  await another();
  expect(leftIn(temporary)).toHaveLength(1);
  // Stopped first, or a worker would see its server go and clear up.
  const workers = workersOf(server);
  for (const pid of workers) process.kill(pid, 'SIGSTOP');
  for (const pid of [server.child.pid, ...workers]) process.kill(pid, 'SIGKILL');
  await server.exited;
  expect(leftIn(temporary)).toHaveLength(1);
  await another();
  expect(readdirSync(temporary)).toEqual([]);
});

test('with the queue full, small requests answer and a large one is refused unread', async () => {
  await start('--max-queue', '1');
  const running = send(padded(held()));
  await documents.asked();
  const waiting = send(held());
  await reaches(server, 'planets_queue_length', 1);
  expect((await send(SMALL)).status).toBe(200);
  expect((await ask(server, '/healthz')).text).toBe('ok\n');
  const unread = await wire(server, head(LENGTH)).hears(/--max-queue/);
  expect(unread).toMatch(/^HTTP\/1.1 503.*Retry-After: 1/s);
  expect((await send(held())).status).toBe(503);
  documents.release();
  expect((await running).status).toBe(200);
  await documents.asked();
  documents.release();
  expect((await waiting).status).toBe(200);
});

test('only so many large bodies are received at once, however they are sent', async () => {
  await start('--max-uploads', '1');
  const first = wire(server, head(LENGTH), LARGE.subarray(0, -1));
  await spooling();
  const refused = { status: 503, text: expect.stringContaining('--max-uploads') };
  expect(await send(LARGE)).toMatchObject(refused);
  expect(await send(LARGE, { 'Transfer-Encoding': 'chunked' })).toMatchObject(refused);
  expect(await send(gzipSync(LARGE), { 'Content-Encoding': 'gzip' })).toMatchObject(refused);
  expect((await send(SMALL)).status).toBe(200);
  first.socket.write(' ');
  await first.hears(/^HTTP\/1.1 200/);
  expect((await send(LARGE)).status).toBe(200);
  await clean();
});

test('small requests that turn out heavy make way, and still get their answers', async () => {
  await start();
  // In UTF-16 the server cannot see the uri before a worker has the request.
  const hidden = Buffer.from(`\ufeff${held()}`, 'utf16le');
  const slow = [send(hidden), send(hidden)];
  await documents.asked(2);
  expect((await send(SMALL)).status).toBe(200);
  expect(await metric(server, 'planets_worker_replacements_total')).toBe(1);
  const releasing = setInterval(documents.release, 50);
  const replies = await Promise.all(slow).finally(() => clearInterval(releasing));
  for (const { text } of replies) expect(text).toMatch(/valid>true</);
});

onLinux('a killed worker costs one request, and is replaced', async () => {
  await start();
  const doomed = send(padded(held()));
  await documents.asked();
  const [worker] = workersOf(server);
  const next = send(LARGE);
  await reaches(server, 'planets_queue_length', 1);
  process.kill(worker, 'SIGKILL');
  expect(await doomed).toMatchObject({
    status: 500,
    text: expect.stringContaining('worker stopped'),
  });
  expect((await next).status).toBe(200);
  expect(await metric(server, 'planets_worker_replacements_total')).toBe(1);
  await clean();
});

test("the console's actions share the queue and the scratch folder", async () => {
  await start('--max-queue', '1');
  const act = () => {
    const body = new FormData();
    body.append('padding', new File([LARGE], 'large'));
    return fetch(`${server.url}/console/service/formats`, { method: 'POST', body });
  };
  const running = send(padded(held()));
  await documents.asked();
  const waiting = act();
  await reaches(server, 'planets_queue_length', 1);
  const refused = await act();
  expect(refused.status).toBe(503);
  expect(await refused.text()).toMatch(/role="alert".*--max-queue/s);
  documents.release();
  expect([(await running).status, (await waiting).status]).toEqual([200, 200]);
  await clean();
});

test('a worker that overruns costs one request, and is replaced', async () => {
  await start('--max-seconds', '5');
  expect((await send(padded(held()))).text).toContain('(--max-seconds)');
  expect((await send(LARGE)).status).toBe(200);
  expect(await metric(server, 'planets_worker_replacements_total')).toBe(1);
  await clean();
});

onLinux('SIGTERM finishes what is under way, and leaves no child and no file', async () => {
  await start('--max-stall-seconds', '600');
  const silent = [wire(server), wire(server, 'POST /serv')];
  const working = send(padded(held()));
  const sending = wire(server, head(LENGTH), LARGE.subarray(0, -1));
  await documents.asked();
  await reaches(server, 'planets_uploads', 1);
  const workers = workersOf(server);
  server.child.kill('SIGTERM');
  await eventually(() =>
    ask(server, '/healthz').then(
      () => false,
      () => true,
    ),
  );
  documents.release();
  expect((await working).text).toMatch(/valid>true</);
  sending.socket.write(' ');
  expect(await sending.closed).toMatch(/^HTTP\/1.1 200.*Envelope>\s*$/s);
  await Promise.all(silent.map(({ closed }) => closed));
  expect(await server.exited).toEqual([0, null]);
  expect(workers.map((pid) => existsSync(`/proc/${pid}`))).toEqual([false]);
  expect(readdirSync(temporary)).toEqual([]);
});

test('slow senders time out, and a steady one may take longer than the stall limit', async () => {
  await start('--max-stall-seconds', '2', '--min-bytes-per-second', '1000');
  const silent = wire(server);
  const headers = wire(server, 'POST / HTTP/1.1\r\nHost: loc');
  const stalled = wire(server, head(LENGTH), LARGE.subarray(0, -1));
  const zipped = wire(
    server,
    head(LENGTH, 'Content-Encoding: gzip'),
    gzipSync(LARGE).subarray(0, -9),
  );
  const trickle = wire(server, head(LENGTH));
  const steady = wire(server, head(LENGTH));
  const step = Math.ceil(LARGE.length / 50);
  for (let sent = 0; sent < LARGE.length; sent += step) {
    steady.socket.write(LARGE.subarray(sent, sent + step));
    trickle.socket.write(' ');
    await pause(100);
  }
  await steady.hears(/^HTTP\/1.1 200/);
  await silent.closed;
  expect(await headers.closed).toMatch(/^HTTP\/1.1 408/);
  expect(await stalled.closed).toMatch(/^HTTP\/1.1 408.*--max-stall-seconds/s);
  expect(await zipped.closed).toMatch(/^HTTP\/1.1 408.*--max-stall-seconds/s);
  expect(await trickle.closed).toMatch(/^HTTP\/1.1 408.*--min-bytes-per-second/s);
  await clean();
});

test('a client that does not read is cut off, and one that waits for its answer is not', async () => {
  await start('--max-stall-seconds', '1');
  const picture = Buffer.concat([Buffer.from('P5 3000 3000 255\n'), Buffer.alloc(9e6)]);
  const body = envelope(operation('Extract', base64('file', picture)));
  const deaf = wire(server, head(`Content-Length: ${body.length}`), body);
  deaf.socket.pause();
  const line = await eventually(() => server.log().find((each) => each.operation === 'Extract'));
  expect(line).toMatchObject({
    status: 'hung up',
    fault: expect.stringContaining('--max-stall-seconds'),
  });
  deaf.socket.destroy();
  await clean();
  const patient = send(held());
  await documents.asked();
  await pause(1500);
  documents.release();
  expect((await patient).status).toBe(200);
});
