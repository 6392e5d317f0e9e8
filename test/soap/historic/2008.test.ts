import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text as streamText } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import { sendRaw } from '../../support/captures';
import { eventually, useServer } from '../../support/server';
import { envelope } from '../../support/soap';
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
  valid,
  xcdl,
} from '../../support/xml';

const S = 'http://planets-project.eu/services';
const TWO = '/pserv-pp-comparator/ComparatorBasicCompareTwoXcdlValues';
const MULTIPLE = '/pserv-pp-comparator/ComparatorCompareMultipleXcdlValues';
const FPM = '/pserv-pc-fpmtool/FPMTool';
const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';
const ENCODING = 'http://schemas.xmlsoap.org/soap/encoding/';

const object = (width, data = '00 01 02 03') =>
  normData(data) + property('imageWidth', 'int', width);
const image = (width, data) => xcdl(object(width, data));
const titled = (title) => xcdl(normData('00') + property('scanDocName', 'string', title));
const declared = (encoding, xml) => `<?xml version="1.0" encoding="${encoding}"?>${xml}`;
const WIDTH_CONFIG = pcr(compSet({ imageWidth: ['intDiff'] }));

const part = (name, value, attributes = '') =>
  `<${name}${attributes}>${value.replaceAll('&', '&amp;').replaceAll('<', '&lt;')}</${name}>`;
const base64 = (name, bytes) =>
  part(name, Buffer.from(bytes).toString('base64').replace(/.{76}/g, '$&\r\n'));
const rpc = (name, ...parts) => envelope(`<s:${name} xmlns:s="${S}">${parts.join('')}</s:${name}>`);
const basic = (source, target) =>
  rpc('BasicCompareTwoXcdlValues', part('xcdl1', source), part('xcdl2', target));
const multiple = (items, config = '') =>
  rpc('CompareMultipleXcdlValues', `<xcdls>${items.join('')}</xcdls>`, part('config', config));
const item = (width) => part('item', image(width));
const files = (source, target) =>
  rpc('basicCompareTwoXcdlFiles', part('xcdl1Name', source), part('xcdl2Name', target));
const PLAIN = basic(image(40), image(50));

const root = mkdtempSync(join(tmpdir(), 'planets-2008-'));
const folder = join(root, 'allowed');
mkdirSync(folder);
writeFileSync(join(folder, 'a.xcdl'), image(40));
writeFileSync(join(folder, 'b.xcdl'), image(50));
writeFileSync(join(root, 'outside.xcdl'), image(50));
afterAll(() => rmSync(root, { recursive: true }));

const server = useServer();
const allowing = useServer(['--allow-path', folder]);

const send = (path, body, { to = server, version = '1.1', lines = [], chunks = false } = {}) =>
  sendRaw(
    to,
    `POST ${path} HTTP/${version}`,
    ['Content-Type: text/xml', ...lines],
    Buffer.from(body),
    chunks,
  );

function resultText({ document }) {
  expect(text(document, 'faultstring')).toBeUndefined();
  return all(document, 'Body')[0].get('*/*').text();
}
const cpr = (response) => valid(resultText(response), 'cpr.xsd');
const widthDiffs = (document) => results(document).map((set) => set.imageWidth.metrics.intDiff);

function fault({ status, document }) {
  expect([status, text(document, 'faultcode')]).toEqual([500, 'soap:Server']);
  return text(document, 'faultstring');
}

