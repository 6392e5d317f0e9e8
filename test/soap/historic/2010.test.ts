import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../support/command';
import { comparisons, equivalences, resultsOf } from '../../support/results-2010';
import { useServer } from '../../support/server';
import { envelope, post } from '../../support/soap';
import { all, compSet, normData, pcr, property, text, xcdl } from '../../support/xml';

const S = 'http://planets-project.eu/services';
const server = useServer();

async function call(service, operation, ...children) {
  const prefixes = `xmlns:s="${S}" xmlns:n="${S}/${service}" xmlns:d="${S}/datatypes" xmlns:o="http://planets-project.eu/objects"`;
  const response = await post(
    `${server.url}/pserv-xcl/Xcdl${service}`,
    envelope(`<s:${operation} ${prefixes}>${children.join('')}</s:${operation}>`),
    {},
    'historic/services.xsd',
  );
  return { ...response, result: resultsOf(response)[0] };
}

const object = (role, content, more = '') =>
  `<n:${role}><o:content o:length="1"><o:bytes>${Buffer.from(content).toString('base64')}</o:bytes>${more}</o:content></n:${role}>`;

const config = (name, value, id = '1') =>
  `<n:config><name>${name}</name><value>${value}</value><type>${id}</type></n:config>`;

const compare = (a, b, ...more) =>
  call('Compare', 'Compare', object('first', a), object('second', b), ...more);

const compareLists = (first, second) =>
  call(
    'CompareProperties',
    'CompareProperties',
    `<n:first>${first}</n:first><n:second>${second}</n:second>`,
  );

