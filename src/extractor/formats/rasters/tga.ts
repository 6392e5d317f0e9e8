import { collect, type Flow } from '../../../io/flow';
import type { RasterFlow } from '../../../xcl/samples';
import { mergeFields, type Fields } from '../../fields';
import type { Found } from '../../reader';
import type { SourceFile } from '../../source-file';
import { byteShape, converted, flowOfRows } from '../bitmap/bands';
import { Cursor, plainRows, type RowReader } from '../bitmap/cursor';
import { leftovers, unreachableColours } from '../bitmap/leftovers';
import { unmask } from '../bitmap/masked';
import { expandPalette } from '../bitmap/palette';
import { rowsOfRuns, type RunReader } from '../bitmap/runs';

const [MAPPED, TRUE_COLOUR] = [1, 2];
const FOOTER = 'TRUEVISION-XFILE.\0';
const FOOTER_BYTES = 26;
const PREMULTIPLIED = 4;

interface Image {
  readonly content: RasterFlow;
  readonly fields: Fields;
}

export async function read(file: SourceFile): Promise<Found> {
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
  if (flags & 0xc0) throw file.unsupported('a TGA with interleaved rows cannot be read');
  if (type === TRUE_COLOUR ? step < 2 : step > (type === MAPPED ? 1 : 2)) {
    throw file.unsupported(`a TGA of type ${head[2]} with ${head[16]} bits cannot be read`);
  }
  file.claimPixels(width, height);
  const stride = width * step;
  if (encoded) cursor.need(Math.ceil((height * stride) / 128), 'the image data');
  const openRows = encoded
    ? rowsOfRuns(cursor, height, stride, runReader(step))
    : plainRows(cursor, height, stride);
  const rowAt = topLeftFirst(openRows(), height, step, flags);
  const pixels = flowOfRows(file, height, stride, () => (row, y) => row.set(rowAt(y)));

  let image: Image;
  if (type === TRUE_COLOUR) image = trueColour(file, rowAt, [width, height], step, flags);
  else if (type === MAPPED) {
    file.claimFlow(width * height * 3);
    const entries = trueColour(file, () => map, [map.length / entryBytes, 1], entryBytes, flags);
    image = await mapped(file, pixels, width, entries.content, head.readUInt16LE(3));
  } else {
    file.claimFlow(pixels.size);
    const alpha = step === 2 ? 'straight' : undefined;
    image = {
      content: { ...byteShape(width, height, 'grey'), alpha, ...pixels },
      fields: { bitsPerSample: 8, colourSpaceName: alpha ? 'greyscaleAlpha' : 'greyscale' },
    };
  }

  const rest = cursor.between(cursor.at);
  const footed =
    rest.length >= FOOTER_BYTES && rest.toString('latin1', rest.length - 18) === FOOTER;
  const extensionAt = footed ? rest.readUInt32LE(rest.length - FOOTER_BYTES) : 0;
  const premultiplied =
    extensionAt > 0 && file.take(extensionAt, 495, 'the extension area')[494] === PREMULTIPLIED;
  const content: RasterFlow =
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

function runReader(step: number): RunReader {
  return (cursor, room, target, at = 0) => {
    const code = cursor.byte('the image data');
    const count = ((code & 0x7f) + 1) * step;
    if (count > room) throw cursor.fault('a run leaves the image');
    const stored = code & 0x80 ? step : count;
    if (target) target.fill(cursor.take(stored, 'the image data'), at, at + count);
    else cursor.pass(stored, 'the image data');
    return count;
  };
}

function topLeftFirst(stored: RowReader, height: number, step: number, flags: number): RowReader {
  return (y) => {
    const row = stored(flags & 0x20 ? y : height - 1 - y);
    if (!(flags & 0x10)) return row;
    const mirrored = Buffer.alloc(row.length);
    for (let x = 0; x < row.length; x += step)
      row.copy(mirrored, row.length - step - x, x, x + step);
    return mirrored;
  };
}

function trueColour(
  file: SourceFile,
  rowAt: RowReader,
  [width, height]: readonly [number, number],
  step: number,
  flags: number,
): Image {
  return unmask(file, {
    width,
    height,
    pixelBytes: step,
    masks: step === 2 ? [0x7c00, 0x3e0, 0x1f] : [0xff0000, 0xff00, 0xff],
    alphaMask: [0x8000, 0, 0xff000000][step - 2],
    alphaInDoubt: (flags & 15) === 0,
    rowAt,
  });
}

/** @param entries The colour map as an image of one row. */
async function mapped(
  file: SourceFile,
  pixels: Flow,
  width: number,
  entries: RasterFlow,
  first: number,
): Promise<Image> {
  const indices = converted(pixels, [1, 1], (from, to) => {
    for (let at = 0; at < to.length; at++) {
      if (from[at] < first) throw file.fault('a pixel is not in the colour map');
      to[at] = from[at] - first;
    }
  });
  const bytes = await collect(entries, (length) => file.hold(length));
  const palette = entries.alpha ? bytes.filter((_, at) => at % 4 < 3) : bytes;
  const opacity = entries.alpha && bytes.filter((_, at) => at % 4 === 3);
  const height = pixels.size / width;
  return {
    content: await expandPalette(file, { width, height, indices, palette, opacity }),
    fields: {
      bitsPerSample: 8,
      colourSpaceName: 'palette',
      colourPalette: { list: palette },
      ...unreachableColours(palette),
    },
  };
}
