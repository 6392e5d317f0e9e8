import fc from 'fast-check';
import { decodeLzw } from '../../src/extractor/formats/tiff/lzw';
import { quickLzw, quickUnfilter, ROW_FILTERS } from '../../src/wasm/raster-loops';

/** Seeded bytes below `values`. */
function noise(length, seed, values = 256) {
  return Uint8Array.from({ length }, () => {
    seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
    return (seed >>> 16) % values;
  });
}

/** As the PNG specification defines them. */
const PREDICTORS = {
  sub: (a) => a,
  up: (_, b) => b,
  average: (a, b) => Math.floor((a + b) / 2),
  paeth(a, b, c) {
    const [pa, pb, pc] = [a, b, c].map((each) => Math.abs(a + b - c - each));
    return pa <= pb && pa <= pc ? a : pb <= pc ? b : c;
  },
};

describe.each(ROW_FILTERS)('the filter %s', (filter) => {
  test.each([1, 2, 3, 4, 5, 6, 7, 8])('is undone with pixels of %i bytes', (step) => {
    // Few values make ties, and the long rows take several stretches.
    for (const [pixels, values] of [
      [257, 256],
      [1001, 4],
      [Math.ceil(54_001 / step), 256],
    ]) {
      const [row, above] = [1, 2].map((seed) => noise(pixels * step, seed, values));
      const filtered = row.map(
        (byte, at) =>
          byte - PREDICTORS[filter](row[at - step] ?? 0, above[at], above[at - step] ?? 0),
      );
      expect(quickUnfilter(filter, filtered, step, above)).toBe(true);
      expect(Buffer.compare(filtered, row)).toBe(0);
    }
  });
});

test('wider pixels are left to the plain loop', () => {
  const row = noise(900, 1);
  expect(quickUnfilter('sub', row, 9, row)).toBe(false);
  expect(row).toEqual(noise(900, 1));
});

/** TIFF 6's encoder. Without `clears` the table stays full. */
function encode(bytes, clears) {
  let table = new Map();
  let bits = '';
  const put = (code) => {
    bits += code.toString(2).padStart(Math.min(12, (258 + table.size).toString(2).length), '0');
  };
  put(256);
  let prefix = bytes[0];
  for (const byte of bytes.subarray(1)) {
    const key = prefix * 256 + byte;
    if (table.has(key)) {
      prefix = table.get(key);
      continue;
    }
    put(prefix);
    prefix = byte;
    if (258 + table.size < 4096) table.set(key, 258 + table.size);
    if (!clears || 258 + table.size < 4094) continue;
    put(256);
    table = new Map();
  }
  put(prefix);
  return Uint8Array.from(bits.match(/.{1,8}/g), (byte) => parseInt(byte.padEnd(8, '0'), 2));
}

describe('LZW', () => {
  test.each([1, 2, 5, 256])('gives back bytes of %i values', (values) => {
    const bytes = noise(70_000, 3, values);
    for (const clears of [true, false]) {
      const output = new Uint8Array(bytes.length);
      expect(quickLzw(encode(bytes, clears), output)).toBe(bytes.length);
      expect(Buffer.compare(output, bytes)).toBe(0);
    }
  });

  test('agrees with the plain version on damaged and cut data, and on any size of output', () => {
    const streams = [1, 3, 256].map((values) => encode(noise(6000, 4, values), true));
    const outcomes = new Set();
    const flips = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 3 });
    const sizes = fc.integer({ min: 256, max: 7000 });
    const property = fc.property(fc.nat(2), flips, fc.nat(40), sizes, (n, changes, cut, size) => {
      const input = streams[n].slice(0, streams[n].length - cut);
      for (const [at, value] of changes) input[at % input.length] = value;
      const [quick, plain] = [new Uint8Array(size), new Uint8Array(size)];
      const written = quickLzw(input, quick);
      outcomes.add(written === undefined ? 'refused' : written < size ? 'short' : 'full');
      if (written === undefined) expect(() => decodeLzw(input, plain)).toThrow('is not defined');
      else {
        expect(decodeLzw(input, plain)).toBe(written);
        expect(Buffer.compare(quick.subarray(0, written), plain.subarray(0, written))).toBe(0);
      }
    });
    fc.assert(property, { seed: 6, numRuns: 1000 });
    expect([...outcomes].sort()).toEqual(['full', 'refused', 'short']);
  });
});
