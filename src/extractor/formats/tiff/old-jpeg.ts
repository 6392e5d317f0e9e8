/** Makes a whole JPEG stream of each strip or tile of old-style JPEG, for libjpeg to decode. */
import { InputError, UnsupportedError } from '../../../errors';
import { oncePer } from '../../../io/once-per';
import { SourceFile } from '../../source-file';
import type { Decoding } from './decoding';
import type { OldJpegFields } from './layout';
import { DHT, DQT, DRI, SOF0, SOF1, SOS } from './old-jpeg-header';
import { leadingSegments, sharedSegments, type Segment } from './old-jpeg-header';

interface Component {
  /** Its blocks in a coded unit. */
  readonly across: number;
  readonly down: number;
  readonly quantisation: number;
  /** The DC table in the high four bits, the AC table in the low. */
  readonly huffman: number;
}

interface Parts {
  readonly components: Component[];
  readonly tables: readonly Segment[];
  readonly scan: Buffer;
  /** The segments with which the piece itself starts. */
  readonly own: readonly Segment[];
  readonly rest: Buffer;
}

const MAX_SIDE = 65500;

const sharedOf = oncePer(({ file, layout }: Decoding): Segment[] =>
  layout.oldJpeg ? sharedSegments(file, layout, layout.oldJpeg) : [],
);

function partsOf(input: Buffer, fields: OldJpegFields, decoding: Decoding): Parts {
  const own = leadingSegments(input);
  const segments = [...sharedOf(decoding), ...own.segments];
  const tables = [
    { marker: DRI, data: Buffer.from(twoBytes(fields.restartInterval)) },
    ...segments.filter(({ marker }) => [DQT, DHT, DRI].includes(marker)),
  ];
  const { scan, end } = renumbered(input.subarray(own.end));
  const components = componentsOf(segments, fields, decoding);
  return { components, tables, scan, own: own.segments, rest: input.subarray(own.end + end) };
}

/** So many rows of a piece as a stream, with the piece's own header and what follows its scan. */
export function oldJpegStream(
  input: Buffer,
  rows: number,
  fields: OldJpegFields,
  decoding: Decoding,
): Pick<Parts, 'own' | 'rest'> & { readonly stream: Buffer } {
  const { components, tables, scan, own, rest } = partsOf(input, fields, decoding);
  const size = [decoding.layout.pieceWidth, Math.min(rows, MAX_SIDE)];
  return { stream: streamOf(tables, components, size, scan), own, rest };
}

/** Fills `output` with the samples as stored, each pixel with the chroma of its block. */
export async function decodeOldJpeg(
  input: Buffer,
  output: Buffer,
  fields: OldJpegFields,
  decoding: Decoding,
): Promise<number> {
  const { file, layout } = decoding;
  const { decodeJpeg } = await import('../jpeg/decode.js');
  const { components, tables, scan } = partsOf(input, fields, decoding);
  async function decodeAs(frame: Component[], width: number, height: number): Promise<Uint8Array> {
    if (Math.max(width, height) > MAX_SIDE) throw unsupported('so large a strip or tile');
    // The image has claimed these pixels already.
    const uncounted = new SourceFile(file.name, file.bytes, file.limits);
    const stream = streamOf(tables, frame, [width, height], scan);
    const options = { colourTransform: false, invertedInks: false };
    return (await decodeJpeg(stream, uncounted, options)).bytes;
  }

  const width = layout.pieceWidth;
  const height = output.length / width / components.length;
  output.set(await decodeAs(components, width, height));
  const [luma, ...chroma] = components;
  const { across, down } = luma;
  if (across * down === 1 || across === 4) return output.length;

  // libjpeg smooths chroma of half the resolution, where libtiff gives it as stored. So we decode
  // the same blocks again under a frame that is not smoothed, and take only the chroma from that:
  // four luma blocks are laid in a row, and two are called two components.
  const single = { ...luma, across: 1, down: 1 };
  const lumas = across * down === 4 ? [{ ...single, across: 4 }] : [single, single];
  const frame = [...lumas, ...chroma];
  const repeats = lumas[0].across;
  const wide = 8 * Math.ceil(width / across / 8) * repeats;
  const stored = await decodeAs(frame, wide, Math.ceil(height / down));
  for (let y = 0, to = 0; y < height; y++) {
    for (let x = 0; x < width; x++, to += 3) {
      const pixel = Math.floor(y / down) * wide + Math.floor(x / across) * repeats;
      const from = pixel * frame.length + lumas.length;
      output[to + 1] = stored[from];
      output[to + 2] = stored[from + 1];
    }
  }
  return output.length;
}

