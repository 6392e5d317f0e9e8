import { once } from 'node:events';
import {
  closeSync,
  fstatSync,
  openSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname } from 'node:path';
import { InputError, withFile } from '../errors';
import type { XmlNode } from '../xml/node';
import type { WriteOptions } from '../xml/write';
import { syncFile, syncFolder } from '../io/durable';
import { printable } from '../io/table';

/** `verify` found a change, or `validate` a violation. */
export const EXIT_FOUND = 1;
/** Could not do the job, or could not tell. */
export const EXIT_FAILED = 2;

export type Chunks = Iterable<Uint8Array | string>;

/** Writes to standard output, no faster than it is read. */
export async function print(output: string | Chunks | AsyncIterable<Uint8Array>): Promise<void> {
  for await (const chunk of typeof output === 'string' ? [output] : output) {
    if (!process.stdout.write(chunk)) await once(process.stdout, 'drain');
  }
}

/** Returns once what was printed is on the disk, if standard output is a file. */
export function syncPrinted(): void {
  const { fd } = process.stdout;
  withFile('standard output', () => fstatSync(fd).isFile() && syncFile(fd));
}

export function json(value: unknown): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}

export function complain(message: string): void {
  process.stderr.write(`planets: ${printable(message)}\n`);
}

/** An indented document. The XML writer takes long to load, so text output does without it. */
export async function xmlChunks(root: XmlNode, options?: WriteOptions): Promise<Chunks> {
  const { writeXml } = await import('../xml/write.js');
  return writeXml(root, { indent: true, ...options });
}

/** A device or a pipe is written to, never replaced, so what it was given cannot be taken back. */
export function isDevice(path: string): boolean {
  return withFile(path, () => statSync(path, { throwIfNoEntry: false })?.isFile() === false);
}

interface Draft {
  write(chunk: Uint8Array | string): void;
  keep(): void;
  /** Removes the draft unless it was kept. */
  close(): void;
}

function draftOf(path: string): Draft {
  const direct = isDevice(path);
  const draft = direct ? path : `${path}.${process.pid}.part`;
  const file = withFile(path, () => openSync(draft, 'w'));
  let open = true;
  const shut = (): void => {
    if (!open) return;
    open = false;
    closeSync(file);
  };
  return {
    write: (chunk) => withFile(path, () => writeFileSync(file, chunk)),
    keep: () =>
      withFile(path, () => {
        if (direct) return;
        syncFile(file);
        shut();
        renameSync(draft, path);
        syncFolder(dirname(path));
      }),
    close: () =>
      withFile(path, () => {
        shut();
        if (!direct) rmSync(draft, { force: true });
      }),
  };
}

/** Writes a file whole or not at all, and returns once it would survive a power cut. */
export function save(path: string, chunks: Chunks): void {
  const draft = draftOf(path);
  try {
    for (const chunk of chunks) draft.write(chunk);
    draft.keep();
  } finally {
    draft.close();
  }
}

/** `save` for chunks that have to be waited for. */
export async function saveStream(path: string, chunks: AsyncIterable<Uint8Array>): Promise<void> {
  const draft = draftOf(path);
  try {
    for await (const chunk of chunks) draft.write(chunk);
    draft.keep();
  } finally {
    draft.close();
  }
}

/** Inputs are never written to, under any of their names. */
export function refuseToOverwrite(out: string, inputs: readonly string[]): void {
  const identity = (path: string): string | undefined => {
    const stats = withFile(path, () => statSync(path, { bigint: true, throwIfNoEntry: false }));
    return stats?.isFile() ? `${stats.dev}:${stats.ino}` : undefined;
  };
  const target = identity(out);
  if (target !== undefined && inputs.some((input) => identity(input) === target)) {
    throw new InputError('is an input, and will not be overwritten', { document: out });
  }
}
