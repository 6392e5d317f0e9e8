import { allocate, Refusal } from './refusal';
import { hashRun, sameRun, type Symbols } from './text';

export interface GroupCounts {
  /** Distinct groups that either side has. */
  readonly union: number;
  /** Distinct groups that both sides have. */
  readonly shared: number;
  /** Groups of the source, repeats included, that find no partner in the target. */
  readonly unpaired: number;
}

/** Room for every 24-bit colour, in about 570 MB. */
const MAX_SLOTS = 2 ** 25;
const MAX_LOAD = 0.75;
const IN_A = 1;
const IN_B = 2;

/**
 * A hash table of the groups of two sequences. A Map would hold a string for each group, and
 * ends at 2^24 entries; this holds only where each group first stood.
 */
class GroupTable {
  /** Positions in b count on from the end of a. */
  private starts = new Float64Array(16);
  /** How many more times a has the group than b. */
  private surplus = new Float64Array(16);
  /** 0 in a free slot. */
  private sides = new Uint8Array(16);
  private used = 0;

  constructor(
    private readonly a: Symbols,
    private readonly b: Symbols,
    private readonly size: number,
  ) {}

  add(start: number): void {
    const slot = this.slotOf(start);
    const isNew = this.sides[slot] === 0;
    const inA = start < this.a.length;
    this.sides[slot] |= inA ? IN_A : IN_B;
    this.surplus[slot] += inA ? 1 : -1;
    if (!isNew) return;
    this.starts[slot] = start;
    if (++this.used > this.sides.length * MAX_LOAD) this.grow();
  }

  counts(): GroupCounts {
    let shared = 0;
    let unpaired = 0;
    for (let slot = 0; slot < this.sides.length; slot++) {
      if (this.sides[slot] === (IN_A | IN_B)) shared++;
      unpaired += Math.max(0, this.surplus[slot]);
    }
    return { union: this.used, shared, unpaired };
  }

  private slotOf(start: number): number {
    const { a, b, size, sides, starts } = this;
    const symbols = start < a.length ? a : b;
    const at = start < a.length ? start : start - a.length;
    const length = Math.min(size, symbols.length - at);
    const mask = sides.length - 1;
    let slot = hashRun(symbols, at, length) & mask;
    for (; sides[slot] !== 0; slot = (slot + 1) & mask) {
      const held = starts[slot] < a.length ? a : b;
      const heldAt = starts[slot] < a.length ? starts[slot] : starts[slot] - a.length;
      const heldLength = Math.min(size, held.length - heldAt);
      if (heldLength === length && sameRun(symbols, at, held, heldAt, length)) break;
    }
    return slot;
  }

  private grow(): void {
    const { starts, surplus, sides } = this;
    if (sides.length === MAX_SLOTS) {
      const most = MAX_SLOTS * MAX_LOAD;
      throw new Refusal('tooLarge', `there are more than ${most} distinct groups of ${this.size}`);
    }
    this.starts = allocate(Float64Array, sides.length * 2);
    this.surplus = allocate(Float64Array, sides.length * 2);
    this.sides = allocate(Uint8Array, sides.length * 2);
    for (let old = 0; old < sides.length; old++) {
      if (sides[old] === 0) continue;
      const slot = this.slotOf(starts[old]);
      this.starts[slot] = starts[old];
      this.surplus[slot] = surplus[old];
      this.sides[slot] = sides[old];
    }
  }
}

/** Cuts both sides into groups of `size`, the last of which may be short, and matches them up. */
export function countGroups(a: Symbols, b: Symbols, size: number): GroupCounts {
  const table = new GroupTable(a, b, size);
  for (let at = 0; at < a.length; at += size) table.add(at);
  for (let at = 0; at < b.length; at += size) table.add(a.length + at);
  return table.counts();
}
