import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { DEFAULT_LIMITS } from '../../src/limits';
import { findMetric } from '../../src/metrics/table';
import { findCheck } from '../../src/verify/kinds';
import { policyOf } from '../../src/verify/policy';
import { KINDS, readProfile, shippedProfile, shippedProfilePath } from '../../src/verify/profile';
import * as sampleChecks from '../../src/verify/raster/sample-checks';
import { validateAnyDocument } from '../../src/verify/validate';
import { inputDocument } from '../../src/xml/input';
import { CONTENT, measure, profileWith, property, range } from '../support/profile';

const documentOf = (content) => inputDocument({ name: 'mine.xml', content }, 'profile');
const read = (content, community = undefined) =>
  readProfile(documentOf(content), community, DEFAULT_LIMITS);
const validate = (content) => validateAnyDocument(documentOf(content), DEFAULT_LIMITS);

describe.each(KINDS)('the %s profile', (kind) => {
  test.each(['archive', 'dissemination'])('is valid, and measurable for %s', async (community) => {
    const profile = await read(readFileSync(shippedProfilePath(kind)), community);
    expect(profile).toEqual(await shippedProfile(kind, community));
    expect(profile).toMatchObject({ name: kind, kind, community });
    expect(JSON.parse(JSON.stringify(profile))).toEqual(profile);
    expect((await validate(readFileSync(shippedProfilePath(kind)))).violations).toEqual([]);
    const unmeasured = profile.properties.filter((p) => p.significance && !p.measures.length);
    expect(unmeasured).toEqual([]);
  });

  test('is for the archive unless told', async () => {
    expect((await shippedProfile(kind)).community).toBe('archive');
  });
});

test('the name of a check finds that check, and no other check or metric', async () => {
  const folder = join(__dirname, '../../src/verify');
  const files = readdirSync(folder).map((area) => join(folder, area, 'checks.ts'));
  // The raster table takes these in whole, where a later entry would replace one unnoticed.
  const entries = Object.entries(sampleChecks);
  const names = [];
  for (const file of files.filter(existsSync)) {
    const { CHECKS } = await import(file);
    entries.push(...Object.entries(CHECKS));
    names.push(...Object.keys(CHECKS).map((name) => name.toLowerCase()));
  }
  expect(names).toEqual(expect.arrayContaining(['samepixels', 'samebodies']));
  expect(names.filter((name, at) => names.indexOf(name) !== at || findMetric(name))).toEqual([]);
  const hidden = [];
  for (const [name, check] of entries) if ((await findCheck(name)) !== check) hidden.push(name);
  expect(hidden).toEqual([]);
});

test('validation reports every misspelt name with its line, in any community', async () => {
  const web = '<significance level="0" community="web"/>';
  const profile = profileWith(
    property('a', 'Validate', measure('normData', 'sameSuond')),
    property('b', 'Identify', measure('sampleRate smapleRate'), web),
    property('c', 'Validate', measure('NORMDATA', 'SAMESOUND') + measure('bitDepth', 'Equal')),
  );
  expect(await validate(profile)).toEqual({
    kind: 'profile',
    valid: false,
    violations: [
      { line: 4, message: expect.stringMatching(/^no check or metric is named .sameSuond.$/) },
      { line: 5, message: expect.stringMatching(/^no XCL property is named .smapleRate.$/) },
    ],
  });
  expect((await validate(profileWith(CONTENT))).valid).toBe(true);
});

test("the audio profile has InSPECT's Table 5", async () => {
  const { properties } = await shippedProfile('audio');
  const rows = properties.map((each) => `${each.id} ${each.functionClass} ${each.significance}`);
  expect(rows).toEqual(
    expect.arrayContaining([
      'sampling-frequency Rendering 8',
      'bit-depth Rendering 8',
      'channels Content 8',
      'duration Content 10',
      'metadata Context 10',
    ]),
  );
});

const rate = (method, rest, levels = undefined) =>
  property('rate', method, measure('sampleRate') + rest, levels);

test.each([
  ['a level of 11', rate('Validate', '', '<significance level="11"/>'), /11/],
  ['an unknown method', rate('Guess', ''), /Guess/],
  ['a repeated id', CONTENT, /samples/],
  ['a lone minimum', rate('Measure', '<constraint><minimum>1</minimum></constraint>'), /maximum/],
  ['an empty range', rate('Measure', range(9, 1)), /minimum must not be above/],
  ['a range from NaN', rate('Measure', range('NaN', 1)), /minimum must not be above/],
  ['a constraint that nothing reads', rate('Validate', range(1, 2)), /needs the method Measure/],
  ['a misspelt community', rate('Measure', range(1, 2, 'community="wbe"')), /wbe/],
  [
    'two levels for one community',
    rate('Validate', '', '<significance level="0"/><significance level="9"/>'),
    /two levels/,
  ],
])('%s is refused with its line', async (_, bad, cause) => {
  const { name, message } = await read(profileWith(CONTENT, bad)).catch((error) => error);
  expect(name).toBe('InputError');
  expect(message).toMatch(cause);
  expect(message).toMatch(/mine\.xml\D+5\b/);
});

test.each([
  [profileWith(CONTENT).replace('version="1"', 'version="3"'), /up to version 2: use a newer/],
  [profileWith(CONTENT).replace('version="1"', ''), /version/],
  ['<xcdl/>', /<xcdl> is not a profile/],
  [profileWith(CONTENT).slice(0, -4), /mine\.xml/],
])('document %# is refused', async (text, cause) => {
  await expect(read(text)).rejects.toThrow(cause);
});

test('the namespace may be left out', async () => {
  const text = profileWith(CONTENT);
  expect(await read(text.replace(/xmlns="[^"]*"/, ''))).toEqual(await read(text));
});

test('a community is found in any letter case, or the choices are given', async () => {
  expect((await read(profileWith(CONTENT), 'WEB')).community).toBe('web');
  await expect(read(profileWith(CONTENT), 'radio')).rejects.toThrow(/choose archive or web/);
});

test('a policy has one profile of a kind', async () => {
  const policy = (...chosen) => policyOf(chosen, undefined, DEFAULT_LIMITS);
  expect((await policy()).map(({ kind }) => kind)).toEqual(KINDS);
  await expect(policy('audio', documentOf(profileWith(CONTENT)))).rejects.toThrow(/two profiles/);
});
