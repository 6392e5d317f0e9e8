import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { be, bext, bytesOf, hex, iff, le, riff, wav } from '../../support/audio';
import { verifyUnder } from '../../support/verify';

const verify = (source, target, community = undefined) =>
  verifyUnder('audio', source, target, community);
const lossesOf = async (source, target) => (await verify(source, target)).losses;

const ints = (values, bits = 16, format = {}, ...chunks) =>
  wav(
    { bits, ...format },
    bytesOf(...values.map((value) => le(Number(BigInt.asUintN(bits, BigInt(value))), bits / 8))),
    ...chunks,
  );
const floats = (values, bits = 32) =>
  wav(
    { tag: 3, bits },
    Buffer.from((bits === 32 ? Float32Array : Float64Array).from(values).buffer),
  );

function aiff({ channels = 1, bits = 16, tag = 1 }, data, ...chunks) {
  const common = [be(channels, 2), be(data.length / channels / (bits / 8)), be(bits, 2)];
  const type = tag === 3 ? [`fl${bits}`, hex('0000')] : [];
  return iff(
    'FORM',
    tag === 3 ? 'AIFC' : 'AIFF',
    iff('COMM', ...common, hex('400b fa00000000000000'), ...type),
    ...chunks,
    iff('SSND', be(0), be(0), data),
  );
}

const VALUES = [0, 1, -1, 32767, -32768, 1234];

test.each([
  ['the other byte order', aiff({}, hex('0000 0001 ffff 7fff 8000 04d2'))],
  [
    '24 bits',
    ints(
      VALUES.map((value) => value * 256),
      24,
    ),
  ],
  ['floats', floats(VALUES.map((value) => value / 32768))],
  [
    'doubles with a negative zero',
    floats(
      VALUES.map((value) => value / 32768 || -0),
      64,
    ),
  ],
])('%s and back is no loss', async (_, other) => {
  for (const community of ['archive', 'dissemination']) {
    expect((await verify(ints(VALUES), other, community)).findings).toEqual([]);
    expect((await verify(other, ints(VALUES), community)).findings).toEqual([]);
  }
});

test('differences are counted and placed', async () => {
  const { losses, differences } = await verify(ints([0, 0, 0, 0]), ints([0, 3, 0, -4]));
  expect(losses).toEqual(['samples: 2 of 4 differ, the first at 0.000125 s in channel 1']);
  expect(differences).toMatchObject([
    { samples: 4, differingSamples: 2, peak: 65535, largestError: 4, rmse: 2.5 },
  ]);
});

test('a NaN equals only a NaN', async () => {
  expect(await lossesOf(floats([NaN, Infinity]), floats([NaN, Infinity], 64))).toEqual([]);
  for (const community of ['archive', 'dissemination']) {
    const result = await verify(floats([0, 0.5]), floats([NaN, 0.5]), community);
    expect(result).toMatchObject({ verdict: 'changed', differences: [{ largestError: 2 }] });
  }
});

test('a 64-bit integer that a double rounds is changed', async () => {
  const wide = (last) => aiff({ bits: 64 }, hex(`40000000 000000${last}`));
  expect(await lossesOf(wide('00'), floats([0.5], 64))).toEqual([]);
  expect((await verify(wide('01'), floats([0.5], 64))).verdict).toBe('changed');
});

test.each([
  [[2, 1, 3], 'samples: channels 1 and 2 swapped'],
  [[2, 3, 1], 'samples: channels 1, 2, 3 reordered'],
  [[1, 3], 'samples: channel 2 lost'],
  [[7], 'samples: the channels were mixed or changed'],
])('three channels as %j', async (frame, message) => {
  const sound = (values) => ints(values, 16, { channels: values.length });
  expect(await lossesOf(sound([1, 2, 3]), sound(frame))).toContain(message);
});

test('a lost frame is a loss of samples and of duration', async () => {
  expect(await lossesOf(ints([1, 2, 0]), ints([1, 2]))).toEqual([
    'samples: 1 missing at the end',
    'duration: 0.000375 s became 0.00025 s (0.125 ms missing)',
  ]);
});

