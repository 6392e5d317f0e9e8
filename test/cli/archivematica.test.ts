import { chmodSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import sharp from 'sharp';
import { example, execute, MAIN, ROOT, scratchFolder } from '../support/command';

jest.setTimeout(120_000);
const scratch = scratchFolder();
const UUID = '8704ce75-9dd4-40d9-9bc4-a1323baf699a';
const [TIFF, PNG, SPECK] = ['scan.tif', 'scan.png', 'scan-speck.png'].map((name) =>
  readFileSync(example(name)),
);
const program = scratch.write(
  'bin/planets',
  `#!/bin/sh\nexec "${process.execPath}" "${MAIN}" "$@"`,
);
chmodSync(program, 0o755);
const hook = (name, args, PATH = dirname(program)) =>
  execute(join(ROOT, 'data/archivematica', `${name}.sh`), args, { env: { PATH } });

async function verification(original, copy, PATH) {
  const variables = [`--file-uuid=${UUID}`, '--sip-directory=/a b/', '--file-grp-use=original'];
  const files = [`--file-full-name=${original}`, `--output-location=${copy}`];
  return hook('verification', [variables[0], ...files, ...variables.slice(1)], PATH);
}

/** The event, held to what Python's `ast.literal_eval` takes of JSON. */
async function validation(copy, PATH) {
  const { status, stdout } = await hook('validation', [copy], PATH);
  expect(status).toBe(0);
  const event = JSON.parse(stdout);
  expect(event).toEqual({
    eventOutcomeInformation: expect.any(String),
    eventOutcomeDetailNote: expect.any(String),
  });
  return event.eventOutcomeInformation;
}

const withArtist = () =>
  sharp(PNG)
    .withExif({ IFD0: { Artist: 'Studio' } })
    .png()
    .toBuffer();
const bare = () => sharp(PNG).png().toBuffer();

test.each([
  ['a whole copy', () => TIFF, () => PNG, 0, 'pass'],
  ['lost metadata', withArtist, bare, 0, 'fail'],
  ['a format that is not read', () => '\0\x01\x02', () => '\0\x01\x03', 0, 'partial pass'],
  ['a damaged original', () => PNG.subarray(0, 200), () => PNG, 0, 'partial pass'],
  ['changed content', () => TIFF, () => SPECK, 1, 'fail'],
  ['a copy that is cut off', () => TIFF, () => PNG.subarray(0, 200), 1, 'fail'],
  ['an empty copy', () => TIFF, () => '', 1, 'fail'],
  ['no copy', () => TIFF, undefined, 1, 'fail'],
])('%s', async (name, source, target, status, outcome) => {
  const original = scratch.write(`${name}/it's $a.tif`, await source());
  scratch.write(`${name}/it's $a.xml`, '<a/>');
  const copy = `${name}/it's $a-${UUID}.png`;
  if (target) scratch.write(copy, await target());
  expect((await verification(original, join(scratch.path, copy))).status).toBe(status);
  expect(await validation(join(scratch.path, copy))).toBe(outcome);
});

test('validation passes nothing whose original it does not know', async () => {
  const [original] = ['two/a.tif', 'two/a.tiff'].map((name) => scratch.write(name, TIFF));
  expect(await validation(original)).toBe('partial pass');
  expect(await validation(scratch.write(`two/a-${UUID}.png`, PNG))).toBe('partial pass');
});

test('without the program, no copy is deleted and none passes', async () => {
  expect((await verification('a.tif', 'a.png', scratch.path)).status).toBe(0);
  expect(await validation('a.png', scratch.path)).toBe('partial pass');
});
