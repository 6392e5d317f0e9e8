import { spawn } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync, mkdirSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';

export const ROOT = resolve(__dirname, '../..');
export const MAIN = join(ROOT, 'dist/cli/main.js');
export const example = (name) => join(ROOT, 'examples', name);

/** Runs a program to its end, without blocking a server that this process runs. */
export function execute(program, args, options = {}) {
  return new Promise((done, fail) => {
    const child = spawn(program, args, {
      timeout: 240_000,
      stdio: ['ignore', 'pipe', 'pipe'],
      ...options,
    });
    const [out, err] = [[], []];
    child.stdout.on('data', (chunk) => out.push(chunk));
    child.stderr.on('data', (chunk) => err.push(chunk));
    child.on('error', fail);
    child.on('close', (status) => {
      const bytes = Buffer.concat(out);
      done({ status, bytes, stdout: bytes.toString(), stderr: Buffer.concat(err).toString() });
    });
  });
}

/** The standard output of a program that must succeed. */
export async function output(program, args, options = {}) {
  const { status, stdout, stderr } = await execute(program, args, options);
  if (status !== 0) throw new Error(`${program} exited with ${status}:\n${stdout}\n${stderr}`);
  return stdout;
}

/** Runs the built `planets` command. */
export const planets = (args, options = {}) => execute(process.execPath, [MAIN, ...args], options);

/** A folder that is removed after the suite. `write` puts a file in it and gives its path. */
export function scratchFolder() {
  const path = mkdtempSync(join(tmpdir(), 'planets-test-'));
  afterAll(() => rmSync(path, { recursive: true, force: true }));
  const write = (name, content) => {
    mkdirSync(dirname(join(path, name)), { recursive: true });
    writeFileSync(join(path, name), content);
    return join(path, name);
  };
  return { path, write };
}
