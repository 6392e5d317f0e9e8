import type { SourceFile } from '../../source-file';

export interface Segment {
  readonly marker: number;
  /** Where the marker's 0xFF is. */
  readonly offset: number;
  /** Without the marker and the length. */
  readonly data: Buffer;
}

export interface Frame {
  readonly width: number;
  readonly height: number;
  readonly components: number;
  readonly progressive: boolean;
}

export const START_OF_SCAN = 0xda;
export const [HUFFMAN_TABLES, QUANTISATION_TABLES, RESTART_INTERVAL] = [0xc4, 0xdb, 0xdd];
export const APP0 = 0xe0;
export const ADOBE = 0xee;
export const COMMENT = 0xfe;
export const END_OF_IMAGE = 0xd9;
export const PROGRESSIVE = 0xc2;
const COEFFICIENTS = 64;

export function isApplication({ marker }: Segment): boolean {
  return marker >= APP0 && marker <= APP0 + 15;
}

/** A comment, or application data other than the few bytes in which JFIF and Adobe tell the coding. */
export function isNote({ marker, data }: Pick<Segment, 'marker' | 'data'>): boolean {
  const tellsCoding = data.length <= 14 && /^(JFIF\0|Adobe|AVI1)/.test(data.toString('latin1'));
  return marker >= APP0 && !tellsCoding;
}

function standsAlone(marker: number): boolean {
  return marker === 1 || (marker >= 0xd0 && marker <= 0xd7);
}

/** Every marker segment, and the offset that follows the end-of-image marker. */
export function segmentsOf(stream: Buffer, file: SourceFile): { segments: Segment[]; end: number } {
  if (stream[0] !== 0xff || stream[1] !== 0xd8) throw file.fault('the data is not JPEG');
  const segments: Segment[] = [];
  for (let at = 2; at + 2 <= stream.length;) {
    if (stream[at] !== 0xff) throw file.fault('damaged JPEG: a marker should stand here', at);
    const marker = stream[at + 1];
    if (marker === END_OF_IMAGE) return { segments, end: at + 2 };
    if (marker === 0xff || standsAlone(marker)) {
      at += marker === 0xff ? 1 : 2;
      continue;
    }
    if (at + 4 > stream.length) break;
    const end = at + 2 + stream.readUInt16BE(at + 2);
    if (end < at + 4) throw file.fault('damaged JPEG: a segment is shorter than its header', at);
    file.checkObjects(segments.push({ marker, offset: at, data: stream.subarray(at + 4, end) }));
    at = marker === START_OF_SCAN ? endOfScan(stream, end) : end;
  }
  throw file.fault('the file ends early: the JPEG data has no end-of-image marker');
}

export function endOfScan(stream: Buffer, start: number): number {
  for (let at = stream.indexOf(0xff, start); at >= 0; at = stream.indexOf(0xff, at + 1)) {
    const next = stream[at + 1];
    if (next !== 0 && next !== 0xff && !standsAlone(next)) return at;
  }
  return stream.length;
}

export function isFrame({ marker }: Segment): boolean {
  return (marker >> 4 === 0xc && ![0xc4, 0xc8, 0xcc].includes(marker)) || marker === 0xf7;
}

function unreadProcess(marker: number, precision: number): string | undefined {
  if (marker === 0xf7) return 'JPEG-LS';
  if (marker & 8) return 'arithmetic-coded JPEG';
  if (marker & 4) return 'hierarchical JPEG';
  if (marker === 0xc3) return 'lossless JPEG';
  return precision === 8 ? undefined : `${precision}-bit JPEG`;
}

/** The frame header, if it is of a kind that can be decoded and all its scans are there. */
export function frameOf(segments: readonly Segment[], file: SourceFile): Frame {
  const frame = segments.find(isFrame);
  if (!frame || frame.data.length < 6) throw file.fault('damaged JPEG: there is no frame header');
  const { marker, data } = frame;
  const unread = unreadProcess(marker, data[0]);
  if (unread) throw file.unsupported(`${unread} is not supported`);
  const components = data[5];
  if (![1, 3, 4].includes(components)) {
    throw file.unsupported(`JPEG with ${components} components is not supported`);
  }
  const progressive = marker === PROGRESSIVE;
  if (finishedCoefficients(segments, progressive) < components * COEFFICIENTS) {
    throw file.fault('the JPEG data is incomplete: some of its scans are missing');
  }
  return { width: data.readUInt16BE(3), height: data.readUInt16BE(1), components, progressive };
}

/** libjpeg says nothing when a file is closed after only some of its scans. */
function finishedCoefficients(segments: readonly Segment[], progressive: boolean): number {
  const finished = new Set<number>();
  const turns = new Map<number, number>();
  for (const { marker, data } of segments) {
    if (marker !== START_OF_SCAN) continue;
    const [first, last, bits] = progressive ? data.subarray(-3) : [0, COEFFICIENTS - 1, 0];
    if (bits & 15) continue;
    turns.clear();
    for (let index = 0; index < Math.min(data[0], 4); index++) {
      // Some writers give several components one id.
      const id = data[1 + 2 * index];
      const turn = turns.get(id) ?? 0;
      turns.set(id, turn + 1);
      for (let at = first; at <= last; at++) finished.add((turn << 16) | (id << 8) | at);
    }
  }
  return finished.size;
}

/** A block takes at least one bit, and however it is subsampled, 256 pixels take a block. */
export function fewestJpegBytes(width: number, height: number): number {
  return (width * height) / 256 / 8;
}

/** The Huffman or quantisation tables of a segment. Each starts with the byte that names it. */
export function tablesIn({ marker, data }: Pick<Segment, 'marker' | 'data'>): Buffer[] {
  const tables: Buffer[] = [];
  for (let at = 0; at < data.length;) {
    const length =
      marker === HUFFMAN_TABLES
        ? data.subarray(at + 1, at + 17).reduce((sum, count) => sum + count, 16)
        : COEFFICIENTS << Math.min(1, data[at] >> 4);
    tables.push(data.subarray(at, (at += 1 + length)));
  }
  return tables;
}
