/*
 * Most MakerNotes are a TIFF directory behind a signature, and many count their offsets from the
 * start of the Exif block. A program that moves such a note has to change its bytes to keep its
 * values, and one that keeps the bytes ruins the values. So a note is read as a viewer would read
 * it: each value from where its offset points.
 */
import { sha256, type Named } from '../fields';
import { tagValue } from './exif-values';
import { isRational, numbersOf, SIZES, swapBytes, type Entry, type TiffStructure } from './ifd';
import { INNER_HEADER, MAKER_LAYOUTS, type MakerLayout } from './maker-layouts';

const [LONG, DIRECTORY] = [4, 13];
const ENTRY_BYTES = 12;
const MOST_ENTRIES = 512;
const LONGEST_HEADER = 32;
/** Fewer bytes than this, which nothing points to, are padding or a footer. */
const MOST_SLACK = 256;
/** So much of what a pointer of unknown length points to stands for it. */
const POINTED_BYTES = 32;

/** An entry before its value is read. */
interface Slot {
  readonly tag: number;
  readonly type: number;
  readonly count: number;
  readonly length: number;
  readonly stored: Buffer;
  /** As stored. Undefined when the value is in the entry. */
  readonly offset?: number;
}

interface Table {
  readonly slots: readonly Slot[];
  readonly littleEndian: boolean;
  readonly end: number;
}

/** The values of a MakerNote, named by their tags in hex, or its digest if it is no directory. */
export function makerNoteValues(tiff: TiffStructure, entry: Entry, bytes: Buffer): Named[] {
  const start = tiff.bigTiff
    ? Number(entry.stored[tiff.littleEndian ? 'readBigUInt64LE' : 'readBigUInt64BE'](12))
    : integer(entry.stored, 8, 4, tiff.littleEndian);
  const note = new Note(tiff, bytes, start);
  return note.values() ?? [{ name: 'MakerNote', ...note.opaqueValue(entry) }];
}

function integer(bytes: Buffer, at: number, size: number, littleEndian: boolean): number {
  return littleEndian ? bytes.readUIntLE(at, size) : bytes.readUIntBE(at, size);
}

function slotAt(bytes: Buffer, at: number, littleEndian: boolean): Slot {
  const stored = bytes.subarray(at, at + ENTRY_BYTES);
  const [tag, type] = [0, 2].map((place) => integer(stored, place, 2, littleEndian));
  const [count, offset] = [4, 8].map((place) => integer(stored, place, 4, littleEndian));
  const length = (SIZES[type] ?? 0) * count;
  return { tag, type, count, length, stored, offset: length > 4 ? offset : undefined };
}

/** A note keeps its byte order when the file around it changes, so both are tried. */
function tableAt(bytes: Buffer, at: number): Table | undefined {
  for (const littleEndian of [true, false]) {
    const count = at >= 0 && at + 2 <= bytes.length ? integer(bytes, at, 2, littleEndian) : 0;
    const end = at + 2 + count * ENTRY_BYTES;
    if (count === 0 || count > MOST_ENTRIES || end > bytes.length) continue;
    const slots = Array.from({ length: count }, (_, n) =>
      slotAt(bytes, at + 2 + n * ENTRY_BYTES, littleEndian),
    );
    const sound = slots.filter(({ type }) => SIZES[type] > 0);
    if (sound[0] === slots[0] && sound.length > 0.75 * count) return { slots, littleEndian, end };
  }
  return undefined;
}

/** A note, and which of its bytes have been read. */
class Note {
  private readonly unread: Buffer;
  /** Values may overlap, so a small note could otherwise ask for endless work. */
  private allowance: number;

  constructor(
    private readonly tiff: TiffStructure,
    private readonly bytes: Buffer,
    private readonly start: number,
  ) {
    this.unread = Buffer.from(bytes);
    this.allowance = 4 * bytes.length + Math.min(4 * tiff.file.bytes.size, 2 ** 24);
  }

  values(): Named[] | undefined {
    const found = this.mainTable();
    if (!found) return undefined;
    const { layout, table, base } = found;
    const signature = /^[A-Za-z ]{3,}/.exec(this.bytes.toString('latin1', 0, LONGEST_HEADER));
    this.unread.fill(0, 0, table.end);
    const named = this.named(this.entries(table, base, layout), base, layout);
    if (this.allowance < 0) return undefined;
    const rest = this.unread.filter((byte) => byte !== 0 && byte !== 0xff);
    return [
      { name: 'MakerNote', value: signature?.[0].trim() ?? 'directory' },
      ...named,
      ...(rest.length > MOST_SLACK
        ? [{ name: 'MakerNote.rest', value: `sha256:${sha256(rest)}` }]
        : []),
    ];
  }

  /** Entries may hide in a layout that is not known. Then the note must not move. */
  opaqueValue(entry: Entry): Omit<Named, 'name'> {
    const { bytes } = this;
    let pointing = false;
    for (const littleEndian of [true, false]) {
      for (let at = 0; at + 2 * ENTRY_BYTES <= bytes.length; at++) {
        const type = integer(bytes, at + 2, 2, littleEndian);
        if (type === 0 || type >= SIZES.length) continue;
        const [slot, next] = [at, at + ENTRY_BYTES].map((n) => slotAt(bytes, n, littleEndian));
        const entries = next.tag > slot.tag && slot.length > 0 && next.length > 0;
        pointing ||= entries && [slot, next].some((each) => this.fits(each, 0, at));
      }
    }
    const own = tagValue(entry, bytes);
    return pointing ? { value: `${own.value} with offsets from ${this.start}` } : own;
  }

