import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { byteDifferences } from '../../src/metrics/byte-differences';
import * as simdModule from '../../src/wasm/simd';
import { bulkDecoder, HexCounter } from '../../src/xml/bulk-decoders';
import { BulkScanner } from '../../src/xml/bulk-scanner';

jest.mock('../../src/wasm/simd', () => ({
  __esModule: true,
  ...jest.requireActual('../../src/wasm/simd'),
}));

const SEEDED = { seed: 1, numRuns: 500 };

function plainly(work) {
  const absent = jest.spyOn(simdModule, 'simd').mockReturnValue(undefined);
  try {
    const result = work();
    expect(absent).toHaveBeenCalled();
    return result;
  } finally {
    absent.mockRestore();
  }
}

/** Scans character data that holds no markup, in chunks of a given size. */
function scanned(text, size = text.length) {
  const out = Buffer.alloc(text.length);
  const decoder = bulkDecoder('hex', out, 0);
  const scanner = new BulkScanner(decoder);
  for (let at = 0; at < text.length; at += size) scanner.scan(text.subarray(at, at + size), 0);
  decoder.finish();
  return { hex: out.toString('hex', 0, decoder.end), lines: decoder.lines, fault: decoder.fault };
}

const HEX = Buffer.from(Array.from({ length: 48_000 }, (_, at) => at * 7 + (at >> 8))).toString(
  'hex',
);
const SPACED = HEX.replace(/../g, '$& ');

describe('hex', () => {
  test.each([
    ['pairs with spaces', SPACED, 0],
    ['a space before the line end', SPACED.replace(/.{72}/g, '$&\n'), 2000],
    ['CR LF', SPACED.replace(/(.{71}) /g, '$1\r\n'), 2000],
    ['lone CR', SPACED.replace(/(.{71}) /g, '$1\r'), 2000],
    ['indentation', SPACED.replace(/.{72}/g, '\n\t      $&'), 2000],
    ['capitals', SPACED.toUpperCase(), 0],
    ['no spaces', HEX, 0],
    ['no spaces after one blank', `\n${HEX}`, 1],
  ])('with %s takes the fast way', (_, layout, lines) => {
    const text = Buffer.from(layout);
    const taken = bulkDecoder('hex', Buffer.alloc(text.length), 0).skim(text);
    expect(text.length - taken).toBeLessThan(64);
    expect(scanned(text)).toEqual({ hex: HEX, lines });
    expect(scanned(text, 1001)).toEqual({ hex: HEX, lines });
  });

  test('every byte in every lane is read as the plain loop reads it', () => {
    const all = () =>
      Array.from({ length: 256 * 32 }, (_, n) => {
        const text = Buffer.from(SPACED.slice(0, 96));
        if (!'<&'.includes(String.fromCharCode(n >> 5))) text[16 + (n % 32)] = n >> 5;
        return scanned(text);
      });
    const fast = all();
    expect(fast).toEqual(plainly(all));
    expect(fast.filter(({ fault }) => fault).length).toBeGreaterThan(7200);
  });

  test('any layout, fault and chunk size gives what the plain loop gives', () => {
    const piece = fc.oneof(
      { weight: 300, arbitrary: fc.stringMatching(/^[0-9a-fA-F]{2}$/) },
      { weight: 200, arbitrary: fc.constantFrom(' ', ' ', '\t', '\n', '\r', '\r\n') },
      { weight: 1, arbitrary: fc.constantFrom('a', '7', 'g', 'é', '\0') },
    );
    const pieces = fc.array(piece, { minLength: 70, maxLength: 400, size: 'max' });
    fc.assert(
      fc.property(pieces, fc.integer({ min: 65, max: 300 }), (parts, size) => {
        const text = Buffer.from(parts.join(''));
        const fast = scanned(text, size);
        expect(fast).toEqual(plainly(() => scanned(text, size)));
        const counter = new HexCounter();
        const scanner = new BulkScanner(counter);
        for (let at = 0; at < text.length; at += size)
          scanner.scan(text.subarray(at, at + size), 0);
        counter.finish();
        expect([counter.end * 2, counter.lines, counter.fault]).toEqual([
          fast.hex.length,
          fast.lines,
          fast.fault,
        ]);
        expect(fast.lines).toBe(parts.join('').split(/\r\n|\r|\n/).length - 1);
        if (!fast.fault) expect(fast.hex).toBe(parts.join('').replace(/\s/g, '').toLowerCase());
      }),
      SEEDED,
    );
  });
});

describe('differences', () => {
  test('agree with the plain loop and with the definition', () => {
    const pairs = fc.array(fc.tuple(fc.nat(255), fc.nat(255)), { maxLength: 200, size: 'max' });
    fc.assert(
      fc.property(pairs, (some) => {
        const all = [...some, [0, 1]];
        const [a, b] = [0, 1].map((side) => Uint8Array.from(all, (pair) => pair[side]));
        const sum = (term) => all.reduce((total, [x, y]) => total + term(Math.abs(x - y)), 0);
        const due = {
          differing: sum(Math.sign),
          absoluteSum: BigInt(sum((distance) => distance)),
          squareSum: BigInt(sum((distance) => distance ** 2)),
        };
        expect(byteDifferences(a, b)).toEqual(due);
        expect(plainly(() => byteDifferences(a, b))).toEqual(due);
      }),
      SEEDED,
    );
  });

  test('do not overflow when every byte is as far off as can be', () => {
    expect(byteDifferences(Buffer.alloc(100_001), Buffer.alloc(100_001, 255))).toEqual({
      differing: 100_001,
      absoluteSum: 100_001n * 255n,
      squareSum: 100_001n * 255n * 255n,
    });
  });
});

test('the command compares where there is no WebAssembly', () => {
  const folder = mkdtempSync(join(tmpdir(), 'planets-simd-'));
  try {
    const files = ['00 ', '03 '].map((byte, index) => {
      const path = join(folder, `${index}.xcdl`);
      const data = `<normData id="n" type="image">${byte.repeat(100)}</normData>`;
      writeFileSync(path, `<xcdl id="0"><object id="o">${data}</object></xcdl>`);
      return path;
    });
    const main = join(__dirname, '..', '..', 'dist', 'cli', 'main.js');
    const { stdout } = spawnSync(
      process.execPath,
      ['--jitless', main, 'compare', ...files, '--format', 'xml'],
      { encoding: 'utf8' },
    );
    expect(stdout).toContain('name="hammingDistance" result="100"');
    expect(stdout).toContain('name="RMSE" result="3.000000"');
  } finally {
    rmSync(folder, { recursive: true });
  }
});
