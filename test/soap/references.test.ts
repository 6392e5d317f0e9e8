import { once } from 'node:events';
import { rmSync, symlinkSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { scratchFolder } from '../support/command';
import { startServer, useServer } from '../support/server';
import { call, uri } from '../support/soap';
import { normData, text, xcdl } from '../support/xml';

const folder = scratchFolder();
const document = xcdl(normData('00'));
const inside = folder.write('open/a b.xcdl', document);
const outside = folder.write('open-not/secret.xcdl', document);
symlinkSync(outside, join(folder.path, 'open/link.xcdl'));

const asked = [];
const mock = createServer((request, response) => {
  asked.push(request.url);
  if (request.url === '/in/moved') response.writeHead(302, { Location: '/in/a' }).end();
  else if (request.url === '/in/escape') response.writeHead(302, { Location: '/private' }).end();
  else if (request.url === '/in/gone') response.writeHead(404).end();
  else if (request.url === '/in/large') response.write(Buffer.alloc(2e5), () => response.end());
  else if (request.url !== '/in/slow') response.end(document);
});
const at = (path) => `http://127.0.0.1:${mock.address().port}${path}`;
beforeAll(() => once(mock.listen(0, '127.0.0.1'), 'listening'));
afterAll(() => mock.close().closeAllConnections());

const closed = useServer();
const open = useServer(() => [
  ...['--allow-path', join(folder.path, 'open'), '--allow-url', at('/in')],
  ...['--max-body-bytes', '100K', '--max-fetch-seconds', '3'],
]);
const validate = (server, address) => call(server, 'Validate', uri('document', address));

test('without the flags nothing is read, and the fault names the flag', async () => {
  expect((await validate(closed, inside)).reason).toContain('--allow-path');
  expect((await validate(closed, at('/in/unasked'))).reason).toContain('--allow-url');
  expect(asked).not.toContain('/in/unasked');
});

test('what is allowed is read', async () => {
  for (const address of [inside, pathToFileURL(inside), 'a b.xcdl', at('/in/a'), at('/in/moved')]) {
    expect(text((await validate(open, address)).document, 'valid')).toBe('true');
  }
});

test('an allowed folder that goes away costs only its own files', async () => {
  const lost = folder.write('share/a.xcdl', document);
  const share = join(folder.path, 'share');
  const own = await startServer(['--allow-path', share, '--allow-path', join(folder.path, 'open')]);
  try {
    rmSync(share, { recursive: true });
    expect(text((await validate(own, inside)).document, 'valid')).toBe('true');
    expect((await validate(own, lost)).reason).toContain('no such file or folder');
    expect((await validate(own, outside)).reason).toContain('--allow-path');
  } finally {
    await own.stop();
  }
});

test.each([outside, '../open-not/secret.xcdl', '../open-not/none.xcdl', 'link.xcdl'])(
  '%s is outside',
  async (path) => {
    expect((await validate(open, path)).reason).toContain('--allow-path');
  },
);

test.each([
  ['/inbox', /--allow-url/],
  ['/in/../private', /--allow-url/],
  ['/in/..%2fprivate', /--allow-url/],
  ['/in/escape', /redirect .*--allow-url/],
  ['/in/gone', /HTTP 404/],
  ['/in/large', /--max-body-bytes/],
  ['/in/slow', /--max-fetch-seconds/],
])('%s is refused', async (path, reason) => {
  expect((await validate(open, at(path))).reason).toMatch(reason);
  expect(asked.filter((url) => /private|inbox/.test(url))).toEqual([]);
});
