import { readFileSync } from 'node:fs';
import { corpus, describeWithCorpus } from '../corpus';
import { verifyUnder } from '../support/verify';

const ONE_SAMPLE = /^pixels: 1 of [\d,]+ samples differs$/;
const SAMPLES = /^pixels: [\d,]+ of [\d,]+ samples differ/;

/** Every loss that each damaged pair must show, in order. */
const REASONS = {
  'one-sample': [ONE_SAMPLE],
  'one-sample-16': [ONE_SAMPLE],
  'narrowed-to-8': [/samples differ \(16 bits cut to 8\)/],
  'alpha-dropped': [SAMPLES, /alpha channel removed/],
  'grey-alpha-changed': [ONE_SAMPLE, /1 alpha sample differs/],
  'black-alpha-changed': [/^pixels: /, /alpha samples? differ/],
  'palette-entry': [SAMPLES],
  'polarity-flipped': [/^pixels: ([\d,]+) of \1 samples differ$/],
  'last-page-lost': [/^pages: page 3 of 3 is missing$/],
  'second-page-changed': [/^page 2: 1 of 3,828 samples differs$/],
  'icc-dropped': [/^colour profile lost/],
  'resolution-lost': [/^resolution: 400 per inch was lost$/],
  'resolution-changed': [/^resolution: 400 per inch became 72$/],
  'orientation-lost': [/^orientation: turned .* became upright$/],
  'blank-reshaped': [/pixels became/, /^dimensions: (\d+) by (\d+) became \2 by \1$/],
  'lossy-jp2': [SAMPLES],
  'cut-short': [/target.*ends early/],
  'audio-one-sample': [/^samples: 1 of [\d,]+ differs/],
  'channels-swapped': [/swapped/],
  'tail-cut': [/^duration/],
  'rate-relabelled': [/^sampling rate.*44,?100/],
  'bext-lost': [/^description: Broadcast Wave description .* lost$/],
};

describeWithCorpus('the migrations', () => {
  const rows = readFileSync(corpus('migrations', 'pairs.tsv'), 'utf8')
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split('\t'));

  test('are 38', () => expect(rows).toHaveLength(38));

  test.each(rows)('%s to %s is %s', async (source, target, expected) => {
    const kind = source.endsWith('.wav') ? 'audio' : 'raster';
    const paths = [source, target].map((path) => corpus('migrations', path));
    const { verdict, losses } = await verifyUnder(kind, paths[0], paths[1]);
    const reasons = (REASONS[source.split('/')[0]] ?? []).map((each) =>
      expect.stringMatching(each),
    );
    // One fault in a sound can touch several properties: a new rate gives a new duration.
    const wanted = kind === 'audio' && reasons.length ? expect.arrayContaining(reasons) : reasons;
    expect({ verdict, losses }).toEqual({ verdict: expected, losses: wanted });
  });
});
