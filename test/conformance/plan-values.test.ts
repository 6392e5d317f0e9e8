import { readFileSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { corpus, describeWithCorpus } from '../corpus';
import { scratchFolder } from '../support/command';
import { measurePair } from '../support/measure-pair';

const similarity = (metric) => `image/similarity#${metric}`;
const SAME_CONTENT = { 'normData#equal': 'Yes', 'normData#hammingDistance': 0, 'normData#RMSE': 0 };
const SAME_PIXELS = {
  ...Object.fromEntries(['ae', 'mae', 'mse', 'rmse', 'pae'].map((name) => [similarity(name), 0])),
  [similarity('equal')]: 'Yes',
  [similarity('ssimSimple')]: 1,
  [similarity('psnr')]: 1000,
  'image/width#equal': 'Yes',
  'image/height#equal': 'Yes',
};

/** One sample of a 44 by 29 RGB image is off by one. */
const offByOne = (peak) => ({
  [similarity('ae')]: 1,
  [similarity('pae')]: expect.closeTo(1 / peak, 12),
  [similarity('mae')]: expect.closeTo(1 / peak / 3828, 15),
  [similarity('mse')]: expect.closeTo(1 / peak ** 2 / 3828, 20),
  [similarity('rmse')]: expect.closeTo(1 / peak / Math.sqrt(3828), 15),
  [similarity('psnr')]: expect.closeTo(10 * Math.log10(peak ** 2 * 3828), 9),
});

/** What follows from each pair's description, beyond whether its content is the same. */
const PARTICULARS = {
  'png-to-lzw-tiff': { compression: 'lossless', 'bitsPerSample#equal': 'Yes' },
  'png-to-planar-tiff': { compression: 'none', 'imageOrientation#equal': 'Yes' },
  'tiff-to-jp2': { compression: 'lossless', 'bitsPerSample#intDiff': 0 },
  'widened-to-16': { 'bitsPerSample#equal': 'No', 'bitsPerSample#intDiff': -8 },
  'dpi-to-metres': { 'resolutionX#equal': 'Yes', 'resolutionX#percDeviation': 0 },
  'icc-kept': { 'ICCProfileDigest#equal': 'Yes' },
  'one-sample': offByOne(255),
  'one-sample-16': offByOne(65_535),
  'second-page-changed': offByOne(255),
  'narrowed-to-8': { 'bitsPerSample#equal': 'No', 'bitsPerSample#intDiff': 8 },
  'last-page-lost': { [similarity('psnr')]: null, 'image/width#equal': 'No' },
  'icc-dropped': { 'ICCProfileDigest#equal': 'No' },
  'resolution-lost': { 'resolutionX#equal': 'No', 'resolutionX#percDeviation': null },
  'resolution-changed': { 'resolutionX#equal': 'No', 'resolutionX#percDeviation': -82 },
  'orientation-lost': { 'imageOrientation#equal': 'No' },
  'blank-reshaped': {
    'image/width': 29,
    'image/height': 44,
    'image/height#equal': 'No',
    'normData#hammingDistance': null,
    'normData#RMSE': null,
  },
  'lossy-jp2': { compression: 'lossy' },
  'wav-to-flac': { compression: 'lossless' },
  'wav-to-aiff': { compression: 'none' },
};

describeWithCorpus('the measures of migrations', () => {
  const scratch = scratchFolder();
  const pairs = readFileSync(corpus('migrations/pairs.tsv'), 'utf8')
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split('\t'));

  test.each(pairs)('%s', async (source, target, verdict, what) => {
    const [from, to] = [source, target].map((path) => corpus('migrations', path));
    const isImage = !source.endsWith('.wav');
    const same = { ...SAME_CONTENT, ...(isImage && SAME_PIXELS) };
    const changed = { 'normData#equal': 'No', ...(isImage && { [similarity('equal')]: 'No' }) };
    const expected = {
      ...(/^(normData|pages|dimensions|duration):/.test(what) ? changed : same),
      relativeFileSize: statSync(to).size / statSync(from).size,
      ...PARTICULARS[dirname(source)],
    };
    const measures = Object.keys(expected);
    expect(await measurePair(from, to, measures, scratch)).toEqual(
      verdict === 'undetermined'
        ? Object.fromEntries(measures.map((measure) => [measure, null]))
        : expected,
    );
  });
});
