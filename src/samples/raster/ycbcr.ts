/** YCbCr as RGB, by TIFF 6.0 sections 20 and 21. With the usual numbers that is also sYCC's way. */
import { inUnits } from '../../io/flow';
import { channelCount, rowBytesOf, type RasterFlow, type RasterShape } from '../../xcl/samples';

/** The shares of red, green and blue in luma, after ITU-R BT.601. */
export const USUAL_COEFFICIENTS = [0.299, 0.587, 0.114];

/** Each list is empty where the file does not state it. */
export interface YCbCrCoding {
  readonly coefficients: readonly number[];
  /** The codes of black and of white in Y, then of no and of full difference in Cb and in Cr. */
  readonly references: readonly number[];
}

/** Rounded to the depth of the source. Undefined for samples or numbers that the formula does not fit. */
export function ycbcrAsRgb(image: RasterFlow, coding: YCbCrCoding): RasterFlow | undefined {
  const { colour, coding: kind = 'unsigned', sampleBytes, depth } = image;
  if (colour !== 'YCbCr' || kind !== 'unsigned' || sampleBytes > 2) return undefined;
  if (typeof depth !== 'number') return undefined;
  const whole = completed(coding, depth);
  if (!whole) return undefined;
  const rowBytes = rowBytesOf(image);
  return {
    ...image,
    colour: 'RGB',
    held: undefined,
    async *bands() {
      const convert = converterOf(image, depth, whole);
      let band = new Uint8Array(0);
      for await (const rows of inUnits(image, rowBytes)) {
        if (band.length < rows.length) band = new Uint8Array(rows.length);
        band.set(rows);
        yield convert(band.subarray(0, rows.length));
      }
    },
  };
}

/** With the usual numbers for those not stated. Undefined if they make no sense. */
function completed(stated: YCbCrCoding, depth: number): YCbCrCoding | undefined {
  const [top, middle] = [2 ** depth - 1, 2 ** (depth - 1)];
  const coefficients = stated.coefficients.length > 0 ? stated.coefficients : USUAL_COEFFICIENTS;
  const references =
    stated.references.length > 0 ? stated.references : [0, top, middle, top, middle, top];
  const shares = coefficients.length === 3 && coefficients.every((each) => each > 0 && each < 1);
  const rises =
    references.length === 6 && [0, 2, 4].every((n) => references[n] < references[n + 1]);
  return shares && rises ? { coefficients, references } : undefined;
}

/** It converts in place, and leaves any further channels as they are. */
function converterOf(
  shape: RasterShape,
  depth: number,
  { coefficients: [red, green, blue], references }: YCbCrCoding,
): (pixels: Uint8Array) => Uint8Array {
  const { sampleBytes } = shape;
  const [full, top, middle] = [256 ** sampleBytes - 1, 2 ** depth - 1, 2 ** (depth - 1)];
  // Samples are stored scaled to the range of their bytes, and the formula is for their codes.
  const [luma, toBlue, toRed] = [top, middle - 1, middle - 1].map((range, n) => {
    const [zero, most] = references.slice(2 * n);
    return Float64Array.from(
      { length: full + 1 },
      (_, stored) => ((Math.round((stored * top) / full) - zero) * range) / (most - zero),
    );
  });
  const scaled = Uint16Array.from({ length: top + 1 }, (_, code) => (code * full) / top + 0.5);
  const step = channelCount(shape) * sampleBytes;
  return (pixels) => {
    const read = (at: number): number =>
      sampleBytes === 1 ? pixels[at] : (pixels[at] << 8) | pixels[at + 1];
    const write = (at: number, level: number): void => {
      const value = scaled[Math.max(0, Math.min(top, Math.round(level)))];
      pixels[at] = value >> 8;
      pixels[at + sampleBytes - 1] = value;
    };
    for (let at = 0; at < pixels.length; at += step) {
      const y = luma[read(at)];
      const b = y + toBlue[read(at + sampleBytes)] * (2 - 2 * blue);
      const r = y + toRed[read(at + 2 * sampleBytes)] * (2 - 2 * red);
      write(at, r);
      write(at + sampleBytes, (y - blue * b - red * r) / green);
      write(at + 2 * sampleBytes, b);
    }
    return pixels;
  };
}
