import { readFileSync } from 'node:fs';
import { get } from 'node:http';
import { gzipSync } from 'node:zlib';
import iconv from 'iconv-lite';
import { createClientAsync } from 'soap';
import { example, output, ROOT } from '../../support/command';
import { eventually, useServer } from '../../support/server';
import {
  attached,
  base64,
  call,
  envelope,
  inline,
  mtom,
  operation,
  post,
  SOAP,
} from '../../support/soap';
import {
  all,
  attr,
  compSet,
  normData,
  parse,
  pcr,
  property,
  results,
  text,
  xcdl,
} from '../../support/xml';

const server = useServer(['--max-body-bytes', '4M', '--max-inflated-bytes', '5M']);
const send = (body, headers) => post(`${server.url}/services/Comparator`, body, headers);

const source = xcdl(normData('00 01 02 03') + property('artist', 'string', 'Müller'));
const target = xcdl(normData('00 01 02 07') + property('artist', 'string', 'Muller'));
const config = pcr(compSet({ normData: ['RMSE'], artist: ['levenshteinDistance'] }));
const expected = [
  {
    artist: { status: 'complete', metrics: { levenshteinDistance: 1 } },
    normData: { status: 'complete', metrics: { RMSE: 2 } },
  },
];
const compare = (carry) =>
  operation('Compare', carry('source', source), carry('target', target), carry('config', config));

