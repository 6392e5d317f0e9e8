import { windowOn } from '../../../io/window';
import type { Bytes } from '../../../io/bytes';
import type { SourceFile } from '../../source-file';
import { isSubsampled, samplesAlong, type Steps } from './subsampling';
import type { Axis } from './grid';
import { COC, COD, COM, EOC, PLM, PPM, SOD, SOT, TLM } from './markers';
import {
  contentOf,
  endsEarly,
  headerSegments,
  WINDOW_BYTES,
  type Range,
  type Segment,
} from './markers';

export interface Component {
  readonly depth: number;
  readonly signed: boolean;
}

export interface Codestream {
  /** From the first marker to the last. */
  readonly bytes: Bytes;
  readonly width: number;
  readonly height: number;
  /** Across, then down. */
  readonly axes: readonly [Axis, Axis];
  /**
   * The segments of the main header that any tile needs. Absent where tiles cannot be decoded
   * apart, as when it holds their packet headers.
   */
  readonly sharedHeader?: readonly Range[];
  /** The parts of each tile. */
  readonly tileParts: readonly (readonly Range[])[];
  /** Each coding style in any header: its flags, then its parameters from the number of levels on. */
  readonly styles: readonly Buffer[];
  /** Absent for an image in one tile. */
  readonly tile?: { readonly width: number; readonly height: number };
  readonly components: readonly Component[];
  /** For each component. */
  readonly steps: readonly Steps[];
  readonly reversible: boolean;
  /** Whether no tile or component has the reversible wavelet. */
  readonly irreversible: boolean;
  /** Each starts with two bytes: 1 for text, 0 for binary data. */
  readonly comments: readonly Buffer[];
  readonly trailer: Bytes;
}

export const SIGNATURE = Buffer.from('ff4fff51', 'hex');
/** Where the SIZ segment lists the components, three bytes each. */
export const COMPONENTS_AT = 42;
const PART_2 = 0x8000;
const MAX_DEPTH = 16;
const MAX_COMPONENTS = 16;
const MAX_TILES = 65535;

/** One byte gives the depth and sign of a component or of a palette's column. */
export function componentOf(code: number, file: SourceFile): Component {
  const depth = (code & 0x7f) + 1;
  if (depth > MAX_DEPTH)
    throw file.unsupported(`JPEG 2000 with ${depth}-bit samples is not supported`);
  return { depth, signed: code >= 0x80 };
}

/** Reads the headers, and makes sure that every tile is there: OpenJPEG fills in the missing. */
export function readCodestream(stored: Bytes, file: SourceFile): Codestream {
  const stream = windowOn(stored, WINDOW_BYTES);
  if (!stream.read(0, 4).equals(SIGNATURE)) {
    throw file.fault('damaged JPEG 2000: the codestream has no size header');
  }
  const main: Segment[] = [];
  const kept: Segment[] = [];
  const keep = (segment: Segment): void => {
    if (![COD, COC, COM].includes(segment.marker)) return;
    file.claim('maxDecodedBytes', segment.range[1] - segment.range[0]);
    kept.push(segment);
  };
  for (const segment of headerSegments(stream, [2, stream.size], SOT, file)) {
    keep(segment);
    main.push(segment);
  }
  const bytes = stream.read(0, COMPONENTS_AT + 3 * MAX_COMPONENTS);
  if (bytes.readUInt16BE(6) & PART_2) {
    throw file.unsupported('JPEG 2000 with the coding extensions of Part 2 is not supported');
  }
  const axes = [axisAt(bytes, 8), axisAt(bytes, 12)] as const;
  const [width, height] = axes.map(({ start, end }) => end - start);
  file.claimPixels(width, height);
  const tiles = axes[0].tiles * axes[1].tiles;
  if (!(tiles >= 1 && tiles <= MAX_TILES)) {
    throw file.fault(`damaged JPEG 2000: there cannot be ${tiles} tiles`);
  }
  const firstTile = main[main.length - 1].range[1];
  const { tileParts, end } = readTiles(stream, firstTile, tiles, keep, file);
  const dataOf = (segment: Segment): Buffer => contentOf(stream, segment);
  const styles = kept
    .filter(({ marker }) => marker !== COM)
    .map((segment) => {
      const data = dataOf(segment);
      return segment.marker === COD
        ? Buffer.concat([data.subarray(0, 1), data.subarray(5)])
        : data.subarray(1);
    });
  const components = componentsOf(bytes, file);
  const steps = stepsOf(bytes, components.length, axes, file);
  // Headers that are not in order stay in one piece, for the decoder to say what is wrong.
  // So do tiles whose first pixels share a sample with the tile before.
  const separable =
    axes.every(({ tileStart, tileSize }, n) =>
      steps.every((step) => tileStart % step[n] === 0 && tileSize % step[n] === 0),
    ) &&
    axes.every(
      ({ start, tileStart, tileSize }) => tileStart <= start && start < tileStart + tileSize,
    ) &&
    main.every(
      (each) => each.marker !== PPM && (each.marker !== TLM || listsTiles(dataOf(each), tiles)),
    );
  const shared = main.filter(({ marker }) => ![TLM, PLM, COM].includes(marker));
  return {
    bytes: stored.slice(0, end),
    width,
    height,
    axes,
    sharedHeader: separable ? [[0, 2], ...shared.map(({ range }) => range)] : undefined,
    tileParts,
    styles,
    tile: tiles > 1 ? { width: axes[0].tileSize, height: axes[1].tileSize } : undefined,
    components,
    steps,
    reversible: styles.every((style) => style[5] === 1),
    irreversible: styles.every((style) => style[5] === 0),
    comments: kept.filter(({ marker }) => marker === COM).map(dataOf),
    trailer: stored.slice(end, stored.size),
  };
}

