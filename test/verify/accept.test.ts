import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { validate, verify } from '../../src';
import { memoryBytes } from '../../src/io/bytes';
import { acceptWord, withAccepted } from '../../src/verify/accept';
import { readSavedRun } from '../../src/verify/saved-run';
import { example, ROOT } from '../support/command';
import { sha256 } from '../support/extract';
import { imageOf, tiffOf } from '../support/tiff';

const tiff = (tags = {}, sample = 0) => tiffOf([imageOf(1, 1, [sample], tags)]);
const [ARTIST, COPYRIGHT] = [{ 315: 'A. Name' }, { 33432: 'Free' }];
const rational = (...values) => ({ type: 5, values });
const CAMERA = { 34665: { directory: { 33434: rational(1, 250), 33437: rational(47, 10) } } };
const rows = ({ findings }) => findings.map((f) => [f.outcome, f.acceptedBy, f.message]);

describe('accepting', () => {
  test('a lost artist is shown and counted, and hides no lost copyright', async () => {
    const accept = 'Metadata:Artist';
    const alone = await verify(tiff(ARTIST), tiff(), { accept });
    expect(alone).toMatchObject({
      verdict: 'preserved',
      basis: { community: 'archive', accepted: [{ what: 'metadata:artist', pairs: 1 }] },
    });
    const both = await verify(tiff({ ...ARTIST, ...COPYRIGHT }), tiff(), { accept });
    expect(both.verdict).toBe('changed');
    expect(rows(both)).toEqual([
      ['changed', undefined, 'rights: copyright "Free" lost'],
      ['tolerated', 'metadata:artist', 'creator: artist "A. Name" lost'],
    ]);
    expect(both.findings.map(acceptWord)).toEqual(['metadata:copyright', undefined]);
  });

  test('one field is parted from its group, and can be taken back', async () => {
    const raw = await verify(tiff(CAMERA), tiff());
    const partly = withAccepted(raw, ['metadata:f-number']);
    expect(
      partly.findings.map(({ outcome, fields }) => [outcome, fields.map(({ id }) => id)]),
    ).toEqual([
      ['changed', ['exposure-time']],
      ['tolerated', ['f-number']],
    ]);
    expect(withAccepted(partly, [])).toEqual(raw);
    expect(withAccepted(partly, [acceptWord(raw.findings[0])]).verdict).toBe('preserved');
  });

  test('excuses no changed pixel, lost page or unreadable copy', async () => {
    const page = imageOf(1, 1, [0], {});
    const accept = ['metadata', 'pages', 'other-data'];
    expect((await verify(tiff(ARTIST), tiff({}, 9), { accept })).verdict).toBe('changed');
    expect((await verify(tiffOf([page, page]), tiff(), { accept })).verdict).toBe('changed');
    expect((await verify(tiff(), Buffer.alloc(0), { accept })).verdict).toBe('undetermined');
  });

  test('a saved run cannot be cleared of content that its profile classed otherwise', async () => {
    const finding = { cause: 'look', outcome: 'changed', message: 'x', significance: 5 };
    const saved = { verdict: 'changed', findings: [finding], properties: [], differences: [] };
    expect(withAccepted(saved, ['look']).verdict).toBe('undetermined');
  });

  test.each([
    ['resolutoin', /Near it: resolution$/],
    ['artist', /Near it: metadata:artist/],
    ['metadata:zzzzzzzz', /There are: metadata:rights, metadata:creator/],
    ['pixels', /the content itself/],
    ['sampling-frequency', /the content itself/],
    ['unreadable', /never compared/],
    ['missing', /never compared/],
  ])('%s is refused', async (accept, reason) => {
    await expect(verify(tiff(), tiff(), { accept })).rejects.toThrow(reason);
  });
});

describe('profiles', () => {
  const sample = (version) => join(ROOT, `test/formats/${version}/profile.xml`);
  const extending = (body, root = 'version="2" extends="raster"') => ({
    name: 'ours.xml',
    content: `<profile xmlns="urn:planets-comparator:profile" name="ours" ${root}>${body}</profile>`,
  });

  test('version 2 states only what differs, and leaves other kinds theirs', async () => {
    const profile = sample(2);
    const dpi = { 282: rational(300, 1), 283: rational(300, 1) };
    expect(await validate(profile)).toMatchObject({ valid: true });
    expect((await verify(tiff(dpi), tiff())).verdict).toBe('changed');
    expect(await verify(tiff(dpi), tiff(), { profile })).toMatchObject({
      verdict: 'preserved',
      basis: {
        profiles: [
          {
            sha256: sha256(readFileSync(profile)),
            shipped: false,
            extends: { name: 'raster' },
            lacks: [],
          },
        ],
      },
    });
    expect((await verify(tiff(ARTIST), tiff(), { profile })).verdict).toBe('changed');
    expect(
      await verify(example('chime.wav'), example('chime-click.wav'), { profile }),
    ).toMatchObject({
      verdict: 'changed',
      basis: { profiles: [{ name: 'audio', shipped: true }] },
    });
    const lossy = [example('scan.tif'), example('scan.jpg')];
    const { findings } = await verify(...lossy, { profile, community: 'dissemination' });
    expect(findings[0].message).toMatch(/at least 45 dB/);
  });

  test('one that lacks shipped checks says which', async () => {
    const { basis } = await verify(tiff(ARTIST), tiff(), { profile: sample(1) });
    expect(basis.profiles[0].lacks).toEqual(expect.arrayContaining(['pixels', 'metadata']));
  });

  test.each([
    [
      extending('<property id="resolutoin"><significance level="0"/></property>'),
      /not in the raster/,
    ],
    [extending('', 'version="1" extends="raster"'), /needs version="2"/],
    [extending('', 'version="2" extends="raster" kind="text"'), /its kind/],
    [extending('', 'version="1" kind="text"'), /needs a <community>/],
    [extending('<community name="web"/>'), /has the communities/],
  ])('extension %# is refused', async (profile, reason) => {
    await expect(verify(tiff(), tiff(), { profile })).rejects.toThrow(reason);
    expect((await validate(profile)).valid).toBe(false);
  });
});

describe('a saved run', () => {
  const pair = JSON.parse(readFileSync(join(ROOT, 'test/formats/1/verification.json'), 'utf8'));
  const pairs = Array.from({ length: 150 }, (_, n) => ({
    ...pair,
    source: { name: `é"],\\{${n}\\` },
  }));
  const run = { verdict: 'changed', summary: { pairs: pairs.length }, pairs };
  const read = (bytes) => [...readSavedRun('run.json', memoryBytes(Buffer.from(bytes))).pairs()];

  test.each([
    ['on one line', JSON.stringify(run)],
    ['sorted and indented', JSON.stringify({ pairs, ...run }, null, 2).replaceAll('\n', '\r\n')],
    ['with a byte order mark', `\ufeff${JSON.stringify(run)}`],
    ['in UTF-16', Buffer.from(`\ufeff${JSON.stringify(run)}`, 'utf16le')],
  ])('is read %s', (_, bytes) => expect(read(bytes)).toEqual(pairs));

  test.each([
    ['', /not whole JSON/],
    ['source,target', /no JSON object/],
    [JSON.stringify(run).slice(0, 9000), /cut off/],
    [JSON.stringify({ ...run, pairs: [pair] }), /has 1 pairs, and its summary says 150/],
    [JSON.stringify({ ...pair, verdict: 'preserved' }), /its findings belie/],
    [JSON.stringify({ ...pair, findings: [null] }), /no sound findings/],
  ])('fault %# is named', (text, reason) => expect(() => read(text)).toThrow(reason));
});
