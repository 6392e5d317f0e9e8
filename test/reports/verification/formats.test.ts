import { loadReport } from '../../../src/reports/verification/formats';
import { FULL_REPORT } from '../../../src/reports/verification/text';
import { Tally } from '../../../src/verify/summary';
import { all, attr, parse, text } from '../../support/xml';

const NAME = '=1+1;<a href="x">&amp;]]>, é\n\u001b[31m.tif';
const file = (name, digit) => ({
  name,
  size: 12,
  sha256: digit.repeat(64),
  format: 'PNG',
  puid: 'fmt/11',
});
const finding = (cause, outcome, message = `${cause} <&>`) => ({ cause, outcome, message });
const property = (title, outcome) => ({ id: title, title, outcome });
const errors = { samples: 3828, differingSamples: 1, peak: 255, largestError: 5, rmse: 0.5 };

const changed = {
  verdict: 'changed',
  source: file(NAME, 'a'),
  target: file('@copy.png', 'b'),
  profile: 'raster',
  community: 'archive',
  content: { kind: 'audio', state: 'changed', causes: ['samples'] },
  findings: [
    finding('samples', 'changed', 'page 1'),
    finding('samples', 'changed', 'page 2'),
    finding('mood', 'undetermined'),
    finding('software', 'tolerated'),
  ],
  properties: [
    property('Size', 'preserved'),
    property('Mood', 'unmeasured'),
    property('Gamma', 'absent'),
  ],
  differences: [
    { ...errors, object: 1, psnr: 54.151, ssim: 0.99 },
    { ...errors, object: 2, largestError: 9, psnr: 40, ssim: -0.25 },
  ],
};
const bare = { findings: [], properties: [], differences: [] };
const preserved = {
  ...bare,
  verdict: 'preserved',
  source: file('kept.tif', 'c'),
  target: file('kept.png', 'd'),
};
const lone = {
  ...bare,
  verdict: 'undetermined',
  source: { name: 'lone.tif' },
  target: { name: '' },
  findings: [finding('mood', 'undetermined')],
};
const PAIRS = [changed, preserved, lone];

function summaryOf(pairs) {
  const tally = new Tally();
  for (const pair of pairs) tally.add(pair);
  return tally.summary();
}

const single = async (format, pair) => (await loadReport(format)).single(pair);
const collection = async (format, pairs) =>
  [...(await loadReport(format)).collection(() => pairs, summaryOf(pairs))].join('');

test('a summary counts a pair once for each cause, and nothing that is allowed', () => {
  expect(summaryOf(PAIRS)).toEqual({
    verdict: 'changed',
    pairs: 3,
    preserved: 1,
    changed: 1,
    undetermined: 1,
    causes: [
      { cause: 'mood', pairs: 2 },
      { cause: 'samples', pairs: 1 },
    ],
  });
});

test.each([
  [[], 'undetermined'],
  [[preserved], 'preserved'],
  [[preserved, lone], 'undetermined'],
])('a collection is preserved only when it has pairs, all preserved (%#)', (pairs, verdict) => {
  expect(summaryOf(pairs).verdict).toBe(verdict);
});

test.each(['json', 'csv', 'csv-excel', 'premis'])('%s writes as the pairs come', async (format) => {
  let taken = 0;
  function* pairs() {
    for (; taken < 1000; taken++) yield changed;
  }
  const chunks = (await loadReport(format)).collection(pairs, summaryOf([changed]));
  for (const chunk of chunks) if (chunk.includes('@copy.png')) break;
  expect(taken).toBe(0);
});