describe('what old clients send', () => {
  test.each([
    ['HTTP/1.0', { version: '1.0' }],
    ['chunks', { chunks: true }],
    ['an empty SOAPAction', { lines: ['SOAPAction: ""'] }],
    ['SOAPAction twice', { lines: ['SOAPAction: ""', `SOAPAction: "${S}/Compare"`] }],
  ])('%s', async (_name, options) => {
    expect(widthDiffs(cpr(await send(TWO, PLAIN, options)))).toEqual([-10]);
  });

  test("another operation's SOAPAction", async () => {
    const parts = [part('xcdl1', image(1)), part('xcdl2', image(4)), part('config', WIDTH_CONFIG)];
    const response = await send(TWO, rpc('compareTwoXcdlValues', ...parts), {
      lines: [`SOAPAction: "${S}/BasicCompareTwoXcdlValues"`],
    });
    expect(response.document.get('//s:compareTwoXcdlValuesResponse/return', { s: S })).toBeTruthy();
    expect(results(cpr(response))).toEqual([
      { imageWidth: { status: 'complete', metrics: { intDiff: -3 } } },
    ]);
  });

  test('gzip', async () => {
    const response = await send(TWO, gzipSync(PLAIN), { lines: ['Content-Encoding: gzip'] });
    expect(widthDiffs(cpr(response))).toEqual([-10]);
  });

  test('a body held back until 100 Continue', async () => {
    const headers = { 'Content-Type': 'text/xml', Expect: '100-continue' };
    const sending = request(server.url + TWO, { method: 'POST', headers, agent: false });
    await once(sending, 'continue');
    const [response] = await once(sending.end(PLAIN), 'response');
    expect(widthDiffs(cpr({ document: parse(await streamText(response)) }))).toEqual([-10]);
  });

  const encoded = (attributes) =>
    envelope(
      `<s:CompareMultipleXcdlValues xmlns:s="${S}" ${XSI} xmlns:c="${ENCODING}" e:encodingStyle="${ENCODING}">` +
        `<xcdls xsi:type="c:Array" c:arrayType="c:string[2]">${item(40)}` +
        `${part('item', image(47), ` xsi:type="c:string" ${attributes}`)}</xcdls>` +
        '<config xsi:type="c:string" xsi:nil="true"/></s:CompareMultipleXcdlValues>',
    );

  test("Axis's encodingStyle, xsi:type and arrayType", async () => {
    expect(widthDiffs(cpr(await send(MULTIPLE, encoded(''))))).toEqual([-7]);
  });

  test('an item that claims another position is refused', async () => {
    expect(fault(await send(MULTIPLE, encoded('c:position="[0]"')))).toContain('position');
  });

  test('parts in another order, in CDATA, with white space around', async () => {
    const cdata = (name, width) =>
      `<${name}>\n  <![CDATA[${declared('UTF-8', image(width))}]]>\n</${name}>`;
    const body = rpc('BasicCompareTwoXcdlValues', cdata('xcdl2', 50), cdata('xcdl1', 40));
    const result = cpr(await send(TWO, body));
    const [width] = all(result, 'property').filter((each) => attr(each, 'name') === 'imageWidth');
    expect([text(width, 'src'), text(width, 'tar')]).toEqual(['40', '50']);
  });

  test.each(['ISO-8859-1', 'UTF-16', 'Shift_JIS'])('a string that declares %s', async (name) => {
    const body = basic(declared(name, titled('Köln &lt;€')), titled('Koln &lt;€'));
    const result = cpr(await send(TWO, body));
    expect(results(result)[0].scanDocName.metrics).toEqual({ levenstheinDistance: 1 });
    expect(all(result, 'src').map((each) => each.text())).toContain('Köln <€');
  });

  test('a message in ISO-8859-1 whose strings declare UTF-8', async () => {
    const body = declared('ISO-8859-1', basic(declared('UTF-8', titled('ö')), titled('&#246;')));
    const result = cpr(await send(TWO, Buffer.from(body, 'latin1')));
    expect(results(result)[0].scanDocName.metrics).toEqual({ levenstheinDistance: 0 });
  });
});

describe('the default config', () => {
  test.each([
    ['absent', ''],
    ['empty', '<config/>'],
    ['blank', '<config>\n </config>'],
  ])('stands in for one that is %s', async (_name, config) => {
    const parts = [part('xcdl1', image(40)), part('xcdl2', image(50, '00 01 02 07')), config];
    const result = cpr(await send(TWO, rpc('compareTwoXcdlValues', ...parts)));
    const [set] = results(result);
    expect(Object.keys(set)).toHaveLength(18);
    expect(set.normData.metrics).toEqual({
      hammingDistance: 1,
      RMSE: 2,
      levenstheinDistance: { error: true },
    });
    expect(set.imageWidth.metrics).toEqual({ equal: false, intDiff: -10, percDev: 25 });
    expect(set.gamma).toEqual({ status: 'failed', metrics: {} });
    const ids = all(result, 'metric').map((each) => [attr(each, 'name'), Number(attr(each, 'id'))]);
    expect(Object.fromEntries(ids)).toEqual({
      hammingDistance: 10,
      RMSE: 50,
      levenstheinDistance: 15,
      equal: 200,
      intDiff: 201,
      percDev: 210,
    });
  });

  test('reports a page that the target lost', async () => {
    const sets = results(cpr(await send(TWO, basic(xcdl(object(4), object(4)), image(4)))));
    expect(sets.map((set) => set.imageWidth.status)).toEqual(['complete', 'failed']);
  });
});

describe('the Base64 operations', () => {
  const decoded = (response) => valid(Buffer.from(resultText(response), 'base64'), 'cpr.xsd');

  test('read each document in the encoding that it declares', async () => {
    const body = rpc(
      'basicCompareTwoXcdlValuesBase64',
      base64('xcdl1Base64', Buffer.from(declared('ISO-8859-1', titled('Köln')), 'latin1')),
      base64('xcdl2Base64', Buffer.from(`\uFEFF${titled('Köln')}`, 'utf16le')),
    );
    const [set] = results(decoded(await send(TWO, body)));
    expect(set.scanDocName.metrics).toEqual({ levenstheinDistance: 0 });
  });

  const withConfig = (config) =>
    rpc(
      'compareTwoXcdlValuesBase64',
      base64('xcdl1Base64', image(40)),
      base64('xcdl2Base64', image(42)),
      config,
    );

  test('take a config', async () => {
    const result = decoded(await send(TWO, withConfig(base64('configBase64', WIDTH_CONFIG))));
    expect(results(result)).toEqual([
      { imageWidth: { status: 'complete', metrics: { intDiff: -2 } } },
    ]);
  });

  test('refuse what is not base64', async () => {
    const response = await send(TWO, withConfig(part('configBase64', WIDTH_CONFIG)));
    expect(fault(response)).toMatch(/^configBase64: .*does not belong in base64/);
  });
});

