import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { text as streamText } from 'node:stream/consumers';
import { extract } from '../../src';
import { example, planets, scratchFolder } from '../support/command';
import { text, valid } from '../support/xml';

const { path, write } = scratchFolder();
const compared = async (...files) =>
  JSON.parse((await planets(['compare', ...files, '--format', 'json'])).stdout).sets[0];

test('prints valid XCDL, the same as the library gives', async () => {
  const { status, stdout } = await planets(['extract', example('scan.tif')]);
  expect(status).toBe(0);
  expect(text(valid(stdout, 'xcdl.xsd'), 'normData').match(/\S+/g)).toHaveLength(240 * 160 * 3);
  expect(await streamText(await extract(example('scan.tif')))).toBe(stdout);
});

test.each([
  ['a picture', readFileSync(example('scan.png'))],
  ['a text with markup', 'a < b && "c" ]]> \u{1d11e}\n\tend \n'],
  ['a page with ranges', '<!DOCTYPE html><p>\u{1d11e} <b>bold</b> <a href="x?a&amp;b">link</a>'],
])('the XCDL of %s compares equal to the file', async (name, content) => {
  const [file, out] = [write(name, content), join(path, `${name}.xcdl`)];
  expect((await planets(['extract', file, '-o', out])).status).toBe(0);
  expect((await compared(out, file)).similarity).toBe(1);
});

test.each([
  ['scan.jp2', true],
  ['scan.png', true],
  ['scan.jpg', false],
])('the pixels of scan.tif and %s are equal: %s', async (name, equal) => {
  const { properties } = await compared(example('scan.tif'), example(name));
  expect(properties.find(({ name }) => name === 'normData').equal).toBe(equal);
});

test('a cut-off file gives its cause and no output', async () => {
  const cut = write('cut.png', readFileSync(example('scan.png')).subarray(0, 900));
  const run = await planets(['extract', cut, '-o', join(path, 'cut.xcdl')]);
  expect([run.status, run.stdout, existsSync(join(path, 'cut.xcdl'))]).toEqual([2, '', false]);
  expect(run.stderr).toMatch(/cut.png: .*ends early/);
});

test('the input is never overwritten', async () => {
  const file = write('own.txt', 'words');
  expect((await planets(['extract', file, '-o', `${path}/./own.txt`])).status).toBe(2);
  expect(readFileSync(file, 'utf8')).toBe('words');
});

test('damaged XCDL is not taken for plain text', async () => {
  const file = write(
    'damaged',
    `x${readFileSync(example('source.xcdl'), 'utf8').replace(/<\?[^]*?(?=<xcdl)/, '')}`,
  );
  const { status, stderr } = await planets(['compare', file, file]);
  expect([status, stderr]).toEqual([2, expect.stringContaining('not well-formed')]);
});
