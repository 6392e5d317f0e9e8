import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import * as local from '../../src/index';
import { corpus, describeWithCorpus } from '../corpus';
import { example, scratchFolder } from '../support/command';
import { useServer } from '../support/server';
import { grey, ownProfile, UNMEASURED } from '../support/small-pairs';
import { imageOf, tiffOf } from '../support/tiff';

const server = useServer();
const folder = scratchFolder();
let remote;
beforeAll(async () => (remote = await local.connect(server.url)));

async function outcome(library, name, args) {
  try {
    const result = await library[name](...args);
    // Each call has its own time.
    if (name === 'verify')
      return { result: { ...result, checked: Date.parse(result.checked) > 0 } };
    return { result: name === 'extract' ? (await buffer(result)).toString() : result };
  } catch (error) {
    const { name, message, reason, document, line, limit } = error;
    if (name !== 'TypeError') expect(error).toBeInstanceOf(local.InputError);
    return { error: { name, message, reason, document, line, limit } };
  }
}

async function same(name, ...args) {
  const expected = await outcome(local, name, args);
  expect(await outcome(remote, name, args)).toEqual(expected);
  return expected;
}

const read = (name) => readFileSync(example(name));
const named = (name, content) => ({ name, content });
const [tif, png, jpg] = ['scan.tif', 'scan.png', 'scan.jpg'].map(example);
const [source, target] = ['source.xcdl', 'target.xcdl'].map(example);
const [pcr, coco] = ['request.pcr.xml', 'request.coco.xml'].map(example);
const ODD = ' Bücher 書 😀 <&>"\' \t\r\n\x01\ud800 _x0041_ $& ';
const xcdl = (value, encoding = 'UTF-8') =>
  `<?xml version="1.0" encoding="${encoding}"?><xcdl id="0"><object id="o1">
   <normData id="n1" type="text">${value}</normData><property id="p1" source="raw" cat="descr">
   <name id="id1">title</name><valueSet id="v1"><labValue><val>${value}</val><type>string</type>
   </labValue></valueSet></property></object></xcdl>`;
const metrics = (...list) =>
  named(
    'metrics.xml',
    `<pcRequest><compSet><source name="é"/><target name="ü"/><property id="1" name="title">${list.join('')}
     </property><property id="2" name="nowhere"><metric id="1" name="equal"/></property>
     </compSet></pcRequest>`,
  );
const long = (word) => named('long.txt', `${word} Grüße\r\n`.repeat(12_000));

