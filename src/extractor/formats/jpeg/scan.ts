/**
 * libvips stops reading a sequential JPEG at its last row, and says nothing of the coded data that is
 * left, as when a file's height was made smaller. To find that, this steps over the Huffman codes of
 * every block that the frame calls for (T.81, F.2.2), without working out any sample.
 */
import { sharp } from '../../libvips';
import type { SourceFile } from '../../source-file';
import {
  endOfScan,
  HUFFMAN_TABLES,
  RESTART_INTERVAL,
  segmentsOf,
  tablesIn,
  type Segment,
} from './segments';

/** By the first bits of a code: 256 times its length, plus its symbol. 0 if it is longer. */
interface Table {
  readonly short: Uint16Array;
  /** For each length: the first code that is too large, and where code 0 would have its symbol. */
  readonly limits: Int32Array;
  readonly places: Int32Array;
  readonly symbols: Uint8Array;
}

interface Block {
  readonly dc: Table;
  readonly ac: Table;
}

const SHORT_BITS = 9;
const SIXTEEN_ZEROS = 0xf0;

/**
 * The coded data of a sequential scan that lies after its last block, or after that of an interval.
 * @param header The segments before the scan.
 */
export async function unreadData(
  stream: Buffer,
  header: readonly Segment[],
  frame: Segment,
  scan: Segment,
  file: SourceFile,
): Promise<Buffer[]> {
  const { units, blocks } = await unitsOf(header, frame.data, scan.data, file);
  const stated = header.findLast(({ marker }) => marker === RESTART_INTERVAL)?.data;
  const interval = (stated?.length === 2 && stated.readUInt16BE(0)) || units;
  const start = scan.offset + 4 + scan.data.length;
  return intervalsOf(stream.subarray(start, endOfScan(stream, start))).map((data, n) =>
    data.subarray(endOfUnits(data, Math.min(interval, units - n * interval), blocks)),
  );
}

/** How many coded units a scan has, and the blocks of each. */
async function unitsOf(
  header: readonly Segment[],
  frame: Buffer,
  scan: Buffer,
  file: SourceFile,
): Promise<{ units: number; blocks: Block[] }> {
  const stored = huffmanTables(header);
  async function tableOf(name: number): Promise<Table> {
    const found = stored.get(name) ?? (await (standard ??= standardTables(file))).get(name);
    return lookup(found ?? Buffer.alloc(17));
  }
  const sampling = Array.from({ length: frame[5] }, (_, n) =>
    frame[5] === 1 ? [1, 1] : [frame[7 + 3 * n] >> 4, frame[7 + 3 * n] & 15],
  );
  const blocks: Block[] = [];
  for (const [n, [across, down]] of sampling.entries()) {
    const names = scan[2 + 2 * n];
    const block = { dc: await tableOf(names >> 4), ac: await tableOf(16 + (names & 15)) };
    blocks.push(...Array<Block>(across * down).fill(block));
  }
  const [across, down] = [frame.readUInt16BE(3), frame.readUInt16BE(1)].map((side, axis) =>
    Math.ceil(side / 8 / Math.max(1, ...sampling.map((each) => each[axis]))),
  );
  return { units: across * down, blocks };
}

function huffmanTables(segments: readonly Segment[]): Map<number, Buffer> {
  const tables = segments.filter(({ marker }) => marker === HUFFMAN_TABLES).flatMap(tablesIn);
  return new Map(tables.map((table) => [table[0], table]));
}

let standard: Promise<Map<number, Buffer>> | undefined;

/** A frame of Motion JPEG leaves out its tables, and means those that libjpeg writes by default. */
async function standardTables(file: SourceFile): Promise<Map<number, Buffer>> {
  const raw = { width: 1, height: 1, channels: 3 } as const;
  const jpeg = await sharp(Buffer.alloc(3), { raw }).jpeg({ optimiseCoding: false }).toBuffer();
  return huffmanTables(segmentsOf(jpeg, file).segments);
}

/** @param stored Its name, the number of codes of each length from 1 to 16, and their symbols. */
function lookup(stored: Buffer): Table {
  const symbols = stored.subarray(17);
  const short = new Uint16Array(1 << SHORT_BITS);
  const [limits, places] = [new Int32Array(17), new Int32Array(17)];
  for (let length = 1, code = 0, place = 0; length <= 16; length++, code *= 2) {
    places[length] = place - code;
    for (let n = 0; n < stored[length]; n++, code++, place++) {
      const spare = SHORT_BITS - length;
      if (spare >= 0) short.fill(256 * length + symbols[place], code << spare, (code + 1) << spare);
    }
    limits[length] = code;
  }
  return { short, limits, places, symbols };
}

/** The data between the restart markers. */
function intervalsOf(data: Buffer): Buffer[] {
  const intervals: Buffer[] = [];
  let start = 0;
  for (let at = data.indexOf(0xff); at >= 0; at = data.indexOf(0xff, at + 1)) {
    if (data[at + 1] >> 3 !== 0xd0 >> 3) continue;
    intervals.push(data.subarray(start, at));
    start = at + 2;
  }
  return [...intervals, data.subarray(start)];
}

/** Where so many units end, to within a few bytes, or where a code stands that no table has. */
function endOfUnits(data: Uint8Array, units: number, blocks: readonly Block[]): number {
  let [at, bits, held] = [0, 0, 0];
  for (let unit = 0; unit < units && at < data.length; unit++) {
    for (const { dc, ac } of blocks) {
      for (let coefficient = 0, table = dc; coefficient < 64; table = ac) {
        // The bits of the last value are dropped here: `held` is then below 0.
        for (; held < 16; held += 8) {
          const byte = at < data.length ? data[at] : 0;
          at += byte === 0xff ? 2 : 1;
          bits = (bits << 8) | byte;
        }
        const next = (bits >> (held - 16)) & 0xffff;
        const code = table.short[next >> (16 - SHORT_BITS)] || longCode(table, next);
        if (code === 0) return at;
        held -= (code >> 8) + (code & 15);
        if (coefficient === 0) coefficient = 1;
        else if ((code & 15) === 0 && (code & 255) !== SIXTEEN_ZEROS) break;
        else coefficient += ((code >> 4) & 15) + 1;
      }
    }
  }
  return at;
}

function longCode({ limits, places, symbols }: Table, next: number): number {
  for (let length = SHORT_BITS + 1; length <= 16; length++) {
    const code = next >> (16 - length);
    if (code < limits[length]) return 256 * length + symbols[places[length] + code];
  }
  return 0;
}
