import { deflateSync } from 'node:zlib';
import { allFormats } from '../../../src/xcl/catalogue';
import { buildEmail } from '../../support/email';
import { extract, valuesOf } from '../../support/extract';
import { bytes, exifBlock, u32 } from '../../support/picture-metadata';
import { chunk, pngOf } from '../../support/png';
import { verifyUnder } from '../../support/verify';

function pageWith(...chunks) {
  const header = chunk('IHDR', u32(1), u32(1), [8, 0, 0, 0, 0]);
  const png = pngOf(header, ...chunks, chunk('IDAT', deflateSync(bytes([0, 7]))));
  return `<!DOCTYPE html><p>a<img src="data:image/png;base64,${png.toString('base64')}">`;
}

describe.each([
  ['HTML', (html) => Buffer.from(html)],
  ['E-mail', (html) => buildEmail({ html })],
])('%s', (_, fileOf) => {
  test('keeps what a picture says of itself, as FPM declares', async () => {
    const html = pageWith(chunk('gAMA', u32(50_000)), chunk('eXIf', exifBlock()));
    const { objects } = await extract(fileOf(html));
    expect(valuesOf(objects.at(-1))).toMatchObject({
      bitsPerSample: '8',
      gammaValueRGB: '50000',
      resolutionX: '300',
      compressionAlgorithm: 'zlibDeflateInflate',
    });
  });
});

test.each(['HTML', 'E-mail', 'DOCX', 'ODT'])(
  '%s declares every property that a picture can bring',
  (format) => {
    const namesOf = (wanted) =>
      allFormats()
        .filter(({ name }) => wanted(name))
        .flatMap(({ properties }) => properties.map(({ name }) => name));
    const declared = namesOf((name) => name === format);
    const ofPictures = allFormats()
      .map(({ name, properties }) => ({ name, names: properties.map((each) => each.name) }))
      .filter(({ name }) => !/^(PDF|DOCX|ODT|HTML|E-mail|mbox)$/i.test(name))
      .filter(({ names }) => names.includes('normDataLayout') && !names.includes('frameCount'))
      .flatMap(({ names }) => names);
    expect(ofPictures).toContain('frameDelay');
    expect(ofPictures.filter((name) => !declared.includes(name))).toEqual([]);
  },
);

function withRed(x) {
  const numbers = [31270, 32900, x, 33000, 30000, 60000, 15000, 6000];
  return pageWith(chunk('cHRM', ...numbers.map(u32)));
}

test.each([
  ['email', 'changed', (html) => buildEmail({ html })],
  ['text', 'tolerated', (html) => Buffer.from(html)],
])("under the %s profile a picture's other primaries are %s", async (kind, outcome, fileOf) => {
  const findingsFor = async (x) =>
    (await verifyUnder(kind, fileOf(withRed(64000)), fileOf(withRed(x)))).findings;
  expect(await findingsFor(64000)).toEqual([]);
  expect(await findingsFor(40000)).toMatchObject([
    { outcome, message: expect.stringMatching(/image 1: .*RedX changed/) },
  ]);
});
