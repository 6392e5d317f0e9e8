import { once } from 'node:events';
import { createServer } from 'node:http';
import pino from 'pino';
import { limitsOf } from '../../src/limits';
import { accessOf } from '../../src/server/access';
import { createApp } from '../../src/server/app';
import { admits, readCredentials } from '../../src/server/credentials';
import { Pace } from '../../src/server/pace';
import { example, planets, scratchFolder } from '../support/command';
import { ask, head, metric, padded, PATH, pause, SMALL, wire } from '../support/http';
import { eventually, useServer } from '../support/server';

const { write } = scratchFolder();
const users = write('users', 'reader:sesame\nzoë:pä:ss €\njosé:olé\n');
const open = useServer(['--workers', '1']);
const proxied = useServer(['--workers', '1', '--public-url', 'https://Archive.example.org/a/b/']);
const locked = useServer(['--workers', '1'], { PLANETS_CREDENTIALS: users });
const basic = (pair, encoding = 'utf8') =>
  `Basic ${Buffer.from(pair, encoding).toString('base64')}`;
const addresses = ({ text }) => [...text.matchAll(/ocation="([^"]*)"/g)].map(([, url]) => url);
const under = (base) => [`${base}/xsd/comparator.xsd`, base + PATH, base + PATH];

describe('Host', () => {
  test.each(['localhost', 'LOCALHOST:9000', '127.0.0.2:1', '[::1]:8080'])(
    '%s is loopback',
    async (Host) => {
      expect(addresses(await ask(open, `${PATH}?wsdl`, { Host }))).toEqual(under(`http://${Host}`));
    },
  );

  test.each([
    'example.org',
    'localhost.example.org',
    '127.0.0.1.example.org',
    'localhost@example.org',
  ])('%s does not reach a loopback server', async (Host) => {
    for (const path of [`${PATH}?wsdl`, '/', '/metrics', '/documents/a']) {
      expect((await ask(open, path, { Host })).status).toBe(403);
    }
    expect((await ask(open, PATH, { Host }, SMALL)).status).toBe(403);
    expect((await ask(proxied, PATH, { Host }, SMALL)).status).toBe(403);
  });

  test('forwarding headers change nothing', async () => {
    const reply = await ask(open, `${PATH}?wsdl`, {
      'X-Forwarded-Host': 'example.org',
      'X-Forwarded-Proto': 'https',
      Forwarded: 'host=example.org',
    });
    expect(addresses(reply)).toEqual(under(open.url));
  });

  test.each([
    ['archive.example.org', `/a/b${PATH}`],
    ['localhost', PATH],
  ])('the public URL is in the WSDL for %s at %s', async (Host, path) => {
    const reply = await ask(proxied, `${path}?wsdl`, { Host });
    expect(addresses(reply)).toEqual(under('https://archive.example.org/a/b'));
    const Origin = 'https://archive.example.org';
    expect((await ask(proxied, path, { Host, Origin }, SMALL)).status).toBe(200);
  });

  test('under the rules for beyond loopback, a client gets its own address, uncached', async () => {
    const pace = new Pace(limitsOf());
    const front = { access: accessOf({}, '0.0.0.0'), pace, log: pino({ enabled: false }) };
    const server = createServer(createApp({ lanes: {}, settings: {} }, front));
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const url = `http://127.0.0.1:${server.address().port}`;
    const named = await ask({ url }, `${PATH}?wsdl`, { Host: 'example.org:81' });
    const odd = await ask({ url }, `${PATH}?wsdl`, { Host: 'example.org/"><a' });
    server.close();
    pace.close();
    expect(addresses(named)).toEqual(under('http://example.org:81'));
    expect(named.headers['cache-control']).toBe('no-store');
    expect(addresses(odd)).toEqual(under(url));
  });
});

test.each([
  ['127.0.0.1', undefined, true],
  ['::1', undefined, true],
  ['::ffff:127.0.0.1', undefined, true],
  ['0.0.0.0', undefined, false],
  ['::', undefined, false],
  ['0.0.0.0', users, true],
])('on %s, writing and the warning depend on credentials (%#)', (address, credentials, safe) => {
  const { mayWrite, warning = '' } = accessOf({ credentials }, address);
  expect([mayWrite, warning.includes('--credentials')]).toEqual([safe, !safe]);
});

describe('pages', () => {
  test.each([
    { Origin: 'https://example.org' },
    { Origin: 'null' },
    { Origin: 'http://127.0.0.1:1' },
    { 'Sec-Fetch-Site': 'cross-site' },
    { 'Sec-Fetch-Site': 'same-site' },
    { 'Sec-Fetch-Site': 'cross-site', 'Sec-Fetch-Mode': 'navigate', 'Sec-Fetch-Dest': 'iframe' },
  ])('%j is refused', async (headers) => {
    expect((await ask(open, PATH, headers, SMALL)).status).toBe(403);
    expect((await ask(open, '/metrics', headers)).status).toBe(403);
  });

  test("the server's own page may call", async () => {
    const headers = { Origin: open.url, 'Sec-Fetch-Site': 'same-origin' };
    expect((await ask(open, PATH, headers, SMALL)).status).toBe(200);
  });

  test('a link from elsewhere opens, and a form does not post', async () => {
    const headers = {
      'Sec-Fetch-Site': 'cross-site',
      'Sec-Fetch-Mode': 'navigate',
      'Sec-Fetch-Dest': 'document',
    };
    expect((await ask(open, '/', headers)).status).toBe(200);
    expect((await ask(open, PATH, headers, SMALL)).status).toBe(403);
  });
});

