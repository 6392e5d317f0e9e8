import { heldFlow, type Flow } from '../io/flow';

/** How a sample's bytes, always big-endian, make a number. */
export type SampleCoding = 'unsigned' | 'signed' | 'float';

export const COLOUR_CHANNELS = { grey: 1, RGB: 3, YCbCr: 3, Lab: 3, CMYK: 4 } as const;

export type ColourModel = keyof typeof COLOUR_CHANNELS;

/**
 * An image in its normal form: rows top down without padding, channels interleaved (colour, then
 * any others, alpha last), black is zero, a palette written out as 8-bit RGB.
 */
export interface Raster {
  readonly kind: 'image';
  readonly width: number;
  readonly height: number;
  readonly colour: ColourModel;
  /** Channels that are neither colour nor alpha. */
  readonly otherChannels?: number;
  readonly alpha?: 'straight' | 'premultiplied';
  /** Unsigned when absent. */
  readonly coding?: SampleCoding;
  /** 1, 2, 4 or 8. */
  readonly sampleBytes: number;
  /**
   * The bits that the file gives a sample: one number, or one for each channel. An unsigned sample
   * of fewer bits than `sampleBytes` hold is scaled to their full range, rounding to nearest.
   */
  readonly depth: number | readonly number[];
  readonly bytes: Uint8Array;
  /**
   * Where the normal form leaves something out, the image with that put in: keyed or palette
   * transparency as an alpha channel, palette entries of more than 8 bits at their depth.
   */
  readonly exact?: () => Raster;
}

/**
 * Sound in its normal form: frames in order, channels interleaved, each sample a big-endian two's
 * complement integer with its bits at the top of the fewest whole bytes, or an IEEE float.
 */
export interface Sound {
  readonly kind: 'audio';
  readonly channels: number;
  /** Frames a second. */
  readonly rate: number;
  readonly coding: 'signed' | 'float';
  readonly sampleBytes: number;
  /** Decoded from a lossy codec, which leaves rounding, delay and padding to its decoder. */
  readonly approximate?: boolean;
  /** Of a lossy sound: its file states the delay and padding, and they have been taken off. */
  readonly trimmed?: boolean;
  /** Of a lossy sound: the most frames at its end that a decoder may leave out, where that is known. */
  readonly padding?: number;
  /** The bits of a sample that count. */
  readonly depth: number;
  readonly bytes: Uint8Array;
}

/** All that the headers say of an image's samples. */
export type RasterShape = Omit<Raster, 'bytes' | 'exact'>;

export type SoundShape = Omit<Sound, 'bytes'>;

/** An image in its normal form, decoded as it is read. */
export interface RasterFlow extends RasterShape, Flow {
  /** As for a Raster. To read this to its end also proves the image whole. */
  readonly exact?: RasterFlow;
  /** The coding leaves rounding to the decoder, so another may give samples one step away. */
  readonly approximate?: boolean;
  /**
   * The SHA-256 of coded data that gives none of the samples, if there is enough of it to be content.
   * Only decoding finds that, so it costs least once the flow has been read.
   */
  readonly surplus?: () => Promise<string | undefined>;
}

/** Sound in its normal form, decoded as it is read. */
export interface SoundFlow extends SoundShape, Flow {}

export function rowBytesOf(shape: RasterShape): number {
  return shape.width * channelCount(shape) * shape.sampleBytes;
}

export function rasterBytes(shape: RasterShape): number {
  return shape.height * rowBytesOf(shape);
}

/** An image in memory as a flow. */
export function rasterFlowOf({ bytes, exact, ...shape }: Raster): RasterFlow {
  return { ...shape, ...heldFlow(bytes), exact: exact && rasterFlowOf(exact()) };
}

export function channelCount(raster: RasterShape): number {
  return COLOUR_CHANNELS[raster.colour] + (raster.otherChannels ?? 0) + (raster.alpha ? 1 : 0);
}

/** A raster's `depth`: one number if its channels agree. */
export function depthOfChannels(depths: readonly number[]): Raster['depth'] {
  return new Set(depths).size === 1 ? depths[0] : depths;
}

/** What an image's samples are, apart from its size. */
export type RasterLayout = Pick<
  Raster,
  'colour' | 'otherChannels' | 'alpha' | 'coding' | 'sampleBytes' | 'depth'
>;

/** The value of `normDataLayout`, such as `RGB_alpha_unsigned8`. */
export function layoutLabel(layout: RasterLayout): string {
  const { colour, otherChannels, alpha, coding = 'unsigned', sampleBytes } = layout;
  return [
    colour,
    otherChannels ? `other${otherChannels}` : undefined,
    alpha && (alpha === 'straight' ? 'alpha' : 'premultipliedAlpha'),
    `${coding}${sampleBytes * 8}`,
  ]
    .filter((each) => each !== undefined)
    .join('_');
}

/** Reads what `layoutLabel` wrote. */
export function rasterLayoutOf(label: string): RasterLayout | undefined {
  const found =
    /^(grey|RGB|YCbCr|Lab|CMYK)(?:_other(\d{1,5}))?(?:_(alpha|premultipliedAlpha))?_(unsigned|signed|float(?!8))(8|16|32|64)$/.exec(
      label,
    );
  if (!found) return undefined;
  const [, colour, others = '0', alpha, coding, bits] = found;
  return {
    colour: colour as ColourModel,
    otherChannels: Number(others),
    alpha: alpha ? (alpha === 'alpha' ? 'straight' : 'premultiplied') : undefined,
    coding: coding as SampleCoding,
    sampleBytes: Number(bits) / 8,
    depth: Number(bits),
  };
}
