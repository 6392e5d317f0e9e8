import { crc32 } from 'node:zlib';
import { fromBuffer, type Entry } from 'yauzl';
import { quoted } from '../errors';
import { inflateWithin } from './inflate';
import type { SourceFile } from './source-file';

export interface Zip {
  /** The files, without folders, in the archive's order. */
  readonly names: readonly string[];
  has(name: string): boolean;
  /** A file's checked bytes. Every call inflates it and counts against the limits. */
  read(name: string): Buffer;
}

const STORED = 0;
const DEFLATED = 8;
const LOCAL_HEADER_BYTES = 30;

/** Opens a ZIP archive in memory. */
export async function openZip(file: SourceFile): Promise<Zip> {
  const entries = new Map<string, Entry>();
  for (const entry of await directoryOf(file)) {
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
      return bytesOf(entry, file);
    },
  };
}

function directoryOf(file: SourceFile): Promise<Entry[]> {
  const whole = file.whole();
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

function bytesOf(entry: Entry, file: SourceFile): Buffer {
  const { compressionMethod: method, uncompressedSize: size } = entry;
  const what = `${quoted(entry.fileName)} in the ZIP archive`;
  if (method !== STORED && method !== DEFLATED) {
    throw file.unsupported(`${what} has compression method ${method}, which is not supported`);
  }
  file.claim('maxInflatedBytes', size);
  const at = entry.relativeOffsetOfLocalHeader;
  const header = file.take(at, LOCAL_HEADER_BYTES, what);
  if (header.toString('latin1', 0, 4) !== 'PK\x03\x04') throw file.fault(`${what} has no header`);
  const start = at + LOCAL_HEADER_BYTES + header.readUInt16LE(26) + header.readUInt16LE(28);
  let bytes = file.take(start, entry.compressedSize, what);
  if (method === DEFLATED && bytes.length > 0) {
    const found = inflateWithin(bytes, size, file, { raw: true });
    if (!found.bytes) {
      throw file.fault(`${what} does not inflate to its ${size} bytes: ${found.reason}`);
    }
    bytes = found.bytes;
  }
  if (bytes.length !== size || crc32(bytes) !== entry.crc32) {
    throw file.fault(`${what} is damaged: its size or checksum is wrong`);
  }
  return bytes;
}
