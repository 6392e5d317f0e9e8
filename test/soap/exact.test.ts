import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { dispatcherFor } from '../../src/soap/dispatch';
import { escapeText, unescapeText } from '../../src/soap/escaped-text';
import { SERVICES } from '../../src/soap/services';
import { legalText } from '../../src/xml/node';
import { example } from '../support/command';
import { PATH } from '../support/http';
import { useServer } from '../support/server';
import { base64, envelope, operation, post } from '../support/soap';

const server = useServer();
const file = (role, name) => base64(role, readFileSync(example(name)));
const COMPARE = operation('Compare', file('source', 'scan.tif'), file('target', 'scan.jpg'));

/** `post` checks each answer against the schema. */
const answer = async (body, header = '') =>
  (await post(server.url + PATH, envelope(body, '1.1', header))).raw;

test('only a client that sends the header gets the additions', async () => {
  const additions = / (exact\w+|equal|hexOf)=/;
  expect(await answer(COMPARE, operation('Exact'))).toMatch(additions);
  expect(await answer(COMPARE)).toContain('<compSet');
  expect(await answer(COMPARE)).not.toMatch(additions);
});

test('a failed metric has its parameter and the codes of both old schemes', async () => {
  const config = `<pcRequest><compSet><source name="a"/><target name="b"/>
    <property id="1" name="normData"><metric id="99" name="none" param="p"/></property>
    </compSet></pcRequest>`;
  const sides = [file('source', 'scan.tif'), file('target', 'scan.jpg')];
  expect(
    await answer(operation('Compare', ...sides, base64('config', config)), operation('Exact')),
  ).toContain('param="p" code09="code_B_37" code022="ERRORCODE_301"');
});

test.each([
  ['<p:limit name="maxPixels"/>', /not a valid Exact header.*value/],
  ['<p:limit name="maxPixel" value="1"/>', /no limit is named maxPixel/],
  ['<p:limit name="maxPixels" value="NaN"/>', /must be a number from 0/],
  ['<p:limit name="maxPixels" value="-1"/>', /must be a number from 0/],
])('%s is a fault', async (content, message) => {
  expect(await answer(COMPARE, operation('Exact', content))).toMatch(message);
});

test('escaped text is legal XML, and reads back as it was', () => {
  const piece = fc.constantFrom('_', 'x', '0041', '_x', '\x01', '\ud83d', '\ude00', '\uffff', 'é');
  fc.assert(
    fc.property(fc.string({ unit: piece }), (text) => {
      expect(legalText(escapeText(text))).toBe(escapeText(text));
      expect(unescapeText(escapeText(text))).toBe(text);
    }),
    { seed: 1, numRuns: 500 },
  );
});

test('a service does not load when its WSDL and its endpoint disagree', async () => {
  const [service] = SERVICES;
  const { endpoint } = await service.load();
  const { Store, ...others } = endpoint.operations;
  const operations = { ...others, Keep: Store };
  await expect(dispatcherFor(service, { ...endpoint, operations })).rejects.toThrow(
    'comparator.wsdl and its endpoint do not both have Store, Keep',
  );
});
