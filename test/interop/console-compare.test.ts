import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import sharp from 'sharp';
import { useBrowser } from '../support/browser';
import { example, output, planets, scratchFolder } from '../support/command';
import { letter, mboxOf } from '../support/email';
import { useServer } from '../support/server';

const MARKUP = `<img src=x onerror=alert(1)>'&amp;`;

const scratch = scratchFolder();
const server = useServer(['--data', join(scratch.path, 'data')]);
const browser = useBrowser();

async function compare(source, target, community = 'archive') {
  const page = await browser.open(server.url);
  await page.setInputFiles('[name=source]', source);
  await page.setInputFiles('[name=target]', target);
  await page.selectOption('[name=community]', community);
  await page.getByRole('button', { name: 'Compare' }).press('Enter');
  await page.locator('#result .banner').waitFor();
  return page;
}

const verdict = (page) => page.locator('.banner h2').innerText();
const upload = (name, text) => ({ name, mimeType: 'text/plain', buffer: Buffer.from(text) });

async function downloaded(page, label) {
  const [file] = await Promise.all([page.waitForEvent('download'), page.getByText(label).click()]);
  return readFileSync(await file.path(), 'utf8');
}

test.each([
  ['Faithful image', 'Preserved', 'Every pixel is the same'],
  ['One changed pixel', 'Changed', 'At x 171, y 118'],
  ['Edited text', 'Changed', 'struck out (2)'],
  ['Sound with a click', 'Changed', '0.875 s (frame 7,000'],
])('runs the example "%s"', async (name, expected, shown) => {
  const page = await browser.open(server.url);
  await page.getByRole('button', { name }).click();
  expect(await verdict(page)).toBe(expected);
  expect(await page.innerText('#result')).toContain(shown);
});

test('judges for the chosen community, and gives CPR and PREMIS', async () => {
  const files = [example('scan.tif'), example('scan.jpg')];
  expect(await verdict(await compare(...files))).toBe('Changed');
  const page = await compare(...files, 'dissemination');
  expect(await verdict(page)).toBe('Preserved');
  expect(await downloaded(page, 'Download PREMIS')).toContain('<eventOutcome>preserved<');
  const cpr = await planets(['compare', 'scan.tif', 'scan.jpg', '--format', 'xml'], {
    cwd: example(''),
  });
  expect((await downloaded(page, 'Download CPR')).trim()).toBe(cpr.stdout.trim());
});

test('gives XCDL a table and no verdict', async () => {
  const page = await compare(example('source.xcdl'), example('target.xcdl'));
  expect(await verdict(page)).toBe('Compared, without a verdict');
  expect(await page.locator('tbody tr').count()).toBeGreaterThan(1);
  expect(await downloaded(page, 'Download CPR')).toContain('cpResponse');
});

test('calls a cut-off file undetermined', async () => {
  const cut = upload('cut.png', readFileSync(example('scan.png')).subarray(0, 900));
  const page = await compare(upload('a.tif', readFileSync(example('scan.tif'))), cut);
  expect(await verdict(page)).toBe('Undetermined');
  expect(await page.innerText('.compare-findings')).toContain('cut.png');
});

test('keeps names and the words of a message as text', async () => {
  const mail = (word) =>
    `From: a@example.org\nTo: b@example.org\nSubject: ${word}\nDate: 1 Jan 2001 00:00 +0000\n\nSee ${word} here\n`;
  const page = await compare(upload(`${MARKUP}.eml`, mail('this')), upload('b.eml', mail(MARKUP)));
  expect(await page.innerText('.banner')).toContain(MARKUP);
  expect([await page.innerText('del'), await page.innerText('ins')]).toEqual(['this', MARKUP]);
  expect(await page.locator('#result img').count()).toBe(0);
});

test.each([
  ['-colorspace', 'CMYK'],
  ['-colorspace', 'Lab'],
  ['-colorspace', 'YCbCr'],
  ['-depth', '16'],
  ['-depth', '32', '-define', 'quantum:format=floating-point', '-compress', 'zip'],
])('shows the colour of an image made with %s %s', async (...options) => {
  const file = join(scratch.path, 'colour.tif');
  await output('convert', ['-size', '8x8', 'xc:rgb(200,90,40)', '-depth', '8', ...options, file]);
  const { stdout } = await planets(['verify', file, file, '--format', 'html']);
  const png = Buffer.from(/src="data:image\/png;base64,([^"]+)/.exec(stdout)[1], 'base64');
  const text = String(await output('convert', [scratch.write('shown.png', png), 'txt:-']));
  const shown = Buffer.from(/#([0-9A-F]{6})/.exec(text)[1], 'hex');
  [200, 90, 40].forEach((level, n) => expect(Math.abs(shown[n] - level)).toBeLessThan(10));
});

