import type { SourceFile } from '../../source-file';

export interface Component {
  readonly depth: number;
  readonly signed: boolean;
}

export interface Codestream {
  /** From the first marker to the last. */
  readonly bytes: Buffer;
  readonly width: number;
  readonly height: number;
  /** The pixels from the origin of the grid, where an image need not start. */
  readonly gridPixels: number;
  /** Absent for an image in one tile. */
  readonly tile?: { readonly width: number; readonly height: number };
  readonly components: readonly Component[];
  readonly reversible: boolean;
  /** Each starts with two bytes: 1 for text, 0 for binary data. */
  readonly comments: readonly Buffer[];
  readonly trailer: Buffer;
}

interface Segment {
  readonly marker: number;
  readonly data: Buffer;
}

export const SIGNATURE = Buffer.from('ff4fff51', 'hex');
/** Where the SIZ segment lists the components, three bytes each. */
export const COMPONENTS_AT = 42;
const COD = 0xff52;
const COC = 0xff53;
const COM = 0xff64;
const SOT = 0xff90;
const SOD = 0xff93;
const EOC = 0xffd9;
const PART_2 = 0x8000;
const MAX_DEPTH = 16;
const MAX_COMPONENTS = 16;
const MAX_TILES = 65535;

/** One byte gives the depth and sign of a component or of a palette's column. */
export function componentOf(code: number, file: SourceFile): Component {
  const depth = (code & 0x7f) + 1;
  if (depth > MAX_DEPTH) throw file.fault(`JPEG 2000 with ${depth}-bit samples is not supported`);
  return { depth, signed: code >= 0x80 };
}

/** Reads the headers, and makes sure that every tile is there: OpenJPEG fills in the missing. */
export function readCodestream(bytes: Buffer, file: SourceFile): Codestream {
  if (!bytes.subarray(0, 4).equals(SIGNATURE)) {
    throw file.fault('damaged JPEG 2000: the codestream has no size header');
  }
  const segments: Segment[] = [];
  const firstTile = readHeader(bytes, 2, SOT, segments, file);
  if (bytes.readUInt16BE(6) & PART_2) {
    throw file.fault('JPEG 2000 with the coding extensions of Part 2 is not supported');
  }
  const [right, bottom, left, top, tileWidth, tileHeight, tileLeft, tileTop] = Array.from(
    { length: 8 },
    (_, index) => bytes.readUInt32BE(8 + 4 * index),
  );
  const [width, height] = [right - left, bottom - top];
  file.claimPixels(width, height);
  const tiles =
    Math.ceil((right - tileLeft) / tileWidth) * Math.ceil((bottom - tileTop) / tileHeight);
  if (!(tiles >= 1 && tiles <= MAX_TILES)) {
    throw file.fault(`damaged JPEG 2000: there cannot be ${tiles} tiles`);
  }
  const end = readTiles(bytes, firstTile, tiles, segments, file);
  return {
    bytes: bytes.subarray(0, end),
    width,
    height,
    gridPixels: right * bottom,
    tile: tiles > 1 ? { width: tileWidth, height: tileHeight } : undefined,
    components: componentsOf(bytes, file),
    reversible: segments.every(
      ({ marker, data }) => marker === COM || data[marker === COD ? 9 : 6] === 1,
    ),
    comments: segments.filter(({ marker }) => marker === COM).map(({ data }) => data),
    trailer: bytes.subarray(end),
  };
}

function componentsOf(bytes: Buffer, file: SourceFile): Component[] {
  const length = bytes.readUInt16BE(COMPONENTS_AT - 2);
  if (length < 1 || length > MAX_COMPONENTS) {
    throw file.fault(`JPEG 2000 with ${length} components is not supported`);
  }
  return Array.from({ length }, (_, index) => {
    const at = COMPONENTS_AT + 3 * index;
    if (bytes.readUInt16BE(at + 1) !== 0x0101) {
      throw file.fault('JPEG 2000 with subsampled components is not supported');
    }
    return componentOf(bytes[at], file);
  });
}

function endsEarly(file: SourceFile, where: string): Error {
  return file.fault(`the file ends early: the JPEG 2000 codestream stops ${where}`);
}

/** Adds the coding styles and comments to `kept`, and gives the offset of the marker `until`. */
function readHeader(
  bytes: Buffer,
  start: number,
  until: number,
  kept: Segment[],
  file: SourceFile,
): number {
  for (let at = start; at + 2 <= bytes.length;) {
    const marker = bytes.readUInt16BE(at);
    if (marker === until) return at;
    if (marker < 0xff00) throw file.fault('damaged JPEG 2000: a header has a gap');
    if (at + 4 > bytes.length) break;
    const end = at + 2 + bytes.readUInt16BE(at + 2);
    if (marker === COD || marker === COC || marker === COM) {
      file.claim('maxDecodedBytes', end - at);
      kept.push({ marker, data: bytes.subarray(at + 4, end) });
    }
    at = end;
  }
  throw endsEarly(file, 'in a header');
}

/** Walks the tile-parts by their lengths, and gives the offset after the end marker. */
function readTiles(
  bytes: Buffer,
  start: number,
  tiles: number,
  kept: Segment[],
  file: SourceFile,
): number {
  const found = new Uint32Array(tiles);
  const promised = new Uint8Array(tiles).fill(1);
  let at = start;
  while (at + 12 <= bytes.length && bytes.readUInt16BE(at) === SOT) {
    const tile = bytes.readUInt16BE(at + 4);
    const length = bytes.readUInt32BE(at + 6);
    // A length of 0 reaches to the end marker, which coded data cannot hold.
    const end = length === 0 ? bytes.lastIndexOf('ffd9', undefined, 'hex') : at + length;
    if (end < at + 12 || end > bytes.length) throw endsEarly(file, `in tile ${tile}`);
    if (tile >= tiles || bytes[at + 10] !== found[tile]++) {
      throw file.fault(`damaged JPEG 2000: a part of tile ${tile} is missing or out of place`);
    }
    promised[tile] = Math.max(promised[tile], bytes[at + 11]);
    if (end > at + 12) readHeader(bytes.subarray(0, end), at + 12, SOD, kept, file);
    at = end;
  }
  if (at + 2 > bytes.length || bytes.readUInt16BE(at) !== EOC) {
    throw endsEarly(file, 'without its end marker');
  }
  const lacking = promised.findIndex((count, tile) => found[tile] < count);
  if (lacking >= 0) throw endsEarly(file, `without all of tile ${lacking}`);
  return at + 2;
}
