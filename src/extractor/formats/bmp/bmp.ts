import type { RasterFlow } from '../../../xcl/samples';
import { mergeFields, type Fields } from '../../fields';
import type { Found } from '../../reader';
import { paddingFields } from '../../slack';
import type { SourceFile } from '../../source-file';
import { flowOfRows } from '../bitmap/bands';
import { Cursor, plainRows, type RowReader } from '../bitmap/cursor';
import { leftovers, unreachableColours } from '../bitmap/leftovers';
import { unmask } from '../bitmap/masked';
import { packedSample } from '../bitmap/packed';
import { expandPalette } from '../bitmap/palette';
import { readHeader, rowBytesOf, type Header } from './header';
import { indexedRuns } from './run-length';

const INTENTS = new Map([
  [1, 'saturation'],
  [2, 'relativeColorimetric'],
  [4, 'perceptual'],
  [8, 'absoluteColorimetric'],
]);

export async function read(file: SourceFile): Promise<Found> {
  const cursor = new Cursor(file);
  const header = readHeader(cursor);
  const { puid, version, info, pixelsAt } = header;
  file.claimPixels(header.width, header.height);
  const palette = readPalette(cursor, header);
  const paletteEnd = cursor.at;
  cursor.at = pixelsAt;
  const { content, fields } =
    header.bits > 8 ? readDirect(cursor, header) : await readIndexed(cursor, header, palette);

  const space = Buffer.from(info.subarray(56, 60)).reverse().toString('latin1');
  const profileAt = 14 + info.readUInt32LE(112);
  const profileBytes = ['MBED', 'LINK'].includes(space) ? info.readUInt32LE(116) : 0;
  const profile = profileBytes ? file.take(profileAt, profileBytes, 'the profile') : undefined;
  const unread = (name: string, start: number, end: number): Fields => {
    const before = cursor.between(start, Math.min(end, profileAt));
    const after = cursor.between(Math.max(start, profileAt + profileBytes), end);
    return leftovers(name, Buffer.concat([before, after]));
  };
  const [resolutionX, resolutionY] = [info.readInt32LE(24), info.readInt32LE(28)];
  const all = mergeFields(
    fields,
    {
      compressionAlgorithm: header.runLength ? 'RLE' : 'uncompressed',
      colourPalette: palette.length > 0 ? { list: palette } : undefined,
      renderingIntent: INTENTS.get(info.readUInt32LE(108)),
    },
    resolutionX || resolutionY ? { resolutionX, resolutionY, resolutionUnit: 'metre' } : {},
    await colourFields(file, space, info, profile),
    header.size === 64 ? leftovers('OS/2 header', cursor.between(54, 78)) : {},
    unreachableColours(palette),
    unread('data before the pixels', paletteEnd, pixelsAt),
    unread('trailing data', cursor.at, file.bytes.size),
  );
  return { puid, version, parts: [{ content, fields: all }] };
}

async function colourFields(
  file: SourceFile,
  space: string,
  info: Buffer,
  profile?: Buffer,
): Promise<Fields> {
  if (space === 'sRGB' || space === 'Win ') return {};
  if (!profile) return leftovers('calibration', info.subarray(56, 108));
  if (space === 'MBED') return (await import('../../metadata/icc.js')).iccFields(profile, file);
  const [path] = profile.toString('latin1').split('\0');
  return {
    metadataField: { name: 'linkedProfile', value: path },
    ...paddingFields('the link to a profile', profile.subarray(path.length)),
  };
}

function readPalette(cursor: Cursor, { info, bits, entryBytes, pixelsAt }: Header): Uint8Array {
  if (pixelsAt < cursor.at) throw cursor.fault('the pixels start inside the header');
  const stated = info.readUInt32LE(32) || (bits > 8 ? 0 : 2 ** bits);
  const count = Math.min(stated, Math.floor((pixelsAt - cursor.at) / entryBytes));
  const stored = cursor.take(count * entryBytes, 'the palette');
  return new Uint8Array(count * 3).map(
    (_, at) => stored[Math.floor(at / 3) * entryBytes + 2 - (at % 3)],
  );
}

/** Rows by their place from the top. */
function takeRows(cursor: Cursor, header: Header): RowReader {
  const { height, topDown } = header;
  const rowAt = plainRows(cursor, height, rowBytesOf(header))();
  return (y) => rowAt(topDown ? y : height - 1 - y);
}

function readDirect(cursor: Cursor, header: Header): { content: RasterFlow; fields: Fields } {
  const { width, height, bits } = header;
  const usual = bits === 16 ? [0x7c00, 0x3e0, 0x1f] : [0xff0000, 0xff00, 0xff];
  const masks = header.masks ?? [...usual, bits === 32 ? 0xff000000 : 0];
  return unmask(cursor.file, {
    width,
    height,
    pixelBytes: bits / 8,
    masks: masks.slice(0, 3),
    alphaMask: masks[3] % 2 ** bits,
    alphaInDoubt: !header.masks,
    rowAt: takeRows(cursor, header),
  });
}

async function readIndexed(
  cursor: Cursor,
  header: Header,
  palette: Uint8Array,
): Promise<{ content: RasterFlow; fields: Fields }> {
  const { file } = cursor;
  const { width, height, bits } = header;
  const fields = { bitsPerSample: bits, colourSpaceName: 'palette' };
  const rowAt = header.runLength ? undefined : takeRows(cursor, header);
  file.claimFlow(width * height * 3);
  if (!rowAt) {
    return { content: await expandPalette(file, indexedRuns(cursor, header, palette)), fields };
  }
  const indices = flowOfRows(file, height, width, () => (line, y) => {
    const row = rowAt(y);
    for (let x = 0; x < width; x++) line[x] = packedSample(row, x, bits);
  });
  return { content: await expandPalette(file, { width, height, indices, palette }), fields };
}
