import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createClientAsync } from 'soap';
import { validate } from '../../src';
import { corpus, describeWithCorpus } from '../corpus';
import { planets, scratchFolder } from '../support/command';
import { useServer } from '../support/server';
import { base64, call, inline } from '../support/soap';
import { all, attr, parse, results, text, valid } from '../support/xml';

/** The expected results, with the tolerance that the cases allow. */
const near = (value) =>
  typeof value === 'number'
    ? { asymmetricMatch: (actual) => Math.abs(actual - value) <= 1e-6, toString: () => `${value}` }
    : typeof value === 'object'
      ? Object.fromEntries(Object.entries(value).map(([key, each]) => [key, near(each)]))
      : value;

describeWithCorpus('the comparator cases', () => {
  const server = useServer();
  const out = scratchFolder();
  const names = readdirSync(corpus('comparator/cases'));

  test('are all there', () => expect(names).toHaveLength(44));

  describe.each(names)('%s', (name) => {
    const cwd = corpus('comparator/cases', name);
    const read = (file) => readFileSync(join(cwd, file));
    const targets = readdirSync(cwd)
      .filter((file) => file.startsWith('target'))
      .sort();
    const expected = JSON.parse(read('expected.json'));
    const sets = expected.sets.map(({ properties }) => near(properties));
    const coco = read('config.xml').includes('<coco');

    test('through the command', async () => {
      const folder = join(out.path, name);
      const run = await planets(
        ['compare', 'source.xcdl', ...targets, '-c', 'config.xml', '-o', folder],
        { cwd },
      );
      const written = readFileSync(join(folder, coco ? 'copra.xml' : 'cpr.cpr'));
      const document = valid(written, coco ? 'copra.xsd' : 'cpr.xsd');
      expect(run.status).toBe(expected.error ? 2 : 0);
      if (expected.error) expect(text(document, 'error')).toMatch(/line \d+|compSets/);
      else expect(results(document)).toEqual(sets);
    });

    test.each([
      ['base64', base64],
      ['inline XML', inline],
    ])('through SOAP as %s', async (_, carry) => {
      const reply = await call(
        server,
        'Compare',
        carry('source', read('source.xcdl'), 'source.xcdl'),
        ...targets.map((file) => carry('target', read(file), file)),
        carry('config', read('config.xml')),
      );
      expect(reply.code).toBe(expected.error ? 'Client' : undefined);
      expect(results(reply.document)).toEqual(sets);
    });
  });

  test("a generated client gets PP5/D1's worked response", async () => {
    const sample = (file) => ({
      content: readFileSync(corpus('comparator/samples', file), 'base64'),
    });
    const client = await createClientAsync(`${server.url}/services/Comparator?wsdl`);
    const [, raw] = await client.CompareAsync({
      source: sample('pp5d1-source.xcdl'),
      target: [sample('pp5d1-target.xcdl')],
      config: sample('pp5d1.pcr.xml'),
    });
    const [set] = all(parse(raw), 'compSet');
    const attributes = (node, ...keys) => keys.map((key) => attr(node, key) ?? '-').join(' ');
    const bytes = text(
      parse(readFileSync(corpus('comparator/samples/pp5d1-source.xcdl'))),
      'normData',
    );
    const hex = bytes.trim().split(/\s+/).join(' ');
    expect(attributes(set, 'source', 'target')).toBe('testXCDL1.xml testXCDL2.xml');
    expect(
      all(set, 'property').map((each) => [
        attributes(each, 'name', 'id', 'unit', 'compStatus'),
        ...all(each, 'values').map((values) =>
          [attr(values, 'type'), text(values, 'src'), text(values, 'tar')]
            .join('|')
            .replace(/\s+/g, ' '),
        ),
        ...all(each, 'metrics/metric').map((metric) => attributes(metric, 'name', 'id', 'result')),
      ]),
    ).toEqual([
      ['compression 18 - complete', 'XCLLabel|zlibDeflateInflate|uncompressed', 'equal 1 false'],
      ['imageHeight 2 pixel complete', 'int|32|32', 'equal 1 true', 'percDeviation 10 0.000000'],
      [
        'normData 1 - complete',
        `int|${hex}|${hex}`,
        'hammingDistance 11 0',
        'simpleMatchCoefficientN#3 12 0.000000',
        'RMSE 20 0.000000',
      ],
      ['resolutionUnit 12 - failed'],
    ]);
  });

  test('every sample and archived XCDL is valid, but for two known faults', async () => {
    const files = ['comparator/samples', 'extractor/xcdl'].flatMap((folder) =>
      readdirSync(corpus(folder))
        .filter((file) => !file.endsWith('.md'))
        .map((file) => corpus(folder, file)),
    );
    const invalid = [];
    for (const file of files) if (!(await validate(file)).valid) invalid.push(file);
    expect(invalid).toEqual([
      corpus('comparator/samples/v022-malformed.xcdl'),
      // Comparator 0.9 wrote compStatus where its own schema asks for state.
      corpus('comparator/samples/v09-image.copra.xml'),
    ]);
  });

  test("of the PTDL report's instances, the flawed one is told how to mend", async () => {
    const check = (file) => validate(corpus('planning/ptdl', file));
    expect(await check('figtodia-pathway.xml')).toMatchObject({ kind: 'PTDL', valid: true });
    expect(await check('dia-tool.corrected.xml')).toMatchObject({ valid: true });
    expect((await check('dia-tool.xml')).violations[0].message).toMatch(
      /rename them ProcessorSpeedMinimum/,
    );
  });

  test('FPM answers for every advertised PUID', async () => {
    const rows = readFileSync(corpus('comparator/puids.tsv'), 'utf8').trim().split('\n').slice(1);
    const puids = rows.map((row) => row.split('\t')[0]);
    const { document } = await call(server, 'FPMRequest', `<p:puid>${puids.join(':')}:</p:puid>`);
    const answered = all(document, 'format').filter((format) => all(format, 'm').length > 0);
    expect(answered.map((format) => attr(format, 'puid'))).toEqual(
      puids.map((puid) => puid.replace('/', '_')),
    );
  });
});
