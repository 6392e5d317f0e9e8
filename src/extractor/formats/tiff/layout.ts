import { InputError, UnsupportedError } from '../../../errors';
import { COLOUR_CHANNELS, type ColourModel, type SampleCoding } from '../../../xcl/samples';
import { findEntry, numbersOf, type Directory } from '../../metadata/ifd';

/** How one image is stored. A piece is a strip or a tile. */
export interface Layout {
  readonly width: number;
  readonly height: number;
  /** The label of colourSpaceName. */
  readonly space: string;
  readonly colour: ColourModel;
  /** One for each sample of a pixel. */
  readonly depths: readonly number[];
  readonly sampleBytes: number;
  readonly coding: SampleCoding;
  /** The stored channel that is alpha. */
  readonly alpha?: { readonly channel: number; readonly kind: 'straight' | 'premultiplied' };
  readonly compression: string;
  readonly predictor: number;
  readonly littleEndian: boolean;
  readonly lowBitFirst: boolean;
  readonly twoDimensionalFax: boolean;
  readonly jpegTables?: Buffer;
  readonly oldJpeg?: OldJpegFields;
  readonly planar: boolean;
  /** Pixels across and down that share their chroma, where that is left to us to undo. */
  readonly subsampling?: readonly number[];
  /** Whether it is marked as a smaller copy of another image. */
  readonly reduced: boolean;
  readonly tiled: boolean;
  readonly pieceWidth: number;
  readonly pieceHeight: number;
  readonly offsets: readonly number[];
  readonly byteCounts: readonly number[];
}

const COMPRESSIONS: Readonly<Record<number, string | undefined>> = {
  1: 'uncompressed',
  2: 'CCITT_1D',
  3: 'CCITT_Group3',
  4: 'CCITT_Group4',
  5: 'LZW',
  6: 'JPEG',
  7: 'JPEG',
  8: 'zlibDeflateInflate',
  32773: 'packBits',
  32946: 'ZIP',
  50000: 'Zstandard',
};

const REFUSED_COMPRESSIONS: Readonly<Record<number, string | undefined>> = {
  32766: 'NeXT',
  32809: 'ThunderScan',
  32909: 'PixarLog',
  34661: 'JBIG',
  34676: 'SGILog',
  34677: 'SGILog24',
  34712: 'JPEG 2000',
  34887: 'LERC',
  34925: 'LZMA',
  50001: 'WebP',
};

/** A palette's index is read as one grey channel, and then looked up. */
const SPACES: Readonly<Record<number, readonly [string, ColourModel] | undefined>> = {
  0: ['whiteIsZero', 'grey'],
  1: ['blackIsZero', 'grey'],
  2: ['truecolour', 'RGB'],
  3: ['palette', 'grey'],
  4: ['transparencyMask', 'grey'],
  5: ['CMYK', 'CMYK'],
  6: ['YCbCr', 'YCbCr'],
  8: ['CIELab', 'Lab'],
  9: ['ICCLab', 'Lab'],
};

const REFUSED_SPACES: Readonly<Record<number, string | undefined>> = {
  10: 'ITU Lab',
  32803: 'camera raw',
  32844: 'LogL',
  32845: 'LogLuv',
  34892: 'linear camera raw',
};

const CODINGS: readonly (SampleCoding | undefined)[] = ['unsigned', 'signed', 'float', 'unsigned'];

function unsupported(what: string, name?: string): InputError {
  return new UnsupportedError(`${what}${name ? ` (${name})` : ''} is not supported`);
}

function integers(directory: Directory, tag: number): number[] {
  const entry = findEntry(directory, tag);
  const values = numbersOf(entry);
  if (
    values.length !== (entry?.count ?? 0) ||
    !values.every((n) => Number.isInteger(n) && n >= 0)
  ) {
    throw new InputError(`field ${tag} must hold whole numbers`);
  }
  return values;
}