function axisAt(siz: Buffer, at: number): Axis {
  const [end, start, tileSize, tileStart] = [0, 8, 16, 24].map((to) => siz.readUInt32BE(at + to));
  return { start, end, tileStart, tileSize, tiles: Math.ceil((end - tileStart) / tileSize) };
}

/** Whether a TLM segment is whole entries, each of a tile that exists. */
function listsTiles(tlm: Buffer, tiles: number): boolean {
  const indexBytes = (tlm[1] >> 4) & 3;
  const entryBytes = indexBytes + (tlm[1] & 0x40 ? 4 : 2);
  if (indexBytes === 3 || (tlm.length - 2) % entryBytes !== 0) return false;
  for (let at = 2; indexBytes > 0 && at < tlm.length; at += entryBytes) {
    if (tlm.readUIntBE(at, indexBytes) >= tiles) return false;
  }
  return true;
}

function componentsOf(bytes: Buffer, file: SourceFile): Component[] {
  const length = bytes.readUInt16BE(COMPONENTS_AT - 2);
  if (length < 1 || length > MAX_COMPONENTS) {
    throw file.unsupported(`JPEG 2000 with ${length} components is not supported`);
  }
  return Array.from({ length }, (_, index) => componentOf(bytes[COMPONENTS_AT + 3 * index], file));
}

function stepsOf(bytes: Buffer, length: number, axes: readonly Axis[], file: SourceFile): Steps[] {
  const steps = Array.from({ length }, (_, index): Steps => {
    const at = COMPONENTS_AT + 3 * index;
    return [bytes.readUInt8(at + 1), bytes.readUInt8(at + 2)];
  });
  if (isSubsampled(steps[0])) {
    throw file.unsupported('JPEG 2000 whose first component is subsampled is not supported');
  }
  const readable = (step: number, n: number): boolean =>
    step === 1 || ([2, 4].includes(step) && samplesAlong(axes[n], step) > 0);
  const odd = steps.find((each) => !each.every(readable));
  if (odd) throw file.unsupported(`JPEG 2000 subsampled ${odd.join(' by ')} is not supported`);
  return steps;
}

/** Walks the tile-parts by their lengths. `end` is the offset after the end marker. */
function readTiles(
  bytes: Bytes,
  start: number,
  tiles: number,
  keep: (segment: Segment) => void,
  file: SourceFile,
): { tileParts: Range[][]; end: number } {
  const tileParts = Array.from({ length: tiles }, (): Range[] => []);
  const promised = new Uint8Array(tiles);
  let at = start;
  let head = bytes.read(at, 12);
  while (head.length === 12 && head.readUInt16BE(0) === SOT) {
    const tile = head.readUInt16BE(4);
    const length = head.readUInt32BE(6);
    // A length of 0 reaches to the end marker, which coded data cannot hold.
    const end = length === 0 ? lastEndMarker(bytes) : at + length;
    if (end < at + 12 || end > bytes.size) throw endsEarly(file, `in tile ${tile}`);
    if (tile >= tiles || head[10] !== tileParts[tile].length) {
      throw file.fault(`damaged JPEG 2000: a part of tile ${tile} is missing or out of place`);
    }
    tileParts[tile].push([at, end]);
    promised[tile] = Math.max(promised[tile], head[11]);
    if (end > at + 12) {
      for (const segment of headerSegments(bytes, [at + 12, end], SOD, file)) keep(segment);
    }
    at = end;
    head = bytes.read(at, 12);
  }
  if (head.length < 2 || head.readUInt16BE(0) !== EOC) {
    throw endsEarly(file, 'without its end marker');
  }
  // Photoshop states one part too few. It does so for every tile, so all must have that one more.
  const surplus = promised.map(
    (count, tile) => count && Math.max(0, tileParts[tile].length - count),
  );
  const overfull = surplus.findIndex((parts) => parts > 1);
  if (overfull >= 0) throw file.fault(`damaged JPEG 2000: tile ${overfull} has too many parts`);
  const unstated = Number(surplus.includes(1));
  const lacking = promised.findIndex(
    (count, tile) => tileParts[tile].length < (count ? count + unstated : 1),
  );
  if (lacking >= 0) throw endsEarly(file, `without all of tile ${lacking}`);
  return { tileParts, end: at + 2 };
}

/** -1 if there is none. */
function lastEndMarker(bytes: Bytes): number {
  for (let end = bytes.size; end > 0; end -= WINDOW_BYTES) {
    const start = Math.max(0, end - WINDOW_BYTES);
    const found = bytes.read(start, end - start + 1).lastIndexOf('ffd9', undefined, 'hex');
    if (found >= 0) return start + found;
  }
  return -1;
}
