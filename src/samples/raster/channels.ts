import { channelCount, COLOUR_CHANNELS, type Raster, type SampleCoding } from '../../xcl/samples';

/** One channel of an image. */
export interface Channel {
  readonly coding: SampleCoding;
  readonly sampleBytes: number;
  readonly depth: number;
  /** The stored value of white, or of full opacity. */
  readonly full: number;
  /** Fills `row` with the stored values of the row `y`. */
  readonly read: (y: number, row: Float64Array) => void;
  /** The same in 32-bit words, since a double cannot tell all 64-bit samples apart. */
  readonly readWords: (y: number, row: Float64Array, word: number) => void;
}

export interface ChannelPair {
  readonly source: Channel;
  readonly target: Channel;
  readonly isAlpha: boolean;
}

const OPAQUE: Channel = {
  coding: 'unsigned',
  sampleBytes: 1,
  depth: 1,
  full: 255,
  read: (_, row) => row.fill(255),
  readWords: (_, row) => row.fill(255),
};

export function channelOf(raster: Raster, index: number): Channel {
  const { bytes, width, sampleBytes, coding = 'unsigned' } = raster;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const step = channelCount(raster) * sampleBytes;
  const fill = (y: number, row: Float64Array, get: Getter, offset = 0): void => {
    let at = y * width * step + index * sampleBytes + offset;
    // The usual sizes have loops of their own, which are several times faster.
    if (get === byte) for (let x = 0; x < width; x++, at += step) row[x] = bytes[at];
    else if (get === short) for (let x = 0; x < width; x++, at += step) row[x] = view.getUint16(at);
    else for (let x = 0; x < width; x++, at += step) row[x] = get(view, at);
  };
  const bits = sampleBytes * 8;
  return {
    coding,
    sampleBytes,
    depth: typeof raster.depth === 'number' ? raster.depth : (raster.depth[index] ?? bits),
    full: coding === 'float' ? 1 : 2 ** (coding === 'signed' ? bits - 1 : bits) - 1,
    read: (y, row) => fill(y, row, GETTERS[coding][sampleBytes]),
    readWords: (y, row, word) => fill(y, row, GETTERS.unsigned[Math.min(sampleBytes, 4)], word * 4),
  };
}

type Getter = (view: DataView, at: number) => number;

const byte: Getter = (view, at) => view.getUint8(at);
const short: Getter = (view, at) => view.getUint16(at);

const GETTERS: Readonly<Record<SampleCoding, Readonly<Record<number, Getter>>>> = {
  unsigned: {
    1: byte,
    2: short,
    4: (view, at) => view.getUint32(at),
    8: (view, at) => Number(view.getBigUint64(at)),
  },
  signed: {
    1: (view, at) => view.getInt8(at),
    2: (view, at) => view.getInt16(at),
    4: (view, at) => view.getInt32(at),
    8: (view, at) => Number(view.getBigInt64(at)),
  },
  float: {
    2: (view, at) => halfFloat(view.getUint16(at)),
    4: (view, at) => view.getFloat32(at),
    8: (view, at) => view.getFloat64(at),
  },
};

function halfFloat(bits: number): number {
  const [sign, exponent, fraction] = [bits >> 15 ? -1 : 1, (bits >> 10) & 31, bits & 1023];
  if (exponent === 31) return fraction ? NaN : sign * Infinity;
  return sign * (exponent ? (1024 + fraction) * 2 ** (exponent - 25) : fraction * 2 ** -24);
}

/** The channels that stand for each other. Grey stands for each of red, green and blue. */
export function pairChannels(source: Raster, target: Raster): ChannelPair[] {
  const colours = Math.max(COLOUR_CHANNELS[source.colour], COLOUR_CHANNELS[target.colour]);
  const at = (raster: Raster, n: number): Channel => {
    const own = COLOUR_CHANNELS[raster.colour];
    return channelOf(raster, n < colours ? n % own : own + n - colours);
  };
  const pairs = Array.from({ length: colours + (source.otherChannels ?? 0) }, (_, n) => ({
    source: at(source, n),
    target: at(target, n),
    isAlpha: false,
  }));
  if (source.alpha || target.alpha) {
    pairs.push({ source: alphaOf(source), target: alphaOf(target), isAlpha: true });
  }
  return pairs;
}

function alphaOf(raster: Raster): Channel {
  return raster.alpha ? channelOf(raster, channelCount(raster) - 1) : OPAQUE;
}

/** Whether any pixel is less than opaque. */
export function isTransparent(raster: Raster): boolean {
  if (!raster.alpha) return false;
  const { read, readWords, full, coding, sampleBytes } = alphaOf(raster);
  if (coding === 'unsigned') {
    const [{ bytes }, step] = [raster, channelCount(raster) * sampleBytes];
    for (let byte = step - sampleBytes; byte < step; byte++) {
      for (let at = byte; at < bytes.length; at += step) if (bytes[at] !== 0xff) return true;
    }
    return false;
  }
  const row = new Float64Array(raster.width);
  for (let y = 0; y < raster.height; y++) {
    read(y, row);
    for (let x = 0; x < row.length; x++) if (row[x] !== full) return true;
    if (sampleBytes < 8 || coding === 'float') continue;
    readWords(y, row, 1);
    if (row.some((word) => word !== 0xffffffff)) return true;
  }
  return false;
}

/** Whether the samples would mean other colours under the other kind of alpha. */
export function dependsOnAlphaKind(raster: Raster): boolean {
  const alpha = alphaOf(raster);
  const [opacity, row] = [new Float64Array(raster.width), new Float64Array(raster.width)];
  for (let n = 0; n < COLOUR_CHANNELS[raster.colour]; n++) {
    const { read } = channelOf(raster, n);
    for (let y = 0; y < raster.height; y++) {
      alpha.read(y, opacity);
      read(y, row);
      if (row.some((value, x) => value !== 0 && opacity[x] !== alpha.full)) return true;
    }
  }
  return false;
}
