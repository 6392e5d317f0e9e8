import { randomUUID } from 'node:crypto';
import { open, rm, type FileHandle } from 'node:fs/promises';
import { resolve } from 'node:path';
import type { Bytes } from '../../../io/bytes';
import { temporaryPrefix } from '../../../io/temporary';

/** Bytes as ffmpeg can read and seek in them. */
export interface Input {
  readonly url: string;
  /** To be the program's standard input. */
  readonly descriptor: number;
  close(): Promise<void>;
}

const WINDOWS = process.platform === 'win32';

/**
 * The program gets an open file and never a client's name for it. Bytes in memory go to a file that
 * is unlinked at once, so that nothing is left behind if we are killed.
 */
export async function openInput(bytes: Bytes): Promise<Input> {
  if (bytes.place) {
    const { path, start } = bytes.place;
    const handle = await open(path);
    const url = `subfile,,start,${start},end,${start + bytes.size},,:${urlOf(path)}`;
    return { url, descriptor: handle.fd, close: () => handle.close() };
  }
  const path = temporaryPrefix('media') + randomUUID();
  const handle = await open(path, 'wx+', 0o600);
  const close = async (): Promise<void> => {
    await handle.close();
    await rm(path, { force: true });
  };
  try {
    if (!WINDOWS) await rm(path);
    await fill(handle, bytes);
  } catch (error) {
    await close();
    throw error;
  }
  return { url: urlOf(path), descriptor: handle.fd, close };
}

function urlOf(path: string): string {
  return `file:${WINDOWS ? resolve(path) : '/dev/stdin'}`;
}

/** Writes by position, which leaves the descriptor at the start for a system that shares it. */
async function fill(handle: FileHandle, bytes: Bytes): Promise<void> {
  let at = 0;
  for (const chunk of bytes.chunks()) {
    for (let done = 0; done < chunk.length;) {
      done += (await handle.write(chunk, done, chunk.length - done, at + done)).bytesWritten;
    }
    at += chunk.length;
  }
}
