import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { useBrowser } from '../support/browser';
import { example, planets, scratchFolder } from '../support/command';
import { idea, leaf, mapXml, plan, plansXml } from '../support/plans';
import { useServer } from '../support/server';

const MARKUP = `</svg><img src=x onerror="alert(1)">'&amp;`;
const scratch = scratchFolder();
const server = useServer(['--data', join(scratch.path, 'data')]);
const browser = useBrowser();

const write = (name, options) => scratch.write(name, plansXml(plan(options)));
const tree = [
  leaf('Size', 0.75, { [MARKUP]: 4, B: 5 }, { criterion: 'outcome://size' }),
  leaf(
    MARKUP,
    0.25,
    { [MARKUP]: MARKUP, B: 'No' },
    { targets: { [MARKUP]: 2, No: 0 }, criterion: 'outcome://kept' },
  ),
];
const one = write('one.xml', { name: MARKUP, alternatives: [MARKUP, 'B'], tree });
const two = write('two.xml', {
  tree: [
    leaf('Size', 0.5, { A: 1.5, B: 5 }, { criterion: 'outcome://size' }),
    leaf('Other', 0.5, { A: 1, B: 1 }),
  ],
});

const cells = async (within, label, selector) =>
  (
    await within.getByRole('region', { name: label }).locator(`tbody ${selector}`).allTextContents()
  ).map((text) => text.trim());

async function drop(files, button = 'Analyse', hierarchy = []) {
  const page = await browser.open(`${server.url}/console/plans`);
  await page.setInputFiles('[name=plans]', files);
  await page.setInputFiles('[name=hierarchy]', hierarchy);
  await page.getByRole('button', { name: button }).press('Enter');
  await page.locator('#plans > .banner').waitFor();
  return page;
}

async function report(...args) {
  const out = join(scratch.path, 'report.html');
  expect(await planets(['plan', ...args, '--format', 'html', '-o', out])).toMatchObject({
    status: 0,
    stdout: '',
  });
  return browser.open(pathToFileURL(out).href);
}

test.each([
  ['page', () => drop([one])],
  ['report', () => report('evaluate', one)],
])('the %s ranks a plan full of markup', async (_, open) => {
  const page = await open();
  expect(await page.locator('.banner h2').innerText()).toBe(`Winner: ${MARKUP}`);
  // 0.75 × 4 + 0.25 × 2, and 0.75 × 5.
  expect(await cells(page, 'Ranking', 'td:nth-child(3)')).toEqual(['3.500', '3.750']);
  expect(await cells(page, 'Ranking', 'td:first-child')).toEqual(['1', 'Knocked out']);
  expect(await page.locator('section:has-text("Knock-outs") li').innerText()).toBe(
    `Root > ${MARKUP}`,
  );
  expect(await page.locator('main img').count()).toBe(0);
  await page.locator('summary.plans-node').press('Enter');
  expect(await page.locator('.plans-out').isVisible()).toBe(false);
});

test.each([
  ['page', () => drop([one, two])],
  ['report', () => report('impact', one, two)],
])('the %s sorts criteria and charts the chosen one', async (_, open) => {
  const page = await open();
  expect(await page.locator('.banner').innerText()).toMatch(/Unmapped leaves.*: 1 of 4/);
  await page.getByRole('button', { name: /^IF1\b/ }).press('Enter');
  expect(await cells(page, 'Impact factors', 'td:nth-child(2)')).toEqual(['1', '2']);
  const chosen = page.locator('.plans-criterion:visible');
  expect(await chosen.count()).toBe(0);
  await page.locator('#plans-factors a').last().press('Enter');
  await chosen.locator('svg').waitFor();
  expect(await cells(chosen, 'Alternatives by utility', '.number')).toEqual([...'001012']);
  expect(await page.locator('main img').count()).toBe(0);
});

test("takes the user's hierarchy", async () => {
  const map = scratch.write(
    'sets.mm',
    mapXml(idea(MARKUP, idea('Small', idea('Size|outcome://size')))),
  );
  const page = await drop([one, two], 'Browse the criteria', [map]);
  expect(await cells(page, 'Criteria hierarchy', 'th')).toEqual([MARKUP, 'Small']);
});

test('runs the example in one click', async () => {
  const page = await drop([], 'Run the example');
  expect(await page.locator('#plans > .banner h2').innerText()).toBe('Winner: PNG');
});

test('names a bad file, and no winner for an incomplete plan', async () => {
  const bad = await drop([one, scratch.write('bad.xml', '<html/>')]);
  expect(await bad.getByRole('alert').innerText()).toMatch(/bad\.xml.*wrong kind of document/);
  const page = await drop([write('gap.xml', { tree: [leaf('Size', 1, { A: 1, B: null })] })]);
  expect(await page.locator('#plans').innerText()).toMatch(/^No winner[^]*Missing values/);
});

test('bounds a huge plan, and never writes over an input', async () => {
  const huge = write('huge.xml', {
    tree: Array.from({ length: 8000 }, (_, n) => leaf(`L${n}`, 1 / 8000, { A: 1, B: 0 })),
  });
  const { stdout } = await planets(['plan', 'evaluate', huge, '--format', 'html']);
  expect(stdout.length).toBeLessThan(2_000_000);
  expect(stdout).toMatch(/Not shown:\s+[\d,]+\s+more\s+nodes/);
  const before = readFileSync(one, 'utf8');
  for (const args of [
    ['evaluate', one],
    ['impact', scratch.path],
  ]) {
    expect((await planets(['plan', ...args, '-o', one])).stderr).toContain('is an input');
  }
  expect(readFileSync(one, 'utf8')).toBe(before);
});

test('reports a measurement', async () => {
  const inputs = ['mapping.csv', 'samples', 'outputs'].flatMap((name) => [
    `--${name.split('.')[0]}`,
    example(`plan/${name}`),
  ]);
  const { stdout } = await planets([
    'plan',
    'measure',
    example('plan/tree.mm'),
    ...inputs,
    '-o',
    join(scratch.path, 'new.plan'),
    '--format',
    'html',
  ]);
  const page = await browser.open(pathToFileURL(scratch.write('measured.html', stdout)).href);
  expect(new Set(await cells(page, 'Measured values', 'td:nth-child(2)'))).toEqual(
    new Set(['GIF', 'JPEG', 'PNG']),
  );
});

test('with no plan chosen, the criteria of the example are browsed', async () => {
  const page = await browser.open(`${server.url}/console/plans`);
  await page.getByRole('button', { name: 'Browse the criteria' }).click();
  await page.locator('#plans > .banner').waitFor();
  expect(await page.innerText('#plans')).toContain('the bundled example');
  // The five leaves of examples/plan/mapping.csv.
  expect(await page.locator('.plans-criterion').count()).toBe(5);
});

test('every score is on show at 375 pixels', async () => {
  const viewport = { width: 375, height: 700 };
  const page = await browser.open(`${server.url}/console/plans`, { viewport });
  await page.getByRole('button', { name: 'Run the example' }).click();
  for (const name of ['Ranking', 'Weighted tree']) {
    const hidden = await page
      .getByRole('region', { name })
      .evaluate((region) => region.scrollWidth - region.clientWidth);
    expect([name, hidden]).toEqual([name, 0]);
  }
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
});
