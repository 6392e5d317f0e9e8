import type { Cursor } from '../bitmap/cursor';

export interface Header {
  readonly puid: string;
  readonly version: string;
  readonly width: number;
  readonly height: number;
  readonly topDown: boolean;
  readonly bits: number;
  readonly runLength: boolean;
  /** Red, green, blue and alpha, if the file states them. */
  readonly masks?: readonly number[];
  readonly pixelsAt: number;
  readonly entryBytes: number;
  /** The Windows header at its longest, with zeros for what the file's own lacks. */
  readonly info: Buffer;
  readonly size: number;
}

const VERSIONS = new Map([
  [12, ['fmt/115', '2.0']],
  [16, ['x-fmt/270', '2.0']],
  [40, ['fmt/116', '3.0']],
  [52, ['fmt/117', '3.0 NT']],
  [56, ['fmt/117', '3.0 NT']],
  [64, ['x-fmt/270', '2.0']],
  [108, ['fmt/118', '4.0']],
  [124, ['fmt/119', '5.0']],
]);
const [PLAIN, RLE8, RLE4, FIELDS, ALPHA_FIELDS] = [0, 1, 2, 3, 6];
const DEPTHS = new Map([
  [PLAIN, [1, 2, 4, 8, 16, 24, 32]],
  [RLE8, [8]],
  [RLE4, [4]],
  [FIELDS, [16, 24, 32]],
  [ALPHA_FIELDS, [16, 32]],
]);

/** Leaves the cursor at the palette. */
export function readHeader(cursor: Cursor): Header {
  const pixelsAt = cursor.take(14, 'the file header').readUInt32LE(10);
  const size = cursor.take(4, 'the header').readUInt32LE(0);
  const identity = VERSIONS.get(size);
  if (!identity) throw cursor.fault(`no BMP header has ${size} bytes`);
  const stored = cursor.take(size - 4, 'the header');
  const info = Buffer.alloc(124);
  if (size === 12) {
    stored.copy(info, 4, 0, 2);
    stored.copy(info, 8, 2, 4);
    stored.copy(info, 12, 4, 8);
  } else stored.copy(info, 4, 0, size === 64 ? 36 : size);

  const [bits, compression] = [info.readUInt16LE(14), info.readUInt32LE(16)];
  if (!DEPTHS.get(compression)?.includes(bits) || (size === 64 && compression > RLE4)) {
    const reason = `a BMP with compression ${compression} and ${bits} bits cannot be read`;
    throw cursor.file.unsupported(reason);
  }
  const masked = compression >= FIELDS;
  if (masked && size === 40)
    cursor.take(compression === FIELDS ? 12 : 16, 'the masks').copy(info, 40);
  const [puid, version] = masked && size === 40 ? ['fmt/117', '3.0 NT'] : identity;
  const height = info.readInt32LE(8);
  return {
    puid,
    version,
    width: info.readInt32LE(4),
    height: Math.abs(height),
    topDown: height < 0,
    bits,
    runLength: compression === RLE8 || compression === RLE4,
    masks: masked ? [40, 44, 48, 52].map((at) => info.readUInt32LE(at)) : undefined,
    pixelsAt,
    entryBytes: size === 12 ? 3 : 4,
    info,
    size,
  };
}

export function rowBytesOf({ width, bits }: Header): number {
  return Math.ceil((width * bits) / 32) * 4;
}
