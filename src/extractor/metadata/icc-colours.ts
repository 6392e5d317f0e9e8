// Whether an ICC profile describes sRGB, by its primaries and curves (ICC.1:2022, 8.4.3 and 10).

/** sRGB's primaries as X, Y and Z under the D50 light of every profile. */
const PRIMARIES = {
  r: [0.43607, 0.22249, 0.01392],
  g: [0.38515, 0.71687, 0.09708],
  b: [0.14307, 0.06061, 0.7141],
};

/** Makers adapt to D50 in slightly different ways. */
const PRIMARY_ROUNDING = 1e-3;

/** How many numbers each type of parametric curve has. */
const PARAMETERS = [1, 3, 4, 5, 7];

type Curve = (value: number) => number;

export function describesSrgb(header: Buffer, tags: ReadonlyMap<string, Buffer>): boolean {
  if (header.toString('latin1', 16, 24) !== 'RGB XYZ ') return false;
  // Lookup tables and video code points overrule the primaries and curves.
  if ([...tags.keys()].some((name) => /^(A2B|D2B)\d$/.test(name))) return false;
  const codePoints = tags.get('cicp');
  if (codePoints && (codePoints[8] !== 1 || codePoints[9] !== 13)) return false;
  return Object.entries(PRIMARIES).every(([channel, wanted]) => {
    const found = fixedNumbers(tags.get(`${channel}XYZ`), 8, 3);
    const curve = curveOf(tags.get(`${channel}TRC`));
    return (
      found?.every((value, n) => Math.abs(value - wanted[n]) <= PRIMARY_ROUNDING) &&
      curve &&
      isSrgbCurve(curve)
    );
  });
}

/** Each 8-bit level must come out less than one level from where sRGB has it. */
function isSrgbCurve(curve: Curve): boolean {
  for (let level = 0; level <= 255; level++) {
    const light = curve(level / 255);
    const coded = light <= 0.0031308 ? 12.92 * light : 1.055 * light ** (1 / 2.4) - 0.055;
    if (!(Math.abs(255 * coded - level) < 1)) return false;
  }
  return true;
}

function fixedNumbers(tag: Buffer | undefined, at: number, count: number): number[] | undefined {
  if (!tag || !(at + 4 * count <= tag.length)) return undefined;
  return Array.from({ length: count }, (_, n) => tag.readInt32BE(at + 4 * n) / 65536);
}

/** Undefined also for a plain power, which sRGB's curve is not. */
function curveOf(tag: Buffer | undefined): Curve | undefined {
  if (!tag || tag.length < 12) return undefined;
  const type = tag.toString('latin1', 0, 4);
  if (type === 'para') {
    const numbers = fixedNumbers(tag, 12, PARAMETERS[tag.readUInt16BE(8)]);
    if (!numbers || numbers.length < 5) return undefined;
    const [g, a, b, c, d, e = 0, f = 0] = numbers;
    return (x) => (x >= d ? (a * x + b) ** g + e : c * x + f);
  }
  const count = tag.readUInt32BE(8);
  if (type !== 'curv' || count < 2 || 12 + 2 * count > tag.length) return undefined;
  return (x) => {
    const below = Math.min(Math.floor(x * (count - 1)), count - 2);
    const [from, to] = [0, 1].map((n) => tag.readUInt16BE(12 + 2 * (below + n)) / 65535);
    return from + (to - from) * (x * (count - 1) - below);
  };
}
