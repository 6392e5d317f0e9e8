import { createHash } from 'node:crypto';
import type { Digest } from '../fields';
import { couldHoldContent } from '../slack';
import type { SourceFile } from '../source-file';

/** One field of an image file directory (IFD). */
export interface Entry {
  readonly tag: number;
  readonly type: number;
  readonly count: number;
  /** The values, big-endian whatever the file's order. Undefined if they cannot be read. */
  readonly bytes: Buffer | undefined;
  /** Whether the values lie beyond the end of the file. */
  readonly outside: boolean;
  /** The entry as stored. */
  readonly stored: Buffer;
}

export interface Directory {
  readonly entries: readonly Entry[];
  /** The offset of the next directory, or 0. */
  readonly next: number;
}

/** Bytes in a value, by type. */
export const SIZES = [0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4, 0, 0, 8, 8, 8];
const UTF8 = 129;

/** Writers align to words with whatever their buffer held. */
const MAX_ALIGNMENT_BYTES = 3;
/** How far into unused bytes an old directory is looked for. */
const MAX_SEARCHED_BYTES = 2 ** 20;

export const isText = ({ type }: Entry): boolean => type === 2 || type === UTF8;
export const isRational = ({ type }: Entry): boolean => type === 5 || type === 10;

/** The directories of a TIFF or BigTIFF file or an Exif block, and which bytes they account for. */
export class TiffStructure {
  readonly littleEndian: boolean;
  readonly bigTiff: boolean;
  readonly first: number;
  private readonly seen = new Set<number>();
  private readonly ranges: [number, number][] = [];
  private valueBytes = 0;

  constructor(readonly file: SourceFile) {
    const signature = this.take(0, 4, 'the header').toString('latin1');
    if (!['II*\0', 'MM\0*', 'II+\0', 'MM\0+'].includes(signature)) {
      throw file.fault('there is no TIFF header');
    }
    this.littleEndian = signature.startsWith('II');
    this.bigTiff = signature.includes('+');
    const word = this.bigTiff ? 8 : 4;
    this.first = this.integer(this.take(0, 2 * word, 'the header'), word, word);
  }

  /** Reads bytes, which then count as accounted for. */
  take(offset: number, length: number, what: string): Buffer {
    const bytes = this.file.take(offset, length, what);
    this.account(offset, length);
    return bytes;
  }

  account(offset: number, length: number): void {
    this.ranges.push([offset, offset + length]);
  }

  /** How many bytes from here on nothing read so far points to. */
  unusedFrom(offset: number): number {
    const gap = this.gaps().find(([start, end]) => start <= offset && offset < end);
    return gap ? gap[1] - offset : 0;
  }

  /**
   * As a value of `otherData`, what nothing read so far points to. It has the given name if it is
   * slack, and "data in" before that if there is enough of it, old directories apart, to be content.
   */
  unreferenced(name: string): Digest | undefined {
    const { bytes } = this.file;
    const hash = createHash('sha256');
    let found = false;
    for (const [start, end] of this.gaps()) {
      if (end - start <= MAX_ALIGNMENT_BYTES && end < bytes.size) continue;
      const gap = bytes.slice(start, end);
      if (isBlank(gap.chunks())) continue;
      for (const chunk of gap.chunks()) hash.update(chunk);
      found = true;
    }
    if (!found) return undefined;
    this.accountForOldDirectories();
    const content = couldHoldContent(this.unusedBytes());
    return { name: content ? `data in ${name}` : name, sha256: hash.digest('hex') };
  }

  /** What nothing read so far points to. */
  *unusedBytes(): Generator<Buffer> {
    for (const [start, end] of this.gaps()) {
      if (end - start > MAX_ALIGNMENT_BYTES) yield* this.file.bytes.slice(start, end).chunks();
    }
  }

  /** An editor that appends a new directory leaves the old one, and its values, where they were. */
  private accountForOldDirectories(): void {
    const [head, size, word] = this.bigTiff ? [8, 20, 8] : [2, 12, 4];
    for (const [start, end] of this.gaps()) {
      const gap = this.file.bytes.read(start, Math.min(end - start, MAX_SEARCHED_BYTES));
      for (let at = 0; at + head + size <= gap.length; at++) {
        const length = this.integer(gap, at, head) * size;
        if (length === 0 || at + head + length > gap.length) continue;
        const values = this.valuesOfImage(gap.subarray(at + head, at + head + length), size, word);
        if (!values) continue;
        for (const [offset, bytes] of [[start + at, head + length + word], ...values]) {
          this.account(offset, bytes);
        }
        at += head + length - 1;
      }
    }
  }

