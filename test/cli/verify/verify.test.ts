import { linkSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { verify } from '../../../src';
import { example, execute, MAIN, planets, scratchFolder } from '../../support/command';
import { sha256 } from '../../support/extract';
import { FIGURES, grey, ownProfile, PSNR, UNMEASURED } from '../../support/small-pairs';
import { all, parse } from '../../support/xml';

const { path, write } = scratchFolder();
const source = write('<a> & "b".pgm', grey(255));
const target = write("=c,'d'.pgm", grey(250));
const run = (...args) => planets(['verify', ...args]);

test('PLANETS_REDIS counts for a collection, and not for one pair', async () => {
  const env = { ...process.env, XDG_DATA_HOME: path, PLANETS_REDIS: 'no address' };
  expect((await planets(['verify', source, source], { env })).status).toBe(0);
  const { stderr } = await planets(['verify', example(''), example('')], { env });
  expect(stderr).toContain('--redis needs redis://');
});

describe('planets verify', () => {
  test.each([
    ['preserved', 0, example('scan.tif'), example('scan.png')],
    ['changed', 1, source, target],
    ['undetermined', 2, source, join(path, 'absent.pgm')],
  ])('%s exits with %i', async (verdict, status, a, b) => {
    const result = await run(a, b);
    expect([...result.stdout.split('\n', 2), result.status]).toEqual([
      expect.stringMatching(`^${verdict}: the (pixels|content) `),
      `  ${a} -> ${b}`,
      status,
    ]);
  });

  test('JSON has the figures and the checksums, as the library has', async () => {
    const result = JSON.parse((await run(source, target, '--format', 'json')).stdout);
    expect(result).toMatchObject({
      verdict: 'changed',
      source: { name: source, size: 15, sha256: sha256(grey(255)) },
      differences: [{ ...FIGURES, psnr: expect.closeTo(PSNR, 6) }],
    });
    expect({ version: 1, ...(await verify(source, target)) }).toEqual({
      ...result,
      checked: expect.any(String),
    });
  });

  test('-o takes the report, and the status is still the verdict', async () => {
    const out = join(path, 'premis.xml');
    expect(await run(source, target, '--format', 'premis', '-o', out)).toMatchObject({
      status: 1,
      stdout: '',
    });
    const digests = all(parse(readFileSync(out)), 'messageDigest').map((each) => each.text());
    expect(digests).toEqual([grey(255), grey(250)].map(sha256));
  });

  test('-o overwrites no input, under any name', async () => {
    const profile = write('kept.xml', ownProfile());
    linkSync(target, join(path, 'link'));
    for (const out of [source, join(path, 'link'), profile]) {
      const before = readFileSync(out);
      const { status, stderr } = await run(source, target, '--profile', profile, '-o', out);
      expect([status, stderr]).toEqual([2, expect.stringContaining('is an input')]);
      expect(readFileSync(out)).toEqual(before);
    }
  });

  test.each([
    ['name a source and a target', [source]],
    ['has no community "nobody"', [source, source, '--community', 'nobody']],
    ['two profiles are for raster', [source, source, '--profile', 'raster', '--profile', 'raster']],
    ['--journal is for two folders', [source, source, '--journal', join(path, 'journal')]],
  ])('says: %s (%#)', async (message, args) => {
    expect(await run(...args)).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining(message),
    });
  });

  test.each(['--max-pixels', '--max-seconds'])('a pair over %s is undetermined', async (flag) => {
    const { status, stdout } = await run(source, source, flag, '0');
    expect([status, stdout]).toEqual([2, expect.stringContaining(`(${flag})`)]);
  });

  test('a pair within --max-seconds gets its verdict', async () => {
    expect((await run(source, target, '--max-seconds', '200')).status).toBe(1);
  });

  test.each([
    [
      'throws where nothing catches',
      '() => new Promise(() => setImmediate(() => { throw Error(); }))',
    ],
    ['drops its work', '() => new Promise(() => {})'],
    ['exits with 0', '() => process.exit(0)'],
    ['exits with 1', '() => process.exit(1)'],
  ])('a decoder that %s gives no verdict', async (_, decoder) => {
    const module = JSON.stringify(join(MAIN, '../../extractor/extract.js'));
    const fault = write('fault.js', `require(${module}).readRealFile = ${decoder};`);
    const result = await execute(process.execPath, ['-r', fault, MAIN, 'verify', source, source]);
    expect(result).toMatchObject({ status: 2, stdout: '' });
  });
});

describe('profiles', () => {
  test('each one listed can be printed, and is valid', async () => {
    const names = (await planets(['profile'])).stdout.trim().split('\n');
    expect(names).toEqual(['raster', 'audio', 'text', 'email', 'video']);
    const files = [];
    for (const name of names)
      files.push(write(`${name}.xml`, (await planets(['profile', name])).bytes));
    expect((await planets(['validate', ...files])).stdout).toBe(
      files.map((file) => `${file}: valid profile\n`).join(''),
    );
  });

  test('a name that is not shipped is refused', async () => {
    const { status, stderr } = await planets(['profile', 'film']);
    expect([status, stderr]).toEqual([2, expect.stringContaining('no profile is named "film"')]);
  });

  test('one that is printed and edited changes the verdict', async () => {
    const printed = (await planets(['profile', 'raster'])).stdout;
    const edited = write('mine.xml', printed.replace('</profile>', `${UNMEASURED}$&`));
    const { status, stdout } = await run(source, source, '--profile', edited);
    expect([status, stdout]).toEqual([2, expect.stringMatching(/^Not measured: .*Mood$/m)]);
  });

  test.each([
    ['level="11"', "'11'"],
    ['level="10" community="nobody"', 'no <community> is named "nobody"'],
  ])('validate finds %s', async (wrong, message) => {
    const { status, stdout } = await planets([
      'validate',
      write('bad.xml', ownProfile().replace('level="10"', wrong)),
    ]);
    expect(status).toBe(1);
    expect(stdout).toContain('not valid profile\n  line 5: ');
    expect(stdout).toContain(message);
  });
});

describe('the library', () => {
  test('takes bytes, and a profile as a document', async () => {
    const profile = { name: 'mine', content: ownProfile() };
    expect(await verify(grey(1), { name: '<b>', content: grey(2) }, { profile })).toMatchObject({
      verdict: 'changed',
      source: { name: 'source' },
      target: { name: '<b>' },
      community: 'readers',
      findings: [{ cause: 'dots' }],
    });
  });

  test('gives a verdict for a bad file, and rejects a bad community', async () => {
    const limits = { maxPixels: 3 };
    expect((await verify(source, source, { limits })).verdict).toBe('undetermined');
    await expect(verify(source, source, { profile: ['raster'], community: 'x' })).rejects.toThrow(
      'no community',
    );
  });
});
