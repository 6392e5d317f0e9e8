// What the cases share: timed commands, servers and a folder, all gone when the case ends.
const { spawn, spawnSync } = require('node:child_process');
const { once } = require('node:events');
const { mkdtempSync, readFileSync, rmSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');

const MAIN = join(__dirname, '..', 'dist', 'cli', 'main.js');
const LONGEST_MS = 15 * 60 * 1000;

const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];

class Bench {
  /** A temporary folder for the case's inputs. */
  folder = mkdtempSync(join(tmpdir(), 'planets-bench-'));
  rows = [];
  #servers = [];

  path(name) {
    return join(this.folder, name);
  }

  /** The command line of `planets`. */
  planets(...args) {
    return [process.execPath, MAIN, ...args];
  }

  /** Runs a command once. `mib` is the peak resident memory that GNU time reports. */
  run([program, ...args]) {
    const usage = this.path('usage');
    const started = performance.now();
    const { error, status, stdout, stderr } = spawnSync(
      '/usr/bin/time',
      ['-q', '-f', '%M', '-o', usage, program, ...args],
      { encoding: 'utf8', maxBuffer: 1 << 28, timeout: LONGEST_MS },
    );
    const seconds = (performance.now() - started) / 1000;
    if (error) throw error;
    if (status === 127) throw new Error(`${program} is not installed: see docs/performance.md`);
    return { status, stdout, stderr, seconds, mib: Number(readFileSync(usage, 'utf8')) / 1024 };
  }

  /**
   * Runs each `{ command, check }` in turn, several times over, so that all meet the same noise.
   * Gives the median time and memory of each. `check` sees every run, and throws on a wrong answer.
   */
  race(entries, rounds = 5) {
    const runs = Array.from({ length: rounds }, () =>
      entries.map(({ command, check }) => {
        const run = this.run(command);
        check(run);
        return run;
      }),
    );
    return entries.map((_, index) => ({
      seconds: median(runs.map((round) => round[index].seconds)),
      mib: median(runs.map((round) => round[index].mib)),
    }));
  }

  /** Starts a server that prints its loopback address. By default, `planets serve`. */
  async serve(command = this.planets('serve', '--port', '0', '--data', this.path('data'))) {
    const child = spawn(command[0], command.slice(1), {
      stdio: ['ignore', 'pipe', 'ignore'],
      timeout: LONGEST_MS,
    });
    const exited = once(child, 'exit');
    const stop = () => (child.kill(), exited);
    this.#servers.push(stop);
    const [banner] = await Promise.race([once(child.stdout, 'data'), exited]);
    const url = /http:\/\/127\.0\.0\.1:\d+/.exec(banner)?.[0];
    if (!url) throw new Error(`${command.join(' ')} did not start`);
    return { url, pid: child.pid, stop };
  }

  /** The memory of a process and its children, in MiB: now (VmRSS) or each at its peak (VmHWM). */
  memoryOf(pid, field = 'VmRSS') {
    const status = readFileSync(`/proc/${pid}/status`, 'utf8');
    const own = Number(new RegExp(`${field}:\\s*(\\d+)`).exec(status)?.[1] ?? 0) / 1024;
    const children = readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8').match(/\d+/g) ?? [];
    return children.reduce((sum, child) => sum + this.memoryOf(child, field), own);
  }

  /** One row of the table. `ratio` is ours over the peer's, and the rest but `met` is text. */
  report(row) {
    this.rows.push(row);
  }

  async close() {
    await Promise.all(this.#servers.map((stop) => stop()));
    rmSync(this.folder, { recursive: true, force: true });
  }
}

module.exports = { Bench, median };
