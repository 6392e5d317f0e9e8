import { mergeFields } from '../../fields';
import type { Found } from '../../reader';
import type { SourceFile } from '../../source-file';
import { Cursor } from '../bitmap/cursor';
import { leftovers } from '../bitmap/leftovers';
import { packedSample } from '../bitmap/packed';
import { byteRaster, expandPalette } from '../bitmap/palette';

const PUIDS = ['fmt/86', '', 'fmt/87', 'fmt/88', 'fmt/89', 'fmt/90'];
const PALETTE_BYTES = 768;
const LONGEST_RUN = 63;

export function read(file: SourceFile): Found {
  const cursor = new Cursor(file);
  const head = cursor.take(128, 'the header');
  const [, version, encoded, bits] = head;
  const [planes, stride] = [head[65], head.readUInt16LE(66)];
  const [width, height] = [4, 6].map((at) => head.readUInt16LE(at + 4) - head.readUInt16LE(at) + 1);
  const direct = bits === 8 && planes >= 3;
  if (!(direct || bits === 1 || planes === 1)) {
    throw file.fault(`a PCX with ${planes} planes of ${bits} bits cannot be read`);
  }
  if (stride * 8 < width * bits) throw file.fault('the rows are too short for the width');
  file.claimPixels(width, height);
  const length = stride * planes * height;
  const rows = encoded ? decodeRuns(cursor, length) : cursor.take(length, 'the image data');
  const samples = file.allocate(width * height * (direct ? planes : 1));
  for (let line = 0; line < height * planes; line++) {
    const [row, plane] = [rows.subarray(line * stride), line % planes];
    const start = Math.floor(line / planes) * width;
    for (let x = 0; x < width; x++) {
      if (direct) samples[(start + x) * planes + plane] = row[x];
      else samples[start + x] |= packedSample(row, x, bits) << plane;
    }
  }

  const rest = cursor.bytes.subarray(cursor.at);
  const palette = direct ? undefined : paletteOf(file, head, bits * planes, rest);
  const alpha = planes === 4 ? 'straight' : undefined;
  const content = palette
    ? expandPalette(file, { width, height, indices: samples, palette })
    : ({ ...byteRaster(width, height, 'RGB', samples), alpha } as const);
  const [resolutionX, resolutionY] = [head.readUInt16LE(12), head.readUInt16LE(14)];
  const directLabel = alpha ? 'truecolourAlpha' : 'truecolour';
  const fields = mergeFields(
    {
      bitsPerSample: direct ? 8 : bits * planes,
      colourSpaceName: direct ? directLabel : 'palette',
      compressionAlgorithm: encoded ? 'RLE' : 'uncompressed',
      colourPalette: palette && { list: palette },
    },
    resolutionX || resolutionY ? { resolutionX, resolutionY, resolutionUnit: 'inch' } : {},
    leftovers('trailing data', palette?.length === PALETTE_BYTES ? rest.subarray(0, -769) : rest),
  );
  return { puid: PUIDS[version], version: String(version), parts: [{ content, fields }] };
}

function paletteOf(file: SourceFile, head: Buffer, bits: number, rest: Buffer): Uint8Array {
  if (bits === 8) {
    if (rest.at(-PALETTE_BYTES - 1) !== 12) throw file.fault('the file ends without its palette');
    return rest.subarray(-PALETTE_BYTES);
  }
  const palette = head.subarray(16, 16 + 3 * 2 ** bits);
  const unstated = head[1] === 3 || palette.every((byte, at) => byte === palette[at % 3]);
  if (!unstated) return palette;
  if (bits > 1) throw file.fault('the PCX leaves its colours to the display');
  return Uint8Array.of(0, 0, 0, 255, 255, 255);
}

function decodeRuns(cursor: Cursor, length: number): Buffer {
  cursor.need(Math.ceil(length / LONGEST_RUN), 'the image data');
  const rows = cursor.file.allocate(length);
  for (let to = 0; to < length;) {
    const code = cursor.byte('the image data');
    if (code < 0xc0) rows[to++] = code;
    else if (to + code - 0xc0 > length) throw cursor.fault('a run leaves the image');
    else rows.fill(cursor.byte('the image data'), to, (to += code - 0xc0));
  }
  return rows;
}
