import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { useBrowser } from '../support/browser';
import { planets, scratchFolder } from '../support/command';
import { useServer } from '../support/server';
import { pathway, ptdl, tool } from '../support/stored-tools';
import { valid } from '../support/xml';

const MARKUP = `</text></svg><img src=x onerror="alert(1)">'&amp;`;
const escaped = MARKUP.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('"', '&quot;');
const LOCATIONS = ['javascript:alert(1)', 'data:text/html,x', 'https://example.org/a?b=1'];

const scratch = scratchFolder();
const [nothing, data] = ['nothing', 'data'].map((name) => join(scratch.path, name));
const empty = useServer(['--data', nothing]);
const filled = useServer(['--data', data]);
const browser = useBrowser();

beforeAll(async () => {
  const locations = LOCATIONS.map((it) => `<Location>${it}</Location>`).join('');
  const file = ptdl(
    pathway(tool('Inner', { to: 'fmt/4' }), { status: escaped }),
    tool(escaped, { about: escaped }).replace('<InputFormat>', `${locations}$&`),
    tool('Écran', { from: 'fmt/13', to: 'fmt/4', face: 'GUI', licence: 'Shareware' }),
    tool('Huge', { from: 'fmt/900', about: 'long '.repeat(200_000) }),
    ...Array.from({ length: 60 }, (_, n) => tool(`Spare ${n}`, { from: 'fmt/901' })),
  );
  const added = await planets(['tools', 'add', scratch.write('in.xml', file), '--data', data]);
  expect(added).toMatchObject({ status: 0, stderr: '' });
});

async function visit(server) {
  const page = await browser.open(`${server.url}/console/tools`);
  await page.locator('.tools-entry').first().waitFor();
  return page;
}

/** Fills in a form, sends it by keyboard, and gives the element with its answer. */
async function send(page, action, fields) {
  const form = page.locator(`form[data-action="tools/${action}"]`);
  const answer = page.locator(`#${await form.getAttribute('data-target')}`);
  await form.evaluate((element) => element.reset());
  await answer.evaluate((element) => element.replaceChildren());
  for (const [name, value] of Object.entries(fields)) {
    const field = form.locator(`[name="${name}"]`);
    const isList = await field.evaluate(({ tagName }) => tagName === 'SELECT');
    await (isList ? field.selectOption(value) : field.fill(value));
  }
  await form.getByRole('button').press('Enter');
  await answer
    .getByText(/entr(y|ies)|pathway|PUID/)
    .first()
    .waitFor();
  return answer;
}

const titles = async (page, fields) =>
  (await send(page, 'search', fields)).locator('summary strong').allTextContents();

test('an empty registry offers the examples, and stores nothing', async () => {
  const page = await visit(empty);
  expect(await page.locator('#tools .banner').innerText()).toContain('planets tools add');
  expect(await titles(page, { words: 'flac decoder' })).toEqual(['FLAC decoder 1.4']);
  const answer = await send(page, 'pathways', { from: 'fmt/353', to: 'x-fmt/392' });
  const best = await answer.locator('li').first().textContent();
  expect(best).toMatch(/Registered pathway.*Best.*TIFF \(fmt\/353\) to JP2.*imageWidth/s);
  expect((await answer.locator('g.tools-best title').allTextContents()).sort()).toEqual([
    'JP2 (x-fmt/392)',
    'Pathway 1: OpenJPEG encoder 2.5',
    'TIFF (fmt/353)',
  ]);
  expect(existsSync(join(nothing, 'registry.sqlite'))).toBe(false);
});

test('each field narrows the search', async () => {
  const page = await visit(filled);
  expect(await page.locator('#tools-found').innerText()).toMatch(/64 entries.*first 50/s);
  const [screen, registered] = ['Écran 1', 'Pathway 1: Inner 1'];
  for (const [fields, expected] of [
    [{ words: 'ECRAN gif' }, [screen]],
    [{ input: 'fmt/13' }, [screen]],
    [{ output: 'fmt/4' }, [registered, screen]],
    [{ interface: 'GUI' }, [screen]],
    [{ licence: 'Shareware' }, [screen]],
    [{ status: MARKUP }, [registered]],
    [{ rating: 'speed=Fast' }, [registered]],
    [{ rating: 'speed=Very fast' }, []],
  ]) {
    expect([fields, await titles(page, fields)]).toEqual([fields, expected]);
  }
});

test('markup stays text, only a web address is a link, and the PTDL downloads', async () => {
  const page = await visit(filled);
  expect(await titles(page, { words: 'onerror' })).toEqual([`${MARKUP} 1`]);
  const entry = page.locator('.tools-entry');
  await entry.locator('summary').press('Enter');
  for (const location of LOCATIONS) expect(await entry.innerText()).toContain(location);
  expect(await entry.locator('dd a').allTextContents()).toEqual([LOCATIONS[2]]);
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    entry.getByText('Download PTDL').click(),
  ]);
  const saved = valid(readFileSync(await download.path(), 'utf8'), 'ptdl.xsd');
  expect(saved.get('//GeneralInfo/Name').text()).toBe(MARKUP);
  const answer = await send(page, 'pathways', { from: 'fmt/353', to: 'fmt/4' });
  expect(await answer.locator('svg title').allTextContents()).toContain(`${MARKUP} 1`);
  expect(await answer.locator('li').first().innerText()).toContain(`Status: ${MARKUP}`);
  expect(await page.locator('#tools img').count()).toBe(0);
});

test('a bad PUID, no pathway and a huge entry are each explained', async () => {
  const page = await visit(filled);
  const said = async (action, fields) => (await send(page, action, fields)).textContent();
  expect(await said('pathways', { from: '<b>', to: 'fmt/4' })).toContain('"<b>" is not a PUID');
  expect(await said('pathways', { from: 'fmt/4', to: 'fmt/353' })).toContain('No pathway found');
  const huge = await said('search', { words: 'huge' });
  expect(huge).toContain('too large for this page');
  expect(huge.length).toBeLessThan(5000);
});

test('a format may be given by its name', async () => {
  const page = await visit(empty);
  const byPuid = await titles(page, { input: 'fmt/7 fmt/8 fmt/9 fmt/10 fmt/353' });
  expect(byPuid.length).toBeGreaterThan(0);
  expect(await titles(page, { input: 'TIFF' })).toEqual(byPuid);
  expect(await titles(page, { input: '.tif' })).toEqual(byPuid);
  const found = await send(page, 'pathways', { from: 'tiff', to: 'JPEG 2000' });
  expect(await found.locator('h3').first().innerText()).toMatch(
    /^\d+ pathways? from .*TIFF \(fmt\/353\).* to JP2 \(x-fmt\/392\)$/,
  );
  const refused = await send(page, 'pathways', { from: 'TIFFF', to: 'JP2' });
  expect(await refused.innerText()).toMatch(/"TIFFF" is not a PUID.* names: .*TIFF/);
});
