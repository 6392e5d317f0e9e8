import fc from 'fast-check';
import { SoundSketcher } from '../../../src/reports/difference/sounds';
import { markupOf } from '../../../src/reports/html/html';
import { compareSounds } from '../../../src/samples/sound/compare';

/** A flow that cuts its bands anywhere, overwrites each with the next, and counts its readings. */
function flowOf({ frames, rate = 8000, sampleBytes = 2 }, cuts = [Infinity]) {
  const bytes = Buffer.alloc(frames.flat().length * sampleBytes);
  frames.flat().forEach((value, at) => bytes.writeInt16BE(value, at * sampleBytes));
  const flow = {
    kind: 'audio' as const,
    coding: 'signed' as const,
    channels: frames[0].length,
    rate,
    sampleBytes,
    depth: 8 * sampleBytes,
    size: bytes.length,
    readings: 0,
    async *bands() {
      flow.readings++;
      const band = Buffer.alloc(bytes.length);
      for (let at = 0, n = 0; at < bytes.length; n++) {
        const length = bytes.copy(band, 0, at, Math.min(bytes.length, at + cuts[n % cuts.length]));
        at += length;
        yield await Promise.resolve(band.subarray(0, length));
      }
    },
  };
  return flow;
}

const tones = (rate, seconds = 0.1) =>
  Array.from({ length: Math.round(rate * seconds) }, (_, frame) =>
    [440, 700].map((pitch) => Math.round(9000 * Math.sin((2 * Math.PI * pitch * frame) / rate))),
  );
const SOURCE = { frames: tones(8000) };
const clicked = SOURCE.frames.with(500, [SOURCE.frames[500][0], SOURCE.frames[500][1] + 4096]);

const TARGETS = {
  'a click': { frames: clicked },
  'a click in wider samples': { frames: clicked, sampleBytes: 3 },
  'swapped channels': { frames: SOURCE.frames.map(([left, right]) => [right, left]) },
  'a lost channel': { frames: SOURCE.frames.map(([, right]) => [right]) },
  'a shorter sound': { frames: clicked.slice(0, 700) },
  'a lower rate': { frames: tones(5000), rate: 5000 },
  'a higher rate': { frames: tones(22050), rate: 22050 },
};

async function compared(target, sourceCuts?, targetCuts?) {
  const sounds = { source: flowOf(SOURCE, sourceCuts), target: flowOf(target, targetCuts) };
  const sketcher = new SoundSketcher();
  const watchers = sketcher.watchersOf(sounds.source, sounds.target);
  const found = await compareSounds(sounds, { closeness: true, watchers });
  const view = markupOf(await sketcher.view(sounds));
  return { ...found, view, readings: [sounds.source.readings, sounds.target.readings] };
}

test.each(Object.entries(TARGETS))(
  'finds %s in one pass, wherever bands end',
  async (_, target) => {
    const whole = await compared(target);
    expect(whole.readings).toEqual([1, 1]);
    const cuts = fc.array(fc.integer({ min: 7, max: 900 }), { minLength: 1, maxLength: 4 });
    await fc.assert(
      fc.asyncProperty(cuts, cuts, async (a, b) => {
        expect(await compared(target, a, b)).toEqual(whole);
      }),
      { seed: 1, numRuns: 6 },
    );
  },
);

test('places a click that comes in a later band', async () => {
  const { exact, closeness, view } = await compared(
    TARGETS['a click in wider samples'],
    [33],
    [50],
  );
  expect(exact).toEqual({
    samples: 1600,
    differing: 1,
    first: 1001,
    largest: 1 / 8,
    squares: 1 / 64,
  });
  expect(closeness.worstMoment).toMatchObject({ channel: 1, seconds: 0.06 });
  expect(view).toContain('(frame 500, counted from 0), in channel 2');
});

test('traces a channel only if it is the same in every band', async () => {
  const { frames } = TARGETS['swapped channels'];
  expect((await compared({ frames }, [40])).places).toEqual([1, 0]);
  expect((await compared({ frames: frames.with(799, [frames[799][0], 1]) }, [40])).places).toEqual([
    undefined,
    0,
  ]);
});

test('finds the same tones at another rate close', async () => {
  const { closeness } = await compared(TARGETS['a higher rate'], [101], [57]);
  expect(closeness.whole.decibels).toBeGreaterThan(40);
});
