import { readFileSync } from 'node:fs';
import { corpus, describeWithCorpus } from '../corpus';
import { extract, valuesOf } from '../support/extract';

const values = async (...path) => valuesOf((await extract(corpus(...path))).objects[0]);

describeWithCorpus('JPEG and JPEG 2000 in the corpus', () => {
  test.each([
    'imageWidth',
    'imageHeight',
    'bitsPerSample',
    'colourSpaceName',
    'interlace',
    'resolutionUnit',
  ])('%s agrees with the archived XCDL', async (name) => {
    const xcdl = readFileSync(corpus('extractor/xcdl/image.jpg.xcdl'), 'utf8');
    const [, archived] = new RegExp(`>${name}</name>[^]*?<val[^>u]*>([^<]*)`).exec(xcdl);
    expect((await values('extractor/inputs/image.jpg'))[name]).toBe(archived);
  });

  test.each([
    ['jpeg/kodak-dc210.jpg', { imageWidth: '640', resolutionX: '216', resolutionUnit: 'inch' }],
    ['jpeg/sony-cybershot.jpg', { imageHeight: '480', formatPuid: 'x-fmt/390' }],
    ['jp2/image.jpg.jp2', { imageWidth: '95', imageHeight: '143', formatPuid: 'x-fmt/392' }],
    ['jp2/Bretagne1.j2k', { imageWidth: '640', formatPuid: 'fmt/1794' }],
  ])('%s', async (path, expected) => {
    expect(await values('extractor/corpus', path)).toMatchObject(expected);
  });
});