/** As a client does it, which does not escape a carriage return. */
async function compareByProperties(...documents) {
  const lists = [];
  for (const document of documents) {
    const input = object('inputProperties', document);
    const { result, reason } = await call('CompareProperties', 'InputProperties', input);
    expect(reason).toBeUndefined();
    const children = result.find('*').map((each) => each.toString(false));
    lists.push(children.join('').replace(/&#(13|xD);/g, '\r'));
  }
  return compareLists(...lists);
}

const width = (value) => property('imageWidth', 'int', value);
const holding = (content) =>
  `<property id="p"><name>font</name><valueSet id="v">${content}</valueSet></property>`;
const labelled = (values, type = 'string') => `<labValue>${values}<type>${type}</type></labValue>`;
const ranged = (end) =>
  normData('some text', 'text') +
  holding(`${labelled('<val>Serif</val>')}<dataRef ind="normSpecific" propertySetId="s"/>`) +
  `<propertySet id="s"><valueSetRelations><ref valueSetId="v" name="font"/></valueSetRelations><dataRef><ref begin="0" end="${end}" id="nd1"/></dataRef></propertySet>`;

describe.each([
  ['Compare', compare],
  ['InputProperties and CompareProperties', compareByProperties],
])('%s', (_, run) => {
  test.each([
    ['a later value set', 'font', (x) => property('font', 'string', 'Serif', `Mono${x}`)],
    ['a later value', 'font', (x) => holding(labelled(`<val>a</val><val>b${x}</val>`))],
    [
      'a unit',
      'font',
      (x) => holding(labelled(`<val unit="${x === 1 ? 'inch' : 'meter'}">3</val>`, 'int')),
    ],
    ['a raw value', 'font', (x) => holding(`<rawValue>0${x}</rawValue>`)],
    ['a reference', 'font', (x) => holding(`<objectRef>file:a, ${x}</objectRef>`)],
    ['a range', 'font', ranged],
    ['a last space', 'font', (x) => property('font', 'string', `a${' '.repeat(x)}`)],
    ['pixels', 'normData', (x) => normData(`00 0${x}`)],
    ['a later normData', 'normData', (x) => normData('00') + normData(`0${x}`, 'image', 'nd2')],
    ['line ends', 'normData', (x) => normData(`5% é&lt;${x === 1 ? '&#13;' : ''}\nb`, 'text')],
    ['what no default lists', 'author', (x) => normData('00') + property('author', 'string', x)],
  ])('sees a change in %s, and none without it', async (_, name, make) => {
    const changed = await run(xcdl(make(1)), xcdl(make(2)));
    expect(changed.reason).toBeUndefined();
    expect(equivalences(changed.result)[name]).toBe('DIFFERENT');
    expect(equivalences((await run(xcdl(make(1)), xcdl(make(1)))).result)[name]).toBe('EQUAL');
  });

  test('reports a lost object and a lost property', async () => {
    const { result } = await run(xcdl(normData('a', 'text') + width(4), width(5)), xcdl(width(4)));
    expect(text(result, 'report/type')).toBe('WARN');
    expect(result.find('results').map(equivalences)).toEqual([
      { imageWidth: 'EQUAL', normData: 'MISSING' },
      { object: 'MISSING', imageWidth: 'MISSING' },
    ]);
  });

  test('does not call values of unlike types equal', async () => {
    const [a, b] = ['int', 'bool'].map((type) => xcdl(property('flag', type, 1)));
    const { result } = await run(a, b);
    expect(equivalences(result)).toEqual({ flag: 'UNKNOWN' });
    expect(text(result, 'report/type')).toBe('WARN');
  });
});

describe('Compare', () => {
  const [four, six] = [xcdl(width(4)), xcdl(width(6))];

  test('gives an equivalence though equal was not asked for', async () => {
    const { result } = await compare(
      four,
      six,
      config('imageWidth', 'metric intSum 4,metric no 9'),
    );
    expect(comparisons(result).imageWidth).toEqual({
      equivalence: 'DIFFERENT',
      value: expect.stringMatching(/^intSum=10 no=code_B_29: /),
      description: 'partial property imageWidth',
      first: ['4'],
      second: ['6'],
    });
  });

  test.each([
    ['wrong kind of document', () => compare(four, '<other/>')],
    ['three words', () => compare(four, six, config('imageWidth', 'metric equal'))],
    ['integer id', () => compare(four, six, config('imageWidth', 'metric equal 1', ''))],
    ['a property to compare', () => compareLists('', '')],
  ])('faults with "%s"', async (cause, send) => {
    expect(await send()).toMatchObject({
      status: 500,
      code: 'Server',
      reason: expect.stringContaining(cause),
    });
  });
});

describe('content', () => {
  const validate = (content) => call('Validate', 'Validate', content);
  const summed = (algorithm, value) =>
    validate(
      object('digitalObject', 'abc', `<o:checksum algorithm="${algorithm}" value="${value}"/>`),
    );

  // The digests of "abc" in RFC 1321 and FIPS 180.
  test.each([
    ['MD5', '900150983CD24FB0D6963F7D28E17F72'],
    ['sha1', 'a9993e364706816aba3e25717850c26c9cd0d89d'],
    ['SHA-256', 'ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad'],
  ])('has its %s verified', async (algorithm, value) => {
    expect((await summed(algorithm, value)).status).toBe(200);
    expect((await summed(algorithm, `0${value.slice(1)}`)).reason).toContain('checksum of');
  });

  test('is refused with an unknown algorithm', async () => {
    expect((await summed('CRC32', '352441c2')).reason).toContain('"CRC32" is unknown');
  });

  test.each([
    [`o:reference="$/logo.svg"`, '--allow-url'],
    ['', 'no bytes, dataHandler or reference'],
  ])('is refused as <content %s>', async (attribute, cause) => {
    const content = `<o:content o:length="-1" ${attribute.replace('$', server.url)}/>`;
    const { reason } = await validate(`<n:digitalObject>${content}</n:digitalObject>`);
    expect(reason).toContain(cause);
  });
});

describe('CompareProperties', () => {
  const prop = (value, unit, uri = 'urn:a#size') =>
    `<props><d:uri>${uri}</d:uri><d:name>size</d:name><d:value>${value}</d:value><d:unit>${unit}</d:unit></props>`;

  test("takes another tool's properties, with their units", async () => {
    const size = async (b) => equivalences((await compareLists(prop(3, 'cm'), b)).result).size;
    expect([await size(prop(3, 'cm')), await size(prop(3, 'in'))]).toEqual(['EQUAL', 'DIFFERENT']);
  });

  test('takes normData beyond the 10 MB at which libxml2 stops', async () => {
    const [a, b] = ['00', '01'].map(
      (last) =>
        `<props><d:name>normDataImage</d:name><d:value>${'7f '.repeat(3_500_000)}${last}</d:value></props>`,
    );
    const { result } = await compareLists(a, b);
    expect(comparisons(result).normData.value).toContain('hammingDistance=1 ');
  });

  test.each([
    [
      'characterisation failed',
      `<report><s:message>cut short</s:message><s:status>TOOL_ERROR</s:status><s:type>ERROR</s:type></report>${prop(3, 'cm')}`,
    ],
    ['two different URIs', prop(3, 'cm') + prop(4, 'cm', 'urn:b#size')],
    ['is not hex', '<props><d:name>normDataImage</d:name><d:value>zz</d:value></props>'],
  ])('refuses a list: %s', async (cause, list) => {
    expect((await compareLists(list, list)).reason).toContain(cause);
  });
});

test('ConfigProperties takes every compSet', async () => {
  const file = pcr(compSet({ a: ['equal'] }), compSet({ a: ['equal', 'intDiff'], b: ['equal'] }));
  const response = await call('Compare', 'ConfigProperties', object('configFile', file));
  expect(resultsOf(response).map((each) => [text(each, 'name'), text(each, 'value')])).toEqual([
    ['a', 'metric equal 1,metric intDiff 2'],
    ['b', 'metric equal 1'],
  ]);
});

test('CommonProperties does not pass over an unknown format', async () => {
  const formats = ['fmt/13', 'fmt/99999'].map((puid) => `<arg0>info:pronom/${puid}</arg0>`);
  const { reason } = await call('CommonProperties', 'CommonPropertiesIntersectionName', ...formats);
  expect(reason).toContain('fmt/99999 are not known');
});

describe('Validate', () => {
  const example = (name) => readFileSync(join(ROOT, 'examples', name));
  const cpr =
    '<cpResponse><compSet source="a" target="b"><property id="1" name="a" compStatus="failed"/></compSet></cpResponse>';

  test.each([
    ['xcdl', example('source.xcdl'), true, true, /^Valid XCDL/],
    ['pcr', example('request.pcr.xml'), true, true, /^Valid PCR/],
    ['cpr', cpr, true, true, /^Valid CPR/],
    ['ptdl', example('tool.ptdl.xml'), true, true, /^Valid PTDL/],
    ['xcdl', xcdl('<wrong/>'), true, false, /line 2: .*wrong/],
    ['xcdl', example('request.pcr.xml'), false, false, /this is PCR/],
    ['png', example('source.xcdl'), false, false, /cannot be checked/],
  ])('as %s, case %#', async (extension, content, ofThisFormat, isValid, message) => {
    const format = `<n:format>planets:fmt/ext/${extension}</n:format>`;
    const { result } = await call('Validate', 'Validate', object('digitalObject', content), format);
    expect(text(result, 'message')).toMatch(message);
    expect(text(result, 'ofThisFormat')).toBe(`${ofThisFormat}`);
    expect(text(result, 'validInRegardToThisFormat')).toBe(`${isValid}`);
    expect(all(result, 'errors').length === 0).toBe(isValid);
  });
});

test.each(['Compare', 'CompareProperties', 'CommonProperties', 'Validate'])(
  'the addresses in the description of %s answer',
  async (service) => {
    const { result } = await call(service, 'PlanetsServiceDescribe');
    expect(text(result, 'title')).toBe(`Xcdl${service}`);
    for (const field of ['endpoint', 'logo', 'furtherInfo']) {
      expect(text(result, field).startsWith(server.url)).toBe(true);
      expect((await fetch(text(result, field))).status).toBe(200);
    }
  },
);
