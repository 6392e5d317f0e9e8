import { DEFAULT_LIMITS } from '../../src/limits';
import { leavesOf } from '../../src/planning/plan';
import { idea, leaf, mapXml, plan, plansXml, readXml } from '../support/plans';

const leaves = async (xml, options = {}) => leavesOf((await readXml(xml, options))[0].root);
const withLeaf = (xml) => plansXml(plan({ tree: [xml] }));

describe('Plato', () => {
  test.each([
    [
      '<measurementMapping><objectProperty name="imageWidth"/><metric name="equal"/></measurementMapping>',
      'outcome://object/xcl/imageWidth#equal',
    ],
    [
      '<measurementInfo><property><category>outcome:object</category><propertyId>a/b</propertyId></property><metric><metricId>m</metricId></metric></measurementInfo>',
      'outcome://object/a/b#m',
    ],
    [
      '<criterion><property><category>action</category><propertyId>a</propertyId></property></criterion>',
      'action://a',
    ],
    ['<criterion ID="://a/b"/>', 'action://a/b'],
    [
      '<measure ID="http://purl.org/DP/quality/measures#1"/>',
      'http://purl.org/DP/quality/measures#1',
    ],
    [
      '<measurementMapping/><measurementInfo><property/></measurementInfo><measure/><new/>',
      undefined,
    ],
  ])('%s', async (extra, uri) => {
    const [read] = await leaves(withLeaf(leaf('L', 1, {}, { extra })));
    expect(read.criterion?.uri).toBe(uri);
  });

  test('a value is an attribute or a child, and weights are clamped', async () => {
    const [read] = await leaves(
      withLeaf(`<leaf name="L" weight="1.5"><evaluation><alternative key="A"><comment/>
        <floatResult value="1"/><floatResult><value>2</value></floatResult><floatResult/>
        </alternative></evaluation></leaf>`),
    );
    expect(read).toMatchObject({ weight: 1, values: new Map([['A', ['1', '2', undefined]]]) });
  });

  test('a plan that is barely begun opens', async () => {
    expect(await readXml(plansXml('<plan><state value="1"/></plan>'))).toMatchObject([
      { state: 1, alternatives: [], root: { children: [] } },
    ]);
  });

  test('embedded samples are not markup, and a damaged one does not matter', async () => {
    const limits = { ...DEFAULT_LIMITS, maxMarkupBytes: 20_000 };
    for (const data of ['QUJD'.repeat(100_000), 'QUJD&#13;\n'.repeat(50_000), 'not base64!']) {
      expect(await readXml(plansXml(plan({ data })), { limits })).toHaveLength(1);
    }
  });

  test.each([
    ['<html/>', 'root element is <html>'],
    [plansXml(), 'holds no plan'],
    ['<map/>', 'has no nodes'],
    [withLeaf(leaf('L', 'heavy')), 'line 6: the weight "heavy" is not a number'],
    [withLeaf(leaf('L', 1, {}, { aggregation: 'MEDIAN' })), '"MEDIAN" is not WORST or AVERAGE'],
    [plansXml(plan({ alternatives: ['A', 'A'] })), 'two alternatives are named "A"'],
  ])('refusal %#', (xml, message) => expect(readXml(xml)).rejects.toThrow(message));
});

describe('FreeMind', () => {
  const map = (...children) => mapXml(idea('Goals', ...children));

  test.each([
    ['Y/N', { kind: 'boolean' }],
    ['Yes/Acceptable/No', { kind: 'yan' }],
    ['Free Text', { kind: 'freeString' }],
    ['0/5', { kind: 'intRange', restriction: '0/5' }],
    ['0/1-5/6+', { kind: 'ordinal', restriction: '0/1-5/6+' }],
    ['% of market', { kind: 'positiveFloat', unit: '% of market' }],
  ])('the unit %s', async (unit, scale) => {
    expect(await leaves(map(idea('L', idea(unit))))).toMatchObject([{ name: 'L', scale }]);
  });

  test('without units the outermost nodes are leaves, unless told otherwise', async () => {
    const xml = map(
      idea('Look 100%', idea('35%Colour'), idea('Size 12,5 %'), idea('Rest|action://a')),
    );
    expect(await leaves(xml)).toMatchObject([
      { path: ['Look', 'Colour'], weight: 0.35 },
      { name: 'Size', weight: 0.125 },
      { name: 'Rest', weight: 0, criterion: { uri: 'action://a' } },
    ]);
    expect(await leaves(xml, { units: true })).toMatchObject([
      { name: 'Look', dropped: ['Size 12,5 %', 'Rest|action://a'] },
    ]);
  });

  test('rich text and both kinds of note are read', async () => {
    const rich = (type, body) =>
      `<richcontent TYPE="${type}"><html><head><title>x</title></head><body>${body}</body></html></richcontent>`;
    const xml = map(
      `<node>${rich('NODE', '<p>Same <b>pix</b>els</p><p>40%</p>')}${rich('NOTE', '<p>measureId=action://a</p><p>more</p>')}</node>`,
      '<node TEXT="Old"><hook><text>See measureId=action://b#c here</text></hook></node>',
    );
    expect(await leaves(xml)).toMatchObject([
      { name: 'Same pixels', weight: 0.4, criterion: { uri: 'action://a' } },
      { name: 'Old', criterion: { uri: 'action://b#c' } },
    ]);
  });
});
