import { readFileSync } from 'node:fs';
import { assessImpact, evaluatePlan, InputError } from '../../../src';
import { limitsOf } from '../../../src/limits';
import { DocumentStore } from '../../../src/store/document-store';
import { example, scratchFolder } from '../../support/command';
import { MAPS_PLAN } from '../../support/maps-plan';
import { useServer } from '../../support/server';
import { base64, call, inline, post, uri } from '../../support/soap';
import { all, attr, text } from '../../support/xml';

const { path, write } = scratchFolder();
const server = useServer([
  ...['--allow-path', path, '--data', path],
  ...['--max-markup-bytes', '100000', '--max-targets', '3'],
]);
const evaluate = (...children) => call(server, 'EvaluatePlan', ...children);
const assess = (...children) => call(server, 'AssessImpact', ...children);
const sample = (name) => post(`${server.url}/services/Comparator`, readFileSync(example(name)));
const figures = (document, element, name) =>
  all(document, element).map((each) => Number(Number(attr(each, name)).toFixed(9)));
const named = (name, content) => ({ name, content });

const PIXELS = 'outcome://object/image/similarity#equal';
const SIZE = 'outcome://object/relativeFileSize';
const HIERARCHY = `<map><node TEXT="All"><node TEXT="Cost"><node TEXT="size|${SIZE}"/></node></node></map>`;
const COSTS = `${PIXELS},100\n${SIZE},1\n`;
const INCOMPLETE = MAPS_PLAN.replace('<value>0.5</value>', '');
const TWO_PLANS = MAPS_PLAN.replace(
  /<plan>[^]*<\/plan>/,
  (plan) => plan + plan.replace('target="0"', 'target="5"'),
);

/** Every scalar in a result as `path=value`, in the one form that JSON and XML can share. */
function jsonFacts(value, at = '') {
  if (Array.isArray(value))
    return value.flatMap((each, i) => jsonFacts(each, i ? `${at}[${i}]` : at));
  if (value === null || value === undefined) return [];
  if (typeof value !== 'object') return [`${at}=${value}`];
  return Object.entries(value).flatMap(([name, each]) => jsonFacts(each, `${at}/${name}`));
}

function xmlData(element) {
  if (element.attr('nil')) return null;
  const data = Object.fromEntries(element.attrs().map((each) => [each.name(), each.value()]));
  for (const child of element.find('*')) (data[child.name()] ??= []).push(xmlData(child));
  return Object.keys(data).length > 0 ? data : element.text() || null;
}

const expectSameFacts = (element, json) =>
  expect(jsonFacts(xmlData(element)).sort()).toEqual(jsonFacts(json).sort());

describe('EvaluatePlan', () => {
  test('the example has a winner and a knock-out', async () => {
    const { document } = await sample('evaluate-plan.soap.xml');
    expect([text(document, 'outcome'), text(document, 'winner')]).toEqual(['decided', 'PNG']);
    expect(figures(document, 'alternatives', 'weightedSum')).toEqual([4.4, 2]);
    expect(figures(document, 'alternatives', 'weightedMultiplication')).toEqual([
      expect.closeTo(5 ** 0.6 * 3.5 ** 0.4, 8),
      0,
    ]);
    expect(text(document, 'alternatives/zeroLeaves')).toBe('Same pixels');
  });

  test('a plan may come by its address', async () => {
    write('maps.xml', MAPS_PLAN);
    expect(text((await evaluate(uri('plan', 'maps.xml'))).document, 'winner')).toBe('PNG');
  });

  test('a plan may come by its key', async () => {
    const { key } = new DocumentStore(path).put([Buffer.from(MAPS_PLAN)], limitsOf({}));
    const { document } = await evaluate(`<p:plan><p:key>${key}</p:key></p:plan>`);
    expect(text(document, 'winner')).toBe('PNG');
  });

  test.each([inline, base64])('embedded samples do not count as markup (%#)', async (carry) => {
    const data = `<data hasData="true" encoding="base64">${'QUJD'.repeat(100_000)}</data>`;
    const plan = MAPS_PLAN.replace('"map.tif"/>', `"map.tif">${data}</record>`);
    expect(plan).toContain(data);
    expect(text((await evaluate(carry('plan', plan))).document, 'winner')).toBe('PNG');
  });

  test('a missing value gives no winner, and keeps its place', async () => {
    const { document } = await evaluate(base64('plan', INCOMPLETE));
    const [missing] = all(document, 'missing');
    expect([text(document, 'outcome'), text(document, 'winner')]).toEqual([
      'incomplete',
      undefined,
    ]);
    expect([attr(missing, 'leaf'), attr(missing, 'alternative')]).toEqual([
      'Maps > Relative size',
      'PNG',
    ]);
    expect(all(document, 'values').map(xmlData)).toEqual(['Yes', 'No', null, '0.1']);
  });

  test.each([
    ['a whole plan', MAPS_PLAN],
    ['an incomplete plan', INCOMPLETE],
    ['names with markup', MAPS_PLAN.replaceAll('"PNG"', '"&lt;a&gt; &amp;amp;&#10;&quot;é"')],
    ['a discarded alternative', MAPS_PLAN.replace('name="PNG"', '$& discarded="true"')],
    ['a FreeMind tree', HIERARCHY],
  ])("the response has all of the library's fields for %s", async (_, plan) => {
    const { document } = await evaluate(base64('plan', plan, 'p'));
    expectSameFacts(all(document, 'evaluation')[0], await evaluatePlan(named('p', plan)));
  });

  test('planNumber picks one of several plans', async () => {
    const winner = async (number) => {
      const choice = `<p:planNumber>${number}</p:planNumber>`;
      return text((await evaluate(inline('plan', TWO_PLANS), choice)).document, 'winner');
    };
    expect([await winner(1), await winner(2)]).toEqual(['PNG', 'JPEG']);
  });

  test.each([
    [true, 'Speed'],
    [false, 'seconds'],
  ])('with units %s the leaf of a map is %s', async (units, name) => {
    const map =
      '<map><node TEXT="All"><node TEXT="Speed"><node TEXT="seconds"/></node></node></map>';
    const { document } = await evaluate(inline('plan', map), `<p:units>${units}</p:units>`);
    expect(attr(all(document, 'children').at(-1), 'name')).toBe(name);
  });

  test("an inline map's formatted text keeps its order", async () => {
    const html = '<html><body><p>Keeps <b>all</b> pixels</p></body></html>';
    const map = `<map><node TEXT="All"><node><richcontent TYPE="NODE">${html}</richcontent></node></node></map>`;
    const { document } = await evaluate(inline('plan', map));
    expect(attr(all(document, 'children')[0], 'name')).toBe('Keeps all pixels');
  });
});

