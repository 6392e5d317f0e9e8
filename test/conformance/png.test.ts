import { readFileSync } from 'node:fs';
import { corpus, describeWithCorpus } from '../corpus';
import { describe as describeInput } from '../../src/extractor/describe';
import { limitsOf } from '../../src/limits';
import { inputDocument } from '../../src/xml/input';
import { extract, normDataOf, sha256, valuesOf } from '../support/extract';

const objectOf = async (path) => (await extract(corpus('extractor', path))).objects[0];

describeWithCorpus('PNG and BMP in the reference corpus', () => {
  const rows = readFileSync(corpus('extractor', 'normdata.tsv'), 'utf8')
    .split('\n')
    .map((line) => line.split('\t'))
    .filter(([path]) => /\.(png|bmp)$/i.test(path));

  test.each(rows)('%s has the recorded normData', async (path, length, digest) => {
    const bytes = normDataOf(await objectOf(path));
    expect([bytes.length, sha256(bytes)]).toEqual([Number(length), digest]);
  });

  test.each([
    ['ps1n0g08', '8'],
    ['ps2n0g08', '16'],
  ])('%s suggests 216 colours', async (name, depth) => {
    const values = valuesOf(await objectOf(`pngsuite/${name}.png`));
    expect(values.suggestedPaletteSampleDepth).toBe(depth);
    expect(values.suggestedPaletteAlpha.split(' ')).toHaveLength(216);
  });

  // The original wrote raw bytes for a resolution, and mangled quotation marks and line ends.
  test.each([
    ['basi2c08', {}],
    ['basn0g01', {}],
    ['basn0g16', {}],
    ['basn3p02', {}],
    ['basn6a08', {}],
    ['ccwn2c08', { '1931CIE_ChromaticityGreenY': '60000' }],
    ['cdun2c08', { resolutionX: '1000', resolutionY: '1000' }],
    ['ctzn0g04', { textData: expect.arrayContaining([expect.stringContaining('"pnmtopng"')]) }],
    ['s03i3p01', {}],
    ['tbbn3p08', {}],
  ])('%s agrees with its archived XCDL', async (name, corrections) => {
    const path = corpus('extractor', 'xcdl', `${name}.png.xcdl`);
    const { objects } = await describeInput(inputDocument(path, 'file'), { limits: limitsOf() });
    const object = await objectOf(`pngsuite/${name}.png`);
    expect(valuesOf(object)).toMatchObject({ ...valuesOf(objects[0]), ...corrections });
    expect(sha256(normDataOf(object))).toBe(sha256(normDataOf(objects[0])));
  });
});