  /** An offset is no value: it changes when the note moves. What it points to stands for it. */
  private named(entries: [string, Entry][], base: number, layout: MakerLayout): Named[] {
    const byName = new Map(entries);
    const previews = new Map(
      Object.entries(layout.previews ?? {}).filter((names) =>
        names.every((name) => byName.get(name)?.type === LONG),
      ),
    );
    const lengths = [...previews.values()];
    return entries.flatMap(([name, entry]): Named[] => {
      if (!entry.bytes || lengths.includes(name)) return [];
      const length = byName.get(previews.get(name) ?? '');
      const value = length
        ? this.preview(base, entry, length)
        : (this.pointedTo(base, entry) ?? tagValue(entry, entry.bytes));
      return value ? [{ name: `MakerNote.${name}`, ...value }] : [];
    });
  }

  /** A number is taken for a pointer if it leads to data in the note that no entry accounts for. */
  private pointedTo(base: number, entry: Entry): Omit<Named, 'name'> | undefined {
    if (base !== 0 || entry.type !== LONG || entry.count !== 1) return undefined;
    const at = numbersOf(entry)[0] - this.start;
    const data = this.bytes.subarray(at, at + POINTED_BYTES);
    if (at < 0 || new Set(data).size < 4) return undefined;
    const unclaimed = data.equals(this.unread.subarray(at, at + POINTED_BYTES));
    return unclaimed ? { value: `a pointer to sha256:${sha256(data)}` } : undefined;
  }

  private mainTable(): { layout: MakerLayout; table: Table; base: number } | undefined {
    const head = this.bytes.toString('latin1', 0, LONGEST_HEADER);
    for (const layout of MAKER_LAYOUTS) {
      const header = layout.header.exec(head)?.[0];
      const table = header === undefined ? undefined : tableAt(this.bytes, header.length);
      if (table) return { layout, table, base: this.baseOf(table, layout) };
    }
    // Kodak and others have many headers. A directory behind one counts if it is wholly sound.
    for (let at = 2; at <= LONGEST_HEADER; at += 2) {
      const table = tableAt(this.bytes, at);
      if (!table || table.slots.length < 2) continue;
      const layout = { header: /^/ };
      const base = this.baseOf(table, layout);
      const sound = (slot: Slot): boolean =>
        slot.offset === undefined || this.fits(slot, base, table.end);
      if (table.slots.every(sound)) return { layout, table, base };
    }
    return undefined;
  }

  /** Offsets count from the TIFF header, unless only the note's start puts every value in the note. */
  private baseOf({ slots, end }: Table, { base }: MakerLayout): number {
    if (base !== undefined) return base === 'TIFF header' ? 0 : this.start + base;
    const allFit = (from: number): boolean =>
      slots.every((slot) => slot.offset === undefined || this.fits(slot, from, end));
    return !allFit(0) && allFit(this.start) ? this.start : 0;
  }

  /** Whether a value lies in the note, at or after a place in it. */
  private fits({ offset, length }: Slot, base: number, first: number): boolean {
    if (offset === undefined) return false;
    const at = base + offset - this.start;
    return at >= first && at + length <= this.bytes.length;
  }

  /** The entries of a directory and of those directly below it. */
  private entries(table: Table, base: number, layout?: MakerLayout): [string, Entry][] {
    return table.slots.flatMap((slot): [string, Entry][] => {
      const name = slot.tag.toString(16).padStart(4, '0');
      if (layout && (slot.type === DIRECTORY || layout.directories?.includes(slot.tag))) {
        const below = this.tableBelow(slot, base, table.littleEndian);
        if (below) return this.entries(below, base).map(([n, entry]) => [`${name}.${n}`, entry]);
        if (slot.offset === undefined) return [];
      }
      const { tag, type, count, length, offset, stored } = slot;
      const raw =
        offset === undefined ? stored.subarray(8, 8 + length) : this.read(base + offset, length);
      if (!raw || length === 0) return [];
      const entry = { tag, type, count, stored, outside: false, bytes: raw };
      const size = isRational(entry) ? 4 : SIZES[type];
      return [
        [name, table.littleEndian ? { ...entry, bytes: swapBytes(Buffer.from(raw), size) } : entry],
      ];
    });
  }

  private tableBelow({ stored }: Slot, base: number, littleEndian: boolean): Table | undefined {
    const at = base + integer(stored, 8, 4, littleEndian) - this.start;
    if (at < 0 || this.allowance < 0) return undefined;
    const header = INNER_HEADER.exec(this.bytes.toString('latin1', at, at + LONGEST_HEADER));
    const table = tableAt(this.bytes, at + (header?.[0].length ?? 0));
    if (table) this.read(this.start + at, table.end - at);
    return table;
  }

  /** A preview that lies outside the Exif block is the concern of the file's reader. */
  private preview(base: number, offset: Entry, length: Entry): Omit<Named, 'name'> | undefined {
    const bytes = this.read(base + numbersOf(offset)[0], numbersOf(length)[0]);
    return bytes?.length ? { value: `sha256:${sha256(bytes)}` } : undefined;
  }

  private read(at: number, length: number): Buffer | undefined {
    const whole = [at, length].every((number) => Number.isInteger(number) && number >= 0);
    if (!whole || at + length > this.tiff.file.bytes.size) return undefined;
    this.allowance -= length;
    if (this.allowance < 0) return undefined;
    const [from, to] = [at, at + length].map((place) =>
      Math.min(Math.max(place - this.start, 0), this.bytes.length),
    );
    this.unread.fill(0, from, to);
    return this.tiff.take(at, length, 'a value of the MakerNote');
  }
}
