import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { corpus, describeWithCorpus } from '../corpus';
import { extract, normDataOf, sha256, valuesOf } from '../support/extract';

const convert = (args, input) => execFileSync('convert', args, { input, maxBuffer: 2 ** 26 });

async function expectAgreement(input, channels) {
  const [object] = (await extract(input)).objects;
  const raw = ['-depth', '8', `${channels}:-`];
  const theirs =
    typeof input === 'string' ? convert([input, ...raw]) : convert(['jpg:-', ...raw], input);
  expect(sha256(normDataOf(object))).toBe(sha256(theirs));
}

test.each([
  ...['1x1', '2x1', '1x2', '2x2', '4x1'].map((factor) => [`-sampling-factor ${factor}`, 'rgb']),
  ['-interlace JPEG -sampling-factor 2x2', 'rgb'],
  ['-colorspace Gray', 'gray'],
  ['-colorspace CMYK', 'cmyk'],
  ['-colorspace CMYK -interlace JPEG', 'cmyk'],
])('a JPEG made with %s has the samples that ImageMagick reads', async (options, channels) => {
  await expectAgreement(
    convert(['rose:', '-resize', '67x45!', ...options.split(' '), 'jpg:-']),
    channels,
  );
});

test.each(['jpg', 'jp2'])('what ExifTool writes into a %s is read', async (format) => {
  const tags = ['-EXIF:Artist=Studio', '-IPTC:City=Bonn', '-XMP-dc:Title=Brücke'];
  const input = convert(['rose:', `${format}:-`]);
  const [object] = (await extract(execFileSync('exiftool', [...tags, '-'], { input }))).objects;
  expect(valuesOf(object)).toMatchObject({
    artist: 'Studio',
    IPTC_Metadata: 'City=Bonn',
    xmp_Metadata: 'dc:title[x-default]=Brücke',
  });
});

describeWithCorpus('JPEG and JPEG 2000 in the corpus', () => {
  const paths = ['jpeg', 'jp2'].flatMap((folder) =>
    readdirSync(corpus('extractor/corpus', folder)).map((name) => `${folder}/${name}`),
  );
  test.each(paths.filter((path) => !path.endsWith('.md')))('%s agrees with ImageMagick', (path) =>
    expectAgreement(corpus('extractor/corpus', path), path.includes('grey') ? 'gray' : 'rgb'),
  );
});
