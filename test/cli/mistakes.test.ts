import { symlinkSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { compare, extract, InputError, measurePlan, validate, verify } from '../../src/index';
import { example, planets, scratchFolder } from '../support/command';

const folder = scratchFolder();
const run = (...args) =>
  planets(args, { cwd: folder.path, env: { ...process.env, XDG_DATA_HOME: folder.path } });
const [tif, png] = [example('scan.tif'), example('scan.png')];

describe('the command', () => {
  test.each([
    [
      'a misspelt profile',
      ['verify', tif, png, '--profile', 'rastr'],
      'raster, audio, text, email, video',
    ],
    ['a misspelt folder', ['verify', example('plan'), 'nope'], 'nope: no such file or folder'],
    ['a picture for a list', ['verify', '--pairs', png], `${png}: is binary data, not CSV`],
    ['a picture for an XCEL', ['extract', tif, png], 'it is binary data'],
    ['a picture for a plan', ['plan', 'evaluate', tif], 'it is binary data'],
    ['a file for --data', ['tools', 'list', '--data', png], `${png}: is a file, not a folder`],
    ['a misspelt flag', ['fpm', 'fmt/13', '--fromat'], "planets: unknown option '--fromat'"],
  ])('names the mistake in %s', async (_, args, message) => {
    expect(await run(...args)).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining(message),
    });
  });

  test.each([
    ['compare', tif, png],
    ['fpm', 'fmt/13'],
  ])('%s does not ignore --format beside -o', async (...args) => {
    const { status, stderr } = await run(...args, '--format', 'json', '-o', 'result.json');
    expect([status, stderr]).toEqual([2, expect.stringContaining('cannot be used with')]);
    expect(existsSync(join(folder.path, 'result.json'))).toBe(false);
  });

  test('compare takes --format xml beside -o', async () => {
    expect((await run('compare', tif, png, '--format', 'xml', '-o', 'made')).status).toBe(0);
    expect(existsSync(join(folder.path, 'made', 'cpr.cpr'))).toBe(true);
  });

  test('a link to the source is no copy of it', async () => {
    symlinkSync(tif, join(folder.path, 'link.tif'));
    const { status, stderr } = await run('verify', tif, 'link.tif');
    expect([status, stderr]).toEqual([2, expect.stringContaining('through a link')]);
  });

  test.each([
    ['validate', /--max-depth/, /--max-(pixels|xcel|targets|edit)/],
    ['plan evaluate', /--max-depth/, /--max-(pixels|xcel|targets|edit)/],
    ['tools add', /--max-depth/, /--max-(pixels|xcel|targets|edit)/],
    ['verify', /--max-pixels/, /--max-(xcel|targets)/],
    ['extract', /--max-xcel-steps/, /--max-(targets|edit)/],
    ['compare', /--max-targets/, /--max-xcel/],
  ])('%s offers only the limits that it can meet', async (command, offered, foreign) => {
    const { stdout } = await run(...command.split(' '), '--help');
    expect(stdout).toMatch(offered);
    expect(stdout).not.toMatch(foreign);
  });

  test('plan measure takes an alternative by --folder', async () => {
    const { status } = await run(
      ...['plan', 'measure', example('plan/tree.mm'), '--samples', example('plan/samples')],
      ...['--folder', `Keep=${example('plan/samples')}`, '-o', 'kept.xml'],
    );
    expect(status).toBe(0);
    expect(readFileSync(join(folder.path, 'kept.xml'), 'utf8')).toContain('name="Keep"');
  });
});

describe('the library', () => {
  test('refuses a misspelt limit or profile', async () => {
    await expect(verify(tif, png, { limits: { maxPixel: 1 } })).rejects.toThrow(
      'no limit is named maxPixel',
    );
    await expect(verify(tif, png, { profile: 'rastr' })).rejects.toThrow('raster, audio');
  });

  test.each([undefined, null, 42, { name: 'x' }])(
    'says what an input is, given %p',
    async (input) => {
      for (const call of [
        () => verify(tif, input),
        () => compare(tif, input),
        () => extract(input),
        () => validate(input),
      ]) {
        await expect(call()).rejects.toThrow('an input is a path');
      }
    },
  );

  test('measurePlan without options says what it lacks', async () => {
    await expect(measurePlan(example('plan/tree.mm'))).rejects.toThrow(InputError);
  });
});
