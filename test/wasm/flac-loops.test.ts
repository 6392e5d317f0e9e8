import fc from 'fast-check';
import { plainFrame } from '../../src/extractor/formats/audio/flac-frame';
import { FrameError } from '../../src/extractor/formats/audio/flac-subframe';
import { quickFlacFrame } from '../../src/wasm/flac-loops';

const LENGTH = 64;
const binary = (value, width) =>
  width === 0 ? '' : BigInt.asUintN(width, BigInt(value)).toString(2).padStart(width, '0');

/** Any kind of subframe of RFC 9639, 9.2. `pick(n)` is from 0 up to n. */
function subframe(pick, fullDepth) {
  const wasted = pick(2) * pick(3);
  const depth = fullDepth - wasted;
  const signed = (bits) => pick(2 ** bits) - Math.floor(2 ** (bits - 1));
  const several = (count, make) => Array.from({ length: count }, make).join('');
  const samples = (count, bits) => several(count, () => binary(signed(bits), depth));
  const head = (type) => binary(type, 7) + (wasted ? `1${binary(1, wasted)}` : '0');
  const kind = pick(4);
  if (kind < 2) return head(kind) + samples(kind ? LENGTH : 1, depth - 2);
  const order = kind === 2 ? pick(5) : 1 + pick(32);
  const weights = `${binary(14, 4)}${binary(15, 5)}${several(order, () => binary(signed(12), 15))}`;
  const method = pick(2);
  const partition = (count) => {
    const width = pick(Math.min(depth - 3, method ? 31 : 15));
    if (pick(4) === 0) {
      return (
        binary(-1, 4 + method) +
        binary(width, 5) +
        several(count, () => binary(signed(width), width))
      );
    }
    const rice = () =>
      binary(1, 1 + (pick(40) ? pick(2) : pick(70))) + binary(pick(2 ** width), width);
    return binary(width, 4 + method) + several(count, rice);
  };
  return (
    head(kind === 2 ? 8 + order : 31 + order) +
    samples(order, depth - 3) +
    (kind === 3 ? weights : '') +
    `${binary(method, 2)}0001${partition(LENGTH / 2 - order)}${partition(LENGTH / 2)}`
  );
}

function frameOf(bits) {
  const whole = bits.padEnd(8 * Math.ceil(bits.length / 8), '0');
  let crc = 0;
  for (const bit of whole) crc = ((crc << 1) ^ (crc >> 15 === +bit ? 0 : 0x8005)) & 0xffff;
  return Buffer.from((whole + binary(crc, 16)).match(/.{8}/g).map((byte) => parseInt(byte, 2)));
}

function plainOrNothing(bytes, block) {
  try {
    return plainFrame(bytes, block);
  } catch (error) {
    if (error instanceof FrameError) return undefined;
    throw error;
  }
}

const shown = (frame) => frame && [frame.size, Buffer.from(frame.samples).toString('hex')];

test('decodes and refuses the same frames as the plain loops', () => {
  const decoded = fc.sample(fc.noBias(fc.nat()), { seed: 1, numRuns: 400 }).filter((seed) => {
    const pick = (count) => {
      seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
      return Math.floor((seed / 2 ** 32) * count);
    };
    const [depth, layout] = [[8, 12, 16, 20, 24, 32][pick(6)], [0, 1, 2, 7, 8, 9, 10][pick(7)]];
    const channels = layout < 8 ? layout + 1 : 2;
    const side = layout < 8 ? undefined : Number(layout !== 9);
    const bits = Array.from({ length: channels }, (_, n) =>
      subframe(pick, depth + Number(n === side)),
    );
    const bytes = frameOf(bits.join(''));
    if (pick(5) === 0) bytes[pick(bytes.length)] ^= 1 << pick(8);
    const block = { headerBytes: 0, length: LENGTH, channels, depth, layout, side };
    const expected = shown(plainOrNothing(bytes, block));
    expect(shown(quickFlacFrame(bytes, block))).toEqual(expected);
    return expected !== undefined;
  });
  expect(decoded.length).toBeGreaterThan(100);
  expect(decoded.length).toBeLessThan(350);
});
