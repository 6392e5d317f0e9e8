import { readFileSync } from 'node:fs';
import { corpus, describeWithCorpus } from '../../corpus';
import { example } from '../../support/command';
import { sha256 } from '../../support/extract';
import { pdf } from '../../support/pdf';
import { useServer } from '../../support/server';
import { base64, call, envelope, post } from '../../support/soap';
import { imageOf, tiffOf } from '../../support/tiff';
import { shippedXcel, xcelOf } from '../../support/xcel';
import { all, parse, text } from '../../support/xml';

const S = 'http://planets-project.eu/services';
const server = useServer(['--allow-path', example('')]);
const png = readFileSync(example('scan.png'));
const page = pdf('BT /F 12 Tf (word) Tj ET');

const send = (service, body) =>
  post(`${server.url}/pserv-xcl/Xcdl${service}`, body, {}, 'historic/services.xsd');
const ask = (service, content, operation = service) =>
  send(
    service,
    envelope(
      `<s:${operation} xmlns:s="${S}" xmlns:n="${S}/${service}" xmlns:o="http://planets-project.eu/objects">${content}</s:${operation}>`,
    ),
  );
const encoded = (bytes) => Buffer.from(bytes).toString('base64');
const escaped = (xml) => `${xml}`.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
const object = (bytes, attributes = 'o:length="1"') =>
  `<n:digitalObject><o:content ${attributes}>${bytes ? `<o:bytes>${encoded(bytes)}</o:bytes>` : ''}</o:content></n:digitalObject>`;
const by = (xcel) =>
  `<n:parameters><name>optionalXCELString</name><value>${escaped(xcel)}</value></n:parameters>`;
const decoded = (document, name) => parse(Buffer.from(text(document, name), 'base64'));

async function migrate(...content) {
  const { document } = await ask('Migrate', content.join(''));
  const [type, status, message] = ['type', 'status', 'message'].map((name) =>
    text(document, `report/${name}`),
  );
  const normData =
    type === 'ERROR' ? undefined : text(decoded(document, 'dataHandler'), 'normData');
  return { type, status, message, normData: normData?.trim() };
}

describe('content', () => {
  test.each(['', 'length="5"', 'length="5" o:length="5"'])('may have <%s>', async (attributes) => {
    expect(await migrate(object(page, attributes))).toMatchObject({ normData: 'word' });
  });

  test('may have an unqualified reference, which must be allowed like any other', async () => {
    const at = (path) => migrate(object(undefined, `reference="file://${path}" length="-1"`));
    expect((await at(example('scan.png'))).normData).toMatch(/^f3 ea d3/);
    expect((await at(__filename)).message).toContain('--allow-path');
  });

  test.each(['o:length="long"', 'size="5"'])('may not have %s', async (attributes) => {
    expect((await ask('Migrate', object(page, attributes))).reason).toContain(
      'not a valid Migrate',
    );
  });
});

test("a parameter's fields may inherit its namespace", async () => {
  const fields = '<n:name>disableNormDataInXCDL</n:name><n:value>-n</n:value>';
  const result = await migrate(object(page), `<n:parameters>${fields}</n:parameters>`);
  expect(result).toMatchObject({ type: 'INFO', normData: undefined });
});

describe('a stated format', () => {
  const stated = (format) => `<n:inputFormat>${format}</n:inputFormat>`;

  test.each([144, 145, 146, 147, 148, 157, 158, 1910])('fmt/%i is a PDF', async (number) => {
    const list = async (id) => {
      const uri = `<arg0>info:pronom/fmt/${id}</arg0>`;
      const { document } = await ask('Characterise', uri, 'Characterise_listProperties');
      return all(document, 'name').map((each) => each.text());
    };
    expect(await list(number)).toContain('numberOfPages');
    expect(await list(number)).toEqual(await list(18));
  });

  test.each(['info:pronom/fmt/99999', 'planets:fmt/unknown', 'planets:fmt/ext/xyz'])(
    '%s leaves it to the content',
    async (format) => {
      expect(await migrate(object(page), stated(format))).toMatchObject({ normData: 'word' });
      expect(await migrate(object([0, 1, 2, 0, 0, 3]), stated(format))).toMatchObject({
        type: 'ERROR',
        status: 'TOOL_ERROR',
      });
    },
  );
});