test('an unstated layout of two channels is stereo', async () => {
  const sound = (mask) => ints([1, 2], 16, { channels: 2, valid: 16, mask });
  expect(await lossesOf(sound(3), sound(0))).toEqual([]);
  expect(await lossesOf(sound(0), sound(0x30))).toEqual([
    'channel layout: frontLeft frontRight became backLeft backRight',
  ]);
});

test('cue points keep their time and label across containers', async () => {
  const cue = riff('cue ', le(1), le(1), le(0), 'data', le(0), le(0), le(8));
  const source = ints([0], 16, {}, cue, riff('LIST', 'adtl', riff('labl', le(1), 'Cue\0')));
  const marked = (frame, label) =>
    aiff({}, hex('0000'), iff('MARK', be(1, 2), be(1, 2), be(frame), be(3, 1), label));
  expect(await lossesOf(source, marked(8, 'Cue'))).toEqual([]);
  expect(await lossesOf(source, marked(9, 'Cue'))).toEqual([expect.stringMatching(/or moved/)]);
  expect(await lossesOf(source, marked(8, 'End'))).toEqual([expect.stringMatching(/its label/)]);
});

test.each([
  ['metadata', bext, 'changed'],
  ['other-data', riff('abcd', 'unknown'), 'undetermined'],
])('%s may be added but not lost', async (cause, chunk, outcome) => {
  const [rich, plain] = [ints([1], 16, {}, chunk), ints([1])];
  expect((await verify(rich, plain)).findings[0]).toMatchObject({ cause, outcome });
  expect((await verify(plain, rich)).verdict).toBe('preserved');
});

test('a target that is no sound is changed', async () => {
  expect(await lossesOf(ints([1]), Buffer.from('Just words.\n'))).toContain(
    'samples: the target is not sound',
  );
});

test('a change to any one sample of any layout is never preserved', async () => {
  const layouts = [8, 16, 24, 32, 40, 48, 56, 64]
    .map((bits) => ({ bits, tag: 1 }))
    .concat([32, 64].map((bits) => ({ bits, tag: 3 })));
  const file = (isWav, format, data) => {
    if (!isWav) return aiff(format, data);
    const stored = Buffer.from(data);
    const width = format.bits / 8;
    for (let at = 0; at < stored.length; at += width) stored.subarray(at, at + width).reverse();
    return wav(format, width === 1 ? stored.map((byte) => byte ^ 0x80) : stored);
  };
  const property = fc.asyncProperty(
    fc.constantFrom(...layouts),
    fc.integer({ min: 1, max: 6 }),
    fc.uint8Array({ minLength: 144, maxLength: 144 }),
    fc.nat(),
    fc.tuple(fc.boolean(), fc.boolean()),
    async (layout, channels, noise, place, [fromWav, toWav]) => {
      const [format, width] = [{ ...layout, channels }, layout.bits / 8];
      const data = Buffer.from(noise.subarray(0, 3 * channels * width));
      // The sign of a float's zero is no change.
      if (layout.tag === 3) for (let at = 1; at < data.length; at += width) data[at] |= 1;
      const source = file(fromWav, format, data);
      expect((await verify(source, file(toWav, format, data))).verdict).toBe('preserved');
      const changed = Buffer.from(data);
      changed[(place >> 3) % data.length] ^= 1 << (place & 7);
      expect(await verify(source, file(toWav, format, changed))).toMatchObject({
        verdict: 'changed',
        differences: [{ differingSamples: 1 }],
      });
    },
  );
  await fc.assert(property, { seed: 5, numRuns: 200 });
}, 60_000);

test('every property of a sound file is judged or is storage', () => {
  const storage = 'formatPuid formatVersion byteRate sampleCoding compressionAlgorithm';
  const descriptive = `documentTitle artist copyrightNote documentSubject keywords comment
    documentCreationDate documentLanguage creationSoftware xmp_Metadata`;
  const profile = readFileSync('data/profiles/audio.xml', 'utf8');
  const judged = [...profile.matchAll(/<measure property="([^"]*)"/g)].map(([, names]) => names);
  const known = [storage, descriptive, ...judged].join(' ').split(/\s+/);
  for (const format of ['wav', 'aiff', 'flac']) {
    const { properties } = JSON.parse(readFileSync(`data/formats/${format}.json`, 'utf8'));
    expect(properties.filter((name) => !known.includes(name))).toEqual([]);
  }
});
