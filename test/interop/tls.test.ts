import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { example, execute, output, planets, ROOT, scratchFolder } from '../support/command';
import { padded, PATH, wire } from '../support/http';
import { JAVA_TIMEOUT, jars, java } from '../support/java';
import { useServer } from '../support/server';

const { path, write } = scratchFolder();
const [cert, key] = ['cert.pem', 'key.pem'].map((name) => join(path, name));

beforeAll(() =>
  output('openssl', [
    ...'req -x509 -newkey rsa:2048 -nodes -days 1 -subj /CN=localhost'.split(' '),
    ...['-addext', 'subjectAltName=IP:127.0.0.1', '-keyout', key, '-out', cert],
  ]),
);
const server = useServer([
  ...['--workers', '1', '--tls-cert', cert, '--tls-key', key],
  ...['--credentials', write('users', 'reader:sesame\n')],
]);

const healthCheck = () =>
  execute(process.execPath, [join(ROOT, 'dist/cli/health-check.js')], {
    env: { ...process.env, PLANETS_PORT: new URL(server.url).port },
  });

test('the WSDL gives curl an https address', async () => {
  const address = server.url + PATH;
  const flags = ['-sf', '--noproxy', '*', '--cacert', cert, '-u', 'reader:sesame'];
  expect(address).toMatch(/^https:/);
  expect(await output('curl', [...flags, `${address}?wsdl`])).toContain(`location="${address}"`);
});

test(
  'JAX-WS answers the challenge, and streams MTOM with a password',
  async () => {
    const file = write('large.xcdl', padded(readFileSync(example('source.xcdl')), 20 << 20));
    const client = join(__dirname, 'clients/Secured.java');
    const lines = await java(
      jars('jaxws-rt', 'javax.activation'),
      client,
      server.url + PATH,
      cert,
      file,
    );
    expect(lines.trim().split('\n')).toEqual([
      expect.stringMatching(/^challenged: xcdl true$/i),
      expect.stringMatching(/^wrong: .*(401|authentication)/),
      expect.stringMatching(/^streamed: xcdl true$/i),
    ]);
  },
  JAVA_TIMEOUT,
);

test('a key that is no key stops the start', async () => {
  const { status, stderr } = await planets([
    'serve',
    '--port',
    '0',
    '--tls-cert',
    cert,
    '--tls-key',
    cert,
  ]);
  expect([status, stderr]).toEqual([2, expect.stringContaining('--tls-key are not')]);
});

test('the health check passes until the server stops, which no handshake holds up', async () => {
  const silent = wire(server);
  expect((await healthCheck()).status).toBe(0);
  await server.stop();
  expect(await silent.closed).toBe('');
  expect((await healthCheck()).status).toBe(1);
});
