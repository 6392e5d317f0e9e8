import { mergeFields } from '../../fields';
import type { Found } from '../../reader';
import { digestUnlessSlack } from '../../slack';
import type { SourceFile } from '../../source-file';
import { byteShape, flowOfRows } from '../bitmap/bands';
import { Cursor, plainRows } from '../bitmap/cursor';
import { leftovers } from '../bitmap/leftovers';
import { packedSample } from '../bitmap/packed';
import { expandPalette } from '../bitmap/palette';
import { rowsOfRuns } from '../bitmap/runs';

const PUIDS = ['fmt/86', '', 'fmt/87', 'fmt/88', 'fmt/89', 'fmt/90'];
const PALETTE_BYTES = 768;
const LONGEST_RUN = 63;
/** Writers round a row up to whole words. */
const ALIGNMENT_BYTES = 3;

export async function read(file: SourceFile): Promise<Found> {
  const cursor = new Cursor(file);
  const head = cursor.take(128, 'the header');
  const [, version, encoded, bits] = head;
  const [planes, stride] = [head[65], head.readUInt16LE(66)];
  const [width, height] = [4, 6].map((at) => head.readUInt16LE(at + 4) - head.readUInt16LE(at) + 1);
  const direct = bits === 8 && planes >= 3;
  if (!(direct || bits === 1 || planes === 1)) {
    throw file.unsupported(`a PCX with ${planes} planes of ${bits} bits cannot be read`);
  }
  if (stride * 8 < width * bits) throw file.fault('the rows are too short for the width');
  file.claimPixels(width, height);
  const lines = planes * height;
  cursor.need(Math.ceil((lines * stride) / (encoded ? LONGEST_RUN : 1)), 'the image data');
  file.claimFlow(width * height * (direct ? planes : 3));
  const openRows = encoded
    ? rowsOfRuns(cursor, lines, stride, readRun)
    : plainRows(cursor, lines, stride);
  const samples = flowOfRows(file, height, width * (direct ? planes : 1), () => {
    const rowAt = openRows();
    return (line, y) => {
      line.fill(0);
      for (let plane = 0; plane < planes; plane++) {
        const row = rowAt(y * planes + plane);
        for (let x = 0; x < width; x++) {
          if (direct) line[x * planes + plane] = row[x];
          else line[x] |= packedSample(row, x, bits) << plane;
        }
      }
    };
  });

  function* beyondWidth(): Generator<Buffer> {
    const start = Math.ceil((width * bits) / 8) + ALIGNMENT_BYTES;
    const rowAt = openRows();
    for (let line = 0; start < stride && line < lines; line++) yield rowAt(line).subarray(start);
  }
  const sha256 = digestUnlessSlack(beyondWidth);

  const rest = cursor.between(cursor.at);
  const palette = direct ? undefined : paletteOf(file, head, bits * planes, rest);
  const alpha = planes === 4 ? 'straight' : undefined;
  const content = palette
    ? await expandPalette(file, { width, height, indices: samples, palette })
    : ({ ...byteShape(width, height, 'RGB'), alpha, ...samples } as const);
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
    { otherData: sha256 && { name: 'data beyond the width', sha256 } },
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

function readRun(cursor: Cursor, room: number, target?: Buffer, at = 0): number {
  const code = cursor.byte('the image data');
  const count = code < 0xc0 ? 1 : code - 0xc0;
  if (count > room) throw cursor.fault('a run leaves the image');
  const value = code < 0xc0 ? code : cursor.byte('the image data');
  if (target) for (let n = 0; n < count; n++) target[at + n] = value;
  return count;
}