  /** Where the values lie, if these are the entries of an image's directory. Its pixels are none. */
  private valuesOfImage(table: Buffer, size: number, word: number): number[][] | undefined {
    const values: number[][] = [];
    let [previous, sides] = [253, 0];
    for (let at = 0; at < table.length; at += size) {
      const [tag, unit] = [this.integer(table, at, 2), SIZES[this.integer(table, at + 2, 2)]];
      if (tag <= previous || !unit || (tag > 257 && sides < 2)) return undefined;
      previous = tag;
      if (tag === 256 || tag === 257) sides++;
      const length = unit * this.integer(table, at + 4, word);
      const offset = this.integer(table, at + 4 + word, word);
      if (length > word && offset + length <= this.file.bytes.size) values.push([offset, length]);
    }
    return sides === 2 ? values : undefined;
  }

  private gaps(): [number, number][] {
    const { size } = this.file.bytes;
    const gaps: [number, number][] = [];
    let at = 0;
    for (const [start, end] of [...this.ranges.sort((a, b) => a[0] - b[0]), [size, size]]) {
      if (start > at) gaps.push([at, start]);
      at = Math.max(at, end);
    }
    return gaps;
  }

  hasRead(offset: number): boolean {
    return this.seen.has(offset);
  }

  directory(offset: number): Directory {
    if (this.seen.has(offset)) throw this.file.fault('the directories form a loop', offset);
    this.seen.add(offset);
    const [head, size, word] = this.bigTiff ? [8, 20, 8] : [2, 12, 4];
    const count = this.integer(this.take(offset, head, 'a directory'), 0, head);
    if (count > 0xffff) throw this.file.fault(`a directory cannot have ${count} fields`, offset);
    const table = this.take(offset + head, count * size + word, 'a directory');
    this.spend(table.length);
    return {
      entries: Array.from({ length: count }, (_, n) =>
        this.entry(table.subarray(n * size, (n + 1) * size), word),
      ),
      next: this.integer(table, count * size, word),
    };
  }

  private entry(stored: Buffer, word: number): Entry {
    const [tag, type] = [this.integer(stored, 0, 2), this.integer(stored, 2, 2)];
    const count = this.integer(stored, 4, word);
    const size = type === UTF8 ? 1 : (SIZES[type] ?? 0);
    const length = size * count;
    const offset = this.integer(stored, 4 + word, word);
    const outside = length > word && offset + length > this.file.bytes.size;
    const entry = { tag, type, count, stored, outside, bytes: undefined };
    if (size === 0 || outside) return entry;
    this.spend(length);
    const bytes =
      length > word
        ? this.take(offset, length, `field ${tag}`)
        : stored.subarray(4 + word, 4 + word + length);
    if (!this.littleEndian || size === 1) return { ...entry, bytes };
    return { ...entry, bytes: swapBytes(Buffer.from(bytes), isRational(entry) ? 4 : size) };
  }

  /** Fields may share their values, so a small file could otherwise ask for endless work. */
  private spend(length: number): void {
    this.valueBytes += length;
    if (this.valueBytes > 4 * this.file.bytes.size + 2 ** 24) {
      throw this.file.fault('the fields claim far more bytes than the file has');
    }
  }

  private integer(bytes: Buffer, at: number, size: number): number {
    if (size < 8)
      return this.littleEndian ? bytes.readUIntLE(at, size) : bytes.readUIntBE(at, size);
    return Number(this.littleEndian ? bytes.readBigUInt64LE(at) : bytes.readBigUInt64BE(at));
  }
}

function isBlank(chunks: Iterable<Buffer>): boolean {
  for (const chunk of chunks) if (chunk.some((byte) => byte !== 0)) return false;
  return true;
}

/** Reverses each group of `size` bytes, in place. */
export function swapBytes(bytes: Buffer, size: number): Buffer {
  if (size === 1) return bytes;
  if (size === 2) return bytes.swap16();
  return size === 4 ? bytes.swap32() : bytes.swap64();
}

/** A field's values. A rational gives two: its numerator, then its denominator. */
export function numbersOf(entry: Entry | undefined): number[] {
  if (!entry?.bytes || isText(entry)) return [];
  const { type, bytes } = entry;
  const size = isRational(entry) ? 4 : SIZES[type];
  return Array.from({ length: bytes.length / size }, (_, n) => {
    const at = n * size;
    if (type === 11) return bytes.readFloatBE(at);
    if (type === 12) return bytes.readDoubleBE(at);
    if (size === 8)
      return Number(type === 17 ? bytes.readBigInt64BE(at) : bytes.readBigUInt64BE(at));
    return [6, 8, 9, 10].includes(type) ? bytes.readIntBE(at, size) : bytes.readUIntBE(at, size);
  });
}

export function findEntry({ entries }: Directory, tag: number): Entry | undefined {
  return entries.find((entry) => entry.tag === tag);
}