describe('an XCEL', () => {
  const unsupported = xcelOf(
    `<processing type="pushXCEL" xcelRef="a"><processingMethod name="interpretHexValues"><param value="f"/></processingMethod></processing>
    <symbol identifier="a" interpretation="uint8" length="1"/>`,
  );
  const forPng = readFileSync(shippedXcel('png'));

  async function extract2008(file, xcel) {
    const name = 'BasicCharacteriseOneBinaryXCELtoBinary';
    const parts = `<binary>${encoded(file)}</binary><XCEL_String>${escaped(xcel)}</XCEL_String>`;
    const body = envelope(`<s:${name} xmlns:s="${S}">${parts}</s:${name}>`);
    const address = `${server.url}/pserv-pc-extractor/Extractor2Binary`;
    const headers = { 'Content-Type': 'text/xml' };
    return parse(await (await fetch(address, { method: 'POST', headers, body })).text());
  }

  test('that we cannot run gives way to the built-in reader, with a warning', async () => {
    const warned = { type: 'WARN', status: 'SUCCESS' };
    const message = expect.stringMatching(/built-in reader.*interpretHexValues/);
    expect(await migrate(object(page), by(unsupported))).toEqual({
      ...warned,
      message,
      normData: 'word',
    });
    const { document } = await ask('Characterise', object(page) + by(unsupported));
    expect(
      ['report/type', 'report/message', 'props/value'].map((at) => text(document, at)),
    ).toEqual(['WARN', message, 'word']);
  });

  test('gives way in 2008 too', async () => {
    const document = await extract2008(page, unsupported);
    expect(text(parse(Buffer.from(document.root().text(), 'base64')), 'normData')).toBe('word');
  });

  test('never gives way in our own service', async () => {
    const reply = await call(server, 'Extract', base64('file', page), base64('xcel', unsupported));
    expect(reply.reason).toContain('interpretHexValues');
  });

  test('that runs is used, with no warning', async () => {
    expect(await migrate(object(png), by(forPng))).toMatchObject({ type: 'INFO' });
  });

  test.each([
    ['is not XML', png, '<XCELDocument', /optionalXCELString.*not well-formed/],
    ['is another document', png, '<coco/>', /wrong kind of document/],
    ['does not match a text', 'some words', forPng, /at byte 0/],
    ['fails on a cut-off file', png.subarray(0, 900), forPng, /ends early.*nor could the XCEL/],
  ])('that %s is an error', async (_, file, xcel, message) => {
    expect(await migrate(object(file), by(xcel))).toMatchObject({
      type: 'ERROR',
      message: expect.stringMatching(message),
    });
  });

  describeWithCorpus('of Planets for TIFF', () => {
    const stock = readFileSync(corpus('extractor/xcel/xcel_tiff.xml'));
    const digests = readFileSync(corpus('extractor/normdata.tsv'), 'utf8').split('\n');

    test.each([
      ['cramps.tif', 'WARN'],
      ['flower-rgb-08-lzw-predictor.tif', 'WARN'],
      ['flower-rgb-08-bigtiff.tif', 'WARN'],
      ['flower-rgb-contig-08.tif', 'INFO'],
    ])('gives the pixels of %s, with %s', async (name, type) => {
      const file = readFileSync(corpus('extractor/corpus/tiff', name));
      const result = await migrate(object(file), by(stock));
      const digest = sha256(Buffer.from(result.normData.replace(/\s/g, ''), 'hex'));
      const row = digests.find((each) => each.startsWith(`corpus/tiff/${name}\t`));
      expect([result.type, digest]).toEqual([type, row.split('\t')[2]]);
    });

    test('gives way on PackBits with a palette, where it fails', async () => {
      const file = object(readFileSync(corpus('extractor/corpus/tiff/jello.tif')));
      const { normData } = await migrate(file);
      expect(normData.match(/\w\w/g)).toHaveLength(256 * 192 * 3);
      expect(await migrate(file, by(stock))).toMatchObject({ type: 'WARN', normData });
    });

    test('gives way on tiles, which it cannot join', async () => {
      const tile = Buffer.alloc(256, 7);
      const tiles = { 273: undefined, 279: undefined, 322: 16, 323: 16, 324: { pieces: [tile] } };
      const file = tiffOf([imageOf(2, 1, [], { ...tiles, 325: 256 })], { littleEndian: true });
      expect(await migrate(object(file), by(stock))).toMatchObject({
        type: 'WARN',
        normData: '07 07',
      });
    });
  });
});

describeWithCorpus('requests that the original services took', () => {
  const replay = (service, name) => send(service, readFileSync(corpus('field/wire', name)));

  test.each(['length-absent.xml', 'length-unqualified.xml'])('%s', async (name) => {
    const { document } = await replay('Compare', name);
    expect(['name', 'value'].map((part) => text(document, part))).toEqual([
      'imageWidth',
      'metric equal 1',
    ]);
  });

  test('migrate-pdfx.xml', async () => {
    const { document } = await replay('Migrate', 'migrate-pdfx.xml');
    expect(text(decoded(document, 'dataHandler'), 'normData')).toBe('one two');
  });
});
