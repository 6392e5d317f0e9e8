import { encode } from 'iconv-lite';
import { extract, normDataOf, sha256, stretchesOf, valuesOf } from '../../support/extract';

const read = async (html) => (await extract(Buffer.from(html))).objects[0];
const textOf = async (html) => normDataOf(await read(html)).toString();

test('reads text, metadata, structure and references', async () => {
  const page = await read(`<!DOCTYPE html><html lang=de><title> A  page </title>
    <meta name=Author content=Archive><link href=a.css><script>go()</script>
    <h2>Head</h2><p>a<b>b</b> <span style="font: x; font-size:16px; color:#f00">c</span>
    <a href="#x">d</a><img src=p.png alt=view><ol><li>e<ul><li>f</ul></ol>
    <table><tr><td rowspan=2>g<td>h<tr><td colspan=2>i</table>`);
  expect(normDataOf(page).toString()).toBe('Head ab c d e f g h i view');
  expect(valuesOf(page)).toMatchObject({
    formatPuid: 'fmt/471',
    documentTitle: 'A page',
    documentLanguage: 'de',
    artist: 'Archive',
    externalReference: ['link href=a.css', 'img src=p.png'],
    otherData: expect.arrayContaining([`script=sha256:${sha256('go()')}`]),
  });
  const expected = {
    headingLevel: [['2', 'Head']],
    bold: [
      ['true', 'Head'],
      ['true', 'b'],
    ],
    fontSize: [['12', 'c']],
    fontColour: [['255 0 0', 'c']],
    hypertextLink: [['#x', 'd']],
    listItemLevel: [
      ['1', 'e f'],
      ['2', 'f'],
    ],
    tableNumberOfRows: [['2', 'g h i']],
    tableNumberOfColumns: [['3', 'g h i']],
    textRole: [['altText', 'view']],
  };
  for (const name of Object.keys(expected)) expect(stretchesOf(page, name)).toEqual(expected[name]);
});

test.each([
  ['koi8-r', '<meta charset=koi8-r><p>Жук'],
  ['utf-16be', '\ufeff<meta charset=koi8-r><p>Жук'],
  ['utf-8', `<!--${'long '.repeat(2000)}--><html><p>Жук`],
  ['cp1251', '<?xml version="1.0" encoding="windows-1251"?><html><script/><![CDATA[Жук]]></html>'],
])('reads a page in %s', async (encoding, html) => {
  expect(await textOf(encode(html, encoding))).toBe('Жук');
});

test('a data: image shown twice is one part', async () => {
  const image = '<img src="data:image/svg+xml,%3Csvg/%3E">';
  const { objects } = await extract(Buffer.from(`<p>a${image}b${image}`));
  expect(objects.map((each) => normDataOf(each).toString())).toEqual(['ab', '<svg/>']);
  expect(stretchesOf(objects[0], 'imageData').map(([value]) => value)).toEqual(['.:o2', '.:o2']);
});

test.each([
  ['<p>x<mark>2</mark>', '<p>x2'],
  ['<p><input value=1>', '<p><input value=2>'],
])('%s differs from %s', async (a, b) => {
  expect(valuesOf(await read(a)).otherData).not.toEqual(valuesOf(await read(b)).otherData);
});

test.each([
  [/ends early/, '<p>a <a href="x'],
  [/ends early/, '<html><script>a'],
  [/ends early/, '<?xml version="1.0"?><html><p>a'],
  [/unknown character set/, '<meta charset=nonesuch>'],
  [/not valid utf-8/, Buffer.from('<meta charset=utf-8>\xe9', 'latin1')],
  [/--max-depth/, '<div>'.repeat(100_000)],
  [/base64/, '<img src="data:;base64,a*">'],
])('refuses with %s', async (cause, html) => {
  await expect(read(html)).rejects.toThrow(cause);
});