describe('AssessImpact', () => {
  test('the example has the factors of both criteria', async () => {
    const { document } = await sample('assess-impact.soap.xml');
    expect(all(document, 'criteria').map((each) => attr(each, 'uri'))).toEqual([PIXELS, SIZE]);
    expect(['IF5', 'IF6', 'IF18'].map((name) => figures(document, 'criteria', name))).toEqual([
      [3, 2],
      [3, 0.6],
      [0.5, 0],
    ]);
  });

  test('every plan counts, with the hierarchy and the costs', async () => {
    const { document } = await assess(
      inline('plan', MAPS_PLAN),
      base64('plan', TWO_PLANS),
      inline('hierarchy', HIERARCHY),
      base64('costs', COSTS),
    );
    expect(figures(document, 'impact', 'N')).toEqual([3]);
    expect(figures(document, 'criteria', 'IF17')).toEqual([2, 0]);
    expect(all(document, 'sets/path').map(xmlData)).toEqual(['All', 'All', 'Cost']);
    expect(figures(document, 'sets', 'SIF6')).toEqual([0.6, 0.6]);
    expect(figures(document, 'automation', 'cost')).toEqual([1, 100]);
  });

  test("the response has all of the library's fields", async () => {
    const plans = [MAPS_PLAN, INCOMPLETE, MAPS_PLAN.replace('value="11"', 'value="4"')];
    const { document } = await assess(
      ...plans.map((plan) => base64('plan', plan, 'p')),
      base64('hierarchy', HIERARCHY),
      base64('costs', COSTS),
    );
    const impact = await assessImpact(
      plans.map((plan) => named('p', plan)),
      { hierarchy: Buffer.from(HIERARCHY), costs: Buffer.from(COSTS) },
    );
    const criteria = Object.entries(impact.criteria).map(([uri, each]) => ({ uri, ...each }));
    expect([impact.N, impact.leftOut.length]).toEqual([2, 1]);
    expectSameFacts(all(document, 'impact')[0], { ...impact, criteria });
  });
});

describe('bad input', () => {
  const heavy = MAPS_PLAN.replace('"0.6"', '"heavy"');
  const good = base64('plan', MAPS_PLAN);

  test.each([
    ['EvaluatePlan', base64('plan', heavy, 'a.xml'), /^a.xml, line 11: the weight .heavy. is not/],
    ['EvaluatePlan', inline('plan', heavy, 'a.xml'), /^a.xml \(inline in the request\), line 11: /],
    ['EvaluatePlan', base64('plan', MAPS_PLAN.slice(0, 500)), /^plan, line \d+: not well-formed/],
    ['EvaluatePlan', base64('plan', '<xcdl/>'), /^plan, line 1: wrong kind of document/],
    ['EvaluatePlan', base64('plan', TWO_PLANS), /^plan: holds 2 plans: give a planNumber/],
    ['EvaluatePlan', `${good}<p:planNumber>0</p:planNumber>`, /^plan: has no plan number 0/],
    [
      'EvaluatePlan',
      `<p:plan><p:key>${'0'.repeat(64)}</p:key></p:plan>`,
      /^plan: no document is stored/,
    ],
    ['AssessImpact', good + base64('plan', heavy), /^plan 2, line 11: the weight/],
    ['AssessImpact', good + base64('hierarchy', MAPS_PLAN), /^hierarchy.*: is a plan/],
    ['AssessImpact', good + base64('costs', `${SIZE},dear`), /^costs, line 1: /],
    ['AssessImpact', good.repeat(4), /--max-targets/],
  ])('%s answers with a Client fault (%#)', async (name, content, cause) => {
    expect(await call(server, name, content)).toMatchObject({
      code: 'Client',
      reason: expect.stringMatching(cause),
    });
  });

  test('the library rejects with an InputError', async () => {
    await expect(evaluatePlan(named('a.xml', heavy))).rejects.toMatchObject({
      document: 'a.xml',
      line: 11,
    });
    await expect(assessImpact([])).rejects.toThrow(InputError);
    await expect(assessImpact(Buffer.from(MAPS_PLAN), { limits: { maxDepth: 2 } })).rejects.toThrow(
      '--max-depth',
    );
  });
});
