import { readFileSync } from 'node:fs';
import { example } from '../../support/command';
import { sha256 } from '../../support/extract';
import { useServer } from '../../support/server';
import { base64, call, envelope, inline, uri } from '../../support/soap';
import { all, parse, results, text } from '../../support/xml';

const server = useServer(['--allow-path', example('')]);
const small = useServer(['--allow-path', example(''), '--max-store-bytes', '1000']);
const [tiff, png] = ['scan.tif', 'scan.png'].map((name) => readFileSync(example(name)));
const S = 'http://planets-project.eu/services';

async function historic({ url }, path, name, content) {
  const body = envelope(`<s:${name} xmlns:s="${S}">${content}</s:${name}>`);
  const headers = { 'Content-Type': 'text/xml' };
  return parse(await (await fetch(url + path, { method: 'POST', headers, body })).text());
}

const toUri = (at) =>
  historic(
    at,
    '/pserv-pc-extractor/Extractor2URI',
    'BasicCharacteriseOneBinaryXCELtoURIJustBinary',
    '<input_image_URI>scan.tif</input_image_URI>',
  );

test('Extract gives XCDL that Compare finds equal to the file', async () => {
  const { document } = await call(server, 'Extract', base64('file', tiff));
  const xcdl = all(document, 'xcdl')[0].toString(false);
  const reply = await call(server, 'Compare', inline('source', xcdl), base64('target', tiff));
  expect(results(reply.document)[0].normData.metrics.equal).toBe(true);
  expect(reply.raw).toContain('similarity="1.000000"');
});

test('Extract leaves out the normData on request', async () => {
  const omit = '<p:omitNormData>true</p:omitNormData>';
  const { document } = await call(server, 'Extract', base64('file', png), omit);
  expect(all(document, 'normData')).toEqual([]);
  expect(all(document, 'name').map((name) => name.text())).toContain('imageWidth');
});

test.each([
  ['a cut-off file', base64('file', png.subarray(0, 900), 'cut.png'), /^cut.png: .*ends early/],
  ['inline XML', inline('file', '<a/>'), /use content, uri or key/],
  ['an empty file', base64('file', ''), /is empty/],
])('Extract refuses %s', async (_, file, reason) => {
  expect(await call(server, 'Extract', file)).toMatchObject({
    code: 'Client',
    reason: expect.stringMatching(reason),
  });
});

test("Extractor2URI's address serves the XCDL, and works in a later request", async () => {
  const address = text(await toUri(server), 'BasicCharacteriseOneBinaryXCELtoURIResult');
  const response = await fetch(address);
  expect(response.headers.get('content-disposition')).toBe('attachment');
  expect(address).toBe(
    `${server.url}/documents/${sha256(Buffer.from(await response.arrayBuffer()))}`,
  );
  const reply = await call(server, 'Compare', uri('source', address), base64('target', png));
  expect(results(reply.document)[0].normData.metrics.equal).toBe(true);
});

test('an unknown or misspelt key is not found', async () => {
  for (const key of ['0'.repeat(64), 'index.sqlite', '..%2Fdocuments%2Findex.sqlite']) {
    expect((await fetch(`${server.url}/documents/${key}`)).status).toBe(404);
  }
});

test.each(['%zz', '%', '%c3%28'])('the key %s is a bad request', async (key) => {
  const response = await fetch(`${server.url}/documents/${key}`);
  expect([response.status, await response.text()]).toEqual([400, expect.stringMatching(/escape/)]);
});

test('a Range beyond a stored document, or an If-Match that fails, is no fault of ours', async () => {
  const address = text(await toUri(server), 'BasicCharacteriseOneBinaryXCELtoURIResult');
  const status = async (headers) => (await fetch(address, { headers })).status;
  expect(await status({ Range: 'bytes=99999999-' })).toBe(416);
  expect(await status({ 'If-Match': '"other"' })).toBe(412);
});

test('a full store is a fault that names the limit', async () => {
  expect(text(await toUri(small), 'PlanetsException/message')).toContain('--max-store-bytes');
});

test('the Base64 operation of 2008 takes real files, and the string one does not', async () => {
  const path = '/pserv-pp-comparator/ComparatorBasicCompareTwoXcdlValues';
  const parts = [tiff, png].map(
    (bytes, i) => `<xcdl${i + 1}Base64>${bytes.toString('base64')}</xcdl${i + 1}Base64>`,
  );
  const reply = await historic(server, path, 'basicCompareTwoXcdlValuesBase64', parts.join(''));
  const [set] = results(parse(Buffer.from(text(reply, 'return'), 'base64')));
  expect(set.normData.metrics.hammingDistance).toBe(0);
  const words = '<xcdl1>null</xcdl1><xcdl2>null</xcdl2>';
  const refused = await historic(server, path, 'BasicCompareTwoXcdlValues', words);
  expect(text(refused, 'faultstring')).toContain('not well-formed');
});