export function layoutOf(directory: Directory, littleEndian: boolean): Layout {
  const all = (tag: number): number[] => integers(directory, tag);
  function one(tag: number, fallback: number | string): number {
    const value = all(tag).at(0) ?? fallback;
    if (typeof value === 'string') throw new InputError(`the field ${value} is missing`);
    return value;
  }

  const [width, height] = [one(256, 'ImageWidth'), one(257, 'ImageLength')];
  const scheme = one(259, 1);
  const compression = COMPRESSIONS[scheme];
  if (!compression) throw unsupported(`compression ${scheme}`, REFUSED_COMPRESSIONS[scheme]);
  const old = scheme === 6;
  const named = one(262, compression.startsWith('CCITT') ? 0 : 'PhotometricInterpretation');
  // Writers of old-style JPEG call their YCbCr RGB, and libtiff corrects them.
  const photometric = old && named === 2 ? 6 : named;
  const known = SPACES[photometric];
  if (!known) throw unsupported(`colour space ${photometric}`, REFUSED_SPACES[photometric]);
  const [space, model] = known;
  if (space === 'CMYK' && one(332, 1) !== 1) throw unsupported('an ink set other than CMYK');

  const samples = one(277, 1);
  const extras = all(338);
  const colours = COLOUR_CHANNELS[model];
  if (samples < colours + extras.length || samples > 0xffff) {
    throw new InputError(
      `${samples} samples a pixel do not fit ${space} with ${extras.length} extra`,
    );
  }
  const stated = all(258);
  const depths = Array.from({ length: samples }, (_, n) => stated.at(n) ?? stated.at(0) ?? 1);
  const coding = CODINGS[one(339, 1) - 1];
  if (!coding || new Set(all(339)).size > 1) throw unsupported(`sample format ${all(339).join()}`);
  const extra = extras.findIndex((kind) => kind === 1 || kind === 2);
  const planar = choice(one(284, 1), 'PlanarConfiguration') && samples > 1;
  const decodedToRgb = space === 'YCbCr' && compression === 'JPEG' && !planar && !old;
  if (old && (planar || one(512, 1) !== 1 || samples !== (space === 'YCbCr' ? 3 : 1))) {
    throw unsupported('old-style JPEG that is lossless, in planes, or neither grey nor YCbCr');
  }
  const subsampling = findEntry(directory, 530) ? all(530) : [2, 2];
  const tiled = findEntry(directory, 322) !== undefined;
  // Some writers put the tiles' places in the strips' fields.
  const [offsets, byteCounts] = (findEntry(directory, 324) ? [324, 325] : [273, 279]).map(all);
  return checked({
    width,
    height,
    space,
    colour: decodedToRgb ? 'RGB' : model,
    depths,
    sampleBytes: Math.ceil(depths.reduce((a, b) => Math.max(a, b)) / 8),
    coding,
    alpha:
      extra < 0
        ? undefined
        : {
            channel: samples - extras.length + extra,
            kind: extras[extra] === 1 ? 'premultiplied' : 'straight',
          },
    compression,
    predictor: [5, 8, 32946, 50000].includes(scheme) ? one(317, 1) : 1,
    littleEndian,
    lowBitFirst: choice(one(266, 1), 'FillOrder') && compression !== 'JPEG',
    twoDimensionalFax: one(292, 0) % 2 === 1,
    jpegTables: findEntry(directory, 347)?.bytes,
    oldJpeg: old
      ? {
          headerOffset: one(513, 0),
          headerLength: one(514, 0),
          restartInterval: one(515, 0),
          quantisation: all(519),
          dc: all(520),
          ac: all(521),
          subsampling,
        }
      : undefined,
    planar,
    subsampling:
      space === 'YCbCr' && !decodedToRgb && !old && subsampling.join() !== '1,1'
        ? subsampling
        : undefined,
    reduced: numbersOf(findEntry(directory, 254))[0] % 2 === 1,
    tiled,
    pieceWidth: tiled ? one(322, 'TileWidth') : width,
    pieceHeight: tiled ? one(323, 'TileLength') : one(278, height) || height,
    offsets,
    byteCounts,
  });
}

/** Whether a field that is 1 or 2 is 2. */
function choice(value: number, name: string): boolean {
  if (value !== 1 && value !== 2) throw new InputError(`${name} cannot be ${value}`);
  return value === 2;
}

/** Whether every sample fills its bytes. */
export function isWholeBytes({ depths, sampleBytes }: Layout): boolean {
  return depths.every((depth) => depth === sampleBytes * 8);
}

function checked(layout: Layout): Layout {
  const { depths, coding, space, compression, predictor, subsampling, sampleBytes } = layout;
  const whole = isWholeBytes(layout);
  const bits = `${[...new Set(depths)].join()}-bit ${coding} samples`;
  const readable = whole
    ? [coding === 'float' ? 2 : 1, 2, 4, 8].includes(sampleBytes)
    : coding === 'unsigned' && sampleBytes <= 2 && !depths.includes(0);
  if (!readable || depths.includes(0)) throw unsupported(`an image of ${bits}`);
  const bytes = whole && sampleBytes === 1 && coding === 'unsigned';
  const fitsSpace: Readonly<Record<string, boolean | undefined>> = {
    whiteIsZero: coding !== 'float' && layout.alpha?.kind !== 'premultiplied',
    palette: coding === 'unsigned' && sampleBytes <= (depths.length === 1 ? 2 : 1),
    CIELab: coding === 'unsigned' && whole,
    ICCLab: bytes,
  };
  if (fitsSpace[space] === false) {
    throw unsupported(
      `${space} with ${bits}${layout.alpha ? ` and ${layout.alpha.kind} alpha` : ''}`,
    );
  }
  if (compression === 'JPEG' ? !bytes : compression.startsWith('CCITT') && depths.join() !== '1') {
    throw unsupported(`${compression} with ${bits}`);
  }
  if (predictor !== 1 && !(whole && (predictor === 2 || (predictor === 3 && coding === 'float')))) {
    throw unsupported(`predictor ${predictor} with ${bits}`);
  }
  if (subsampling) {
    const plain = bytes && depths.length === 3 && !layout.planar && predictor === 1;
    if (!plain || !/^[124],[124]$/.test(subsampling.join())) {
      throw unsupported(
        'subsampled YCbCr with planes, a predictor or other than three 8-bit samples',
      );
    }
  }
  return layout;
}

/** What the directory says of old-style JPEG. Tables are given by their offsets, one for each component. */
export interface OldJpegFields {
  readonly headerOffset: number;
  readonly headerLength: number;
  readonly restartInterval: number;
  readonly quantisation: readonly number[];
  readonly dc: readonly number[];
  readonly ac: readonly number[];
  readonly subsampling: readonly number[];
}
