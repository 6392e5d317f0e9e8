import { once } from 'node:events';
import { createServer } from 'node:http';
import { describeWithCorpus } from '../corpus';
import { capturedNames, capturedRequest, capturedResponse } from '../support/captures';
import { replay, structure } from '../support/captures';
import { comparisons, equivalences, resultsOf } from '../support/results-2010';
import { useServer } from '../support/server';
import { all, text, valid } from '../support/xml';

const PRESENT = {
  imageWidth: '32',
  imageHeight: '32',
  bitsPerSample: '8',
  compression: 'zlibDeflateInflate',
  imageType: 'greyscale',
  filter: 'adaptive',
  interlace: 'noInterlace',
  gamma: '100000',
};
const ABSENT = `backgroundColour planarConfiguration orientation resolutionUnit resolutionX
  resolutionY scanDocName transparency`.split(/\s+/);
const EXPECTED = {
  normData: 'DIFFERENT',
  ...Object.fromEntries(Object.keys(PRESENT).map((name) => [name, 'EQUAL'])),
  ...Object.fromEntries(ABSENT.map((name) => [name, 'MISSING'])),
};

/** Of 1,024 samples the second and third, 1 and 2, have become 0. */
function expectSampleImages(result) {
  expect(equivalences(result)).toEqual(EXPECTED);
  const { normData, imageHeight, orientation } = comparisons(result);
  expect(normData.value).toMatch(/\bhammingDistance=2( |$)/);
  expect(normData.value).toContain(`euclidDistance=${Math.sqrt(5).toFixed(6)}`);
  expect(normData.value).toContain(`RMSE=${Math.sqrt(5 / 1024).toFixed(6)}`);
  expect(imageHeight.value.split(' ').sort()).toEqual([
    'intDiff=0',
    'intRatio=1.000000',
    'percDeviation=0.000000',
  ]);
  expect(imageHeight.description).toBe('complete property imageHeight');
  expect(orientation.description).toBe('missing property orientation');
}

describeWithCorpus('the captured 2010 messages', () => {
  const names = ['Compare', 'CompareProperties', 'CommonProperties', 'Validate'].flatMap(
    (service) => capturedNames(`2010-${service}-`),
  );
  const files = createServer((request, response) => {
    const images = all(capturedRequest('2010-Compare-Compare-mtom'), 'bytes');
    response.end(Buffer.from(images[/(\d)\.xcdl/.exec(request.url)[1] - 1].text(), 'base64'));
  });
  const origin = () => `http://127.0.0.1:${files.address().port}`;
  beforeAll(() => once(files.listen(0, '127.0.0.1'), 'listening'));
  afterAll(() => void files.close());
  const server = useServer(() => ['--allow-url', origin()]);

  const answers = new Map();
  const answer = (name) => {
    const edit = (body) => body.replaceAll('http://127.0.0.1:8081', origin());
    if (!answers.has(name)) answers.set(name, replay(server, name, edit));
    return answers.get(name);
  };
  const results = async (name) => resultsOf(await answer(`2010-${name}`));
  const matching = (pattern) => names.filter((name) => pattern.test(name));

  test.each(names)('%s has the captured structure', async (name) => {
    const [ours, theirs] = [await answer(name), capturedResponse(name)];
    expect(text(ours.document, 'faultstring') === undefined).toBe(theirs.status === 200);
    expect(ours.status).toBe(theirs.status);
    const [mine, wanted] = [ours, theirs].map(({ document }) => [...structure(document)].sort());
    if (ours.status === 200)
      valid(all(ours.document, 'Body')[0].get('*').toString(false), 'historic/services.xsd');
    // The mock made up a warning and a list of roles, and left out optional parts of a description.
    const real = wanted.filter((path) => !/\/warnings$|Description\/[^}]*\}property/.test(path));
    expect(mine).toEqual(name.endsWith('Describe') ? expect.arrayContaining(real) : real);
  });

  test.each(matching(/-Compare-Compare-(?!fault|zeep)/))(
    '%s finds two changed pixels',
    async (name) => {
      const [result] = resultsOf(await answer(name));
      expectSampleImages(result);
      for (const [property, value] of Object.entries(PRESENT))
        expect(comparisons(result)[property]).toMatchObject({ first: [value], second: [value] });
    },
  );

  test("zeep's config asks for the width alone", async () => {
    const [result] = await results('Compare-Compare-zeep');
    expect(equivalences(result)).toEqual({ imageWidth: 'EQUAL' });
  });

  test.each(['', '-propertyset'])('CompareProperties%s finds them too', async (variant) => {
    expectSampleImages((await results(`CompareProperties-CompareProperties${variant}`))[0]);
  });

  test('embedded results are compared one by one', async () => {
    const name = 'CompareProperties-CompareProperties-embedded';
    const [a, b] = ['first', 'second'].map((side) =>
      all(capturedRequest(`2010-${name}`), `${side}/results`).map((each) => text(each, 'value')),
    );
    expect((await results(name))[0].find('results').map(equivalences)).toEqual(
      [0, 1].map((at) => ({ ...EXPECTED, normData: a[at] === b[at] ? 'EQUAL' : 'DIFFERENT' })),
    );
  });

  test('a missing object is a Server fault', async () => {
    const { document } = await answer('2010-Compare-Compare-fault');
    expect(text(document, 'faultcode')).toMatch(/:Server$/);
    expect(text(document, 'faultstring')).toContain('needs the parameter second');
  });

  test('InputProperties gives the list that the client sends on', async () => {
    const fields = (props) =>
      props.map((each) => each.find('*').map((field) => field.text().replace(/\s+/g, ' ').trim()));
    const sent = all(capturedRequest('2010-CompareProperties-CompareProperties'), 'first/props');
    const [result] = await results('CompareProperties-InputProperties');
    expect(fields(result.find('props'))).toEqual(fields(sent));
  });

  test.each(matching(/ConfigProperties$/))('%s gives the config that is sent on', async (name) => {
    const sent = all(capturedRequest('2010-Compare-Compare-mtom'), 'config');
    const fields = (parameter) => parameter.find('*').map((field) => field.text());
    expect(resultsOf(await answer(name)).map(fields)).toEqual(sent.map(fields));
  });

  test('TIFF and PNG share their width, but not their byte order', async () => {
    const [[union], [shared]] = await Promise.all(
      ['Union', 'Intersection'].map((kind) =>
        results(`CommonProperties-CommonProperties${kind}Name`),
      ),
    );
    expect(comparisons(union).byteOrder).toMatchObject({ equivalence: 'UNKNOWN' });
    expect(comparisons(shared).byteOrder).toBeUndefined();
    expect(comparisons(shared).imageWidth).toMatchObject({ value: 'int', equivalence: 'UNKNOWN' });
  });

  test.each([
    ['Validate', 'true'],
    ['Validate-invalid', 'false'],
  ])('%s says %s', async (name, verdict) => {
    const [result] = await results(`Validate-${name}`);
    expect(text(result, 'ofThisFormat')).toBe(verdict);
    expect(text(result, 'validInRegardToThisFormat')).toBe(verdict);
    expect(text(result, 'thisFormat')).toBe('planets:fmt/ext/xcdl');
  });

  test.each(matching(/Describe$/))('%s names the interface that clients load', async (name) => {
    const { document } = await answer(name);
    for (const field of ['title', 'type'])
      expect(text(document, field)).toBe(text(capturedResponse(name).document, field));
  });
});
