import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { connect, InputError, ServiceError } from '../../src/index';
import { example, output, ROOT, scratchFolder } from '../support/command';
import { useServer } from '../support/server';
import { envelope } from '../support/soap';

const folder = scratchFolder();
const credentials = { user: 'jürgen', password: 'p@ss:wört%' };
const WSDL = readFileSync(join(ROOT, 'wsdl/comparator.wsdl'), 'utf8');

async function expectServiceError(promise, message) {
  const error = await promise.then(
    () => undefined,
    (thrown) => thrown,
  );
  expect(error).toBeInstanceOf(ServiceError);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(/^https?:\/\/127\.0\.0\.1:\d+\/(\w+\/)*Comparator: /);
  expect(error.reason).toMatch(message);
}

describe('a server with passwords and limits', () => {
  const server = useServer(() => [
    ...['--credentials', folder.write('users', `${credentials.user}:${credentials.password}\n`)],
    ...['--max-targets', '2', '--max-body-bytes', '1000000'],
  ]);

  test.each(['', '/', '/services/Comparator', '/services/Comparator?wsdl'])(
    'is found at "%s"',
    async (path) => {
      const { fpm } = await connect(server.url + path, { credentials });
      expect(await fpm('fmt/13')).toMatchObject([{ puid: 'fmt/13', available: true }]);
    },
  );

  test('takes credentials in the URL, and never repeats them', async () => {
    const url = Object.assign(new URL(server.url), {
      username: credentials.user,
      password: encodeURIComponent(credentials.password),
    });
    const { validate } = await connect(url);
    expect(await validate(example('source.xcdl'))).toMatchObject({ kind: 'XCDL', valid: true });
    url.password = 'other';
    await expectServiceError(connect(url), /^the user or password is wrong$/);
  });

  test('says that it needs them', () =>
    expectServiceError(connect(server.url), /needs credentials/));

  test('keeps its limit when a higher one is asked for', async () => {
    const { fpm } = await connect(server.url, { credentials });
    await expect(fpm('fmt/11 fmt/12 fmt/13', { limits: { maxTargets: 9 } })).rejects.toMatchObject({
      name: 'LimitError',
      message: expect.stringMatching(/^over the limit of 2 /),
    });
  });

  test('refuses a file that is too large while it is being sent', async () => {
    const { validate } = await connect(server.url, { credentials });
    await expect(validate(Buffer.alloc(20 << 20))).rejects.toThrow(/--max-body-bytes/);
  });

  test('has nothing under another path', () =>
    expectServiceError(connect(`${server.url}/other`, { credentials }), /HTTP 404/));

  test('does not speak HTTPS', () =>
    expectServiceError(connect(server.url.replace('http', 'https')), /does not speak HTTPS/));
});

describe('something else at the address', () => {
  let url, onGet, onPost;
  const other = createServer((request, response) =>
    (request.method === 'GET' ? onGet : onPost)(response, request),
  );
  const answer =
    (status, type, body, more = {}) =>
    (response) =>
      response.writeHead(status, { 'Content-Type': type, ...more }).end(body);
  beforeAll(async () => {
    await once(other.listen(0, '127.0.0.1'), 'listening');
    url = `http://127.0.0.1:${other.address().port}`;
  });
  beforeEach(() => (onGet = answer(200, 'text/xml', WSDL)));
  afterAll(() => other.close().closeAllConnections());

  test.each([
    [/not a SOAP service: it answered HTTP 200 with text\/html/, answer(200, 'text/html', '<p>')],
    [/not a SOAP service.*not well-formed/, answer(200, 'text/xml', '<a>')],
    [/not a Comparator service/, answer(200, 'text/xml', '<rss/>')],
    [/too old/, answer(200, 'text/xml', WSDL.replace('name="Exact"', 'name="Other"'))],
    [/redirects to \/new/, answer(301, 'text/plain', '', { Location: '/new' })],
    [/connection was cut/, (response) => response.destroy()],
  ])('connect says %s', (message, handler) => {
    onGet = handler;
    return expectServiceError(connect(url), message);
  });

  test('connect does not wait for ever', () => {
    onGet = () => undefined;
    return expectServiceError(connect(url, { connectSeconds: 0.05 }), /did not answer in time/);
  });

  const fault = '<e:Fault><faultcode>e:Server</faultcode><faultstring>busy</faultstring></e:Fault>';
  test.each([
    [/^busy$/, answer(503, 'text/xml', envelope(fault))],
    [/HTTP 502 with text\/html/, answer(502, 'text/html', '<p>')],
    [/proper \w+Response/, answer(200, 'text/xml', envelope('<VerifyResponse/>'))],
    [/proper \w+Response/, answer(200, 'text/xml', envelope('<ExtractResponse/>'))],
    [
      /broke off/,
      (response) =>
        response
          .writeHead(200, { 'Content-Type': 'text/xml' })
          .write('<a><xcdl >', () => response.destroy()),
    ],
  ])('a call says %s', async (message, handler) => {
    onPost = (response, request) => request.resume().on('end', () => handler(response));
    const { verify, extract } = await connect(url);
    await expectServiceError(verify(example('scan.tif'), example('scan.png')), message);
    await expectServiceError(extract(example('scan.tif')).then(buffer), message);
  });

  test.each([
    [64 * 1024, /^text\/xml/, false],
    [64 * 1024 + 1, /^multipart\/related; type="application\/xop\+xml"/, true],
  ])('%i bytes go as %s', async (size, type, raw) => {
    const content = Buffer.alloc(size, 0xfe);
    let seen;
    onPost = async (response, request) => {
      seen = { type: request.headers['content-type'], body: await buffer(request) };
      answer(500, 'text/xml', envelope(fault))(response);
    };
    await expectServiceError((await connect(url)).validate(content), /busy/);
    expect(seen.type).toMatch(type);
    expect(seen.body.includes(content)).toBe(raw);
  });
});

test('a server that has stopped cannot be reached', async () => {
  const gone = createServer();
  await once(gone.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${gone.address().port}`;
  await once(gone.close(), 'close');
  await expectServiceError(connect(url), /cannot be reached: nothing is listening there/);
});

test.each(['', 'localhost:8080', 'file:///wsdl', undefined])('%j is no address', (url) =>
  expect(connect(url)).rejects.toThrow(/takes an http or https URL/),
);

test('the library loads the soap package only for connect', async () => {
  const script = `const library = require(${JSON.stringify(ROOT)});
    const loaded = () => require.resolve('soap') in require.cache;
    const before = loaded();
    library.connect('').catch(() => console.log(String([before, loaded()])));`;
  expect(String(await output(process.execPath, ['-e', script], { cwd: ROOT })).trim()).toBe(
    'false,true',
  );
});
