import { randomUUID } from 'node:crypto';
import { closeSync, mkdirSync, openSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { StorageError, withFile } from '../errors';
import { fileBytes, memoryBytes, type Bytes } from '../io/bytes';
import type { Body } from './message';

/** A body larger than this goes to a file, and counts as heavy work. */
export const IN_MEMORY_BYTES = 1024 * 1024;

/** A failure here is the server's, and the client is told the cause but not the path. */
function inScratch(work: () => void): void {
  withFile("the server's temporary folder (TMPDIR)", work, StorageError);
}

/** Collects a body: in memory while it is small, then in a file of the scratch folder. */
class Spool {
  size = 0;
  private readonly chunks: Uint8Array[] = [];
  private file?: { readonly path: string; readonly descriptor: number };

  constructor(private readonly scratch: string) {}

  /** Keeps the chunk itself: the caller must not reuse it. */
  write(chunk: Uint8Array): void {
    this.size += chunk.length;
    this.chunks.push(chunk);
    if (this.size > IN_MEMORY_BYTES) inScratch(() => this.flush());
  }

  private flush(): void {
    if (!this.file) {
      mkdirSync(this.scratch, { recursive: true, mode: 0o700 });
      const path = join(this.scratch, randomUUID());
      this.file = { path, descriptor: openSync(path, 'wx', 0o600) };
    }
    for (const each of this.chunks.splice(0)) writeFileSync(this.file.descriptor, each);
  }

  /** Call once, even after a failure. */
  close(): Body {
    if (!this.file) return Buffer.concat(this.chunks);
    const { path, descriptor } = this.file;
    inScratch(() => closeSync(descriptor));
    return { file: path };
  }
}

/** Collects all chunks. `check` sees the size so far, and throws to stop. */
export async function spool(
  chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  scratch: string,
  check?: (size: number) => void,
): Promise<Body> {
  const collected = new Spool(scratch);
  try {
    for await (const chunk of chunks) {
      check?.(collected.size + chunk.length);
      collected.write(chunk);
    }
  } catch (error) {
    collected.close();
    throw error;
  }
  return collected.close();
}

export function bodyBytes(body: Body, name: string): Bytes {
  return 'file' in body ? fileBytes(body.file, name) : memoryBytes(body);
}
