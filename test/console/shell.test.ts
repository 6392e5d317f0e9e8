import { join } from 'node:path';
import { readForm } from '../../src/console/form';
import { limitsOf } from '../../src/limits';
import { SERVICES } from '../../src/soap/services';
import { memoryBytes } from '../../src/io/bytes';
import { eventually, useServer } from '../support/server';

const server = useServer(['--allow-path', join(__dirname, '../../examples')]);
const proxied = useServer(['--public-url', 'https://example.org/a/b', '--max-body-bytes', '2000']);

function formOf(fields) {
  const body = new FormData();
  for (const [name, value] of Object.entries(fields)) body.append(name, value);
  return body;
}

const act = (url, action, fields, headers = {}) =>
  fetch(`${url}/console/${action}`, { method: 'POST', body: formOf(fields), headers });

test('the root is a page for a browser, and the list of services for other clients', async () => {
  const page = await fetch(server.url, { headers: { Accept: 'text/html,*/*;q=0.8' } });
  expect(await page.text()).toMatch(/aria-current="page"\s*>Compare/);
  expect(page.headers.get('content-security-policy')).toMatch(
    /^default-src 'none'.*frame-ancestors 'none'/,
  );
  expect(await (await fetch(server.url)).text()).toMatch(/^planets-comparator serves:/);
  expect(server.banner).toContain(`Console: ${server.url}/\n`);
});

test('every link lies under the path of the public URL', async () => {
  const page = await (await fetch(`${proxied.url}/a/b/console/service`)).text();
  const links = [...page.matchAll(/(?:href|src)="([^"#]+)"/g)].map(([, link]) => link);
  expect(links.length).toBeGreaterThan(SERVICES.length);
  for (const link of links) {
    expect(link).toMatch(/^\/a\/b\//);
    expect([link, (await fetch(proxied.url + link)).status]).toEqual([link, 200]);
  }
});

test('bad input is an alert with the request id, which the log and the metrics know', async () => {
  const response = await act(server.url, 'service/sample', { path: '<b>', operation: 'x' });
  const id = response.headers.get('x-request-id');
  const banner = await response.text();
  expect(response.status).toBe(400);
  for (const piece of ['role="alert"', id, '&#60;b&#62;']) expect(banner).toContain(piece);
  expect(await eventually(() => server.log().find((line) => line.id === id))).toMatchObject({
    operation: 'sample',
    status: 400,
  });
  expect(await (await fetch(`${server.url}/metrics`)).text()).toContain(
    'service="/console/service",operation="sample",status="400"} 1',
  );
});

test('actions stand behind the limits and the guards', async () => {
  const large = await act(proxied.url, 'service/format', { puid: 'x'.repeat(3000) });
  expect([large.status, await large.text()]).toEqual([413, expect.stringContaining('"alert"')]);
  const foreign = await act(server.url, 'service/formats', {}, { Origin: 'https://example.org' });
  expect(foreign.status).toBe(403);
  expect((await act(server.url, 'service/constructor', {})).status).toBe(404);
  const text = await fetch(`${server.url}/console/service/formats`, { method: 'POST', body: 'a' });
  expect(text.status).toBe(415);
});

test('a form keeps its file names and bytes, and one that is cut off is refused', async () => {
  const name = 'Bücher "à"; name=x \\ 100%25 <b>.tif';
  const content = Buffer.from('\r\n--\0\xff\r\n\r', 'latin1');
  const sent = new Response(
    formOf({ a: new File([content], name), b: new File([], 'empty'), c: ' é ', d: '' }),
  );
  const body = Buffer.from(await sent.arrayBuffer());
  const read = (bytes) =>
    readForm(memoryBytes(bytes), sent.headers.get('content-type'), limitsOf());
  const form = read(body);
  const files = (field) => form.files(field).map((it) => [it.name, it.bytes.read(0, 99)]);
  expect(files('a')).toEqual([[name, content]]);
  expect(files('b')).toEqual([['empty', Buffer.alloc(0)]]);
  expect([form.text('c'), form.text('d'), form.text('a')]).toEqual(['é', undefined, undefined]);
  expect(() => read(body.subarray(0, -20))).toThrow('ends before its last boundary');
});

test.each(SERVICES.map((service) => [service.path, service]))(
  'every operation of %s is on the page, with a sample that works',
  async (path, service) => {
    const page = await (await fetch(`${server.url}/console/service`)).text();
    const operations = Object.keys((await service.load()).endpoint.operations);
    const rank = (name) => Number(/Delete|Remove/.test(name)) - Number(/Store|Add/.test(name));
    for (const operation of operations.sort((a, b) => rank(a) - rank(b))) {
      expect(page).toContain(`id="${path.split('/').at(-1)}-${operation}"`);
      const editor = await (await act(server.url, 'service/sample', { path, operation })).text();
      const body = /<textarea[^>]*>([^<]*)/
        .exec(editor)[1]
        .replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code));
      const headers = { 'Content-Type': 'text/xml; charset=utf-8' };
      const response = await fetch(server.url + path, { method: 'POST', headers, body });
      const answer = await response.text();
      expect(answer).toContain(`${operation}Response`);
      expect(answer).not.toMatch(/Fault>|TOOL_ERROR|fpmError/);
    }
  },
);
