import { bytes, u32 } from './picture-metadata';

const fixed = (...numbers) => numbers.flatMap((n) => u32(Math.round(n * 65536)));

/** IEC 61966-2-1's curve, as ICC's parametric type 3. */
const SRGB_CURVE = [2.4, 1 / 1.055, 0.055 / 1.055, 1 / 12.92, 0.04045];

const SRGB_COLORANTS = {
  red: [0.4361, 0.2225, 0.0139],
  green: [0.3851, 0.7169, 0.0971],
  blue: [0.1431, 0.0606, 0.7141],
};

/** A profile of primaries and curves, which are sRGB's unless they are given. */
export function matrixProfile(name, colours = {}) {
  const { curve = SRGB_CURVE, red, green, blue } = { ...SRGB_COLORANTS, ...colours };
  const primaries = { r: red, g: green, b: blue };
  const tags = [
    ['desc', bytes('desc', u32(0), u32(name.length + 1), name, [0])],
    ...Object.entries(primaries).flatMap(([channel, xyz]) => [
      [`${channel}XYZ`, bytes('XYZ ', u32(0), fixed(...xyz))],
      [`${channel}TRC`, bytes('para', u32(0), [0, 3, 0, 0], fixed(...curve))],
    ]),
  ];
  let at = 132 + 12 * tags.length;
  const table = tags.map(([id, { length }]) =>
    bytes(id, u32((at += length) - length), u32(length)),
  );
  const header = Buffer.alloc(128);
  header.writeUInt32BE(at);
  header.write('mntrRGB XYZ ', 12);
  header.write('acsp', 36);
  return bytes(header, u32(tags.length), ...table, ...tags.map(([, data]) => data));
}
