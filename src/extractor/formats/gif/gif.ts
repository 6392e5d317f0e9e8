import { mergeFields, otherData, type Fields } from '../../fields';
import type { FoundPart, Found } from '../../reader';
import type { SourceFile } from '../../source-file';
import { Cursor } from '../bitmap/cursor';
import { trailingData } from '../bitmap/leftovers';
import { Animation } from './animation';
import type { Canvas, Frame } from './canvas';
import { extensionFields, subBlocks } from './extensions';
import { decodeLzw } from './lzw';

const [EXTENSION, IMAGE, TRAILER] = [0x21, 0x2c, 0x3b];
const [PLAIN_TEXT, GRAPHIC_CONTROL] = [0x01, 0xf9];
/** A code of 12 bits stands for at most 4096 pixels. */
const BEST_RATIO = 2731;

interface FoundFrame {
  readonly frame: Frame;
  /** Known once the frame has been decoded. */
  readonly fields: () => Fields;
}

export async function read(file: SourceFile): Promise<Found> {
  const cursor = new Cursor(file);
  const screen = cursor.take(13, 'the header');
  const palette = readPalette(cursor, screen[10]);
  const background = palette?.subarray(screen[11] * 3, screen[11] * 3 + 3);
  const canvas: Canvas = {
    width: screen.readUInt16LE(6),
    height: screen.readUInt16LE(8),
    background: background?.length ? background : new Uint8Array(3),
  };
  let common = mergeFields(
    background?.length ? { BackgroundColourRGB: { list: background } } : {},
    screen[12]
      ? { resolutionX: 64, resolutionY: screen[12] + 15, resolutionUnit: 'unspecified' }
      : {},
  );
  const extensions: Fields[] = [];
  const found: FoundFrame[] = [];
  let control: Buffer | undefined;
  for (let block; (block = cursor.byte('the next block (no trailer so far)')) !== TRAILER;) {
    if (block === IMAGE) {
      file.checkObjects(found.length + 1);
      found.push(readFrame(cursor, canvas, palette, control));
      control = undefined;
    } else if (block === EXTENSION) {
      const label = cursor.byte('an extension');
      if (label === GRAPHIC_CONTROL) control = readControl(cursor);
      else file.checkObjects(extensions.push(await extensionFields(cursor, label)));
      if (label === PLAIN_TEXT) control = undefined;
    } else if (block !== 0) throw cursor.fault(`GIF has no block of type ${block}`);
  }
  if (found.length === 0) throw file.fault('the GIF has no image');
  const trailer = trailingData(file, cursor.at);
  const frames = found.map(({ frame }) => frame);
  const animation = new Animation(file, canvas, frames);
  const parts = found.map(({ fields }, n): FoundPart => ({
    content: animation.imageOf(n),
    fields: fields(),
  }));
  common = mergeFields(parts[0].fields, common, ...extensions, trailer);
  parts[0] = { ...parts[0], fields: common };
  const version = screen.toString('latin1', 3, 6);
  return { puid: version === '87a' ? 'fmt/3' : 'fmt/4', version, parts };
}

function readPalette(cursor: Cursor, flags: number): Buffer | undefined {
  return flags & 0x80 ? cursor.take(6 << (flags & 7), 'a colour table') : undefined;
}

function readControl(cursor: Cursor): Buffer {
  const control = subBlocks(cursor, 'a graphic control');
  if (control.length !== 4) throw cursor.fault('a graphic control extension is not 4 bytes long');
  return control;
}

function readFrame(
  cursor: Cursor,
  canvas: Canvas,
  globalPalette: Buffer | undefined,
  control: Buffer = Buffer.alloc(4),
): FoundFrame {
  const { file } = cursor;
  const head = cursor.take(9, 'an image descriptor');
  const [left, top, width, height] = [0, 2, 4, 6].map((at) => head.readUInt16LE(at));
  if (left + width > canvas.width || top + height > canvas.height) {
    throw cursor.fault(`a frame reaches outside the canvas of ${canvas.width} by ${canvas.height}`);
  }
  const palette = readPalette(cursor, head[8]) ?? globalPalette;
  if (!palette) throw cursor.fault('a frame has no colour table');
  const rootBits = cursor.byte('the image data');
  const start = cursor.at;
  const { length } = subBlocks(cursor, 'the image data');
  const end = cursor.at;
  file.claimPixels(canvas.width, canvas.height);
  if (width * height > length * BEST_RATIO) {
    throw cursor.fault(`too little image data for ${width} by ${height} pixels`);
  }
  file.claimFlow(canvas.width * canvas.height * 3);
  const data = (): Buffer => {
    cursor.at = start;
    return subBlocks(cursor, 'the image data');
  };
  let surplus = false;
  function indices(): Buffer {
    const pixels = file.workingMemory(width * height);
    surplus = decodeLzw(data(), rootBits, pixels, (reason) => file.fault(reason, end));
    return pixels;
  }
  const interlaced = (head[8] & 0x40) !== 0;
  const transparent = control[0] & 1 ? control[3] : undefined;
  const disposal = (control[0] >> 2) & 7;
  const delay = control.readUInt16LE(1);
  return {
    frame: { left, top, width, height, interlaced, indices, palette, transparent, disposal },
    fields: () => ({
      bitsPerSample: Math.log2(palette.length / 3),
      colourSpaceName: 'palette',
      compressionAlgorithm: 'LZW',
      interlace: interlaced ? 'gifInterlace' : 'noInterlace',
      colourPalette: { list: palette },
      frameDelay: delay ? { numerator: delay, denominator: 100 } : undefined,
      metadataField: control[0] & 2 ? { name: 'waitsForUser', value: 'true' } : undefined,
      otherData: surplus ? otherData('image data past the last pixel', data()) : undefined,
    }),
  };
}
