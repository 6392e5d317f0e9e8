import { deflateSync } from 'node:zlib';
import { readFile, sourceFile } from '../../../src/extractor/identify';
import { memoryBytes } from '../../../src/io/bytes';
import { drain } from '../../../src/io/flow';
import { limitsOf } from '../../../src/limits';
import { extract, normDataOf, valuesOf } from '../../support/extract';
import { imagePdf, pdf, stream, updated } from '../../support/pdf';

const saying = (word) => `BT /F 10 Tf 10 100 Td (${word}) Tj ET`;
const body = async (file) => (await extract(file)).objects[0];
const textOf = async (file) => normDataOf(await body(file)).toString();
const samplesOf = async (file) => normDataOf((await extract(file)).objects[1]);
const edited = (file, from, to) => Buffer.from(file.toString('latin1').replace(from, to), 'latin1');
const hex = (digits) => Buffer.from(digits.replaceAll(' ', ''), 'hex');
const grey = (width) => `/Width ${width} /Height 1 /ColorSpace /DeviceGray /BitsPerComponent 8`;
const titled = (title) => pdf('', { trailer: '/Info 5 0 R', objects: [`<< /Title (${title}) >>`] });

describe('the cross-reference table', () => {
  test('an object that it does not list does not count', async () => {
    const file = titled('listed');
    const offset = file.indexOf('xref');
    const extra = '5 0 obj\n<< /Title (unlisted) >>\nendobj\n';
    const withExtra = edited(
      edited(file, 'xref', `${extra}xref`),
      `startxref\n${offset}`,
      `startxref\n${offset + extra.length}`,
    );
    expect(valuesOf(await body(withExtra)).documentTitle).toBe('listed');
  });

  test.each([
    ['replaces', '<< /Title (new) >>', 'new'],
    ['frees', null, undefined],
  ])('a later revision %s an object', async (_, object, title) => {
    const file = updated(titled('old'), { 5: object }, '/Info 5 0 R');
    expect(valuesOf(await body(file)).documentTitle).toBe(title);
  });

  test('offsets count from a header that follows stray bytes', async () => {
    const file = Buffer.concat([Buffer.from('Job 12\r\n'), pdf(saying('harbour'))]);
    expect(await textOf(file)).toBe('harbour');
  });

  test('a length in another object lets a stream hold the word that ends streams', async () => {
    const data = 'a\nendstream\nendobj\n';
    const image = stream(data, `/Subtype /Image ${grey(19)}`).replace(
      '/Length 19',
      '/Length 6 0 R',
    );
    const file = pdf('/I Do', { resources: '/XObject << /I 5 0 R >>', objects: [image, '19'] });
    expect((await samplesOf(file)).toString()).toBe(data);
  });
});

describe('damage that a viewer would pass over is refused', () => {
  const whole = pdf(saying('words'));
  const font = '/G << /Subtype /Type1 /FontDescriptor 5 0 R >>';
  test.each([
    [/object 3 is not at byte/, edited(whole, '3 0 obj', '7 0 obj')],
    [/cross-reference table breaks off/, edited(whole, '00000 n', '00000 ?')],
    [/points to byte 99/, edited(whole, /startxref\n/, 'startxref\n99')],
    [/object 9 is missing/, pdf('', { fonts: font, objects: ['<< /FontFile 9 0 R >>'] })],
    [
      /FlateDecode stream cannot be decoded/,
      pdf('', { objects: [stream(deflateSync('a font').subarray(0, -5), '/Filter /FlateDecode')] }),
    ],
    [/nest without end/, updated(whole, { 5: { within: 5 } })],
  ])('%s', async (cause, file) => {
    await expect(extract(file)).rejects.toThrow(cause);
  });

  test('wherever the file is cut', async () => {
    for (let length = 9; length < whole.length - 1; length += 7) {
      await expect(extract(whole.subarray(0, length))).rejects.toThrow(/ends early/);
    }
  });
});

test('strings are read with their escapes, in PDFDocEncoding', async () => {
  const title = '\\(a\\)\\\n(b)\\\\\\101\\0533\\200\\223\\240\\030';
  expect(valuesOf(await body(titled(title))).documentTitle).toBe('(a)(b)\\A+3•ﬁ€˘');
});

// The LZW codes are the example of ISO 32000, 7.4.4.2. Python's base64.a85encode wrote the others.
test.each([
  ['LZWDecode', hex('80 0B 60 50 22 0C 0C 85 01'), '2d2d2d2d2d412d2d2d42'],
  ['ASCII85Decode', '9jqo^ z\nBla~>', '4d616e20000000006973'],
  ['RunLengthDecode', hex('01 0102 FE 09 80 07'), '0102090909'],
  ['ASCIIHexDecode', '0a B\n>', '0ab0'],
])('%s', async (filter, data, samples) => {
  const file = imagePdf(data, `${grey(samples.length / 2)} /Filter /${filter}`);
  expect((await samplesOf(file)).toString('hex')).toBe(samples);
});

describe('JBIG2', () => {
  // A page of 8 by 1 pixels, and on it a region in T.6's codes: horizontal mode, 2 white, 3 black,
  // then vertical mode to the row's end.
  const segments = hex(
    '00000000 30 00 01 00000013 00000008 00000001 00000000 00000000 00 0000' +
      '00000001 26 00 01 00000017 00000008 00000001 00000000 00000000 00 01 2f 40 04 00 40',
  );
  const entries = '/Width 8 /Height 1 /ImageMask true /Filter /JBIG2Decode';

  test.each([
    ['', 'ffff000000ffffff'],
    ['/Decode [1 0]', '0000ffffff000000'],
  ])('is decoded %s', async (more, samples) => {
    const file = imagePdf(segments, `${entries} ${more}`);
    expect((await samplesOf(file)).toString('hex')).toBe(samples);
  });

  test('that ends early is refused', async () => {
    const file = imagePdf(segments.subarray(0, -4), entries);
    await expect(extract(file)).rejects.toThrow(/JBIG2 data cannot be decoded/);
  });
});

test('a picture is decoded only when it is read, and counts once against the limits', async () => {
  const open = (data) => {
    const bytes = memoryBytes(imagePdf(data, `${grey(60_000)} /Filter /FlateDecode`));
    const limits = limitsOf({ maxDecodedBytes: 100_000, maxInflatedBytes: 100_000 });
    return readFile(sourceFile({ name: 'scan.pdf', bytes }, limits));
  };
  const { content } = (await open(deflateSync(Buffer.alloc(60_000)))).parts[1];
  for (let reading = 0; reading < 3; reading++) await drain(content);
  const { parts } = await open('not deflated');
  await expect(drain(parts[1].content)).rejects.toThrow(/scan.pdf \(picture 1\): damaged PDF/);
});