test.each([[[]], [['--max-seconds', '60']]])(
  'reports one level of one pixel, and its page first, with %j',
  async (flags) => {
    const [width, height] = [3000, 500];
    const pgm = (pixels) => Buffer.concat([Buffer.from(`P5 ${width} ${height} 255\n`), pixels]);
    const pixels = Buffer.alloc(width * height, 200);
    const files = [];
    for (const name of ['a', 'b']) {
      files.push(join(scratch.path, `${name}.tif`));
      const large = scratch.write('page.pgm', pgm(pixels));
      await output('convert', [example('scan.png'), large, '-compress', 'none', files.at(-1)]);
      pixels[345 * width + 2999] = 201;
    }
    const out = join(scratch.path, 'pair.html');
    const run = await planets(['verify', ...files, '--format', 'html', '-o', out, ...flags]);
    expect(run).toMatchObject({ status: 1, stderr: '' });
    const page = await browser.open(pathToFileURL(out).href);
    const text = await page.innerText('main');
    expect(text).toMatch(/Page 2\n.*At x 2999, y 345.*grey 200.*grey 201.*Page 1\n/s);
    expect(text).toContain(String(await output('sha256sum', [files[1]])).slice(0, 64));
    expect(await page.locator('.compare-heat circle').getAttribute('cx')).toBe('2999.5');
  },
);

test('names the lost and the changed message of a mailbox', async () => {
  const source = upload('a.mbox', mboxOf(letter(1), letter(2), letter(3)));
  const target = upload('b.mbox', mboxOf(letter(1), letter(3, 'Crate 3 went in.\n')));
  const page = await compare(source, target);
  expect(await verdict(page)).toBe('Changed');
  expect(await page.innerText('#result')).toContain('"Entry 2", 2002-03-02 10:15): lost');
  expect([await page.innerText('del'), await page.innerText('ins')]).toEqual(['came', 'went']);
});

/** Sends the form again, with a field of a closed section filled in. */
async function again(page, section, name, value) {
  await page.getByText(section).evaluate((summary) => (summary.parentElement.open = true));
  await page.fill(`[name=${name}]`, value);
  await page.locator('#result').evaluate((result) => result.replaceChildren());
  await page.getByRole('button', { name: 'Compare' }).press('Enter');
  await page.locator('#result .banner').waitFor();
  return page.innerText('#result');
}

const grey = () => sharp({ create: { width: 4, height: 4, channels: 3, background: 'grey' } });

test('accepts the loss that is named, and no other', async () => {
  const files = [];
  for (const density of [300, 72]) {
    files.push(upload(`${density}.png`, await grey().withDensity(density).png().toBuffer()));
  }
  const page = await compare(...files);
  expect(await verdict(page)).toBe('Changed');
  await again(page, 'Accept a loss', 'accept', 'gamma');
  expect(await verdict(page)).toBe('Changed');
  const accepted = await again(page, 'Accept a loss', 'accept', 'gamma, resolution');
  expect(accepted).toContain('--accept resolution');
  expect(await verdict(page)).toBe('Preserved');
  const refused = await again(page, 'Accept a loss', 'accept', 'resolutoin');
  expect(refused).toMatch(/could not be done[^]*resolutoin/);
});

test('reads the source in the encoding that is named', async () => {
  const source = upload('old.txt', [0xcf, 0xf0, 0xe8, 0xe2, 0xe5, 0xf2]);
  const page = await compare(source, upload('new.txt', 'Привет'));
  const named = (encoding) => again(page, 'Name the encoding', 'sourceEncoding', encoding);
  await named('windows-1251');
  expect(await verdict(page)).toBe('Preserved');
  await named('koi8-r');
  expect(await verdict(page)).toBe('Changed');
  expect(await named('klingon')).toMatch(/could not be done[^]*klingon/);
});

test('a value that the target has by default is not shown as none', async () => {
  // ImageMagick states sRGB's white point, primaries and gamma in a PNG.
  const stated = join(scratch.path, 'stated.png');
  const plain = scratch.write('plain.ppm', 'P3 1 1 255 10 20 30\n');
  await output('convert', [
    plain,
    '-define',
    'png:include-chunk=none,cHRM,gAMA',
    `PNG24:${stated}`,
  ]);
  const page = await compare(stated, plain);
  const rows = await page.locator('tr', { hasText: 'Preserved' }).allInnerTexts();
  expect(rows).toContainEqual(expect.stringMatching(/0\.3127 0\.329\s+the same, by default/));
  expect(rows.filter((row) => /\bnone\b/.test(row))).toEqual([]);
});
