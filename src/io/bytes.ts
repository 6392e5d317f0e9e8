import { closeSync, openSync, read, readFileSync, readSync, statSync } from 'node:fs';
import { InputError, withFile } from '../errors';

/** Bytes in memory or in a file, read a piece at a time so that their size does not matter. */
export interface Bytes {
  readonly size: number;
  /** Up to `length` bytes from `offset`: fewer only at the end. Do not write to the result. */
  read(offset: number, length: number): Buffer;
  /** Every byte in order. A chunk is valid only until the next is taken. */
  chunks(): Iterable<Buffer>;
  slice(start: number, end: number): Bytes;
  /** For a file: where the bytes lie, for a program that reads them itself. */
  readonly place?: { readonly path: string; readonly start: number };
  /** For a file: fills all of `target` from `offset` on another thread. */
  readInto?(target: Uint8Array, offset: number): Promise<void>;
}

/** Small enough to stay in the processor's cache while several passes go over it. */
export const CHUNK_BYTES = 256 * 1024;

/** The most that one read system call returns is a little under 2 GiB. */
const LARGEST_READ = 1 << 30;

/** The same memory as a Buffer, without a copy. */
export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

export function memoryBytes(content: Uint8Array): Bytes {
  const buffer = asBuffer(content);
  return {
    size: buffer.length,
    read: (offset, length) => buffer.subarray(offset, offset + length),
    *chunks() {
      for (let at = 0; at < buffer.length; at += CHUNK_BYTES) {
        yield buffer.subarray(at, at + CHUNK_BYTES);
      }
    },
    slice: (start, end) => memoryBytes(buffer.subarray(start, end)),
  };
}

/** A file's bytes. Errors call it `name`, so that a server's paths stay private. */
export function fileBytes(path: string, name: string = path): Bytes {
  return withFile(name, () => {
    const stats = statSync(path);
    // A pipe can be read only once, and a small file is cheaper to read than to reopen.
    if (!stats.isFile() || stats.size <= CHUNK_BYTES) return memoryBytes(readFileSync(path));
    return fileRange(path, name, 0, stats.size);
  });
}

function fileRange(path: string, name: string, start: number, size: number): Bytes {
  const open = (): number => withFile(name, () => openSync(path, 'r'));
  const shrank = (): Error =>
    new InputError('the file shrank while it was read', { document: name });

  function fill(file: number, buffer: Buffer, offset: number): Buffer {
    for (let done = 0; done < buffer.length;) {
      const length = Math.min(buffer.length - done, LARGEST_READ);
      const got = withFile(name, () => readSync(file, buffer, done, length, start + offset + done));
      if (got === 0) throw shrank();
      done += got;
    }
    return buffer;
  }

  return {
    size,
    place: { path, start },
    read(offset, length) {
      const file = open();
      try {
        const count = Math.max(0, Math.min(length, size - offset));
        return fill(file, Buffer.allocUnsafeSlow(count), offset);
      } finally {
        closeSync(file);
      }
    },
    *chunks() {
      const file = open();
      try {
        const buffer = Buffer.allocUnsafeSlow(Math.min(CHUNK_BYTES, size));
        for (let at = 0; at < size; at += CHUNK_BYTES) {
          yield fill(file, buffer.subarray(0, size - at), at);
        }
      } finally {
        closeSync(file);
      }
    },
    async readInto(target, offset) {
      if (offset + target.length > size) throw new RangeError('a read past the end');
      const file = open();
      try {
        for (let done = 0; done < target.length;) {
          const length = Math.min(target.length - done, LARGEST_READ);
          const [error, got] = await new Promise<[Error | null, number]>((resolve) =>
            read(file, target, done, length, start + offset + done, (fault, count) =>
              resolve([fault, count]),
            ),
          );
          if (error)
            withFile(name, () => {
              throw error;
            });
          if (got === 0) throw shrank();
          done += got;
        }
      } finally {
        closeSync(file);
      }
    },
    slice(from, end) {
      const first = Math.min(from, size);
      return fileRange(path, name, start + first, Math.max(0, Math.min(end, size) - first));
    },
  };
}
