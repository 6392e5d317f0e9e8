import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { illustratedReport } from '../../src/cli/verify/html-pictures';
import { limitsOf } from '../../src/limits';
import { REPORT } from '../../src/reports/verification/html/report';
import { REPORT as JSON_REPORT } from '../../src/reports/verification/json';
import { policyOf } from '../../src/verify/policy';
import { Tally } from '../../src/verify/summary';
import { useBrowser } from '../support/browser';
import { example, output, planets, ROOT, scratchFolder } from '../support/command';
import { useServer } from '../support/server';

const MARKUP = `<!--<script><img src=x onerror=alert(1)>'"&amp;`;

const scratch = scratchFolder();
const at = (...names) => join(scratch.path, ...names);
const server = useServer(['--data', at('data')]);
const browser = useBrowser();

const open = (name, options) => browser.open(pathToFileURL(at(name)).href, options);
const originals = (page) => page.locator('.run-open').allTextContents();
const groups = (page) => page.locator('.run-groups h3').allTextContents();
const status = (page) => page.locator('pair-table [role=status]').innerText();
const verify = (out, ...args) =>
  planets(['verify', ...args, '--format', out.split('.')[1], '-o', out], {
    cwd: scratch.path,
    env: { ...process.env, PLANETS_DATA: at('data') },
  });

const GROUPS = [
  'Content damaged: 1',
  'Copy cut off or empty: 1',
  'Copy missing: 1',
  'Preserved: 1',
];
const WORST_FIRST = ['speck.tif', 'Köln.tif', `${MARKUP}.tif`, 'good.tif'];

beforeAll(async () => {
  for (const name of WORST_FIRST)
    scratch.write(`masters/${name}`, readFileSync(example('scan.tif')));
  scratch.write('copies/good.png', readFileSync(example('scan.png')));
  scratch.write('copies/Köln.png', '');
  const speck = ['-fill', 'red', '-draw', 'point 30,20'];
  await output('convert', [example('scan.png'), ...speck, at('copies/speck.png')]);
  for (const out of ['run.html', 'run.json']) {
    expect(await verify(out, 'masters', 'copies')).toMatchObject({ status: 1 });
  }
});

