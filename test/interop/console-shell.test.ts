import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { useBrowser } from '../support/browser';
import { useServer } from '../support/server';

const server = useServer(['--max-body-bytes', '4000000']);
const browser = useBrowser();
const scan = readFileSync(join(__dirname, '../../examples/scan.png'));

async function drop(page, zone, names) {
  const dataTransfer = await page.evaluateHandle(
    ([names, bytes]) => {
      const transfer = new DataTransfer();
      for (const name of names) transfer.items.add(new File([new Uint8Array(bytes)], name));
      return transfer;
    },
    [names, [...scan]],
  );
  await page.locator('.drop').nth(zone).dispatchEvent('drop', { dataTransfer });
}

const submit = (page) => page.locator('form button.primary').first().click();

test('the first key press offers to skip the menu', async () => {
  const page = await browser.open(server.url);
  await page.keyboard.press('Tab');
  await page.keyboard.press('Enter');
  expect(await page.locator(':focus').getAttribute('id')).toBe('content');
});

test('dropped files keep their names, and their answer goes when one changes', async () => {
  const page = await browser.open(server.url);
  await drop(page, 0, ['Bücher "à" \\ <b>.png']);
  await drop(page, 1, ['copy.png']);
  await submit(page);
  await page.locator('#result .banner').first().waitFor();
  expect(await page.locator('#result').textContent()).toContain('Bücher "à" \\ <b>.png');
  await drop(page, 1, ['one.png', 'two.png']);
  expect(await page.locator('#result').innerHTML()).toBe('');
  expect(await page.locator('[name=target]').inputValue()).toBe('');
});

test('a body over the limit is an alert with the request id', async () => {
  const page = await browser.open(server.url);
  const file = { name: 'large.txt', mimeType: 'text/plain', buffer: Buffer.alloc(3e6, 'a') };
  for (const name of ['source', 'target']) await page.setInputFiles(`[name=${name}]`, file);
  await submit(page);
  expect(await page.getByRole('alert').textContent()).toMatch(
    /max-body-bytes.*Request [\da-f-]{36}/s,
  );
});
