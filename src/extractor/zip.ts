import { crc32 } from 'node:zlib';
import { fromBuffer, type Entry } from 'yauzl';
import { quoted } from '../errors';
import type { Digest } from './fields';
import { inflateWithin } from './inflate';
import type { SourceFile } from './source-file';
import { leftoversOf, LOCAL_HEADER_BYTES, type Placed } from './zip-leftovers';

export interface Zip {
  /** The files, without folders, in the archive's order. */
  readonly names: readonly string[];
  has(name: string): boolean;
  /** A file's checked bytes. Every call inflates it and counts against the limits. */
  read(name: string): Buffer;
  /** What could be content, and lies in no file that has been read. */
  leftovers(): Digest[];
}

const STORED = 0;
const DEFLATED = 8;
/** A folder's data is nothing, or nothing deflated. */
const MOST_FOLDER_BYTES = 5;

/** Opens a ZIP archive in memory. */
export async function openZip(file: SourceFile): Promise<Zip> {
  const entries = new Map<string, Entry>();
  const whole = file.whole();
  const directory = await directoryOf(whole, file);
  /** How many of its stored bytes each file took. */
  const taken = new Map<Entry, number>();
  for (const entry of directory) {
    const name = entry.fileName;
    if (name.endsWith('/') && entry.uncompressedSize === 0) continue;
    if (entries.has(name)) throw file.fault(`the ZIP archive holds ${quoted(name)} twice`);
    if (entry.isEncrypted())
      throw file.unsupported(`${quoted(name)} in the ZIP archive is encrypted`);
    entries.set(name, entry);
  }
  return {
    names: [...entries.keys()],
    has: (name) => entries.has(name),
    read(name) {
      const entry = entries.get(name);
      if (!entry) throw file.fault(`the ZIP archive lacks ${quoted(name)}`);
      return bytesOf(entry, file, (count) => taken.set(entry, count));
    },
    leftovers() {
      const placed = directory.map((entry): Placed => {
        const data = dataOffsetOf(entry, file);
        const count = taken.get(entry) ?? Math.min(entry.compressedSize, MOST_FOLDER_BYTES);
        return { entry, data, end: data + count };
      });
      return leftoversOf(whole, placed);
    },
  };
}

function directoryOf(whole: Buffer, file: SourceFile): Promise<Entry[]> {
  return new Promise((resolve, reject) => {
    const fail = (error: Error): void =>
      reject(file.fault(`the ZIP archive is damaged or cut off: ${error.message}`));
    fromBuffer(whole, { lazyEntries: true }, (error, zip) => {
      if (error) return fail(error);
      const entries: Entry[] = [];
      zip.on('entry', (entry: Entry) => {
        entries.push(entry);
        zip.readEntry();
      });
      zip.on('error', fail).on('end', () => resolve(entries));
      zip.readEntry();
    });
  });
}

function nameOf({ fileName }: Entry): string {
  return `${quoted(fileName)} in the ZIP archive`;
}

function dataOffsetOf(entry: Entry, file: SourceFile): number {
  const [at, what] = [entry.relativeOffsetOfLocalHeader, nameOf(entry)];
  const header = file.take(at, LOCAL_HEADER_BYTES, what);
  if (header.toString('latin1', 0, 4) !== 'PK\x03\x04') throw file.fault(`${what} has no header`);
  return at + LOCAL_HEADER_BYTES + header.readUInt16LE(26) + header.readUInt16LE(28);
}

/** @param onEnd Told how many stored bytes it took. */
function bytesOf(entry: Entry, file: SourceFile, onEnd: (taken: number) => void): Buffer {
  const { compressionMethod: method, uncompressedSize: size } = entry;
  const what = nameOf(entry);
  if (method !== STORED && method !== DEFLATED) {
    throw file.unsupported(`${what} has compression method ${method}, which is not supported`);
  }
  file.claim('maxInflatedBytes', size);
  let bytes = file.take(dataOffsetOf(entry, file), entry.compressedSize, what);
  if (method === DEFLATED && bytes.length > 0) {
    const found = inflateWithin(bytes, size, file, { raw: true, onEnd });
    if (!found.bytes) {
      throw file.fault(`${what} does not inflate to its ${size} bytes: ${found.reason}`);
    }
    bytes = found.bytes;
  } else onEnd(bytes.length);
  if (bytes.length !== size || crc32(bytes) !== entry.crc32) {
    throw file.fault(`${what} is damaged: its size or checksum is wrong`);
  }
  return bytes;
}
