import type { Raster } from '../../../xcl/samples';
import { mergeFields, type Fields } from '../../fields';
import type { Found } from '../../reader';
import type { SourceFile } from '../../source-file';
import { Cursor } from '../bitmap/cursor';
import { leftovers } from '../bitmap/leftovers';
import { unmask } from '../bitmap/masked';
import { byteRaster, expandPalette } from '../bitmap/palette';

const [MAPPED, TRUE_COLOUR] = [1, 2];
const FOOTER = 'TRUEVISION-XFILE.\0';
const FOOTER_BYTES = 26;
const PREMULTIPLIED = 4;

interface Image {
  readonly content: Raster;
  readonly fields: Fields;
}

export function read(file: SourceFile): Found {
  const cursor = new Cursor(file);
  const head = cursor.take(18, 'the header');
  const [width, height] = [head.readUInt16LE(12), head.readUInt16LE(14)];
  const [type, encoded, step, flags] = [
    head[2] & 7,
    head[2] > 8,
    Math.ceil(head[16] / 8),
    head[17],
  ];
  const comment = cursor.take(head[0], 'the image ID').toString('latin1').replace(/\0+$/, '');
  const entryBytes = Math.ceil(head[7] / 8);
  const map = cursor.take(head[1] * head.readUInt16LE(5) * entryBytes, 'the colour map');
  if (flags & 0xc0) throw file.fault('a TGA with interleaved rows cannot be read');
  if (type === TRUE_COLOUR ? step < 2 : step > (type === MAPPED ? 1 : 2)) {
    throw file.fault(`a TGA of type ${head[2]} with ${head[16]} bits cannot be read`);
  }
  file.claimPixels(width, height);
  const length = width * height * step;
  const stored = encoded ? decodeRuns(cursor, length, step) : cursor.take(length, 'the image data');
  const pixels = topLeftFirst(file, stored, width, step, flags);

  let image: Image;
  if (type === TRUE_COLOUR) image = trueColour(file, pixels, width, step, flags);
  else if (type === MAPPED) {
    const entries = trueColour(file, map, map.length / entryBytes, entryBytes, flags).content;
    image = mapped(file, pixels, width, entries, head.readUInt16LE(3));
  } else {
    const alpha = step === 2 ? 'straight' : undefined;
    image = {
      content: { ...byteRaster(width, height, 'grey', pixels), alpha },
      fields: { bitsPerSample: 8, colourSpaceName: alpha ? 'greyscaleAlpha' : 'greyscale' },
    };
  }

  const rest = cursor.bytes.subarray(cursor.at);
  const footed =
    rest.length >= FOOTER_BYTES && rest.toString('latin1', rest.length - 18) === FOOTER;
  const extensionAt = footed ? rest.readUInt32LE(rest.length - FOOTER_BYTES) : 0;
  const premultiplied =
    extensionAt > 0 && file.take(extensionAt, 495, 'the extension area')[494] === PREMULTIPLIED;
  const content: Raster =
    premultiplied && image.content.alpha
      ? { ...image.content, alpha: 'premultiplied' }
      : image.content;
  const fields = mergeFields(
    image.fields,
    { compressionAlgorithm: encoded ? 'RLE' : 'uncompressed', comment: comment || undefined },
    type === MAPPED ? {} : leftovers('colour map', map),
    footed
      ? leftovers('extension area', rest.subarray(0, -FOOTER_BYTES))
      : leftovers('trailing data', rest),
  );
  const identity = footed
    ? { puid: 'fmt/402', version: '2.0' }
    : { puid: 'x-fmt/367', version: '1.0' };
  return { ...identity, parts: [{ content, fields }] };
}

function decodeRuns(cursor: Cursor, length: number, step: number): Buffer {
  cursor.need(Math.ceil(length / 128), 'the image data');
  const pixels = cursor.file.allocate(length);
  for (let to = 0; to < length;) {
    const code = cursor.byte('the image data');
    const count = ((code & 0x7f) + 1) * step;
    if (to + count > length) throw cursor.fault('a run leaves the image');
    pixels.fill(cursor.take(code & 0x80 ? step : count, 'the image data'), to, (to += count));
  }
  return pixels;
}

function topLeftFirst(
  file: SourceFile,
  stored: Buffer,
  width: number,
  step: number,
  flags: number,
): Buffer {
  const pixels = file.allocate(stored.length);
  const stride = width * step;
  for (let from = 0; from < stored.length; from += stride) {
    const to = flags & 0x20 ? from : stored.length - stride - from;
    if (flags & 0x10) {
      for (let x = 0; x < stride; x += step) {
        stored.copy(pixels, to + stride - step - x, from + x, from + x + step);
      }
    } else stored.copy(pixels, to, from, from + stride);
  }
  return pixels;
}

function trueColour(
  file: SourceFile,
  pixels: Buffer,
  width: number,
  step: number,
  flags: number,
): Image {
  const stride = width * step;
  return unmask(file, {
    width,
    height: pixels.length / stride,
    pixelBytes: step,
    masks: step === 2 ? [0x7c00, 0x3e0, 0x1f] : [0xff0000, 0xff00, 0xff],
    alphaMask: [0x8000, 0, 0xff000000][step - 2],
    alphaInDoubt: (flags & 15) === 0,
    rowAt: (y) => pixels.subarray(y * stride, (y + 1) * stride),
  });
}

/** @param entries The colour map as an image of one row. */
function mapped(
  file: SourceFile,
  pixels: Buffer,
  width: number,
  entries: Raster,
  first: number,
): Image {
  if (pixels.some((index) => index < first)) throw file.fault('a pixel is not in the colour map');
  const indices = first ? pixels.map((index) => index - first) : pixels;
  const palette = entries.alpha ? entries.bytes.filter((_, at) => at % 4 < 3) : entries.bytes;
  const opacity = entries.alpha && entries.bytes.filter((_, at) => at % 4 === 3);
  const height = pixels.length / width;
  return {
    content: expandPalette(file, { width, height, indices, palette, opacity }),
    fields: { bitsPerSample: 8, colourSpaceName: 'palette', colourPalette: { list: palette } },
  };
}