function unsupported(what: string): Error {
  return new UnsupportedError(`old-style JPEG with ${what} is not supported`);
}

function componentsOf(
  segments: readonly Segment[],
  fields: OldJpegFields,
  { layout }: Decoding,
): Component[] {
  if (segments.some(({ marker }) => marker > SOF1 && marker <= 0xcf && marker !== DHT)) {
    throw unsupported('other than sequential Huffman coding');
  }
  const frame = segments.findLast(({ marker }) => marker <= SOF1)?.data;
  const scan = segments.findLast(({ marker }) => marker === SOS)?.data;
  const count = layout.depths.length;
  const fits = (data: Buffer): boolean =>
    data.length === 6 + 3 * count &&
    data[0] === 8 &&
    Math.ceil(data.readUInt16BE(3) / 8) === Math.ceil(layout.pieceWidth / 8);
  if (frame && !fits(frame)) throw new InputError('the JPEG header does not fit the image');
  if (scan && scan[0] !== count) throw unsupported('a scan for each component');
  const components = layout.depths.map((_, n): Component => {
    // A component without a table of its own has that of the one before.
    const table = (places: readonly number[]): number =>
      Math.max(0, places.slice(0, n + 1).findLastIndex(Boolean));
    const stated = n === 0 ? fields.subsampling : [1, 1];
    const sampling = frame ? [frame[7 + 3 * n] >> 4, frame[7 + 3 * n] & 15] : stated;
    const [across, down] = count === 1 ? [1, 1] : sampling;
    const huffman = scan?.[2 + 2 * n] ?? 16 * table(fields.dc) + table(fields.ac);
    return {
      across,
      down,
      quantisation: frame?.[8 + 3 * n] ?? table(fields.quantisation),
      huffman,
    };
  });
  const sampling = components.map(({ across, down }) => `${across}x${down}`).join();
  if (!/^([12]x[12]|4x[12])(,1x1)*$/.test(sampling)) throw unsupported(`sampling ${sampling}`);
  return components;
}

/** The coded data up to its end, with restart markers that count from 0 as in a stream of its own. */
function renumbered(data: Buffer): { scan: Buffer; end: number } {
  const isRestart = (at: number): boolean => data[at] === 0xff && data[at + 1] >> 3 === 0xd0 >> 3;
  const start = isRestart(0) ? 2 : 0;
  const copy = Buffer.from(data);
  let restarts = 0;
  for (let at = data.indexOf(0xff, start); at >= 0; at = data.indexOf(0xff, at + 1)) {
    if (isRestart(at)) copy[at + 1] = 0xd0 + (restarts++ % 8);
    else if (data[at + 1] !== 0 && data[at + 1] !== 0xff)
      return { scan: copy.subarray(start, at), end: at };
  }
  return { scan: copy.subarray(start), end: data.length };
}

function twoBytes(value: number): number[] {
  return [value >> 8, value & 255];
}

function streamOf(
  tables: readonly Segment[],
  components: readonly Component[],
  [width, height]: readonly number[],
  scan: Buffer,
): Buffer {
  const { length } = components;
  const sampled = components.flatMap((c, n) => [n + 1, 16 * c.across + c.down, c.quantisation]);
  const coded = components.flatMap(({ huffman }, n) => [n + 1, huffman]);
  const frame = Buffer.of(8, ...twoBytes(height), ...twoBytes(width), length, ...sampled);
  const segments = [
    ...tables,
    { marker: SOF0, data: frame },
    { marker: SOS, data: Buffer.of(length, ...coded, 0, 63, 0) },
  ];
  return Buffer.concat([
    Buffer.of(0xff, 0xd8),
    ...segments.flatMap(({ marker, data }) => [
      Buffer.of(0xff, marker, ...twoBytes(data.length + 2)),
      data,
    ]),
    scan,
    Buffer.of(0xff, 0xd9),
  ]);
}
