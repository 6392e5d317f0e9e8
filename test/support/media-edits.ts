// Puts bytes into the files that ffmpeg writes, and keeps their structure whole.
import { createHash } from 'node:crypto';
import { be, bytesOf, hex, le } from './audio';

/** The same random bytes in every run. */
export const noise = (length) => createHash('shake256', { outputLength: length }).digest();

export const insert = (file, at, ...parts) =>
  bytesOf(file.subarray(0, at), ...parts, file.subarray(at));

export const overwrite = (file, at, bytes) =>
  bytesOf(file.subarray(0, at), bytes, file.subarray(at + bytes.length));

export const box = (id, ...parts) => bytesOf(be(8 + bytesOf(...parts).length), id, ...parts);

/** Adds to the end of the box at a path, such as `moov/trak`, in a file whose `moov` is last. */
export function intoBox(file, path, ...parts) {
  const [edited, added] = [Buffer.from(file), bytesOf(...parts)];
  let at = path.startsWith('moov') ? file.lastIndexOf('moov') - 4 : 0;
  for (const id of path.split('/')) {
    at = file.indexOf(id, at + 4) - 4;
    edited.writeUInt32BE(file.readUInt32BE(at) + added.length, at);
  }
  return insert(edited, at + file.readUInt32BE(at), added);
}

/** The same for RIFF's chunks and lists, or IFF's, by their names or types. */
export function intoChunk(file, path, ...parts) {
  const [edited, added] = [Buffer.from(file), bytesOf(...parts)];
  const order = file.toString('latin1', 0, 4) === 'FORM' ? 'BE' : 'LE';
  let at = 0;
  for (const id of path.split('/')) {
    const found = file.indexOf(id, at);
    at = file.toString('latin1', found - 8, found - 4) === 'LIST' ? found - 4 : found + 4;
    edited[`writeUInt32${order}`](file[`readUInt32${order}`](at) + added.length, at);
  }
  return insert(edited, at + 4 + file[`readUInt32${order}`](at), added);
}

/** An element of Matroska, by its id in hex. */
export const element = (id, ...parts) =>
  bytesOf(hex(id), be(0x10000000 + bytesOf(...parts).length), ...parts);

/** A packet of MXF, by the last twelve bytes of its key. */
export const triplet = (key, ...parts) =>
  bytesOf(hex(`060e2b34${key}83`), be(bytesOf(...parts).length, 3), ...parts);

/** Puts packets after the last essence of an MXF, and moves the footer's offset to match. */
export function beforeFooter(file, added) {
  const at = file.lastIndexOf(hex('060e2b34020501010d0102010104'));
  const [was, is] = [at, at + added.length].map((offset) => bytesOf('\0\0\0\0', be(offset)));
  const edited = insert(file, at, added);
  for (let n = edited.indexOf(was); n >= 0; n = edited.indexOf(was, n + 8)) is.copy(edited, n);
  return edited;
}

/** Lengthens the first packet of an Ogg file's second page, which holds the comments. */
export function afterOggComments(file, added) {
  const at = file.indexOf('OggS', 4);
  const sizes = [...file.subarray(at + 27, at + 27 + file[at + 26])];
  const body = file.subarray(at + 27 + sizes.length, file.indexOf('OggS', at + 4));
  const length = sizes[0] + added.length;
  const lacing = [...Array(Math.floor(length / 255)).fill(255), length % 255, ...sizes.slice(1)];
  const page = bytesOf(
    file.subarray(at, at + 22),
    Buffer.from([0, 0, 0, 0, lacing.length, ...lacing]),
    insert(body, sizes[0], added),
  );
  let crc = 0;
  for (const byte of page) {
    crc ^= byte << 24;
    for (let bit = 0; bit < 8; bit++) crc = (crc << 1) ^ (crc < 0 ? 0x04c11db7 : 0);
  }
  const rest = file.subarray(file.indexOf('OggS', at + 4));
  return bytesOf(file.subarray(0, at), overwrite(page, 22, le(crc >>> 0)), rest);
}

/** Adds so much to the little-endian number at a place. */
export const grown = (file, at, by) => overwrite(file, at, le(file.readUInt32LE(at) + by));
