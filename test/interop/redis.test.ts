import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, symlinkSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Queue } from 'bullmq';
import { Redis } from 'ioredis';
import sharp from 'sharp';
import { answersKey, FORMAT, PREFIX, PRODUCT, QUEUE } from '../../src/collections/redis/messages';
import { MAIN, planets, scratchFolder } from '../support/command';

jest.setTimeout(180_000);

const PAIRS = 200;
const PASSWORD = 'open/sesame';
const folder = scratchFolder();
const at = (name) => join(folder.path, name);
const key = (name) => `${PREFIX}:${QUEUE}:${name}`;

const children = [];
let port, url, data, server, client, local;

async function until(condition) {
  for (let tries = 0; tries < 6000; tries++) {
    if (await condition()) return;
    await sleep(10);
  }
  throw new Error(`never true: ${condition}`);
}

function start(program, args, env = {}) {
  const child = spawn(program, args, { env: { ...process.env, ...env } });
  const started = { stdout: '', stderr: '', status: once(child, 'close').then(([code]) => code) };
  child.stdout.setEncoding('utf8').on('data', (text) => (started.stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text) => (started.stderr += text));
  started.end = (signal = 'SIGKILL') => (child.kill(signal), started.status);
  children.push(started);
  return started;
}

async function startRedis() {
  const settings = { port, bind: '127.0.0.1', dir: data, save: '', requirepass: PASSWORD };
  const args = Object.entries(settings).flatMap(([name, value]) => [`--${name}`, `${value}`]);
  server = start('redis-server', args);
  await until(() => server.stdout.includes('Ready to accept connections'));
  client = new Redis(url, { retryStrategy: () => null, disconnectTimeout: 0 }).on(
    'error',
    () => undefined,
  );
}

async function stopRedis() {
  client.disconnect();
  await server.end();
}

async function startWorker(...more) {
  const env = { PLANETS_REDIS: url, PLANETS_WORKERS: '1' };
  const worker = start(process.execPath, [MAIN, 'worker', ...more], env);
  await until(() => worker.stderr.includes('taking pairs'));
  return worker;
}

const verify = (...more) => [
  ...['verify', at('old'), at('new'), '--format', 'json'],
  ...['--data', mkdtempSync(at('data-')), ...more],
];
const startRun = (...more) => start(process.execPath, [MAIN, ...verify('--redis', url, ...more)]);
const waiting = () => client.llen(key('wait'));
const active = () => client.llen(key('active'));
const leftovers = async () =>
  (await client.keys('*')).filter((name) => /[\da-f]{8}-[\da-f]{4}-/.test(name));

async function expectLocalReport(run) {
  expect(await run.status).toBe(1);
  expect(undated(run.stdout)).toEqual(local);
}

/** A run with two workers of one pair each, both at work and some pairs done. */
async function midRun() {
  const run = startRun();
  await until(async () => (await waiting()) === PAIRS);
  const workers = await Promise.all([startWorker(), startWorker()]);
  await until(async () => (await active()) === 2 && (await waiting()) < PAIRS - 10);
  return { run, workers };
}

beforeAll(async () => {
  for (let index = 0; index < PAIRS; index++) {
    const raw = { width: 400, height: 300, channels: 3 };
    const samples = Buffer.alloc(400 * 300 * 3, index);
    const source = await sharp(samples, { raw }).png().toBuffer();
    if (index % 10 === 3) samples[index] ^= 1;
    const target = await sharp(samples, { raw }).png({ compressionLevel: 1 }).toBuffer();
    folder.write(`old/${index}.png`, source);
    folder.write(`new/${index}.png`, index === 7 ? target.subarray(0, 100) : target);
  }
  local = undated((await planets(verify())).stdout);
  const verdicts = local.pairs.map(({ verdict }) => verdict);
  const count = (verdict) => verdicts.filter((each) => each === verdict).length;
  expect(['preserved', 'changed', 'undetermined'].map(count)).toEqual([179, 20, 1]);
});