describe.each(['1.1', '1.2'])('SOAP %s', (version) => {
  const { type, namespace } = SOAP[version];
  const headers = { 'Content-Type': type };
  const sendBody = (body, header) => send(envelope(body, version, header), headers);

  test.each([
    ['inline XML', () => sendBody(compare(inline))],
    ['base64', () => sendBody(compare(base64))],
    [
      'MTOM',
      () => {
        const root = envelope(
          compare((role) => attached(role, `${role}@a/b`)),
          version,
        );
        const utf16 = iconv.encode(`\uFEFF${source}`, 'utf16le');
        return send(
          ...mtom(root, { 'source@a/b': utf16, 'target@a/b': target, 'config@a/b': config }, type),
        );
      },
    ],
    [
      'UTF-16',
      () =>
        send(iconv.encode(envelope(compare(inline), version), 'utf16'), {
          'Content-Type': `${type}; charset=utf-16`,
        }),
    ],
    [
      'ISO-8859-1',
      () =>
        send(iconv.encode(envelope(compare(inline), version), 'latin1'), {
          'Content-Type': `${type};charset="ISO-8859-1"`,
        }),
    ],
    [
      'gzip',
      () =>
        send(gzipSync(envelope(compare(inline), version)), {
          ...headers,
          'Content-Encoding': 'gzip',
        }),
    ],
    [
      'a default namespace',
      () =>
        sendBody(
          compare(inline)
            .replace(/(<\/?)p:/g, '$1')
            .replace('xmlns:p', 'xmlns'),
        ),
    ],
    [
      'a wrong SOAPAction',
      () =>
        send(envelope(compare(inline), version), {
          ...headers,
          SOAPAction: '"urn:planets-comparator:1#Validate"',
        }),
    ],
    [
      'a header for another node',
      () =>
        sendBody(
          compare(inline),
          '<h:x xmlns:h="urn:h" e:mustUnderstand="1" e:actor="urn:o" e:role="urn:o"/>',
        ),
    ],
  ])('Compare takes %s', async (_, request) => {
    const reply = await request();
    expect([reply.status, reply.namespace, reply.headers.get('content-type')]).toEqual([
      200,
      namespace,
      `${type}; charset=utf-8`,
    ]);
    expect(results(reply.document)).toEqual(expected);
  });

  const withTarget = (parameter) => operation('Compare', base64('source', source), parameter);

  test.each([
    ['a malformed message', '<p:Compare', /^request, line 1: not well-formed/],
    [
      'a malformed document',
      withTarget(base64('target', xcdl('\n<a>'), 't.xcdl')),
      /^t.xcdl, line 3: not well-formed/,
    ],
    [
      'a malformed inline document',
      withTarget(inline('target', xcdl('\n<a>'), 't.xcdl')),
      /^t.xcdl \(inline.*line 3: not well-formed/,
    ],
    [
      'an invalid document',
      withTarget(base64('target', xcdl('<a/>'))),
      /^target, line 2: not valid XCDL/,
    ],
    [
      'an invalid request',
      operation('Compare', base64('source', source)),
      /^request, line 1: not a valid Compare.*target/,
    ],
    [
      'a wrong kind',
      withTarget(inline('target', config)),
      /^target .*expected XCDL, but this is PCR/,
    ],
    [
      'odd hex',
      withTarget(inline('target', xcdl(normData('0')))),
      /^target .*line 2: .*odd number/,
    ],
    [
      'bad base64',
      withTarget('<p:target><p:content>*</p:content></p:target>'),
      /^target: .*base64/,
    ],
    [
      'a lost attachment',
      withTarget(attached('target', 'gone')),
      /^target: .*no attachment "gone"/,
    ],
    [
      'entities',
      withTarget(base64('target', `<!DOCTYPE a [<!ENTITY b "c">]>${target}`)),
      /^target, line 1: entity declarations/,
    ],
    ['an unknown operation', operation('Migrate'), /^request, line 1: unknown operation .*Migrate/],
    ['an operation that objects inherit', operation('constructor'), /unknown operation/],
    ['a wrong namespace', '<Compare xmlns="urn:other"/>', /unknown operation \{urn:other\}Compare/],
    ['an empty body', '', /must hold one element/],
    ['no PUID', operation('FPMRequest', '<p:puid>tiff</p:puid>'), /tiff/],
  ])("%s is the sender's fault", async (_, body, reason) => {
    const reply = await sendBody(body);
    expect([reply.status, reply.code]).toEqual(
      version === '1.1' ? [500, 'Client'] : [400, 'Sender'],
    );
    expect(reply.reason).toMatch(reason);
    expect(reply.raw).not.toContain(ROOT);
  });

  test('an unknown mandatory header is a MustUnderstand fault', async () => {
    const reply = await sendBody(compare(inline), '<h:x xmlns:h="urn:h" e:mustUnderstand="1"/>');
    expect([reply.status, reply.code, reply.reason]).toEqual([
      500,
      'MustUnderstand',
      expect.stringContaining('{urn:h}x'),
    ]);
    expect(all(reply.document, 'NotUnderstood')).toHaveLength(version === '1.2' ? 1 : 0);
  });

  test.each([
    ['<a/>', { 1.1: 'Client', 1.2: 'VersionMismatch' }],
    [`<e:Body xmlns:e="${namespace}"/>`, { 1.1: 'Client', 1.2: 'VersionMismatch' }],
    ['<Envelope/>', { 1.1: 'VersionMismatch', 1.2: 'VersionMismatch' }],
  ])('the root %s is a fault in the version of the Content-Type', async (body, codes) => {
    const reply = await send(body, headers);
    expect(reply).toMatchObject({ status: 500, code: codes[version], namespace });
    expect(all(reply.document, 'SupportedEnvelope')).toHaveLength(reply.code === 'Client' ? 0 : 2);
  });

  test("the soap package's client calls all three operations", async () => {
    const client = await createClientAsync(`${server.url}/services/Comparator?wsdl`, {
      forceSoap12Headers: version === '1.2',
    });
    const port = client.Comparator[version === '1.1' ? 'ComparatorPort' : 'ComparatorPort12'];
    const ask = (name, args) =>
      new Promise((done, fail) =>
        port[name](args, (error, result) => (error ? fail(error) : done(result))),
      );
    const content = (xml) => ({ content: Buffer.from(xml).toString('base64') });
    const compared = await ask('Compare', {
      source: content(source),
      target: [{ xml: { $xml: target } }],
      config: { xml: { $xml: config } },
    });
    expect(JSON.stringify(compared.cpResponse)).toContain('"name":"RMSE","result":"2.000000"');
    expect(JSON.stringify((await ask('FPMRequest', { puid: ['fmt/13'] })).fpmResponse)).toContain(
      '"name":"imageWidth"',
    );
    expect(await ask('Validate', { document: content(config) })).toMatchObject({
      kind: 'PCR',
      valid: true,
    });
  });
});

test.each([
  [
    'another SOAP version',
    envelope('').replace(SOAP['1.1'].namespace, 'urn:soap:9'),
    {},
    500,
    'VersionMismatch',
    /wrong SOAP version/,
  ],
  ['a DOCTYPE', `<!DOCTYPE a>${envelope('')}`, {}, 500, 'Client', /must not have a DOCTYPE/],
  ['no envelope', source, {}, 500, 'Client', /not a SOAP Envelope/],
  ['JSON', '{}', { 'Content-Type': 'application/json' }, 415, 'Client', /send text\/xml/],
  ['an oversized body', Buffer.alloc(5e6), {}, 413, 'Client', /--max-body-bytes/],
  [
    'an oversized chunked body',
    new Blob([Buffer.alloc(5e6)]).stream(),
    {},
    413,
    'Client',
    /--max-body-bytes/,
  ],
  [
    'a gzip bomb',
    gzipSync(Buffer.alloc(2e7)),
    { 'Content-Encoding': 'gzip' },
    413,
    'Client',
    /--max-inflated-bytes/,
  ],
  ['broken gzip', 'abc', { 'Content-Encoding': 'gzip' }, 400, 'Client', /not valid gzip/],
  [
    'a cut-off MIME message',
    mtom(envelope(''), {})[0].subarray(0, -9),
    mtom('', {})[1],
    500,
    'Client',
    /before its last boundary/,
  ],
])(
  '%s gets its fault, and the server carries on',
  async (_, body, headers, status, code, reason) => {
    const reply = await send(body, headers);
    expect([reply.status, reply.code, reply.reason]).toEqual([
      status,
      code,
      expect.stringMatching(reason),
    ]);
    expect(results((await send(envelope(compare(base64)))).document)).toEqual(expected);
  },
);

test.each([
  ['e:mustUnderstand="yes"', 400, 'Sender'],
  ['e:mustUnderstand=""', 400, 'Sender'],
  ['e:mustUnderstand="TRUE" e:role="urn:other"', 400, 'Sender'],
  ['e:mustUnderstand="1" e:relay="2"', 400, 'Sender'],
  ['e:mustUnderstand=" true "', 500, 'MustUnderstand'],
  ['e:mustUnderstand="false" e:relay="0" mustUnderstand="yes"', 200, undefined],
])('in SOAP 1.2 a header with %s gets %i', async (attributes, status, code) => {
  const body = envelope(compare(base64), '1.2', `<h:x xmlns:h="urn:h" ${attributes}/>`);
  expect(await send(body, { 'Content-Type': SOAP['1.2'].type })).toMatchObject({ status, code });
});

test('a fault repeats the id of its line in the log', async () => {
  const { document, reason } = await call(server, 'Compare');
  const id = text(document, 'requestId');
  expect(reason).toContain(id);
  expect(await eventually(() => server.log().find((line) => line.id === id))).toMatchObject({
    operation: 'Compare',
    status: 500,
  });
});

test('an attachment and an echo too large for memory go through whole', async () => {
  const hex = (last) => `${'5a '.repeat(500_000)}${last}`;
  const root = envelope(
    operation(
      'Compare',
      attached('source', 's'),
      attached('target', 't'),
      '<p:echoNormData>true</p:echoNormData>',
    ),
  );
  const { document } = await send(
    ...mtom(root, { s: xcdl(normData(hex('00'))), t: xcdl(normData(hex('01'))) }),
  );
  expect(results(document)[0].normData.metrics).toMatchObject({ equal: false, hammingDistance: 1 });
  expect(text(document, 'tar').replaceAll('\n', ' ') === hex('01')).toBe(true);
});

test('Validate gives every violation with its line', async () => {
  const broken = xcdl(`${normData('00\n0')}\n<property id="p" cat="x"><name>a</name></property>`);
  const { document } = await call(server, 'Validate', base64('document', broken));
  expect([text(document, 'kind'), text(document, 'valid')]).toEqual(['XCDL', 'false']);
  expect(all(document, 'violation').map((each) => attr(each, 'line'))).toEqual(['3', '4', '4']);
});

test('a PTDL tool selects formats for FPM, and is named in a CPR', async () => {
  const ptdl = readFileSync(example('tool.ptdl.xml'));
  const formats = new Set(all(parse(ptdl), 'File').map((file) => attr(file, 'type')));
  const answer = await call(server, 'FPMRequest', inline('tool', ptdl));
  expect(
    all(answer.document, 'format').map((format) => attr(format, 'puid').replace('_', '/')),
  ).toEqual([...formats]);
  const { document } = await call(
    server,
    'Compare',
    inline('source', source),
    inline('target', target),
    base64('tool', ptdl),
  );
  expect(attr(all(document, 'tool')[0], 'name')).toBe(text(parse(ptdl), 'GeneralInfo/Name'));
});

test('the WSDL and its schemas are at the address that the client used', async () => {
  const host = `localhost:${new URL(server.url).port}`;
  const response = await new Promise((done) =>
    get(`${server.url}/services/Comparator?WSDL`, { headers: { host } }, done),
  );
  const wsdl = parse(Buffer.concat(await response.toArray()));
  expect(all(wsdl, 'address').map((each) => attr(each, 'location'))).toEqual(
    Array(2).fill(`http://${host}/services/Comparator`),
  );
  expect(attr(all(wsdl, 'import')[0], 'schemaLocation')).toBe(`http://${host}/xsd/comparator.xsd`);
});

test('the curl line of the start-up message works', async () => {
  const line = /curl .*/.exec(server.banner)[0];
  expect(results(parse(await output('sh', ['-c', line])))[0].normData.status).toBe('complete');
});

test.each(['fpm', 'validate', 'extract'])('examples/%s.soap.xml is answered', async (name) => {
  expect((await send(readFileSync(example(`${name}.soap.xml`)))).status).toBe(200);
});
