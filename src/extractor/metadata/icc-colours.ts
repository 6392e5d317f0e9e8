// The primaries and curves of an ICC profile (ICC.1:2022, 8.4.3 and 10).
import { hasColours, SRGB_PRIMARIES, SRGB_WHITE } from '../../xcl/colour-space';
import type { ColourSpace, Curve } from '../../xcl/colour-space';
import { codedColours } from './code-points';

/** How many numbers each type of parametric curve has. */
const PARAMETERS = [1, 3, 4, 5, 7];

/** From 0 to 1 on both sides. */
type Transfer = (value: number) => number;

/** From light to a sample. */
const NAMED_CURVES: Readonly<Record<string, Transfer>> = {
  sRGB: (light) => (light <= 0.0031308 ? 12.92 * light : 1.055 * light ** (1 / 2.4) - 0.055),
  BT709: (light) => (light < 0.018 ? 4.5 * light : 1.099 * light ** 0.45 - 0.099),
};

/** Undefined unless the profile is all said by its primaries and one curve that has a name or gamma. */
export function colourSpaceOf(
  header: Buffer,
  tags: ReadonlyMap<string, Buffer>,
): ColourSpace | undefined {
  const spaces = header.toString('latin1', 16, 24);
  const grey = spaces === 'GRAYXYZ ';
  if (!grey && spaces !== 'RGB XYZ ') return undefined;
  // Lookup tables and video code points overrule the primaries and curves.
  if ([...tags.keys()].some((name) => /^(A2B|D2B)\d$/.test(name))) return undefined;
  const channels = grey ? ['k'] : ['r', 'g', 'b'];
  const curve = commonCurve(channels.map((each) => transferOf(tags.get(`${each}TRC`))));
  if (curve === undefined) return undefined;
  const colorants = grey
    ? undefined
    : channels.flatMap((each) => fixedNumbers(tags.get(`${each}XYZ`), 8, 3) ?? [NaN, NaN, NaN]);
  const space = { colorants, curve };
  const codes = tags.get('cicp');
  return !codes || hasCodePoints(space, codes[8], codes[9]) ? space : undefined;
}

export function isSrgb(space: ColourSpace | undefined): boolean {
  return !!space?.colorants && hasColours(space, SRGB_WHITE, SRGB_PRIMARIES, 'sRGB');
}

function hasCodePoints(space: ColourSpace, primaries: number, transfer: number): boolean {
  const named = codedColours(primaries, transfer);
  return !!named && hasColours(space, named.white, named.primaries, named.curve);
}

/** Each 8-bit level of each channel must come out less than one level from where the curve has it. */
function commonCurve(channels: readonly (Transfer | undefined)[]): Curve | undefined {
  const fits = (encode: Transfer): boolean =>
    channels.every((decode) => {
      for (let level = 0; decode && level <= 255; level++) {
        if (!(Math.abs(255 * encode(decode(level / 255)) - level) < 1)) return false;
      }
      return decode !== undefined;
    });
  const named = Object.keys(NAMED_CURVES).find((name) => fits(NAMED_CURVES[name]));
  const gamma = Math.log(0.5) / Math.log(channels[0]?.(0.5) ?? NaN);
  return named ?? (fits((light) => light ** gamma) ? gamma : undefined);
}

function fixedNumbers(tag: Buffer | undefined, at: number, count: number): number[] | undefined {
  if (!tag || !(at + 4 * count <= tag.length)) return undefined;
  return Array.from({ length: count }, (_, n) => tag.readInt32BE(at + 4 * n) / 65536);
}

/** From a sample to light. */
function transferOf(tag: Buffer | undefined): Transfer | undefined {
  if (!tag || tag.length < 12) return undefined;
  const type = tag.toString('latin1', 0, 4);
  if (type === 'para') {
    const numbers = fixedNumbers(tag, 12, PARAMETERS[tag.readUInt16BE(8)]);
    if (numbers?.length === 1) return (x) => x ** numbers[0];
    if (!numbers || numbers.length < 5) return undefined;
    const [g, a, b, c, d, e = 0, f = 0] = numbers;
    return (x) => (x >= d ? (a * x + b) ** g + e : c * x + f);
  }
  const count = tag.readUInt32BE(8);
  if (type !== 'curv' || 12 + 2 * count > tag.length) return undefined;
  if (count < 2) return (x) => x ** (count === 0 ? 1 : tag.readUInt16BE(12) / 256);
  return (x) => {
    const below = Math.min(Math.floor(x * (count - 1)), count - 2);
    const [from, to] = [0, 1].map((n) => tag.readUInt16BE(12 + 2 * (below + n)) / 65535);
    return from + (to - from) * (x * (count - 1) - below);
  };
}
