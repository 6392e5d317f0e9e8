/**
 * Tiles are coded independently, so any rectangle of them, behind the main header with another
 * size in it, is a codestream of its own. We cut an image into such pieces and decode them apart.
 */
import { COMPONENTS_AT, type Codestream } from './codestream';
import type { Range } from './markers';
import { isSubsampled, samplesAlong } from './subsampling';
import type { Axis } from './grid';

/** The tiles that a piece takes along one direction, and where it lies on its own grid. */
export interface Stretch extends Axis {
  readonly firstTile: number;
}

/** Across, then down. */
export type Piece = readonly [Stretch, Stretch];

/** A piece as a codestream. All its components are marked as unsigned: the decoders clip others. */
export interface Coded {
  readonly bytes: Uint8Array;
  readonly width: number;
  readonly height: number;
  /** The pixels from the origin of the grid, where a piece need not start. */
  readonly gridPixels: number;
  readonly subsampled: boolean;
  /** The samples of the component that has fewest. */
  readonly fewestSamples: number;
  readonly depths: readonly number[];
}

/** Smaller tiles are taken several at a time, so that starting a decoder does not count. */
const PIECE_SIDE = 1024;
const END_MARKER = [0xff, 0xd9];

export const lengthOf = ({ start, end }: Axis): number => end - start;

/** The bytes of a decoded sample, which all components share. */
export function sampleBytesOf(depths: readonly number[]): 1 | 2 {
  return Math.max(...depths) > 8 ? 2 : 1;
}

/** The columns of pieces, and their rows. */
export function stretchesOf(stream: Codestream): Stretch[][] {
  return stream.axes.map((axis, direction) => {
    if (!stream.sharedHeader) return [{ ...axis, firstTile: 0 }];
    const grids = gridsOf(stream, direction);
    const step = Math.max(1, Math.floor(PIECE_SIDE / axis.tileSize));
    return Array.from({ length: Math.ceil(axis.tiles / step) }, (_, index) => {
      const firstTile = index * step;
      const tiles = Math.min(step, axis.tiles - firstTile);
      const tileStart = axis.tileStart + firstTile * axis.tileSize;
      const end = Math.min(axis.end, tileStart + tiles * axis.tileSize);
      const shift = shiftOf(tileStart, end, grids);
      return {
        firstTile,
        tiles,
        tileSize: axis.tileSize,
        tileStart: tileStart - shift,
        start: Math.max(axis.start, tileStart) - shift,
        end: end - shift,
      };
    });
  });
}

interface Grids {
  /** The wavelet treats places alike that are this far apart. */
  readonly period: number;
  /** The spacings, on the reference grid, of the lines between code-blocks and between precincts. */
  readonly spacings: readonly number[];
}

/** By ISO/IEC 15444-1, A.6.1, B.6 and B.7. */
function gridsOf({ styles, steps }: Codestream, direction: number): Grids {
  const scales = [...new Set(steps.map((step) => step[direction]))];
  let period = 1;
  const spacings = new Set<number>();
  for (const style of styles) {
    const [flags, levels = 0] = style;
    period = Math.max(period, 2 ** levels);
    for (let level = 0; level <= levels; level++) {
      const precinct = flags & 1 ? (style[6 + levels - level] >> (4 * direction)) & 15 : 15;
      const codeBlock = (style[2 + direction] & 15) + 2;
      spacings.add(2 ** (precinct + level)).add(2 ** (codeBlock + level));
    }
  }
  return {
    period: period * Math.max(...scales),
    spacings: scales.flatMap((scale) => [...spacings].map((spacing) => spacing * scale)),
  };
}

/**
 * How far a piece can move towards the origin and decode the same. The bundled decoder takes memory
 * for all of the grid up to a piece's far corner. A move must be whole periods of the wavelet, and
 * whole spacings of any lines that cut the piece, before the move or after it.
 */
function shiftOf(start: number, end: number, { period, spacings }: Grids): number {
  for (let unit = period; unit <= start; unit *= 2) {
    const shift = start - (start % unit);
    const uncut = (spacing: number, by: number): boolean =>
      Math.floor((start - by) / spacing) === Math.floor((end - 1 - by) / spacing);
    if (spacings.every((each) => shift % each === 0 || (uncut(each, 0) && uncut(each, shift)))) {
      return shift;
    }
  }
  return 0;
}

interface Copied {
  readonly range: Range;
  /** For a tile-part, the number of its tile in the piece. */
  readonly tile?: number;
  /** For a tile-part, how many its tile has. */
  readonly count?: number;
}

function partsOf(stream: Codestream, [across, down]: Piece): Copied[] {
  const { axes, sharedHeader, tileParts } = stream;
  const parts = Array.from({ length: across.tiles * down.tiles }, (_, tile) => {
    const row = down.firstTile + Math.floor(tile / across.tiles);
    const index = row * axes[0].tiles + across.firstTile + (tile % across.tiles);
    return tileParts[index].map((range) => ({ range, tile, count: tileParts[index].length }));
  });
  const inOrder = parts.flat().sort((a, b) => a.range[0] - b.range[0]);
  const header: readonly Range[] = sharedHeader ?? [[0, inOrder[0].range[0]]];
  return [...header.map((range) => ({ range })), ...inOrder];
}

/** All that is known of a piece before it is read. */
export function measure(
  stream: Codestream,
  piece: Piece,
): Omit<Coded, 'bytes'> & { readonly size: number } {
  const [width, height] = piece.map(lengthOf);
  return {
    width,
    height,
    gridPixels: piece[0].end * piece[1].end,
    subsampled: stream.steps.some(isSubsampled),
    fewestSamples: Math.min(
      ...stream.steps.map(
        ([across, down]) => samplesAlong(piece[0], across) * samplesAlong(piece[1], down),
      ),
    ),
    depths: stream.components.map(({ depth }) => depth),
    size: partsOf(stream, piece).reduce(
      (sum, { range: [from, to] }) => sum + to - from,
      END_MARKER.length,
    ),
  };
}

export function readPiece(
  stream: Codestream,
  piece: Piece,
  allocate: (size: number) => ArrayBufferLike,
): Coded {
  const { size, ...shape } = measure(stream, piece);
  const bytes = Buffer.from(allocate(size), 0, size);
  let at = 0;
  for (const { range, tile, count } of partsOf(stream, piece)) {
    const start = at;
    for (const chunk of stream.bytes.slice(...range).chunks()) at += chunk.copy(bytes, at);
    if (tile !== undefined) bytes.writeUInt16BE(tile, start + 4);
    // Given too low a count, a decoder complains or leaves out the last part.
    if (count !== undefined) bytes[start + 11] = count;
  }
  bytes.set(END_MARKER, at);
  piece.forEach(({ end, start, tileSize, tileStart }, direction) =>
    [end, start, tileSize, tileStart].forEach((value, index) =>
      bytes.writeUInt32BE(value, 8 + 8 * index + 4 * direction),
    ),
  );
  shape.depths.forEach((_, index) => (bytes[COMPONENTS_AT + 3 * index] &= 0x7f));
  return { ...shape, bytes };
}
