import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { corpus, describeWithCorpus } from '../corpus';
import { capturedNames, capturedResponse, replay, structure } from '../support/captures';
import { sha256 } from '../support/extract';
import { useServer } from '../support/server';
import { all, attr, text, valid } from '../support/xml';

describeWithCorpus('the captured messages of the extractors', () => {
  const names = ['2008-Extractor', '2010-Characterise', '2010-Migrate'].flatMap(capturedNames);
  const files = createServer(({ url }, response) =>
    response.end(
      readFileSync(corpus('extractor', url.endsWith('.png') ? 'pngsuite' : 'xcel', url)),
    ),
  );
  const origin = () => `http://127.0.0.1:${files.address().port}`;
  beforeAll(() => once(files.listen(0, '127.0.0.1'), 'listening'));
  afterAll(() => void files.close());
  const server = useServer(() => ['--allow-url', origin()]);
  const answer = (name) =>
    replay(server, name, (body) =>
      // The content decides, so an unknown format is refused only once it is no PNG.
      name.endsWith('unsupported')
        ? body.replace('\x89PNG', '\0\0\x01\x02')
        : body.replaceAll('http://127.0.0.1:8081', origin()),
    );

  /** Every request carries basn0g08.png. */
  function expectPixels(hex) {
    const row = readFileSync(corpus('extractor/normdata.tsv'), 'utf8').match(/.*basn0g08.png.*/)[0];
    expect(sha256(Buffer.from(hex.replace(/\s/g, ''), 'hex'))).toBe(row.split('\t')[2]);
  }
  const expectXcdl = (bytes) => expectPixels(text(valid(bytes, 'xcdl.xsd'), 'normData'));
  const result = ({ document }) => all(document, 'Body')[0].get('*/*').text();

  test.each(names)('%s has the captured structure', async (name) => {
    const [ours, theirs] = [await answer(name), capturedResponse(name)];
    expect(ours.status).toBe(theirs.status);
    const [mine, wanted] = [ours, theirs].map(({ document }) => [...structure(document)].sort());
    // The mock made up a list of roles, and left out optional parts of a description.
    const real = wanted.filter((path) => !/Description\/[^}]*\}property/.test(path));
    expect(mine).toEqual(name.endsWith('Describe') ? expect.arrayContaining(real) : real);
    if (name.startsWith('2010')) {
      valid(all(ours.document, 'Body')[0].get('*').toString(false), 'historic/services.xsd');
    }
  });

  test.each(names.filter((name) => /2Binary.*Binary$/.test(name)))(
    '%s gives the XCDL',
    async (name) => {
      expectXcdl(Buffer.from(result(await answer(name)), 'base64'));
    },
  );

  test.each(capturedNames('2008-Extractor2URI'))('%s gives its address', async (name) => {
    const address = result(await answer(name));
    expect(address.startsWith(`${server.url}/`)).toBe(true);
    expectXcdl(await (await fetch(address)).text());
  });

  test('Characterise gives the pixels first', async () => {
    const [first] = all((await answer('2010-Characterise-Characterise')).document, 'props');
    expect(text(first, 'name')).toBe('normDataImage');
    expectPixels(text(first, 'value'));
  });

  test('Migrate reads a PNG whose format is stated as unknown', async () => {
    const { document } = await replay(server, '2010-Migrate-Migrate-unsupported');
    expectXcdl(Buffer.from(text(document, 'dataHandler'), 'base64'));
  });

  test('Migrate gives the XCDL and its length', async () => {
    const { document } = await answer('2010-Migrate-Migrate');
    const bytes = Buffer.from(text(document, 'dataHandler'), 'base64');
    expectXcdl(bytes);
    expect(attr(all(document, 'content')[0], 'length')).toBe(String(bytes.length));
  });
});
