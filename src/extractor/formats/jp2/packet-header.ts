/** Reads how many bytes of coded data a packet has (ISO 15444-1, B.10). */
import type { Precinct } from './precincts';

const [BYPASS, EACH_PASS_ENDS, HIGH_THROUGHPUT] = [0x01, 0x04, 0x40];
/** More bit-planes or bits of a length than any code-block has. */
const MOST_BITS = 80;

/** A header's bits. The byte after 0xFF has only seven. */
export class HeaderBits {
  private byte = 0;
  private left = 0;

  constructor(private readonly nextByte: () => number) {}

  read(count = 1): number {
    let value = 0;
    for (let n = 0; n < count; n++) {
      if (this.left === 0) [this.left, this.byte] = [this.byte === 0xff ? 7 : 8, this.nextByte()];
      value = 2 * value + ((this.byte >> --this.left) & 1);
    }
    return value;
  }

  /** A header does not end on 0xFF. */
  end(): void {
    if (this.byte === 0xff) this.nextByte();
    [this.byte, this.left] = [0, 0];
  }
}

/** A number for each code-block, told bit by bit through the least of each two by two. */
class TagTree {
  /** From the root down: what each node is at least, times two, plus one once that is its value. */
  private readonly levels: { nodes: Uint32Array; across: number; shift: number }[] = [];

  constructor(across: number, down: number) {
    for (let shift = 0; this.levels.length === 0 || this.levels[0].nodes.length > 1; shift++) {
      const [columns, rows] = [across, down].map((side) => Math.ceil(side / 2 ** shift));
      this.levels.unshift({ nodes: new Uint32Array(columns * rows), across: columns, shift });
    }
  }

  isBelow(bound: number, x: number, y: number, bits: HeaderBits): boolean {
    let least = 0;
    for (const { nodes, across, shift } of this.levels) {
      const at = (y >> shift) * across + (x >> shift);
      let known = nodes[at] & 1;
      least = Math.max(least, nodes[at] >> 1);
      while (!known && least < bound) {
        known = bits.read();
        least += 1 - known;
      }
      nodes[at] = 2 * least + known;
      if (least >= bound) return false;
    }
    return true;
  }
}

interface Band {
  readonly across: number;
  readonly firstLayers: TagTree;
  readonly emptyPlanes: TagTree;
  /** For each code-block, the coding passes so far and the bits in which it states a length. */
  readonly passes: Uint16Array;
  readonly lengthBits: Uint8Array;
}

/** Reads the headers of one tile, each of which builds on its precinct's earlier ones. */
export function headerReader(bits: HeaderBits): (precinct: Precinct, layer: number) => number {
  const known = new Map<Precinct, Band[]>();
  return (precinct, layer) => {
    let length = 0;
    if (bits.read()) {
      const bands = known.get(precinct) ?? precinct.bands.map(newBand);
      known.set(precinct, bands);
      for (const band of bands) {
        for (let n = 0; n < band.passes.length; n++) {
          length += blockLength(band, n, layer, precinct.style, bits);
        }
      }
    }
    bits.end();
    return length;
  };
}

function newBand([across, down]: readonly number[]): Band {
  return {
    across,
    firstLayers: new TagTree(across, down),
    emptyPlanes: new TagTree(across, down),
    passes: new Uint16Array(across * down),
    lengthBits: new Uint8Array(across * down).fill(3),
  };
}

function blockLength(
  band: Band,
  n: number,
  layer: number,
  style: number,
  bits: HeaderBits,
): number {
  const { across, passes, lengthBits } = band;
  const [x, y] = [n % across, Math.floor(n / across)];
  if (!(passes[n] > 0 ? bits.read() : band.firstLayers.isBelow(layer + 1, x, y, bits))) return 0;
  if (passes[n] === 0) band.emptyPlanes.isBelow(MOST_BITS, x, y, bits);
  const end = passes[n] + passCount(bits);
  while (lengthBits[n] < MOST_BITS && bits.read()) lengthBits[n]++;
  let length = 0;
  for (let pass = passes[n]; pass < end;) {
    const count = Math.min(end, segmentEnd(pass, style)) - pass;
    length += bits.read(lengthBits[n] + 31 - Math.clz32(count));
    pass += count;
  }
  passes[n] = end;
  return length;
}

function passCount(bits: HeaderBits): number {
  let count = 1;
  for (const width of [1, 1, 2, 5, 7]) {
    const more = bits.read(width);
    count += more;
    if (more < 2 ** width - 1) break;
  }
  return count;
}

/** The pass after the last that shares its stated length with this one. */
function segmentEnd(pass: number, style: number): number {
  // Passes come in threes after the first: two that refine, and one that cleans up.
  const inThrees = pass % 3 === 1 ? pass + 2 : pass + 1;
  if (style & HIGH_THROUGHPUT) return inThrees;
  if (style & EACH_PASS_ENDS) return pass + 1;
  if (style & BYPASS) return pass < 10 ? 10 : inThrees;
  return Infinity;
}
