import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { DEFAULT_LIMITS } from '../../../src/limits';
import { answer } from '../../../src/soap/pipeline';
import { example, ROOT, scratchFolder } from '../../support/command';
import { startServer, useServer } from '../../support/server';
import {
  attached,
  base64,
  call,
  envelope,
  inline,
  mtom,
  operation,
  post,
} from '../../support/soap';
import { all, normData, parse, results, text, xcdl } from '../../support/xml';

const { path: folder, write } = scratchFolder();
const server = useServer();

const sha256 = (bytes) => createHash('sha256').update(bytes).digest('hex');
const keyed = (role, key) => `<p:${role}><p:key>${key}</p:key></p:${role}>`;
const store = async (parameter, at = server) =>
  text((await call(at, 'Store', parameter)).document, 'key');
const remove = async (key, at = server) =>
  text((await call(at, 'Delete', `<p:key>${key}</p:key>`)).document, 'deleted');
const served = (key, at = server) => fetch(`${at.url}/documents/${key}`);

async function withServer(args, work) {
  const own = await startServer(args);
  try {
    await work({ url: own.url.replace('0.0.0.0', '127.0.0.1') });
  } finally {
    await own.stop();
  }
}

test('the sample messages store and delete "abc", whose SHA-256 is in FIPS 180', async () => {
  const send = async (name) =>
    (await post(`${server.url}/services/Comparator`, readFileSync(example(name)))).document;
  const key = 'ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad';
  for (let time = 0; time < 2; time++) {
    const stored = await send('store.soap.xml');
    expect([text(stored, 'key'), text(stored, 'size')]).toEqual([key, '3']);
  }
  expect(text(await send('delete.soap.xml'), 'deleted')).toBe('true');
  expect(await remove(key)).toBe('false');
  expect((await served(key)).status).toBe(404);
  expect((await call(server, 'Validate', keyed('document', key))).reason).toContain(
    `no document is stored under the key "${key}"`,
  );
});

test.each([
  [
    'of a newer release',
    /version 99/,
    (name) => {
      const database = new Sqlite(write(name, ''));
      database.pragma('user_version = 99');
      database.close();
    },
  ],
  ['damaged', /not a database/, (name) => write(name, 'not SQLite '.repeat(20))],
  ['a folder', /cannot be opened/, (name) => write(`${name}/file`, '')],
])("a database that is %s is the server's fault", async (data, cause, spoil) => {
  spoil(`${data}/registry.sqlite`);
  spoil(`${data}/documents/index.sqlite`);
  await withServer(['--data', join(folder, data)], async ({ url }) => {
    for (const [service, message] of [
      ['Comparator', 'store'],
      ['Comparator', 'delete'],
      ['Registry', 'add'],
      ['Registry', 'list'],
    ]) {
      const reply = await post(
        `${url}/services/${service}`,
        readFileSync(example(`${message}.soap.xml`)),
      );
      expect(reply).toMatchObject({ code: 'Server', reason: expect.stringMatching(cause) });
      expect(reply.raw).not.toContain(folder);
    }
  });
});

test("a store whose folder cannot be made is the server's fault", async () => {
  write('blocked/documents', '');
  await withServer(['--data', join(folder, 'blocked')], async (own) => {
    expect(await call(own, 'Store', base64('document', 'abc'))).toMatchObject({
      code: 'Server',
      reason: expect.stringContaining('is a file, not a folder'),
    });
  });
});

test('a large attachment is kept byte for byte', async () => {
  const bytes = Buffer.alloc(3_000_000, Buffer.from([0, 13, 10, 255, 7]));
  const message = mtom(envelope(operation('Store', attached('document', 'a'))), { a: bytes });
  const { document } = await post(`${server.url}/services/Comparator`, ...message);
  expect([text(document, 'key'), text(document, 'size')]).toEqual([sha256(bytes), '3000000']);
  expect(Buffer.from(await (await served(sha256(bytes))).arrayBuffer()).equals(bytes)).toBe(true);
});

test('keys of files serve Verify and Extract', async () => {
  const tif = await store(base64('document', readFileSync(example('scan.tif'))));
  const png = await store(base64('document', readFileSync(example('scan.png'))));
  const verified = await call(server, 'Verify', keyed('source', tif), keyed('target', png));
  expect(text(verified.document, 'verdict')).toBe('preserved');
  const extracted = await call(server, 'Extract', keyed('file', png.toUpperCase()));
  expect(text(extracted.document, 'normData')).toMatch(/^f3 ea d3/);
});

