import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { dispatcherFor } from '../../src/soap/dispatch';
import { escapeText, unescapeText } from '../../src/soap/escaped-text';
import { SERVICES } from '../../src/soap/services';
import { legalText } from '../../src/xml/node';
import { example } from '../support/command';
import { PATH } from '../support/http';
import { useServer } from '../support/server';
import { base64, envelope, operation } from '../support/soap';

const server = useServer();
const file = (role, name) => base64(role, readFileSync(example(name)));
const COMPARE = operation('Compare', file('source', 'scan.tif'), file('target', 'scan.jpg'));

async function answer(body, header = '') {
  const response = await fetch(server.url + PATH, {
    method: 'POST',
    headers: { 'Content-Type': 'text/xml' },
    body: envelope(body, '1.1', header),
  });
  return response.text();
}

test('only a client that sends the header gets the additions', async () => {
  const additions = / (exact\w+|equal|hexOf)=/;
  expect(await answer(COMPARE, operation('Exact'))).toMatch(additions);
  expect(await answer(COMPARE)).toContain('<compSet');
  expect(await answer(COMPARE)).not.toMatch(additions);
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
