import { join } from 'node:path';
import { Pool } from '../../src/pool/pool';
import { ROOT, scratchFolder } from '../support/command';

const script = scratchFolder().write(
  'worker.js',
  `require(${JSON.stringify(join(ROOT, 'dist/pool/take-jobs.js'))}).takeJobs(async (job) => {
    if (job.die) process.exit(1);
    while (job.spin);
    return { pid: process.pid };
  });`,
);

let pool;
const start = (options) =>
  (pool = new Pool({ script, size: 1, maxQueue: 1, maxSeconds: 50, ...options }));
const run = (job, heavy = true, signal) =>
  pool.run(job, { heavy, signal }).catch((error) => error.kind);
afterEach(() => pool.close());

test('work runs in another process, which is used again', async () => {
  start();
  const { pid } = await run({});
  expect(pid).not.toBe(process.pid);
  expect(await run({})).toEqual({ pid });
});

test('a worker that dies costs one job', async () => {
  start();
  expect(await Promise.all([run({ die: true }), run({})])).toEqual([
    'died',
    { pid: expect.any(Number) },
  ]);
});

test('a worker that overruns is killed', async () => {
  start({ maxSeconds: 0.2 });
  expect(await run({ spin: true })).toBe('overran');
  expect(pool.load.workers).toBe(0);
});

test('light jobs pass a heavy one, a full queue refuses, and cancelling frees the worker', async () => {
  start();
  const hangUp = new AbortController();
  const [spinning, waiting] = [run({ spin: true }, true, hangUp.signal), run({})];
  expect(await run({})).toBe('full');
  expect(await run({}, false)).toHaveProperty('pid');
  hangUp.abort();
  expect(await Promise.all([spinning, waiting])).toEqual([
    'cancelled',
    { pid: expect.any(Number) },
  ]);
});
