import { readFileSync } from 'node:fs';
import { describe as describeFile } from '../../src/extractor/describe';
import { DEFAULT_LIMITS } from '../../src/limits';
import { inputDocument } from '../../src/xml/input';
import { corpus, describeWithCorpus } from '../corpus';
import { extract, normDataOf, sha256, valuesOf } from '../support/extract';

describeWithCorpus('TIFF', () => {
  const rows = readFileSync(corpus('extractor', 'normdata.tsv'), 'utf8')
    .split('\n')
    .filter((line) => line.startsWith('corpus/tiff/'))
    .map((line) => line.split('\t'));

  test.each(rows)('%s has the reference normData', async (path, length, digest) => {
    const bytes = normDataOf((await extract(corpus('extractor', path))).objects[0]);
    expect([bytes.length, sha256(bytes)]).toEqual([Number(length), digest]);
  });

  test.each(['corpus/tiff/flower-minisblack-08.tif', 'inputs/basi2c08.tif', 'inputs/basn3p02.tif'])(
    '%s agrees with its archived XCDL',
    async (path) => {
      const xcdl = inputDocument(
        corpus('extractor', 'xcdl', `${path.split('/').at(-1)}.xcdl`),
        'xcdl',
      );
      const [archived] = (await describeFile(xcdl, { limits: DEFAULT_LIMITS })).objects;
      const [ours] = (await extract(corpus('extractor', path))).objects;
      expect(sha256(normDataOf(ours))).toBe(sha256(normDataOf(archived)));
      // The original garbled these, or gave raw bytes.
      const garbled = [
        'analogueDocumentName',
        'creationSoftware',
        'extraSamples',
        'photoshop',
        'colourPalette',
      ];
      const sound = Object.entries(valuesOf(archived)).filter(([name]) => !garbled.includes(name));
      expect(valuesOf(ours)).toMatchObject(Object.fromEntries(sound));
    },
  );
});
