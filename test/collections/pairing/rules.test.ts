import { join, relative } from 'node:path';
import { Journal } from '../../../src/collections/journal/journal';
import { pairInputs } from '../../../src/collections/pairing/inputs';
import { scratchFolder } from '../../support/command';

const scratch = scratchFolder();
const UUIDS = ['8704ce75-9dd4-40d9-9bc4-a1323baf699a', 'bbee3b12-ba04-40bc-9238-bd4d3dcd2cae'];
const TWO = { source: 's', target: 't' };
let count = 0;

/** Pairs empty files of these names. A row is `source>target`, or a name and its cause. */
async function paired(names, inputs = TWO, options = {}, contents = {}) {
  const home = String(count++);
  for (const name of names.split(' ')) scratch.write(join(home, name), contents[name] ?? '');
  const root = join(scratch.path, home);
  const journal = new Journal(`${root}.journal`);
  try {
    const given = Object.entries(inputs).map(([key, path]) => [key, join(root, path)]);
    const { signal } = new AbortController();
    const pairing = await journal.planning(() =>
      pairInputs(Object.fromEntries(given), journal, { ...options, signal }),
    );
    const rows = Array.from({ length: journal.size }, (_, at) => {
      const { source, target, finding } = journal.plannedAt(at + 1);
      const files = [source, target].filter(Boolean).map(({ name }) => relative(root, name));
      return files.join('>') + (finding ? `:${finding.cause}` : '');
    });
    return { ...pairing, rows: rows.sort() };
  } finally {
    journal.close();
  }
}

/** The rows name every file, so they are the input too. */
async function expectRows(text, inputs = TWO, options = {}) {
  const result = await paired(text.replace(/:\w+/g, '').replaceAll('>', ' '), inputs, options);
  expect(result.rows).toEqual(text.split(' ').sort());
  return result;
}

test.each([
  ['copies end in _pres', 's/a.tif>t/a_pres.png s/b.tif:missing'],
  ['copies end in _x2', 's/a.1.tif>t/a.1_x2.png s/a.2.tif>t/a.2_X2.png'],
  ['copies begin with new-', 's/a.tif>t/new-a.png s/b.tif>t/new-b.png'],
  ['copies end in -UUID', `s/a.tif>t/a-${UUIDS[0]}.png s/b.tif>t/b-${UUIDS[1]}.png`],
  ["copies keep the original's extension", 's/a.tif>t/a.tif.png s/a.bmp>t/a.bmp.png'],
  ["copies keep the original's extension", 's/a.tif>t/a.tif.png s/b.tif:missing t/b.bmp.png:extra'],
  ['copies lie in a folder out', 's/1/a.tif>t/1/out/a.png s/2/a.tif>t/2/out/a.png'],
  ['originals lie in a folder tiff, copies lie in a folder jp2', 's/1/tiff/a.tif>t/1/jp2/a.jp2'],
  ['originals end in _master, copies end in _pres', 's/a_master.tif>t/a_pres.png'],
  [
    "copies have their originals' names; copies end in _pres",
    's/a.tif>t/a.png s/b.wav>t/b_pres.wav',
  ],
])('finds that %s', async (rule, rows) => {
  expect((await expectRows(rows)).rule).toBe(rule);
});

test.each([
  ['a number', 's/a.tif:missing s/b.tif:missing t/a_1.png:extra t/b_1.png:extra'],
  ['one chance likeness', 's/a.tif:missing t/a_verso.png:extra'],
  ['two words', 's/a_r.tif:missing s/b_r.tif:missing t/a_v.png:extra t/b_v.png:extra'],
  ['two boxes', 's/x/a.tif:missing s/x/b.tif:missing t/y/a.png:extra t/y/b.png:extra'],
  [
    'a word that originals have',
    's/a.tif:missing s/b.tif:missing s/c_v.tif>t/c_v.png t/a_v.png:extra t/b_v.png:extra',
  ],
  [
    'an access copy',
    's/a.tif>t/a_pres.png s/b.tif:missing t/a_access.png:extra t/b_access.png:extra',
  ],
  ['a by-product', 's/a.tif>t/a.png s/b.tif:missing t/a_copy.png:extra t/b_copy.png:extra'],
  [
    'two rules that fit as well',
    's/a.tif:missing s/b.tif:missing t/a_x.png:extra t/b_x.png:extra t/a_y.png:extra t/b_y.png:extra',
  ],
  ['a copy that is taken', 's/a.tif:missing s/a_pres.tif>t/a_pres.png s/b.tif>t/b_pres.png'],
])('makes no pair of %s', async (_, rows) => {
  await expectRows(rows);
});