describe('text', () => {
  test('gives the verdict first, and no name forges a line', async () => {
    expect((await single('text', changed)).split('\n')).toEqual([
      'changed: the content itself differs (samples), and mood is in doubt',
      '  =1+1;<a href="x">&amp;]]>, é\\n\\u001b[31m.tif -> @copy.png',
      '  page 1',
      '  page 2',
      '  in doubt: mood <&>',
      '  allowed: software <&>',
      '  part 1: PSNR 54.15 dB, SSIM 0.9900, RMSE 0.5, largest error 5 of 255, differing samples 1 of 3,828',
      '  part 2: PSNR 40.00 dB, SSIM -0.2500, RMSE 0.5, largest error 9 of 255, differing samples 1 of 3,828',
      '',
      'Kept: Size',
      'Not measured: Mood',
      'Profile: raster, for archive',
      '',
    ]);
  });

  test('lists in full what a collection did not preserve, and why', () => {
    const report = [...FULL_REPORT.collection(() => PAIRS, summaryOf(PAIRS))].join('');
    expect(report).toMatch(/^changed: 3 pairs: 1 preserved, 1 changed, 1 undetermined\n/);
    expect(report).toContain(
      'undetermined: the content was not compared\n  lone.tif -> (none)\n  mood <&>\n',
    );
    expect(report).toMatch(/^mood +2\nsamples +1$/m);
    expect(report).not.toContain('kept.tif');
  });
});

test.each([[PAIRS], [[]]])(
  'JSON holds the verdict, the summary and the pairs (%#)',
  async (pairs) => {
    const { verdict, ...summary } = summaryOf(pairs);
    expect(JSON.parse(await collection('json', pairs))).toEqual({
      version: 1,
      verdict,
      summary,
      pairs,
    });
  },
);

test('CSV is as RFC 4180 has it, with no cell that is a formula', async () => {
  const [heading, ...rows] = (await collection('csv', PAIRS)).split('\r\n');
  expect(heading).toBe(
    'source,target,verdict,causes,findings,profile,community,sourcePuid,targetPuid,sourceSize,' +
      'targetSize,sourceSha256,targetSha256,differingSamples,largestError,rmse,psnr,ssim,' +
      'sourceProblem,targetProblem,group,checked,accepted,profileSha256,profileShipped,profileLacks,note',
  );
  expect(rows).toEqual([
    `"'=1+1;<a href=""x"">&amp;]]>, é\n\u001b[31m.tif",'@copy.png,changed,samples mood,` +
      'page 1 | page 2 | mood <&> | allowed: software <&>,raster,archive,fmt/11,fmt/11,12,12,' +
      `${'a'.repeat(64)},${'b'.repeat(64)},2,9,0.5,40,-0.25,,,content damaged,,,,,,`,
    `kept.tif,kept.png,preserved,,,,,fmt/11,fmt/11,12,12,${'c'.repeat(64)},${'d'.repeat(64)},,,,,,,,preserved,,,,,,`,
    'lone.tif,,undetermined,mood,mood <&>,,,,,,,,,,,,,,,,could not be judged,,,,,,',
    '',
  ]);
});

test('only the CSV for Excel starts with a byte order mark', async () => {
  expect(await single('csv', changed)).toMatch(/^source,/);
  expect(await single('csv-excel', changed)).toBe(`\ufeff${await single('csv', changed)}`);
  expect(await collection('csv-excel', PAIRS)).toBe(`\ufeff${await collection('csv', PAIRS)}`);
});

test.each(['text', 'json', 'csv', 'premis'])(
  '%s says to keep the original of a copy for use',
  async (format) => {
    const community = 'dissemination';
    const basis = { profiles: [], accepted: [], community };
    const whole = (await loadReport(format)).collection(() => [preserved], {
      ...summaryOf([preserved]),
      basis,
    });
    expect([...whole].join('')).toContain('Keep the original');
    expect(await single(format, { ...preserved, community })).toContain('Keep the original');
    expect(await collection(format, [preserved])).not.toContain('Keep the original');
  },
);

