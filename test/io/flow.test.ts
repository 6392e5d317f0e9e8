import fc from 'fast-check';
import { collect, inStep, inUnits } from '../../src/io/flow';
import { flowIn } from '../support/flow';

const SEEDED = { seed: 13, numRuns: 200 };
const cuts = fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 1, maxLength: 5 });
const unit = fc.integer({ min: 1, max: 7 });
const counting = (length) => Uint8Array.from({ length }, (_, n) => n);

test('bands cut anywhere come in whole units, and collect to the same bytes', () =>
  fc.assert(
    fc.asyncProperty(fc.nat(20), unit, cuts, async (count, size, sizes) => {
      const bytes = counting(count * size);
      const seen = [];
      for await (const band of inUnits(flowIn(bytes, sizes), size)) {
        expect(band.length > 0 && band.length % size).toBe(0);
        seen.push(...band);
      }
      expect(seen).toEqual([...bytes]);
      expect(await collect(flowIn(bytes, sizes), (n) => new Uint8Array(n))).toEqual(bytes);
    }),
    SEEDED,
  ));

test('two flows come in step, and the longer goes on alone', () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(fc.tuple(fc.nat(20), unit, cuts), { minLength: 2, maxLength: 2 }),
      async (sides) => {
        const bytes = sides.map(([count, size]) => counting(count * size));
        const flows = sides.map(([, , sizes], n) => flowIn(bytes[n], sizes));
        const units = sides.map(([, size]) => size);
        const seen = [[], []];
        for await (const bands of inStep(flows, units)) {
          const counts = bands.map((band, n) => band.length / units[n]);
          const ended = counts.findIndex((count) => count === 0);
          if (ended < 0) expect(counts[0]).toBe(counts[1]);
          else expect(seen[ended]).toHaveLength(bytes[ended].length);
          bands.forEach((band, n) => seen[n].push(...band));
        }
        expect(seen).toEqual(bytes.map((each) => [...each]));
      },
    ),
    SEEDED,
  ));

test('damage on one side closes the other', async () => {
  let closed = false;
  const endless = {
    async *bands() {
      try {
        for (;;) yield Uint8Array.of(1);
      } finally {
        closed = true;
      }
    },
  };
  const damaged = {
    async *bands() {
      yield Uint8Array.of(1);
      throw new Error('cut off');
    },
  };
  const steps = inStep([endless, damaged]);
  await steps.next();
  await expect(steps.next()).rejects.toThrow('cut off');
  expect(closed).toBe(true);
});