test('one copy never serves two originals', async () => {
  const { rows } = await paired('s/a.tif s/a.bmp t/a_pres.png');
  expect(rows).toEqual(['s/a.bmp:ambiguous', 's/a.tif:ambiguous']);
});

test.each([
  's/a.tif>t/a.png s/a.xml:missing t/a.md5:extra',
  's/a.tif:missing t/a.xml:extra',
  's/a.tif>t/a_pres.png t/a.md5:extra',
  's/a.tif>t/a.png s/a.wav>t/a.flac s/a.xml>t/a.xml',
  's/a.docx>t/a.pdf s/a.xml:missing',
  's/a.tif>t/a.pdf t/a.txt:extra',
  's/a.txt>t/a.pdf s/b.docx>t/b.txt s/c.tif>t/c.wav s/d.xml>t/d.foo',
])('pairs by kind: %s', async (rows) => {
  await expectRows(rows);
});

test('counts what is passed over, excluded or without a partner', async () => {
  const names = 's/a.tif t/a.png s/Thumbs.db t/x/.DS_Store s/a.XML s/b.xml t/a.md5 s/old/c[1].tif';
  expect(await paired(names, TWO, { exclude: ['old/c[1].*'] })).toMatchObject({
    passedOver: 2,
    excluded: 1,
    unpaired: [
      { side: 'source', extension: '.xml', count: 2 },
      { side: 'target', extension: '.md5', count: 1 },
    ],
  });
  const rest = await paired(names, TWO, { exclude: ['*.xml', '?.md5', 'old'] });
  expect(rest).toMatchObject({ excluded: 4, unpaired: [], rows: ['s/a.tif>t/a.png'] });
});

test('in one folder, a name or --copies tells the copies, and never a guess', async () => {
  const one = { source: 's' };
  await expectRows('s/a.tif>s/a_pres.png s/b.tif:missing s/a_pres_pres.png:extra', one);
  await expectRows('s/masters/a.tif>s/copies/a.png', one);
  await expectRows('s/a.tif>s/a.png', one, { copies: ['*.png'] });
  await expect(paired('s/a.tif s/a.png s/a_v.tif', one)).rejects.toThrow('--copies');
});

test('a bag is its payload', async () => {
  const bag = 's/bagit.txt s/manifest-md5.txt s/data/a.tif';
  for (const [target, more] of [['t/a.png'], ['t/data/a.png'], ['t/data/a.png', 't/bagit.txt']]) {
    const { rows } = await paired([bag, target, more].filter(Boolean).join(' '));
    expect(rows).toEqual([`s/data/a.tif>${target}`]);
  }
  const { rows } = await paired(`${bag} s/stray.tif t/a.png`);
  expect(rows).toEqual(['s/data/a.tif>t/a.png', 's/stray.tif:missing']);
});

describe('an AIP', () => {
  const group = (use, files) =>
    `<fileGrp USE="${use}">${files
      .split(' ')
      .map((file) => file.split('='))
      .map(([id, href]) => `<file GROUPID="${id}"><FLocat x:href="${href}"/></file>`)
      .join('')}</fileGrp>`;
  const aip = (originals, copies) =>
    paired('p/data/METS.1.xml p/data/a.bmp p/data/a.tga p/data/é.png', { aip: 'p' }, undefined, {
      'p/data/METS.1.xml': `<mets xmlns="http://www.loc.gov/METS/" xmlns:x="http://www.w3.org/1999/xlink">
        <fileSec>${group('original', originals)}${group('preservation', copies)}</fileSec></mets>`,
    });

  test('pairs by GROUPID, and lists an original without a copy apart', async () => {
    expect(
      await aip('1=a.bmp 2=a.tga 3=%C3%A9.png 4=gone', '2=x.tif 1=y.tif 5=z.tif'),
    ).toMatchObject({
      rows: [
        'p/data/a.bmp>p/data/y.tif',
        'p/data/a.tga>p/data/x.tif',
        'p/data/gone:unreadable',
        'p/data/z.tif:extra',
      ],
      notNormalised: 1,
      notNormalisedNames: [expect.stringMatching(/p\/data\/é.png$/)],
    });
  });

  test.each([
    ['1=../a.bmp', 'is not inside the AIP'],
    ['2=x.tif', 'is listed twice'],
    ['1=a&b', 'not well-formed'],
  ])('refuses %s', async (originals, reason) => {
    await expect(aip(originals, '1=x.tif')).rejects.toThrow(reason);
  });
});