describe('an inline document', () => {
  const stored = async (xml) =>
    parse(await (await served(await store(inline('document', xml)))).text());

  test.each([
    ['image', '00 7f ff', '00 7f ff'],
    ['text', ' é &lt;&amp;&#13;\n<![CDATA[<b>]]> ', ' é <&\r\n<b> '],
  ])('keeps its %s normData', async (type, content, expected) => {
    const original = xcdl(normData(content, type));
    expect(text(await stored(original), 'normData')).toBe(expected);
    const source = keyed('source', await store(inline('document', original)));
    const { document } = await call(server, 'Compare', source, base64('target', original));
    expect(results(document)[0].normData.metrics.equal).toBe(true);
  });

  test('keeps namespaces, attributes and the order of mixed content', async () => {
    const document = await stored(
      '<a xmlns:q="urn:q" q:b="1&#10;&quot;" xml:lang="de">x<q:c><d/>y</q:c>z</a>',
    );
    expect(document.root().text()).toBe('xyz');
    expect(document.find('/a[@xml:lang="de"]/q:c/d', { q: 'urn:q' })).toHaveLength(1);
    expect(document.get('/a/@q:b', { q: 'urn:q' }).value()).toBe('1\n"');
  });

  test('declares the prefixes that it took from its message', async () => {
    const declared = 'xmlns:i="http://www.w3.org/2001/XMLSchema-instance" xmlns:q="urn:q"';
    const parameter = inline('document', '<a i:type="q:t"/>').replace('<p:xml', `$& ${declared}`);
    expect(await (await served(await store(parameter))).text()).toBe(
      `<?xml version="1.0" encoding="UTF-8"?>\n<a ${declared} i:type="q:t"/>`,
    );
  });

  test("keeps a plan's encoded files", async () => {
    const document = await stored('<plans><plan><data>AAEC/w==</data></plan></plans>');
    expect(all(document, 'data')[0].text()).toBe('AAEC/w==');
  });

  test('serves as a plan or an XCEL', async () => {
    const plan = /<pc:xml>([^]*)<\/pc:xml>/.exec(
      readFileSync(example('evaluate-plan.soap.xml'), 'utf8'),
    )[1];
    const key = await store(inline('document', plan));
    expect(text((await call(server, 'EvaluatePlan', keyed('plan', key))).document, 'winner')).toBe(
      'PNG',
    );
    const xcel = await store(
      inline('document', readFileSync(join(ROOT, 'data/xcel/png.xcel.xml'))),
    );
    const file = base64('file', readFileSync(example('scan.png')));
    const { document } = await call(server, 'Extract', file, keyed('xcel', xcel));
    expect(text(document, 'normData')).toMatch(/^f3 ea d3/);
  });

  test.each([
    [xcdl(normData('00 zz')), 'normData'],
    [xcdl(normData('one<b/>two', 'text')), 'send the document as content'],
  ])('is refused if it cannot be kept whole', async (xml, cause) => {
    const { code, reason } = await call(server, 'Store', inline('document', xml));
    expect([code, reason]).toEqual(['Client', expect.stringContaining(cause)]);
  });
});

test('Delete refuses what is no key', async () => {
  const { reason } = await call(server, 'Delete', '<p:key>index.sqlite</p:key>');
  expect(reason).toContain('64 hex digits');
});

test('the quota refuses, evicts nothing, and is freed by Delete', () =>
  withServer(['--max-store-bytes', '10'], async (own) => {
    const first = await store(base64('document', '123456'), own);
    const refused = await call(own, 'Store', base64('document', 'abcdef'));
    expect(refused.reason).toContain('--max-store-bytes');
    expect(await (await served(first, own)).text()).toBe('123456');
    expect((await served(sha256('abcdef'), own)).status).toBe(404);
    expect(await remove(first, own)).toBe('true');
    expect(await store(base64('document', 'abcdef'), own)).toBe(sha256('abcdef'));
  }));

describe('writes', () => {
  const tool = base64('document', readFileSync(example('tool.ptdl.xml')));
  const sampleId = text(parse(readFileSync(example('remove.soap.xml'))), 'id');
  const WRITES = [
    ['/services/Comparator', operation('Store', tool)],
    ['/services/Comparator', operation('Delete', `<p:key>${sha256('')}</p:key>`)],
    ['/services/Registry', operation('Add', tool)],
    ['/services/Registry', operation('Remove', `<p:id>${sampleId}</p:id>`)],
    [
      '/pserv-pc-extractor/Extractor2URI',
      `<s:BasicCharacteriseOneBinaryXCELtoURIJustBinary xmlns:s="http://planets-project.eu/services">
        <input_image_URI>${example('scan.png')}</input_image_URI>
      </s:BasicCharacteriseOneBinaryXCELtoURIJustBinary>`,
    ],
  ];
  const send = (own, path, body, headers = {}) =>
    fetch(own.url + path, {
      method: 'POST',
      body: envelope(body),
      headers: { 'Content-Type': 'text/xml', ...headers },
    });
  const open = (data) => ['--host', '0.0.0.0', '--data', data, '--allow-path', example('')];

  test('are refused beyond loopback without credentials, while reading works', async () => {
    const data = join(folder, 'refused');
    await withServer(open(data), async (own) => {
      for (const [path, body] of WRITES) {
        const reply = parse(await (await send(own, path, body)).text());
        expect(text(reply, 'faultstring')).toMatch(/writes are refused.*--credentials/);
      }
      expect((await send(own, '/services/Registry', operation('List'))).status).toBe(200);
    });
    expect(existsSync(data)).toBe(false);
  });

  test('are taken there with credentials', () => {
    const args = [...open(join(folder, 'taken')), '--credentials', write('users', 'a:secret\n')];
    return withServer(args, async (own) => {
      const Authorization = `Basic ${btoa('a:secret')}`;
      for (const [path, body] of WRITES) {
        expect((await send(own, path, body, { Authorization })).status).toBe(200);
      }
    });
  });

  test.each(WRITES)('do not start in a run that may be repeated: %s %#', async (path, body) => {
    const data = join(folder, 'stoppable');
    const reply = await answer({
      id: 'a',
      path,
      baseUrl: '',
      contentType: 'text/xml',
      body: Buffer.from(envelope(body)),
      scratch: join(folder, 'scratch'),
      settings: { limits: DEFAULT_LIMITS, data, allowPaths: [], allowUrls: [], mayWrite: true },
      stoppable: true,
    });
    expect([reply.handedBack, existsSync(data)]).toEqual([true, false]);
  });
});