describe('credentials', () => {
  test.each([basic('reader:sesame'), basic('zoë:pä:ss €'), basic('josé:olé', 'latin1')])(
    '%s is let in',
    async (Authorization) => {
      expect((await ask(locked, PATH, { Authorization }, SMALL)).status).toBe(200);
    },
  );

  test.each([
    '',
    'Basic',
    'Bearer sesame',
    ...['reader:sesam', 'josé:sesame', ':'].map((pair) => basic(pair)),
  ])('%j is challenged', async (Authorization) => {
    const { status, headers } = await ask(locked, PATH, { Authorization }, SMALL);
    expect([status, headers['www-authenticate']]).toEqual([
      401,
      expect.stringMatching(/^Basic realm=/),
    ]);
  });

  test('only /healthz is open', async () => {
    const paths = ['/healthz', '/metrics', '/', `${PATH}?wsdl`, '/documents/a'];
    const replies = await Promise.all(paths.map((path) => ask(locked, path)));
    expect(replies.map(({ status }) => status)).toEqual([200, 401, 401, 401, 401]);
  });

  test('a client that writes its whole body before it reads still gets the challenge', async () => {
    const body = padded(SMALL);
    const client = wire(locked, head(`Content-Length: ${body.length}`, 'Connection: close'), SMALL);
    await pause(2500);
    expect(client.socket.writable).toBe(true);
    client.socket.write(body.subarray(SMALL.length));
    expect(await client.closed).toMatch(/^HTTP\/1.1 401/);
  });

  test('a client that asks first is not told to send its body', async () => {
    const client = wire(locked, head('Content-Length: 9999999', 'Expect: 100-continue'));
    expect(await client.closed).toMatch(/^HTTP\/1.1 401/);
  });

  test('none is logged', async () => {
    const { headers } = await ask(locked, PATH, { Authorization: basic('reader:sesame') }, SMALL);
    await eventually(() => locked.log().some(({ id }) => id === headers['x-request-id']));
    expect(JSON.stringify(locked.log()) + locked.banner).not.toMatch(/sesam|cmVhZGVy/);
  });

  const saved = '# staff\r\n\r\n  josé:olé \r\nreader:sesame';
  test.each([
    ['a BOM', Buffer.from(`\ufeffjosé:olé`)],
    ['UTF-16', Buffer.from(`\ufeff${saved}`, 'utf16le')],
    ['big-endian UTF-16', Buffer.from(`\ufeff${saved}`, 'utf16le').swap16()],
    ['Latin-1', Buffer.from(saved, 'latin1')],
    ['CR and loose accents', saved.replaceAll('\n', '').normalize('NFD')],
  ])('a file with %s is read', (_, content) => {
    expect(admits(readCredentials(write('saved', content)), basic('josé:olé'))).toBe(true);
  });
});

test.each([
  [['--credentials', write('bare', 'a:b\nsesame')], 'line 2: is not user:password'],
  [['--credentials', write('empty', '\n')], 'has no user:password line'],
  [['--credentials', write('hashed', 'a:$apr1$sesame')], 'htpasswd'],
  [['--credentials', 'reader:sesame'], 'no such file'],
  [['--public-url', 'https://a:sesame@example.org'], '--public-url takes'],
  [['--public-url', 'example.org'], '--public-url takes'],
  [['--tls-cert', users], 'give both'],
  [['--tls-cert', example('scan.png'), '--tls-key', users], 'is not a PEM file'],
])('the server does not start with a bad setting (%#)', async (args, cause) => {
  const { status, stderr } = await planets(['serve', '--port', '0', ...args], { timeout: 30_000 });
  expect([status, stderr]).toEqual([2, expect.stringContaining(cause)]);
  expect(stderr).not.toContain('sesame');
});

test('/metrics counts requests under labels that a client cannot choose', async () => {
  const labels = `service="${PATH}",operation="FPMRequest"`;
  const series = `planets_requests_total{${labels},status="200"}`;
  const before = (await metric(open, series)) ?? 0;
  await ask(open, PATH, {}, SMALL);
  await ask(open, PATH, {}, String(SMALL).replaceAll('FPMRequest', 'Invented'));
  await ask(open, '/Invented');
  const { text, headers } = await ask(open, '/metrics');
  expect(headers['content-type']).toContain('text/plain; version=0.0.4');
  expect(text).toContain(`${series} ${before + 1}\n`);
  expect(text).toContain(`planets_request_duration_seconds_count{${labels}} ${before + 1}\n`);
  expect(text).toContain(`{service="${PATH}",operation="",status="500"} 1\n`);
  expect(text).not.toContain('Invented');
});
