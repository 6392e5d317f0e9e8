import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { execute, planets, ROOT, scratchFolder } from '../support/command';
import { all, compSet, normData, pcr, property, results, text, valid, xcdl } from '../support/xml';

const folder = scratchFolder();
const run = (...args) => planets(args, { cwd: folder.path });
const read = (name) => readFileSync(join(folder.path, name), 'utf8');
const set = compSet({ normData: ['hammingDistance'], imageWidth: ['intDiff'], gamma: ['equal'] });
folder.write('a.xcdl', xcdl(normData('00 01') + property('imageWidth', 'int', 640)));
folder.write('b.xcdl', xcdl(normData('00 02') + property('imageWidth', 'int', 480)));
folder.write('odd.xcdl', xcdl(`${normData('00 01')}<extra/>`));
folder.write('pcr.xml', pcr(set));
folder.write('coco.xml', `<coco>${set.replace(/<(source|target)[^>]*>/g, '')}</coco>`);
const expected = [
  {
    imageWidth: { status: 'complete', metrics: { intDiff: 160 } },
    normData: { status: 'complete', metrics: { hammingDistance: 1 } },
    gamma: { status: 'failed', metrics: {} },
  },
];

describe('compare', () => {
  const compare = (...args) => run('compare', 'a.xcdl', 'b.xcdl', ...args);

  test('prints a table', async () => {
    const { stdout, status } = await compare('-c', 'pcr.xml');
    expect(status).toBe(0);
    expect(stdout).toMatch(/^imageWidth +different +640 +480 +intDiff = 160$/m);
    expect(stdout).toMatch(/^gamma +missing in both$/m);
  });

  test("prints PP5/D1's CPR for a PCR, and a copra for a coco", async () => {
    const cpr = valid((await compare('-c', 'pcr.xml', '--format', 'xml')).stdout, 'cpr.xsd');
    const copra = valid((await compare('-c', 'coco.xml', '--format', 'xml')).stdout, 'copra.xsd');
    expect([results(cpr), results(copra)]).toEqual([expected, expected]);
    expect([all(cpr, 'metrics').length, all(copra, 'data').length]).toEqual([2, 0]);
  });

  test("with -o writes 0.22's shape and a log", async () => {
    await compare('-c', 'pcr.xml', '-o', 'one/');
    expect(results(valid(read('one/cpr.cpr'), 'cpr.xsd'))).toEqual(expected);
    expect(read('one/cpr.cpr')).not.toMatch(/<metrics|similarity/);
    expect(read('one/log.txt')).toContain('a.xcdl b.xcdl');
  });

  test("takes 0.9's flags, and a prefix", async () => {
    await compare('-c', 'coco.xml', '-nolog', '-outdata', 'PROPVAL', '-o', 'two/run_');
    expect(
      all(valid(read('two/run_copra.xml'), 'copra.xsd'), 'tar/value').map((each) => each.text()),
    ).toEqual(['480', '00 02']);
    expect(existsSync(join(folder.path, 'two/run_log.txt'))).toBe(false);
    expect((await run('compare', 'a.xcdl', 'odd.xcdl')).status).toBe(2);
    expect((await run('compare', 'a.xcdl', 'odd.xcdl', '-novalidation')).status).toBe(0);
  });

  test('a failed run replaces the last result', async () => {
    await compare('-c', 'pcr.xml', '-o', 'three');
    const { status, stderr } = await run(
      'compare',
      'a.xcdl',
      'none.xcdl',
      '-c',
      'pcr.xml',
      '-o',
      'three',
    );
    expect([status, stderr]).toEqual([2, 'planets: none.xcdl: no such file or folder\n']);
    expect(text(valid(read('three/cpr.cpr'), 'cpr.xsd'), 'error')).toContain('none.xcdl');
  });

  test('a value cannot forge a line of the table', async () => {
    folder.write('c.xcdl', xcdl(property('artist', 'string', 'a\nSimilarity: 1')));
    expect((await run('compare', 'c.xcdl', 'c.xcdl')).stdout).toContain('a\\nSimilarity: 1');
  });
});

test("the originals' names write into the current folder", async () => {
  const as = (name, ...args) =>
    execute(process.execPath, [join(ROOT, 'dist/cli', name), ...args], { cwd: folder.path });
  await as('as-comparator.js', 'a.xcdl', 'b.xcdl', '-c', 'coco.xml');
  await as('as-fpm-tool.js', 'fmt/10:fmt/999:');
  expect(results(valid(read('copra.xml'), 'copra.xsd'))).toEqual(expected);
  expect(text(valid(read('fpm.fpm'), 'fpm.xsd'), 'mType')).toBe('12');
  expect(read('fpm.fpm')).toMatch(
    /^<fpmResponse><format puid="fmt_10">.*<format puid="fmt\/999" status="unavailable"\/>/,
  );
});

test('comparator takes the flags that Plato and the Planets services pass', async () => {
  const comparator = (...args) =>
    execute(process.execPath, [join(ROOT, 'dist/cli/as-comparator.js'), ...args], {
      cwd: folder.path,
    });
  const files = ['a.xcdl', 'b.xcdl', '-c', 'coco.xml'];
  // A name that -o would take as a prefix.
  const { status } = await comparator('-recursive', '-outdir', 'run_', '-makelog', ...files);
  expect(status).toBe(0);
  expect(results(valid(read('run_/copra.xml'), 'copra.xsd'))).toEqual(expected);
  expect(read('run_/log.txt')).toContain('a.xcdl b.xcdl');
  await comparator(...files, '-outdir', 'quiet/', '-makelog', '-nolog');
  await comparator(...files, '-outdir', 'logged/', '-nolog', '-makelog');
  const written = ['quiet', 'logged'].map((name) => readdirSync(join(folder.path, name)));
  expect(written).toEqual([['copra.xml'], ['copra.xml', 'log.txt']]);
  expect((await comparator(...files, '-outdir', '')).stderr).toContain('needs a folder');
});

test('fpm refuses a missing folder and a bad list', async () => {
  expect(await run('fpm', 'fmt/10:', '-o', 'none/')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('none/'),
  });
  expect((await run('fpm', 'tiff', '-o', '.')).status).toBe(2);
  expect(text(valid(read('fpm.fpm'), 'fpm.xsd'), 'fpmError')).toMatch(/^FPM_2/);
});

test('validate exits 0, 1 or 2', async () => {
  expect(await run('validate', 'a.xcdl', 'coco.xml')).toMatchObject({
    status: 0,
    stdout: 'a.xcdl: valid XCDL\ncoco.xml: valid coco\n',
  });
  expect(await run('validate', 'odd.xcdl')).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/line 2: Element 'extra'/),
  });
  expect(await run('validate', 'none', 'a.xcdl')).toMatchObject({
    status: 2,
    stdout: 'a.xcdl: valid XCDL\n',
  });
});

test.each([[[]], [['compare', 'a.xcdl']], [['serve', '--port', 'x']], [['nothing']]])(
  'bad usage exits 2: %j',
  async (args) => {
    expect(await run(...args)).toMatchObject({ status: 2, stdout: '' });
  },
);