describe('files on the server', () => {
  test('are read under --allow-path, and named in the result', async () => {
    const result = cpr(await send(TWO, files(join(folder, 'a.xcdl'), 'b.xcdl'), { to: allowing }));
    expect(widthDiffs(result)).toEqual([-10]);
    expect(attr(all(result, 'compSet')[0], 'target')).toBe('b.xcdl');
  });

  test('are refused without the flag', async () => {
    const body = files(join(folder, 'a.xcdl'), join(folder, 'b.xcdl'));
    expect(fault(await send(TWO, body))).toContain('--allow-path');
  });

  test.each([
    ['../outside.xcdl', '--allow-path'],
    ['c.xcdl', 'c.xcdl: no such file'],
    ['', 'xcdl2Name: "" is not a regular file'],
  ])('the name %j is refused', async (name, reason) => {
    expect(fault(await send(TWO, files('a.xcdl', name), { to: allowing }))).toContain(reason);
  });
});

describe('several targets', () => {
  test('are answered in order', async () => {
    const result = cpr(await send(MULTIPLE, multiple([10, 13, 10, 11].map(item), WIDTH_CONFIG)));
    expect(widthDiffs(result)).toEqual([-3, 0, -1]);
  });

  test.each([0, 1, 3])('a nil item at index %i is a fault, and shifts nothing', async (index) => {
    const items = [10, 10, 10].map(item).toSpliced(index, 0, `<item ${XSI} xsi:nil="true"/>`);
    expect(fault(await send(MULTIPLE, multiple(items)))).toContain(
      `item ${index + 1} of xcdls: is empty`,
    );
  });

  test('a source alone is a fault', async () => {
    expect(fault(await send(MULTIPLE, multiple([item(1)])))).toContain('at least two XCDLs');
  });
});

describe('FPMTool', () => {
  const ask = (list) => send(FPM, rpc('BasicCompareFormatProperties', part('arg0', list)));

  test('answers for each PUID in order', async () => {
    const result = resultText(await ask('fmt/13:fmt/999999:'));
    expect(result).toMatch(/^<fpmResponse><format puid="fmt_13">/);
    expect(all(parse(result), 'format').map((each) => attr(each, 'status'))).toEqual([
      undefined,
      'unavailable',
    ]);
  });

  test('answers a misspelt list with an fpmError', async () => {
    expect(text(parse(resultText(await ask('tiff:'))), 'fpmError')).toContain(
      '"tiff" is not a PUID',
    );
  });

  test('answers an empty list with a PlanetsException', async () => {
    const response = await ask('');
    const detail = response.document.get('//detail/s:PlanetsException', { s: S });
    valid(detail.toString(false), 'historic/rpc-fault.xsd');
    expect(detail.get('message').text()).toBe(fault(response));
    expect(fault(response)).toContain('no PUID is given');
  });
});

describe('faults', () => {
  test.each([
    ['broken XCDL', basic(image(1), '<xcdl>\n<object>'), /^xcdl2, line 2: not well-formed/],
    ['an empty part', basic('', image(1)), /^xcdl1: is empty/],
    ['bad normData', basic(image(1), image(1, '0g')), /^xcdl2.*not a hex digit/],
    ['a missing part', rpc('BasicCompareTwoXcdlValues', part('xcdl1', image(1))), /xcdl2/],
    ['a qualified part', PLAIN.replaceAll('xcdl1', 's:xcdl1'), /xcdl1.*not expected/],
    [
      'XCDL as elements',
      rpc('BasicCompareTwoXcdlValues', `<xcdl1>${image(1)}</xcdl1>`, part('xcdl2', image(1))),
      /xcdl1.*simple/,
    ],
    ["another service's operation", multiple([]), /unknown operation/],
    ['another namespace', PLAIN.replace(S, 'urn:other'), /unknown operation/],
  ])('%s names the cause and the request in the log', async (_name, body, cause) => {
    const message = fault(await send(TWO, body));
    expect(message).toMatch(cause);
    const [, id] = /\[request (\S+)\]$/.exec(message);
    const line = await eventually(() => server.log().find((each) => each.id === id));
    expect(line.status).toBe(500);
  });

  test('SOAP 1.2 is a VersionMismatch', async () => {
    const { document } = await send(TWO, envelope('<x/>', '1.2'));
    expect(text(document, 'faultcode')).toBe('soap:VersionMismatch');
  });
});
