import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { MAIN, scratchFolder } from './command';

/** A WAV file of four samples, the last of which is given. */
export function sound(last = 0) {
  const bytes = Buffer.alloc(48);
  bytes.write(
    'RIFF(\0\0\0WAVEfmt \x10\0\0\0\x01\0\x01\0\x40\x1f\0\0\x40\x1f\0\0\x01\0\x08\0data\x04',
    'latin1',
  );
  bytes[47] = last;
  return bytes;
}

/** Loaded into the workers: logs each job, and misbehaves as the file faults.json says. */
const FAULTS = `
  const fs = require('node:fs');
  if (process.send) process.on('message', ({ source, target }) => {
    fs.appendFileSync('jobs.log', source.name + '\\n');
    const fault = JSON.parse(fs.readFileSync('faults.json', 'utf8'))[source.name];
    if (fault === 'crash') process.kill(process.pid, 'SIGKILL');
    if (fault === 'touch') fs.utimesSync(target.path, 0, Math.random() * 1e9);
    while (fault === 'hang');
  });`;

export async function until(condition) {
  for (let tries = 0; !condition(); tries++) {
    if (tries > 1200) throw new Error(`never came true: ${condition}`);
    await sleep(50);
  }
}

/** Call outside a test. The result makes a folder of files in which to run `planets verify`. */
export function collections() {
  const scratch = scratchFolder();
  const preload = scratch.write('faults.js', FAULTS);
  let count = 0;
  return (files, faults = {}) => {
    const name = String(count++);
    const path = (file = '') => join(scratch.path, name, file);
    const write = (file, content) => scratch.write(join(name, file), content);
    const setFaults = (chosen) => write('faults.json', JSON.stringify(chosen));
    for (const [file, content] of Object.entries(files)) write(file, content);
    setFaults(faults);
    const start = (...args) => {
      write('jobs.log', '');
      const common = ['--profile', 'audio', '--format', 'json', '--data', 'data', '--workers', '1'];
      const child = spawn(process.execPath, [MAIN, 'verify', ...common, ...args], {
        cwd: path(),
        env: { ...process.env, NODE_OPTIONS: `--require ${JSON.stringify(preload)}` },
        timeout: 100_000,
        killSignal: 'SIGKILL',
      });
      let [stdout, stderr] = ['', ''];
      child.stdout.setEncoding('utf8').on('data', (text) => (stdout += text));
      child.stderr.setEncoding('utf8').on('data', (text) => (stderr += text));
      // The workers hold standard error too, so this waits for the last of them.
      const ended = once(child, 'close').then(([status]) => {
        const rows = (stdout === '' ? [] : JSON.parse(stdout).pairs).map(
          ({ source, target, verdict, findings }) =>
            [
              source.name,
              target.name,
              verdict,
              ...findings.map(({ cause }) => cause).filter((cause) => cause !== 'identical'),
            ].join('|'),
        );
        return { status, stdout, stderr, rows };
      });
      return { child, ended };
    };
    const jobs = () =>
      existsSync(path('jobs.log'))
        ? (readFileSync(path('jobs.log'), 'utf8').match(/.+/g) ?? [])
        : [];
    return { path, write, setFaults, start, jobs, verify: (...args) => start(...args).ended };
  };
}
