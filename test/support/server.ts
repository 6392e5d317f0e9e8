import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { MAIN } from './command';

/** Starts `planets serve` on a free loopback port. */
export async function startServer(args = [], env = {}) {
  const data = mkdtempSync(join(tmpdir(), 'planets-data-'));
  const child = spawn(process.execPath, [MAIN, 'serve', '--port', '0', ...args], {
    env: { ...process.env, PLANETS_DATA: data, ...env },
    timeout: 600_000,
  });
  const exited = once(child, 'exit').finally(() => rmSync(data, { recursive: true, force: true }));
  let [banner, log] = ['', ''];
  child.stderr.on('data', (chunk) => (log += chunk));
  await new Promise((ready, fail) => {
    child.stdout.on('data', (chunk) => (banner += chunk).includes('curl') && ready());
    exited.then(() => fail(new Error(`the server did not start: ${log}`)));
  });
  return {
    url: /https?:\/\/[^/\s]+/.exec(banner)[0],
    banner,
    child,
    exited,
    log: () =>
      log
        .split('\n')
        .slice(0, -1)
        .filter((line) => line.startsWith('{'))
        .map((line) => JSON.parse(line)),
    async stop() {
      child.kill();
      await exited;
    },
  };
}

/** A server for the whole suite. `args` may be a function, for values known only after set-up. */
export function useServer(args = [], env = {}) {
  const server = {};
  beforeAll(async () =>
    Object.assign(server, await startServer(typeof args === 'function' ? args() : args, env)),
  );
  afterAll(() => server.stop?.());
  return server;
}

/** Waits for something that another process is about to do. */
export async function eventually(check) {
  for (let tries = 0; tries < 1200; tries++) {
    const found = await check();
    if (found) return found;
    await new Promise((next) => setTimeout(next, 25));
  }
  throw new Error(`never came true: ${check}`);
}
