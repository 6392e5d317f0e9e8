import { verify } from '../../../src';
import { headline } from '../../../src/reports/verification/headline';
import { verificationView } from '../../../src/reports/verification/html/verification';
import { REPORT as PREMIS } from '../../../src/reports/verification/premis';
import { REPORT } from '../../../src/reports/verification/text';
import { hex, riff, wav } from '../../support/audio';
import { imageOf, tiffOf } from '../../support/tiff';

const page = (grey, tags = {}) => imageOf(1, 1, [grey], tags);
const dpi = { type: 5, values: [300, 1] };
const described = tiffOf([page(9, { 282: dpi, 283: dpi, 296: 2, 33432: '<Free>' })]);
const [plain, lighter] = [tiffOf([page(9)]), tiffOf([page(10)])];
const twoPages = tiffOf([page(9), page(200)]);
const sound = (sample, ...chunks) => wav({}, hex(sample), ...chunks);
const title = riff('LIST', 'INFO', riff('INAM', 'Dawn'));
const mail = (head, body) =>
  Buffer.from(`From: a@example.org\r\nTo: b@example.org\r\nSubject: S\r\n${head}\r\n${body}\r\n`);
const web = (head, body) => Buffer.from(`<!DOCTYPE html>${head}<p>${body}`);

test.each([
  [described, plain, 'the pixels are intact, but rights and resolution were lost'],
  [plain, described, 'the pixels are intact'],
  [plain, plain, 'the content is the same, byte for byte'],
  [plain, lighter, 'the content itself differs (pixels)'],
  [twoPages, plain, 'the content itself differs (pages)'],
  [plain, Buffer.alloc(0), 'the content was not compared'],
  [sound('0001', title), sound('0001'), 'the sound is intact, but description was lost'],
  [sound('0001'), sound('0002'), 'the content itself differs (samples)'],
  [
    sound('0001', riff('own ', 'ab')),
    sound('0001'),
    'no change was found in the sound, but other data is in doubt',
  ],
  [
    web('<meta name="author" content="A">', 'a'),
    web('', 'a'),
    'the content is intact, but creator was lost',
  ],
  [web('', 'a'), web('', 'b'), 'the content itself differs (text)'],
  [mail('', 'a'), mail('X-New: 1\r\n', 'a'), 'the message is intact'],
  [mail('', 'a'), mail('', 'b'), 'the content itself differs (message body)'],
])('pair %# is summed up', async (source, target, words) => {
  expect(headline(await verify(source, target))).toBe(words);
});

test('a lossy copy that is allowed is not intact', async () => {
  const result = await verify(tiffOf([page(200)]), tiffOf([page(201)]), {
    community: 'dissemination',
  });
  expect([result.verdict, result.content.state]).toEqual(['preserved', 'tolerated']);
});

test.each([
  ['Validate', 'unconfirmed'],
  ['Identify', 'undetermined'],
])('a profile that does not count the pages (%s) cannot say intact', async (method, state) => {
  const profile =
    Buffer.from(`<profile xmlns="urn:planets-comparator:profile" version="1" name="own" kind="raster">
    <community name="archive">Us</community>
    <property id="look"><title>look</title><definition>Look</definition><function class="Rendering"/>
      <significance level="9"/><method>${method}</method><measure property="normData" metric="samePixels"/>
    </property></profile>`);
  expect((await verify(twoPages, plain, { profile })).content.state).toBe(state);
});

test('reports open with it, fold the fields, and give the advice that fits', async () => {
  const result = await verify(described, plain);
  const text = REPORT.single(result);
  expect(text).toMatch(/^changed: the pixels are intact, but/);
  expect(text).toContain('exiftool -overwrite_original -tagsFromFile SOURCE -all:all');
  expect(text).not.toMatch(/flac|-compress/);
  const page = verificationView(result).markup;
  expect(page).toContain('The pixels are intact, but');
  expect(page).toMatch(/<details[^]*&#60;Free&#62;[^]*<\/details>/);
});

test('its losses come in the same order in the text and in HTML', async () => {
  const result = await verify(described, plain);
  for (const report of [REPORT.single(result), verificationView(result).markup]) {
    expect(report).toMatch(/rights and resolution[^]*rights: [^]*resolution: /);
  }
});

test('PREMIS has the fields that a group only counts', async () => {
  const result = await verify(tiffOf([page(9, { 271: 'Mk', 272: 'Md' })]), plain);
  expect(PREMIS.single(result)).toContain('equipment make "Mk" lost; equipment model "Md" lost');
});
