import fc from 'fast-check';
import { digestBits, imageDigest } from '../../../src/samples/raster/digest';
import { compareImages } from '../../../src/samples/raster/pixels';
import { compareRasters } from '../../support/rasters-in-memory';
import { flowIn } from '../../support/flow';

const [WIDTH, HEIGHT] = [9, 50];
const shape = {
  kind: 'image',
  width: WIDTH,
  height: HEIGHT,
  colour: 'grey',
  sampleBytes: 1,
  depth: 8,
};
const LAYOUTS = [
  (bytes) => ({ ...shape, bytes }),
  (bytes) => ({ ...shape, sampleBytes: 2, depth: 16, bytes: bytes.flatMap((v) => [v, v]) }),
  (bytes) => ({
    ...shape,
    colour: 'RGB',
    alpha: 'straight',
    bytes: bytes.flatMap((v) => [v, v, v, 255]),
  }),
].map((layout) => (values) => ({
  ...layout(values),
  bytes: Uint8Array.from(layout(values).bytes),
}));
const flowOf = ({ bytes, ...rest }, sizes) => ({ ...rest, ...flowIn(bytes, sizes) });

/** Wang, Bovik, Sheikh and Simoncelli's mean over every 7 by 7 window, worked out one by one. */
function ssim(a, b) {
  const [c1, c2] = [(0.01 * 255) ** 2, (0.03 * 255) ** 2];
  const sum = (list) => list.reduce((x, y) => x + y);
  const scores = [];
  for (let top = 0; top + 7 <= HEIGHT; top++) {
    for (let left = 0; left + 7 <= WIDTH; left++) {
      const places = Array.from(
        { length: 49 },
        (_, n) => (top + Math.floor(n / 7)) * WIDTH + left + (n % 7),
      );
      const [meanA, meanB] = [a, b].map((side) => sum(places.map((at) => side[at])) / 49);
      const spread = (x, meanX, y, meanY) =>
        sum(places.map((at) => (x[at] - meanX) * (y[at] - meanY))) / 48;
      scores.push(
        ((2 * meanA * meanB + c1) * (2 * spread(a, meanA, b, meanB) + c2)) /
          ((meanA ** 2 + meanB ** 2 + c1) *
            (spread(a, meanA, a, meanA) + spread(b, meanB, b, meanB) + c2)),
      );
    }
  }
  return sum(scores) / scores.length;
}

const values = fc.array(fc.nat(255), { minLength: WIDTH * HEIGHT, maxLength: WIDTH * HEIGHT });
const cuts = fc.array(fc.integer({ min: 1, max: 200 }), { minLength: 1, maxLength: 4 });
const damage = fc.uniqueArray(fc.nat(WIDTH * HEIGHT - 1), { maxLength: 4 });

test('the measures do not depend on where bands end', () =>
  fc.assert(
    fc.asyncProperty(
      values,
      damage,
      fc.nat(2),
      cuts,
      cuts,
      async (a, places, layout, cutsA, cutsB) => {
        const b = a.map((value, at) => (places.includes(at) ? value ^ 0x55 : value));
        const [source, target] = [LAYOUTS[0](a), LAYOUTS[layout](b)];
        const flows = [flowOf(source, cutsA), flowOf(target, cutsB)];
        const found = await compareImages(...flows);
        expect(found).toEqual(compareRasters(source, target));
        expect(found.differingPixels ?? 0).toBe(places.length);
        expect(found.differences?.ssim ?? 1).toBeCloseTo(ssim(a, b), 9);
      },
    ),
    { seed: 13, numRuns: 150 },
  ));

test('a digest is the same for every layout, and another for another picture', async () => {
  const [a, b] = fc.sample(values, { seed: 13, numRuns: 2 });
  const bits = digestBits(LAYOUTS.map((layout) => layout(a)));
  const digestOf = (raster) => imageDigest(flowOf(raster, [31]), bits);
  const digests = await Promise.all(
    [...LAYOUTS.map((layout) => layout(a)), LAYOUTS[0](b)].map(digestOf),
  );
  expect(digests.map((each) => digests.indexOf(each))).toEqual([0, 0, 0, 3]);
});