beforeEach(async () => {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  port = probe.address().port;
  await once(probe.close(), 'close');
  url = `redis://:${encodeURIComponent(PASSWORD)}@127.0.0.1:${port}`;
  data = mkdtempSync(at('redis-'));
  await startRedis();
});

afterEach(async () => {
  client.disconnect();
  await Promise.all(children.splice(0).map((child) => child.end()));
});

test('a worker is killed and Redis restarts empty: the report is the local one', async () => {
  const { run, workers } = await midRun();
  await workers[0].end();
  expect(await waiting()).toBeGreaterThan(0);
  await stopRedis();
  await until(() => run.stderr.includes('waiting for it'));
  await startRedis();
  await expectLocalReport(run);
  await until(async () => (await leftovers()).length === 0);
});

test("Redis restarts from an old snapshot: the killed worker's pair is taken over, and none counts twice", async () => {
  const { run, workers } = await midRun();
  await workers[0].end();
  await client.save();
  const saved = await waiting();
  expect(await active()).toBe(2);
  await until(async () => (await waiting()) < saved - 20);
  await stopRedis();
  await startRedis();
  expect(server.stdout).toContain('DB loaded from disk');
  await expectLocalReport(run);
});

test('two runs wait for a worker, say so, and share it', async () => {
  const runs = [startRun(), startRun('--max-seconds', '500')];
  await until(() => runs.every(({ stderr }) => stderr.includes('no worker')));
  await startWorker('--allow-path', folder.path);
  for (const run of runs) await expectLocalReport(run);
  await until(async () => (await leftovers()).length === 0);
});

test('SIGTERM finishes the pair under way, and ends a worker that has lost Redis', async () => {
  const run = startRun();
  await until(async () => (await waiting()) === PAIRS);
  await run.end();
  const [lease] = await client.keys(`${PREFIX}:run:*`);
  await client.persist(lease);
  const worker = await startWorker();
  await until(async () => (await active()) === 1);
  expect(await worker.end('SIGTERM')).toBe(0);
  expect(await active()).toBe(0);
  const answers = await client.lrange(`${lease}:answers`, 0, -1);
  expect(answers.length).toBe(PAIRS - (await waiting()));
  expect(answers.every((text) => JSON.parse(text).verification.source.sha256)).toBe(true);

  const stranded = await startWorker();
  await stopRedis();
  expect(await stranded.end('SIGTERM')).toBe(0);
});

test.each([
  ['a worker', () => startWorker()],
  ['the next run', () => startRun()],
])("%s clears away a killed run's jobs", async (_, next) => {
  const run = startRun();
  await until(async () => (await waiting()) === PAIRS);
  await run.end();
  const [lease] = await client.keys(`${PREFIX}:run:*`);
  expect(await client.pttl(lease)).toBeGreaterThan(0);
  await client.pexpire(lease, 1);
  await next();
  await until(async () => (await client.keys(`*${lease.split(':')[2]}*`)).length === 0);
});

test('a worker gives no verdict on a job or a file that is not for it', async () => {
  const inside = folder.write('allowed/a.png', readFileSync(at('old/0.png')));
  symlinkSync(at('new/0.png'), at('allowed/link.png'));
  await startWorker('--allow-path', at('allowed'));
  const file = (path, size = readFileSync(path).length) => ({ name: 'a.png', path, size });
  const good = { format: FORMAT, product: PRODUCT, run: 'r', settings: 's', source: file(inside) };
  const cases = [
    [{ product: '0.0.1' }, `is version ${PRODUCT}, and the run is not`],
    [{ format: FORMAT + 1 }, 'and the run is not'],
    [{ target: file(at('allowed/unmounted.png'), 5) }, 'a.png cannot be seen by the worker'],
    [{ target: file(inside, 5) }, 'a.png has another size'],
    [{ target: file(at('new/0.png')) }, 'outside the --allow-path'],
    [{ target: file(at('allowed/link.png')) }, 'outside the --allow-path'],
  ];
  await client.hset(`${PREFIX}:run:r`, 's', '{}');
  const queue = new Queue(QUEUE, { connection: client, prefix: PREFIX });
  for (const [change, refusal] of cases) {
    const { id } = await queue.add('verify', { ...good, target: file(inside), ...change });
    const [, answer] = await client.blpop(answersKey('r'), 60);
    expect(JSON.parse(answer)).toEqual({ id, refusal: expect.stringContaining(refusal) });
  }
  await queue.close();
});

