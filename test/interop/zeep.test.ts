import { join } from 'node:path';
import { example, execute, output } from '../support/command';
import { all, parse, text } from '../support/xml';
import { clientsOf, expectChecks, jsonLines, useInputs } from './clients/stack';

const { server, inputs } = useInputs();
const env = { ...process.env, PYTHONPATH: join(__dirname, 'clients') };
const python = (...args) => output('/usr/bin/python3', ['-B', ...args], { env });
const files = ['source.xcdl', 'changed.xcdl'].map((name) => join(inputs, name));

test.each(clientsOf('zeep'))('zeep gets the right values in %s', async (_, client) => {
  expectChecks(jsonLines(await python(client, server.url, inputs)));
});

test('the Python example prints each equivalence', async () => {
  const coco = join(inputs, 'request.coco.xml');
  const printed = await python(example('clients/compare.py'), server.url, ...files, coco);
  expect(printed).toMatch(/^imageWidth EQUAL/m);
  expect(printed).toMatch(/^imageHeight DIFFERENT .*percDeviation=-25.000000/m);
  expect(printed).toMatch(/^resolutionX MISSING/m);
});

describe('the curl example', () => {
  const curl = (...args) => execute('bash', [example('clients/compare.sh'), server.url, ...args]);

  test('prints the response', async () => {
    const { status, stdout } = await curl(...files);
    const equivalences = all(parse(stdout), 'CompareResult/properties').map((each) => [
      text(each, 'comparison/name'),
      text(each, 'equivalence'),
    ]);
    expect(status).toBe(0);
    expect(Object.fromEntries(equivalences)).toMatchObject({
      imageWidth: 'EQUAL',
      imageHeight: 'DIFFERENT',
    });
  });

  test('fails on a fault', async () => {
    const { status, stdout } = await curl(files[0], join(inputs, 'invalid.xcdl'));
    expect(status).toBe(22);
    expect(text(parse(stdout), 'faultstring')).toContain('picture');
  });
});