describe('PREMIS', () => {
  const identifier = (name, more = '') => ({ [name]: `${name}Type ${name}Value ${more}` });

  /** The sequences of the PREMIS 3.0 schema, cut down to the elements that we write. */
  const MODELS = {
    premis: 'object+ event* agent*',
    object: 'objectIdentifier+ objectCharacteristics+ originalName?',
    objectCharacteristics: 'fixity* size? format+',
    fixity: 'messageDigestAlgorithm messageDigest',
    format: 'formatDesignation formatRegistry?',
    formatDesignation: 'formatName',
    formatRegistry: 'formatRegistryName formatRegistryKey',
    event:
      'eventIdentifier eventType eventDateTime eventDetailInformation* eventOutcomeInformation* ' +
      'linkingAgentIdentifier* linkingObjectIdentifier*',
    eventDetailInformation: 'eventDetail?',
    eventOutcomeInformation: 'eventOutcome eventOutcomeDetail*',
    eventOutcomeDetail: 'eventOutcomeDetailNote',
    agent: 'agentIdentifier+ agentName* agentType? agentVersion?',
    ...identifier('objectIdentifier'),
    ...identifier('eventIdentifier'),
    ...identifier('agentIdentifier'),
    ...identifier('linkingAgentIdentifier', 'linkingAgentRole*'),
    ...identifier('linkingObjectIdentifier', 'linkingObjectRole*'),
  };
  const texts = (node, path) => all(node, path).map((each) => each.text());

  test('has the namespace and the order of the schema', async () => {
    const document = parse(await collection('premis', PAIRS));
    expect(attr(document.root(), 'version')).toBe('3.0');
    for (const element of document.find('//*')) {
      const model = (MODELS[element.name()] ?? '').replace(/(\w+)([?*+]?) ?/g, '($1,)$2');
      const children = element.find('*').map((child) => `${child.name()},`);
      expect(children.join('')).toMatch(new RegExp(`^${model}$`));
      expect(element.namespace().href()).toBe('http://www.loc.gov/premis/v3');
    }
    const xsi = { xsi: 'http://www.w3.org/2001/XMLSchema-instance' };
    expect(document.find("/*/*[@xsi:type='file']", xsi)).toHaveLength(5);
  });

  test('links each event to its files and to the agent', async () => {
    const document = parse(await collection('premis', PAIRS));
    const objects = new Map(
      all(document, 'object').map((each) => [text(each, 'objectIdentifierValue'), each]),
    );
    const events = all(document, 'event').map((event) => [
      text(event, 'eventOutcome'),
      ...all(event, 'linkingObjectIdentifier').map((link) => [
        text(link, 'linkingObjectRole'),
        text(objects.get(text(link, 'linkingObjectIdentifierValue')), 'messageDigest')?.[0],
      ]),
    ]);
    expect(events).toEqual([
      ['changed', ['source', 'a'], ['outcome', 'b']],
      ['preserved', ['source', 'c'], ['outcome', 'd']],
      ['undetermined', ['source', undefined]],
    ]);
    const ids = [...objects.keys(), ...texts(document, 'eventIdentifierValue')];
    expect(new Set(ids).size).toBe(8);
    for (const id of ids)
      expect(id).toMatch(/^[\da-f]{8}-[\da-f]{4}-5[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/);
    expect(new Set(texts(document, 'linkingAgentIdentifierValue'))).toEqual(
      new Set(texts(document, 'agentIdentifierValue')),
    );
  });

  test('keeps names and findings as text, and gives each report identifiers of its own', async () => {
    const [document, again] = [
      await single('premis', changed),
      await single('premis', changed),
    ].map(parse);
    expect(text(document, 'originalName')).toBe(NAME.replace('\u001b', '␛'));
    expect(texts(document, 'eventOutcomeDetailNote')).toContain('undetermined (mood): mood <&>');
    expect(text(document, 'formatRegistryKey')).toBe('fmt/11');
    expect(text(again, 'eventIdentifierValue')).not.toBe(text(document, 'eventIdentifierValue'));
  });

  test('is refused for no pairs, since it must have an object', async () => {
    await expect(collection('premis', [])).rejects.toThrow('no pairs');
  });
});
