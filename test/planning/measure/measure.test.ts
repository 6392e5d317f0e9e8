import { cpSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { measurePlan } from '../../../src/index';
import { DEFAULT_LIMITS } from '../../../src/limits';
import { leavesOf } from '../../../src/planning/plan';
import { readPlans } from '../../../src/planning/read-plan';
import { inputDocument } from '../../../src/xml/input';
import { example, planets, ROOT, scratchFolder } from '../../support/command';

const scratch = scratchFolder();
const grey = (width, ...levels) =>
  Buffer.concat([Buffer.from(`P5\n${width} ${levels.length / width}\n255\n`), Buffer.from(levels)]);
const FLAT = grey(2, 10, 10, 10, 10);
const ONE_OFF = grey(2, 10, 10, 10, 61);
const PNG = readFileSync(example('scan.png'));

let count = 0;
/** The samples a and b, and what the alternative "Tool é" made of them. */
function folders(outputs, samples = { 'a.pgm': FLAT, 'b.pgm': FLAT }) {
  const base = `case${count++}`;
  for (const [name, bytes] of Object.entries(samples)) scratch.write(`${base}/in/${name}`, bytes);
  for (const [name, bytes] of Object.entries(outputs)) {
    scratch.write(`${base}/out/TOOL E\u0301/${name}`, bytes);
  }
  return { samples: join(scratch.path, base, 'in'), outputs: join(scratch.path, base, 'out') };
}

const leaf = (uri, scale = '<floatScale/>', rest = '', single = false) =>
  `<leaf name="L" weight="1" single="${single}">${scale}${uri && `<measure ID="${uri}"/>`}${rest}</leaf>`;
const plan = (leaves, version = '4.0.2', data = '') =>
  `<plans version="${version}"><plan><sampleRecords>` +
  ['a', 'b'].map((n) => `<record shortName="${n}" fullname="${n}.pgm">${data}</record>`).join('') +
  '</sampleRecords><alternatives><alternative name="Tool é"/>' +
  '<alternative name="Old" discarded="true"/></alternatives>' +
  `<tree><node name="Root">${leaves}</node></tree></plan></plans>`;
const at = (path) => `outcome://object/${path}`;
const BOOLEAN = '<booleanScale restriction="Yes/No"/>';
const stored = (result) =>
  `<evaluation><alternative key="Tool é">${result}</alternative></evaluation>`;

async function measure(text, options) {
  const { content, report } = await measurePlan({ name: 'plan.xml', content: text }, options);
  const [read] = await readPlans(inputDocument(content, 'new'), { limits: DEFAULT_LIMITS });
  const [first] = leavesOf(read.root);
  return { content: Buffer.from(content), report, leaf: first, values: first.values.get('Tool é') };
}

describe('values', () => {
  const sources = folders({ 'A.pnm': FLAT, 'b.pgm.pnm': ONE_OFF });

  // One of four samples is off by 51, which is a fifth of 255.
  test.each([
    [at('image/similarity#ae'), 0, 1],
    [at('image/similarity#pae'), 0, 0.2],
    [at('image/similarity#mae'), 0, 0.05],
    [at('image/similarity#mse'), 0, 0.01],
    ['http://purl.org/DP/quality/measures#3', 0, 0.1],
    ['http://purl.org/DP/quality/measures#8', 1000, 20],
    [at('image/dimension/width'), 2, 2],
    [at('relativeFileSize'), 1, 1],
    [at('xcl/bitDepth#intDiff'), 0, 0],
    [at('xcl/normData#hammingDistance'), 0, 1],
  ])('%s', async (uri, ...expected) => {
    const { values } = await measure(plan(leaf(uri)), sources);
    expect(values.map(Number)).toEqual(expected.map((value) => expect.closeTo(value, 9)));
  });

  test('a single leaf takes the worst sample', async () => {
    const single = (uri, scale) => measure(plan(leaf(at(uri), scale, '', true)), sources);
    expect((await single('image/similarity#equal', BOOLEAN)).values).toEqual(['No']);
    expect((await single('image/similarity#psnr')).values).toEqual(['20']);
  });

  test('the worst page counts, and so does a lost one', async () => {
    const two = Buffer.concat([FLAT, FLAT]);
    const pages = folders(
      { 'a.pgm': Buffer.concat([FLAT, ONE_OFF]), 'b.pgm': FLAT },
      { 'a.pgm': two, 'b.pgm': two },
    );
    const values = async (uri, scale) => (await measure(plan(leaf(at(uri), scale)), pages)).values;
    expect(await values('image/similarity#ae')).toEqual(['1']);
    expect(await values('xcl/imageWidth#equal', BOOLEAN)).toEqual(['Yes', 'No']);
    expect(await values('xcl/imageWidth#intDiff')).toEqual(['0']);
  });

  test('a value must fit the scale', async () => {
    const fitted = (scale) => measure(plan(leaf(at('image/similarity#psnr'), scale)), sources);
    expect((await fitted('<floatRangeScale restriction="30/99"/>')).values).toEqual(['99']);
    expect((await fitted(BOOLEAN)).report.left[1].reason).toMatch(/20 does not fit/);
  });

  test('a format without compression has none', async () => {
    const scale = '<ordinalScale restriction="none/lossless/lossy"/>';
    const { values } = await measure(plan(leaf(at('compression'), scale)), sources);
    expect(values).toEqual(['none', 'none']);
  });

  test('what neither file has is not equal', async () => {
    const { values, report } = await measure(plan(leaf(at('xcl/artist#equal'), BOOLEAN)), sources);
    expect(values).toEqual([undefined, undefined]);
    expect(report.left[0].reason).toBe('neither file has artist');
  });

  test('embedded samples serve when there is no folder', async () => {
    const data = `<data encoding="base64">${FLAT.toString('base64')}</data>`;
    const text = plan(leaf(at('image/similarity#equal'), BOOLEAN), '3.0.1', data);
    const { outputs } = folders({ 'a.pnm': FLAT, 'b.pnm': ONE_OFF });
    expect((await measure(text, { outputs })).values).toEqual(['Yes', 'No']);
  });
});

test.each([
  ['missing', {}, /no output/],
  ['cut off', { 'b.png': PNG.subarray(0, 200) }, /cannot be read/],
  ['empty', { 'b.png': '' }, /empty/],
  ['an error message', { 'b.png': 'convert: no space left\n' }, /plain text|cannot be read/],
  ['ambiguous', { 'b.png': PNG, 'b.pnm': FLAT }, /b.png or b.pnm/],
])('an output that is %s empties the old value', async (_, files, reason) => {
  const old = stored('<floatResult><value>0.1</value></floatResult>'.repeat(2));
  const text = plan(leaf(at('relativeFileSize'), undefined, old));
  const { values, report } = await measure(text, folders({ 'a.pgm': FLAT, ...files }));
  expect(values).toEqual(['1']);
  expect(report.left[0]).toMatchObject({
    sample: 'b',
    previous: '0.1',
    reason: expect.stringMatching(reason),
  });
});

describe('a first value that cannot be measured', () => {
  const sources = folders({ 'b.pgm': FLAT });
  const old = (kind, ...comments) =>
    stored(
      comments
        .map((text) => `<${kind}Result><value>3</value><comment>${text}</comment></${kind}Result>`)
        .join(''),
    );
  const sized = (kind, rest, version) =>
    measure(plan(leaf(at('relativeFileSize'), `<${kind}Scale/>`, rest), version), sources);

  test('is empty where the version allows that', async () => {
    const { values } = await sized('positiveFloat', old('positiveFloat', '', ''));
    expect(values).toEqual([undefined, '1']);
  });

  test.each([
    ['float', '4.0.2'],
    ['positiveFloat', '3.0.1'],
  ])('never gives its place to the second, on a %s scale of version %s', async (kind, version) => {
    const { values, report } = await sized(kind, old(kind, '', ''), version);
    expect(values).toBeUndefined();
    expect(report.measured).toEqual([]);
    expect(report.left[1]).toMatchObject({
      sample: 'b',
      previous: '3',
      reason: expect.stringContaining('it measures 1, but'),
    });
  });

  test('leaves its comment with the alternative', async () => {
    const { content } = await sized('float', old('float', 'a &lt; b', 'checked'));
    expect(content.toString()).toContain(
      stored('<comment>Sample 1: a &#60; b&#10;Sample 2: checked</comment>'),
    );
  });
});

test("a tree's alternatives get names that Plato takes, and keep their folders", async () => {
  const names = ['75', '95'].map((n) => `ImageMagick convert -quality ${n} -strip -interlace none`);
  const { samples, outputs } = folders({ 'a.pgm': FLAT }, { 'a.pgm': FLAT });
  for (const [n, bytes] of [FLAT, ONE_OFF].entries()) {
    scratch.write(join(relative(scratch.path, outputs), names[n], 'a.pgm'), bytes);
  }
  const tree = `<map><node TEXT="R"><node TEXT="L|${at('image/similarity#ae')}"><node TEXT="pixels"/></node></node></map>`;
  const first = await measure(tree, { samples, outputs });
  const again = await measure(first.content, { samples, outputs });
  expect(first.report.warnings.filter((each) => /too long a name/.test(each))).toHaveLength(2);
  for (const { report } of [first, again]) {
    expect(report.measured.map(({ alternative, value }) => [alternative, value])).toEqual([
      ['ImageMagick co…-interlace none', '0'],
      ['ImageMagick c…interlace none 2', '1'],
      ['TOOL E\u0301', '0'],
    ]);
  }
});

describe('the new plan', () => {
  const sources = folders({ 'a.pgm': FLAT, 'b.pgm': ONE_OFF });
  const uri = at('image/similarity#equal');
  const ENCODERS = {
    'UTF-8': (text) => Buffer.from(`\ufeff${text}`),
    'ISO-8859-1': (text) => Buffer.from(text, 'latin1'),
    'UTF-16LE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
    'UTF-16BE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  };
  const FORMS = {
    '2.1.2': (value) => `<booleanResult note='a value="x" >' value="${value}"/>\r\n`,
    '4.0.2': (value) =>
      `<booleanResult>\r\n <value>${value}</value><comment>é</comment></booleanResult>`,
  };

  describe.each(Object.keys(FORMS))('of version %s', (version) => {
    test.each(Object.keys(ENCODERS))('differs only in its values, in %s', async (encoding) => {
      const file = (...values) =>
        ENCODERS[encoding](
          `<?xml version="1.0" encoding="${encoding}"?>\r\n<!-- <leaf> it's -->` +
            plan(
              `<![CDATA[<leaf>]]>${leaf(uri, BOOLEAN, stored(values.map(FORMS[version]).join('')))}`,
              version,
            ),
        );
      expect((await measure(file('No', 'Yes'), sources)).content).toEqual(file('Yes', 'No'));
    });
  });

  test('keeps to the prefix of its namespace', async () => {
    const text = plan(leaf(uri, BOOLEAN, '<evaluation/>'))
      .replace(/<\/?/g, '$&p:')
      .replace(' version', ' xmlns:p="urn:plato" version');
    const { content, values } = await measure(text, sources);
    expect(values).toEqual(['Yes', 'No']);
    expect(content.toString()).not.toMatch(/<(?!\/?p:)/);
  });

  test.each([
    ['2.1.2', 'imageWidth', 'measurementMapping', at('xcl/imageWidth#equal')],
    ['2.1.2', 'image/width', 'measurementMapping', at('image/width#equal')],
    ['3.0', 'image/width', 'measurementInfo', at('image/width#equal')],
    ['3.0.0', 'image/width', 'measurementInfo', at('image/width#equal')],
    ['3.9.9', 'image/width', 'criterion', at('image/width#equal')],
    ['4.0.2', 'image/width', 'measure', 'http://purl.org/DP/quality/measures#51'],
  ])('records a mapping as version %s does', async (version, property, element, expected) => {
    const mapping = Buffer.from(
      `Our mapping\r\nLeaf;Property;Metric\r\nroot/l;${property};EQUAL\r\n`,
    );
    const result = await measure(plan(leaf('', ''), version), { ...sources, mapping });
    expect(result.content.toString()).toContain(`<${element}`);
    expect(result.leaf.criterion.uri).toBe(expected);
    expect(result.leaf.transformer.targets.get('No')).toBe(0);
    expect(result.values).toEqual(['Yes', 'Yes']);
  });

  describe.each(['2.1.2', '3.0.0', '3.0.1', '3.9.9', '4.0.2'])('of version %s', (version) => {
    test.each([
      'action://cost',
      'outcome://format/a/b#c',
      'http://purl.org/DP/quality/measures#11',
    ])('holds the criterion %s', async (criterion) => {
      const mapping = Buffer.from(`leaf,uri\nL,${criterion}`);
      const result = await measure(plan(leaf('', ''), version), { ...sources, mapping });
      expect(result.leaf.criterion.uri).toBe(criterion);
    });
  });

  test.each([
    ['L,action://100%,', 'the criterion "action://100%" is not a valid URI'],
    ['L,://cost,', 'the criterion "://cost" is not a valid URI'],
    ['M,imageWidth,equal', 'the plan has no leaf "M"'],
    ['L,imageWdth,equal', 'there is no measure or property'],
    ['L,imageWidth,same', 'there is no metric same'],
    ['L,imageWidth,equal,Yes=5', '"No" has no utility'],
    ['L,relativeFileSize,,linear 1/3/2/4/5', 'the thresholds must all rise or all fall'],
    ['L,relativeFileSize,,"linear 0,5/2/30/400/1.200"', 'the point in 1.200 may mark thousands'],
    ['L,relativeFileSize,,"linear 0/0.5/1/1,200/2"', 'the comma in 1,200 may mark thousands'],
  ])('is not made from the row %s', async (row, reason) => {
    const mapping = { name: 'm.csv', content: `leaf,property,metric,transformer\n${row}` };
    await expect(measure(plan(leaf('', '')), { ...sources, mapping })).rejects.toThrow(
      `m.csv, line 2: ${reason}`,
    );
  });
});

describe('the example', () => {
  cpSync(example('plan'), join(scratch.path, 'examples/plan'), { recursive: true });
  const run = (line) => planets(line.split(' '), { cwd: scratch.path });
  const MEASURE =
    'plan measure examples/plan/tree.mm --samples examples/plan/samples --outputs examples/plan/outputs';

  test('runs as documented', async () => {
    const manual = readFileSync(join(ROOT, 'docs/plans.md'), 'utf8').split('## Measure')[1];
    const [measuring, evaluating] = manual.match(/(?<=^planets ).*/gm);
    expect(await run(measuring)).toMatchObject({
      status: 0,
      stderr: '',
      stdout: expect.stringContaining('45 of 45 values measured'),
    });
    const { winner, alternatives } = JSON.parse((await run(`${evaluating} --format json`)).stdout);
    expect(winner).toBe('PNG');
    expect(alternatives.filter(({ knockedOut }) => knockedOut).map(({ name }) => name)).toEqual([
      'GIF',
    ]);
  });

  test('its suggestions apply as they are', async () => {
    await run(`${MEASURE} -o bare.xml --suggest s.csv`);
    expect(readFileSync(join(scratch.path, 's.csv'), 'utf8')).toContain(
      'Content > Width kept,imageWidth,equal,',
    );
    const { stdout } = await run(`${MEASURE} -o new.xml --mapping s.csv --format csv`);
    expect(stdout.match(/^measured,/gm)).toHaveLength(45);
    expect(stdout).toMatch(/^left,Cost > File size,.*it needs a transformer/m);
  });

  test.each(['tree.mm', 'samples/dusk.tif', 'outputs/GIF/dusk.gif'])('keeps %s', async (name) => {
    const { status, stderr } = await run(`${MEASURE} -o examples/plan/${name}`);
    expect([status, stderr]).toEqual([2, expect.stringContaining('will not be overwritten')]);
  });
});
