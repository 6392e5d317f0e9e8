import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { standalone } from '../../src/reports/html/document';
import { html } from '../../src/reports/html/html';
import { useBrowser } from '../support/browser';
import { startServer, useServer } from '../support/server';

const folder = mkdtempSync(join(tmpdir(), 'planets-console-'));
afterAll(() => rmSync(folder, { recursive: true }));
const server = useServer();
const browser = useBrowser();

async function openOperation(id, url = server.url, options = {}) {
  const page = await browser.open(`${url}/console/service`, options);
  const row = page.locator(`#${id}`);
  await row.locator('summary').press('Enter');
  await row.locator('textarea').waitFor();
  return { page, row, send: () => row.getByRole('button', { name: 'Send' }).click() };
}

test('a sample is sent, and its curl line gives the same answer', async () => {
  const { page, row, send } = await openOperation('Comparator-Extract');
  expect(await page.locator('textarea').count()).toBe(1);
  await row
    .locator('textarea')
    .fill(
      (await row.locator('textarea').inputValue()).replace('master', () => "it's $HOME &lt;b&gt;"),
    );
  await send();
  const shown = await row.getByLabel('Response').textContent();
  expect(await row.getByRole('status').textContent()).toMatch(/^HTTP 200 in \d+ ms$/);
  expect(shown).toMatch(/\n {2}<soap:Body>\n {4}<\w+:ExtractResponse/);
  const command = await row.getByLabel('Command').textContent();
  const answer = execFileSync('sh', ['-c', `${command} -sS`], { encoding: 'utf8' });
  expect(answer.replace(/\s/g, '')).toBe(shown.replace(/\s/g, ''));
});

test('a bad request shows its fault as text, and the sample can be restored', async () => {
  const { row, send } = await openOperation('Comparator-FPMRequest');
  const sample = await row.locator('textarea').inputValue();
  await row.locator('textarea').fill(sample.replace('fmt/11', '&lt;img/src=x/onerror=alert(1)>'));
  await send();
  expect(await row.getByRole('alert').textContent()).toContain('HTTP 500');
  expect(await row.getByLabel('Response').textContent()).toContain('<faultstring>');
  expect(await row.locator('img').count()).toBe(0);
  await row.getByRole('button', { name: 'Restore' }).click();
  expect(await row.locator('textarea').inputValue()).toBe(sample);
  expect(await row.locator('pre').count()).toBe(0);
});

test('it works behind credentials, and no old answer stays once the server has gone', async () => {
  writeFileSync(join(folder, 'users'), 'reader:open sesame\n', { mode: 0o600 });
  const locked = await startServer(['--credentials', join(folder, 'users')]);
  try {
    const httpCredentials = { username: 'reader', password: 'open sesame' };
    const { row, send } = await openOperation('Comparator-Verify', locked.url, { httpCredentials });
    await send();
    await row.getByText('HTTP 200').waitFor();
    await locked.stop();
    await send();
    expect(await row.getByRole('alert').textContent()).toContain('No answer came');
    expect(await row.locator('pre').count()).toBe(0);
  } finally {
    await locked.stop();
  }
});

test('the catalogue is filtered by format, then by property', async () => {
  const page = await browser.open(`${server.url}/console/service`);
  await page.getByLabel('Filter by format').fill('FMT/353');
  expect(await page.locator('#catalogue summary:visible').count()).toBe(1);
  await page.locator('#catalogue summary:visible').click();
  await page.getByLabel('Filter by property').fill('imageWidth');
  expect(await page.locator('#catalogue tbody tr:visible').allTextContents()).toEqual([
    expect.stringMatching(/imageWidth.*\b30\b.*intDiff/s),
  ]);
  await page.getByLabel('Filter by format').fill('fmt/353 tiff');
  expect(await page.locator('#catalogue tbody tr:visible').count()).toBe(1);
});

test('a standalone report sorts its tables, with numbers as numbers and blanks last', async () => {
  const rows = ['10', '', '-2.5', '9'].map(
    (value) =>
      html`<tr>
        <td>${value}</td>
      </tr>`,
  );
  const table = html`<table class="sortable">
    <thead>
      <tr>
        <th><button>Size</button></th>
      </tr>
    </thead>
    <tbody>
      ${rows}
    </tbody>
  </table>`;
  const file = join(folder, 'report.html');
  writeFileSync(file, [...standalone('</title><b>', [table])].join(''));
  const page = await browser.open(pathToFileURL(file).href);
  expect(await page.title()).toBe('</title><b>');
  await page.getByRole('button').click();
  expect(await page.locator('td').allTextContents()).toEqual(['-2.5', '9', '10', '']);
  await page.getByRole('button').click();
  expect(await page.locator('td').allTextContents()).toEqual(['10', '9', '-2.5', '']);
});