test('gives the answer and the picture without script', async () => {
  const page = await open('run.html', { javaScriptEnabled: false });
  expect(await page.innerText('.banner')).toMatch(/1 of 4 originals.*masters\/.*copies\//s);
  expect(await groups(page)).toEqual(GROUPS);
  expect(await page.innerText('.run-groups')).toContain(MARKUP);
  expect(await page.innerText('.run-picture')).toContain('At x 30, y 20');
  expect(await page.getByRole('button').count()).toBe(0);
});

test('filters, sorts, searches and unfolds by keyboard, with names as text', async () => {
  const page = await open('run.html');
  expect(await originals(page)).toEqual(WORST_FIRST);
  await page.getByRole('button', { name: 'Original', exact: true }).press('Enter');
  expect((await originals(page)).slice(1)).toEqual(['good.tif', 'Köln.tif', 'speck.tif']);
  await page.getByLabel('Search').fill('KOLN');
  expect(await originals(page)).toEqual(['Köln.tif']);
  await page.getByRole('button', { name: 'Show 1 copy missing' }).press('Enter');
  expect(await originals(page)).toEqual([`${MARKUP}.tif`]);
  await page.locator('.run-open').press('Space');
  expect(await page.innerText('.run-findings dl')).toContain(`masters/${MARKUP}.tif`);
  await page.locator('.run-open').press('Space');
  expect(await page.locator('.run-findings').count()).toBe(0);
  await page.selectOption('[name=group]', '');
  await page.selectOption('[name=cause]', 'the copy is empty');
  expect(await originals(page)).toEqual(['Köln.tif']);
});

test('fits a phone, follows dark mode, and prints on white', async () => {
  const page = await open('run.html', {
    viewport: { width: 375, height: 700 },
    colorScheme: 'dark',
  });
  await page.locator('.run-open').first().click();
  await page.locator('.run-findings dl').waitFor();
  expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(375);
  const ground = () => page.evaluate('getComputedStyle(document.body).backgroundColor');
  expect(await ground()).not.toBe('rgb(255, 255, 255)');
  await page.emulateMedia({ media: 'print' });
  expect(await ground()).toBe('rgb(255, 255, 255)');
  expect(await page.getByLabel('Search').isVisible()).toBe(false);
});

test('draws no picture of files other than those that were judged', async () => {
  const pair = JSON.parse(readFileSync(at('run.json'), 'utf8')).pairs.find(({ source }) =>
    source.name.includes('speck'),
  );
  const limits = limitsOf({});
  const settings = { policy: await policyOf([], undefined, limits), limits };
  const tally = new Tally();
  tally.add(pair);
  async function hasPicture(path) {
    const source = { name: 'a', path: at('masters/speck.tif') };
    const journal = {
      plannedAt: () => ({ source, target: { name: 'b', path } }),
    };
    const report = await illustratedReport([pair], journal, settings, new AbortController().signal);
    return [...report.collection(() => [pair], tally.summary())].join('').includes('<figure');
  }
  expect(await hasPicture(at('copies/speck.png'))).toBe(true);
  expect(await hasPicture(example('scan.jpg'))).toBe(false);
  expect(await hasPicture(at('gone.png'))).toBe(false);
});

test.each([
  ['a collection', 'masters', 'copies'],
  ['one pair', example('scan.tif'), example('scan.jpg')],
])('says to keep the original of %s under dissemination', async (_, ...paths) => {
  await verify('use.html', ...paths, '--community', 'dissemination');
  expect(await (await open('use.html')).innerText('.banner')).toContain('Keep the original');
});

test('offers the flag that accepts a loss, and then shows what it accepted', async () => {
  scratch.write('tagged/a.tif', readFileSync(example('scan.tif')));
  await output('tiffset', ['-s', 'Artist', 'Unit 4', at('tagged/a.tif')]);
  scratch.write('bare/a.png', readFileSync(example('scan.png')));
  await verify('lost.html', 'tagged', 'bare');
  const flag = await (await open('lost.html')).innerText('.run-groups code');
  expect(flag).toBe('--accept metadata:artist');
  const profile = String(await output('sha256sum', [join(ROOT, 'data/profiles/raster.xml')]));
  for (const paths of [
    ['tagged', 'bare'],
    ['tagged/a.tif', 'bare/a.png'],
  ]) {
    await verify('accepted.html', ...paths, ...flag.split(' '));
    const text = await (await open('accepted.html')).innerText('main');
    expect(text).toMatch(/Preserved.*Checked\s+\d{4}-.*Accepted\s+metadata:artist \(1 pair\)/s);
    expect(text).toContain(profile.slice(0, 64));
  }
});

test('draws no picture for a change that was accepted', async () => {
  scratch.write('fine/a.tif', readFileSync(example('scan.tif')));
  const coarse = scratch.write('coarse/a.tif', readFileSync(example('scan.tif')));
  await output('tiffset', ['-s', 'XResolution', '17', coarse]);
  for (const [flags, pictures] of [
    [[], 1],
    [['--accept', 'resolution'], 0],
  ]) {
    await verify('looks.html', 'fine', 'coarse', ...flags);
    expect(await (await open('looks.html')).locator('.run-picture').count()).toBe(pictures);
  }
});

async function inConsole(file) {
  const page = await browser.open(new URL('/console/runs', server.url).href);
  expect(await page.innerText('form')).toContain('--format json -o run.json');
  await page.setInputFiles('[name=run]', file);
  await page.getByRole('button', { name: 'Open', exact: true }).press('Enter');
  await page.locator('#result .banner').waitFor();
  return page;
}

test('opens a saved run in the console, without pictures', async () => {
  const page = await inConsole(at('run.json'));
  expect(await groups(page)).toEqual(GROUPS);
  expect(await originals(page)).toEqual(WORST_FIRST);
  await page.locator('.run-open').first().click();
  const sum = String(await output('sha256sum', [at('copies/speck.png')])).slice(0, 64);
  expect(await page.innerText('.run-findings dl')).toContain(sum);
  expect(await page.locator('#result img').count()).toBe(0);
});

test('names a file that is no saved run', async () => {
  const page = await inConsole(example('scan.png'));
  expect(await page.innerText('[role=alert]')).toContain('scan.png');
});

describe('100,000 pairs', () => {
  function* pairs() {
    for (let n = 0; n < 100_000; n++) {
      const lost = n % 1000 === 999;
      yield {
        verdict: lost ? 'changed' : 'preserved',
        source: { name: `m/${n}.tif` },
        target: { name: `c/${n}.png` },
        findings: lost ? [{ cause: 'missing', outcome: 'changed', message: `no ${n}` }] : [],
        properties: [],
        differences: [],
      };
    }
  }
  const tally = new Tally();
  for (const pair of pairs()) tally.add(pair);

  async function expectWorkable(page) {
    expect(await page.innerText('.banner')).toContain('99,900 of 100,000 originals');
    expect(await groups(page)).toEqual(['Copy missing: 100', 'Preserved: 99,900']);
    expect(await status(page)).toBe('1 to 25 of 100,000');
    expect(await page.locator('*').count()).toBeLessThan(1000);
    await page.getByRole('button', { name: 'Next' }).press('Enter');
    expect((await originals(page))[0]).toBe('25999.tif');
    await page.getByLabel('Search').fill('77999');
    await page.locator('.run-open').click();
    expect(await page.innerText('.run-findings li')).toContain('no 77999');
  }

  test('as a file', async () => {
    writeFileSync(at('large.html'), [...REPORT.collection(pairs, tally.summary())].join(''));
    expect(statSync(at('large.html')).size).toBeLessThan(10_000_000);
    await expectWorkable(await open('large.html'));
  });

  test('in the console', async () => {
    const saved = [...JSON_REPORT.collection(pairs, tally.summary())].join('');
    await expectWorkable(await inConsole(scratch.write('large.json', saved)));
  });
});