test("a worker's refusal is undetermined in the report", async () => {
  await startWorker('--allow-path', at('old'));
  const run = startRun();
  expect(await run.status).toBe(2);
  const causes = JSON.parse(run.stdout).pairs.map(
    ({ verdict, findings }) => `${verdict} ${findings[0].cause}`,
  );
  expect(causes).toEqual(Array(PAIRS).fill('undetermined worker'));
});

test('a Redis that cannot be used is an error without the password', async () => {
  const expectRefusal = async (given, cause) => {
    for (const args of [verify('--redis', given), ['worker', '--redis', given]]) {
      const { status, stdout, stderr } = await planets(args);
      expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
      expect(stderr).toContain(cause);
      expect(stderr).not.toContain('sesame');
    }
  };
  await expectRefusal(url.replace('open', 'shut'), 'WRONGPASS');
  await expectRefusal(`redis://127.0.0.1:${port}`, 'NOAUTH');
  await expectRefusal(`${url}/99`, 'DB index is out of range');
  await expectRefusal(decodeURIComponent(url), 'percent-encode');
  await stopRedis();
  await expectRefusal(url, `Redis at 127.0.0.1:${port} cannot be used (ECONNREFUSED)`);
});

test('a user who may not call INFO is refused at the start', async () => {
  await client.acl('SETUSER', 'limited', 'on', '>word', '~*', '&*', '+@all', '-info');
  const given = `redis://limited:word@127.0.0.1:${port}`;
  for (const args of [['worker', '--redis', given], verify('--redis', given)]) {
    const { status, stderr } = await planets(args, { timeout: 15_000, killSignal: 'SIGKILL' });
    expect(status).toBe(2);
    expect(stderr).toMatch(/cannot be used \(NOPERM .*'info'/);
  }
});

test('SIGTERM ends a worker that Redis has begun to refuse', async () => {
  await client.acl('SETUSER', 'limited', 'on', '>word', '~*', '&*', '+@all');
  const worker = await startWorker('--redis', `redis://limited:word@127.0.0.1:${port}`);
  await client.acl('SETUSER', 'limited', '-@all');
  await client.client('KILL', 'USER', 'limited');
  await until(() => worker.stderr.includes('refuses: NOPERM'));
  expect(await worker.end('SIGTERM')).toBe(0);
});

test('at maxmemory a run waits and says why, at its start and midway', async () => {
  const cause = /out of memory: raise its maxmemory.*waiting for it/g;
  await client.config('SET', 'maxmemory', '1');
  const run = startRun();
  const told = (times) =>
    until(() => {
      expect(run.stderr).not.toContain('EXECABORT');
      return run.stderr.match(cause)?.length === times;
    });
  await told(1);
  await client.config('SET', 'maxmemory', '0');
  await until(async () => (await waiting()) === PAIRS);
  const worker = await startWorker();
  await until(async () => (await waiting()) < PAIRS - 10);
  await client.config('SET', 'maxmemory', '1');
  await told(2);
  await until(() => worker.stderr.includes('out of memory'));
  await client.config('SET', 'maxmemory', '0');
  await expectLocalReport(run);
});

/** A report without the times of checking, which differ from run to run. */
function undated(json) {
  return JSON.parse(json, (key, value) => (key === 'checked' ? undefined : value));
}