describe.each([
  [
    'result',
    'compare',
    {
      XCDL: [source, target],
      'a PCR': [source, target, { config: pcr }],
      'a coco': [source, target, { config: coco }],
      'bytes, named by the request': [read('source.xcdl'), read('target.xcdl'), { config: pcr }],
      'several targets': [tif, [png, read('scan.jpg'), example('scan.jp2'), source]],
      sound: [example('chime.wav'), example('chime-click.wav')],
      text: [example('minutes.txt'), example('minutes-edited.txt')],
      'all the normData': [tif, jpg, { echoNormData: true }],
      'odd names and text': [named(ODD, 'a\fb _x000C_ é\r\n'), named('<![CDATA[<a/>]]>', 'ab 書 ')],
      'a string that declares Latin-1': [
        named('a', xcdl('é書', 'ISO-8859-1')),
        named('b', xcdl(' é&#13;')),
      ],
      'metrics that fail': [
        Buffer.from(xcdl('ab')),
        Buffer.from(xcdl('abc')),
        {
          config: metrics(
            '<metric id="11" name="hammingDistance"/>',
            '<metric id="2" name="intDiff"/>',
            '<metric id="99" name="a#b" param="c#d"/>',
          ),
        },
      ],
      attachments: [long('one'), [long('one'), long('two')]],
    },
  ],
  [
    'error',
    'compare',
    {
      'no target': [source, []],
      'a missing file': [source, example('none.xcdl')],
      'an empty file': [source, [target, new Uint8Array()]],
      'broken XCDL': [named(ODD, '<xcdl>\n<object>\n</xcdl>'), target],
      'the wrong config': [source, target, { config: source }],
      'XML for a path': ['<xcdl/>', target],
      'no input': [source, 7],
      'a limit': [tif, png, { limits: { maxPixels: 5 } }],
      'a misspelt limit': [tif, png, { limits: { maxPixel: 5 } }],
    },
  ],
  [
    'result',
    'fpm',
    {
      'one format': ['fmt/13'],
      'lists and unknowns': [['x-fmt_392:fmt/99999:', 'info:pronom/fmt/353', 'fmt/141', 'fmt/18']],
    },
  ],
  [
    'error',
    'fpm',
    {
      nothing: [[]],
      'no PUID': ['<![CDATA[é]]>'],
      'a limit': ['fmt/13 fmt/11', { limits: { maxTargets: 1, maxDepth: Infinity } }],
    },
  ],
  [
    'result',
    'validate',
    {
      XCDL: [source],
      PTDL: [read('tool.ptdl.xml')],
      'an invalid document': [named('é', '<xcdl>\n<größe/></xcdl>')],
      'a picture': [png],
      'an empty one': [new Uint8Array()],
      'UTF-16': [Buffer.from(`\uFEFF${xcdl('書', 'UTF-16')}`, 'utf16le')],
      'a string of an unknown encoding': [named('a', xcdl('書', 'none'))],
    },
  ],
  [
    'error',
    'validate',
    {
      'a folder': [example('plan')],
      'a limit': [source, { limits: { maxDepth: 2 } }],
    },
  ],
  [
    'result',
    'extract',
    {
      TIFF: [tif],
      JP2: [read('scan.jp2')],
      sound: [example('chime.wav')],
      'odd text': [named(ODD, '\f</pc:ExtractResponse> _x0041_ 書\r\n')],
      'an attachment': [long('one')],
      'an XCEL': [example('steps.tile'), { xcel: example('tile.xcel.xml') }],
    },
  ],
  [
    'error',
    'extract',
    {
      XCDL: [source],
      'a cut file': [read('scan.png').subarray(0, 90)],
      'a bad XCEL': [tif, { xcel: read('source.xcdl') }],
    },
  ],
  [
    'result',
    'verify',
    {
      'a faithful copy': [tif, png],
      'accepted losses': [
        tiffOf([imageOf(1, 1, [0], { 315: 'A', 33432: 'C' })]),
        grey(0),
        { accept: ['metadata:artist', 'resolution'] },
      ],
      'an extending profile': [tif, png, { profile: example('../test/formats/2/profile.xml') }],
      'a lossy copy': [tif, read('scan.jpg')],
      'a community': [tif, jpg, { community: 'dissemination' }],
      sound: [example('chime.wav'), example('chime-click.wav'), { profile: 'audio' }],
      'the wrong kind of profile': [tif, png, { profile: 'text' }],
      'several profiles': [
        grey(100),
        grey(95),
        { profile: ['text', 'audio', named('é', ownProfile(UNMEASURED))] },
      ],
      'a long profile': [
        grey(100),
        grey(95),
        { profile: ['text', Buffer.from(ownProfile(' '.repeat(70_000)))] },
      ],
      'odd names and text': [named(ODD, 'Grüße _x0041_ 書\n'), named('ü', 'Grüsse\f 書\n')],
      attachments: [long('one'), long('two')],
      'a missing source': [example('none.tif'), png],
      'a missing target': [tif, example('none.png')],
      'both missing': [example('none.tif'), example('none.png')],
      'one damaged, one missing': [read('scan.png').subarray(0, 90), example('none.png')],
      'one missing, one damaged': [example('none.png'), read('scan.png').subarray(0, 90)],
      'a limit': [tif, png, { limits: { maxPixels: 5 } }],
    },
  ],
  [
    'error',
    'verify',
    {
      'an unknown community': [tif, png, { community: ' archive' }],
      'a misspelt loss': [tif, png, { accept: 'resolutoin' }],
      'a misspelt profile': [tif, png, { profile: 'rastor' }],
      'two profiles of a kind': [tif, png, { profile: ['raster', 'raster'] }],
      'a bad further profile': [tif, png, { profile: ['text', read('source.xcdl')] }],
    },
  ],
])('the same %s from %s', (kind, name, cases) => {
  test.each(Object.entries(cases))('%s', async (_, args) => {
    expect(await same(name, ...args)).toHaveProperty(kind);
  });
});

test('files of many chunks arrive whole, in calls made at once with their own limits', async () => {
  const lines = Array.from({ length: 60_000 }, (_, index) => `line ${index}\n`).join('');
  const [a, b] = [folder.write('a.txt', lines), folder.write('b.txt', `${lines}more\n`)];
  const outcomes = await Promise.all([
    same('verify', a, b, { limits: { maxDecodedBytes: 9 } }),
    same('verify', a, b),
  ]);
  expect(outcomes.map(({ result }) => result.verdict)).toEqual(['undetermined', 'changed']);
});

describeWithCorpus('the same results on the corpus', () => {
  const cases = corpus('comparator', 'cases');
  test.each(readdirSync(cases))('compare %s', async (name) => {
    const files = (start) =>
      readdirSync(join(cases, name))
        .filter((file) => file.startsWith(start))
        .map((file) => join(cases, name, file));
    await same('compare', files('source')[0], files('target'), { config: files('config')[0] });
  });

  const pairs = readFileSync(corpus('migrations', 'pairs.tsv'), 'utf8').trim().split('\n').slice(1);
  test.each(pairs.map((line) => line.split('\t').slice(0, 2)))('%s to %s', async (...pair) => {
    const [a, b] = pair.map((file) => corpus('migrations', file));
    expect(await same('verify', a, b)).toHaveProperty('result');
    await same('compare', a, b);
    await same('extract', b);
  });
});

test('a source encoding is sent, and a missing file is never an identical one', async () => {
  const pair = [Buffer.of(0xc4, 0xe0), Buffer.from('Да')];
  const { result } = await same('verify', ...pair, { sourceEncoding: 'windows-1251' });
  expect(result.verdict).toBe('preserved');
  expect((await same('verify', 'absent.txt', Buffer.alloc(0))).result.findings).toHaveLength(2);
});

test('grouped fields and the state of the content come through', async () => {
  const pages = (tags) => tiffOf([1, 2].map((grey) => imageOf(1, 1, [grey], tags)));
  const pair = [pages({ 271: 'Mk <&>', 272: 'Md', 315: 'A' }), pages({ 315: 'B' })];
  const { result } = await same('verify', ...pair);
  expect(result.content).toEqual({ kind: 'raster', state: 'intact', causes: [] });
  expect(result.findings[0].fields).toEqual([
    { id: 'artist', name: 'artist', source: 'A', target: 'B', places: ['page 1', 'page 2'] },
  ]);
});
