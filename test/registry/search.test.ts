import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { DEFAULT_LIMITS as limits } from '../../src/limits';
import { findGaps } from '../../src/registry/gaps/gaps';
import { matchEmulators } from '../../src/registry/match/match';
import { findPathways } from '../../src/registry/pathways/pathways';
import { pathwaysNode } from '../../src/registry/pathways/ptdl';
import { readEntries } from '../../src/registry/read-entries';
import { Registry } from '../../src/registry/registry';
import { memoryBytes } from '../../src/io/bytes';
import { xmlString } from '../../src/xml/write';
import { example, planets, scratchFolder } from '../support/command';

const folder = scratchFolder();
const tag = (name, ...content) => `<${name}>${content.join('')}</${name}>`;
const SOURCE = tag(
  'Source',
  ...['Supplied', 'LastModified'].map(
    (event) => tag(`${event}By`, tag('Name', 'Tests')) + tag(`${event}At`, '2020-01-01T00:00:00'),
  ),
);
/** `1 2?|3` is a set of fmt/1 with an optional fmt/2, and a set of fmt/3. */
const sets = (name, text) =>
  text
    .split('|')
    .map((set) =>
      tag(
        name,
        ...set
          .split(' ')
          .map((file) => `<File type="fmt/${parseInt(file)}" optional="${file.endsWith('?')}"/>`),
      ),
    )
    .join('');
const info = (name, inputs = '') =>
  tag('GeneralInfo', tag('Name', name), inputs, tag('InterfaceType', 'GUI'));
const tool = (name, reads, writes, hosts = '') =>
  tag(
    'MigrationTool',
    info(name, sets('InputFormat', reads)),
    hosts,
    SOURCE,
    sets('OutputFormat', writes),
    tag('BatchProcessing', true),
  );
const evaluation = (accuracy) =>
  `<Evaluation reviewer="r">${tag('Speed', 'Fast')}${tag('Stability', 'Stable')}${tag('Accuracy', accuracy)}${['Download', 'Install', 'Config', 'Use', 'Average'].map((name) => tag(`Difficulty${name}`, 'Easy')).join('')}${SOURCE}</Evaluation>`;
const pathway = (id, accuracy, ...tools) =>
  `<Pathway id="${id}" status="tried">${accuracy && evaluation(accuracy)}${tools.join('')}${SOURCE}</Pathway>`;
const documentOf = (content) => ({ name: 'given', bytes: memoryBytes(Buffer.from(content)) });
const ptdl = (...parts) => documentOf(`<ptdl version="1.1">${parts.join('')}</ptdl>`);

let registries = 0;
async function registryOf(...parts) {
  const registry = new Registry(join(folder.path, String(registries++)));
  await registry.add([ptdl(...parts)], { limits });
  return registry;
}
const search = (registry, from, to, bounds = {}) =>
  findPathways(registry, { from: from.map((n) => `fmt/${n}`), to: `fmt/${to}`, ...bounds });
const routes = (...query: Parameters<typeof search>) =>
  search(...query).pathways.map(({ steps }) => steps.map(({ title }) => title).join(' > '));

describe('pathways', () => {
  test('come shortest first, then best rated', async () => {
    const registry = await registryOf(
      pathway(1, 'Inaccurate', tool('p', '1', '3')),
      pathway(2, '', tool('q', '1', '3')),
      pathway(3, 'Accurate', tool('r', '1', '3')),
      pathway(4, 'Very accurate', tool('s', '1', '2'), tool('t', '2', '3')),
      tool('a', '1', '2|3'),
      tool('b', '2', '1|3'),
    );
    expect(routes(registry, [1], 3)).toEqual([
      ...['Pathway 3: r', 'Pathway 1: p', 'Pathway 2: q', 'a'],
      ...['Pathway 4: s, t', 'a > b'],
    ]);
    expect(search(registry, [1], 3, { limit: 5 }).stoppedBy).toBe('limit');
    expect(search(registry, [1], 3, { limit: 6 }).stoppedBy).toBeUndefined();
    expect(search(registry, [1], 3, { maxSteps: 1 }).stoppedBy).toBe('maxSteps');
    expect(() => search(registry, [1], 3, { limit: 0 })).toThrow('limit must be');
  });

  test.each([
    ['one of two required files', [tool('j', '1 2', '9')], [1], []],
    ['both of them', [tool('j', '1 2', '9')], [2, 1], ['j']],
    ['alternatives in one set', [tool('j', '1? 2?', '9')], [2], ['j']],
    ['an optional file without the required', [tool('j', '1 2?', '9')], [2], []],
    ['files written together', [tool('s', '1', '2 3'), tool('j', '2 3', '9')], [1], ['s > j']],
    ['files written apart', [tool('s', '1', '2|3'), tool('j', '2 3', '9')], [1], ['s > s > j']],
    ['a later tool', [pathway(1, '', tool('a', '1', '2'), tool('j', '2 3', '9'))], [1], []],
  ])('honour file sets: %s', async (_, parts, from, expected) => {
    expect(routes(await registryOf(...parts), from, 9)).toEqual(expected);
  });

  test('name the properties that both ends have', async () => {
    const registry = await registryOf(tool('a', '353', '11|18|9999'));
    const checkable = (to) => search(registry, [353], to).pathways[0].checkable;
    expect(checkable(11)).toEqual(expect.arrayContaining(['normData', 'bitsPerSample']));
    expect(checkable(11)).not.toContain('tileWidth');
    expect(checkable(18)).not.toContain('normData');
    expect(checkable(9999)).toEqual([]);
  });

  test('are valid PTDL, in which each tool has one input and one output', async () => {
    const registry = await registryOf(
      pathway(1, 'Accurate', tool('p', '1', '9')),
      pathway(2, '', tool('q', '2', '9')),
      tool('a<![CDATA[&]]>', '7|8? 1?', '6|5 2'),
    );
    const xml = xmlString(pathwaysNode(registry.snapshot(), search(registry, [1], 9)));
    const { submissions, warnings } = await readEntries([documentOf(xml)], limits);
    const one = (n) => [[{ puid: `fmt/${n}`, optional: false }]];
    expect(warnings).toEqual([]);
    expect(submissions.map(({ item }) => item)).toMatchObject([
      { pathwayId: '1', rating: { accuracy: 'Accurate' } },
      {
        pathwayId: '3',
        status: 'proposed',
        steps: [
          { names: ['a&'], inputs: one(1), outputs: one(2) },
          { names: ['q'], inputs: one(2), outputs: one(9) },
        ],
      },
    ]);
  });
});

describe('gaps', () => {
  const DROID = `"ID","PARENT_ID","URI","FILE_PATH","NAME","METHOD","STATUS","SIZE","TYPE","EXT","LAST_MODIFIED","EXTENSION_MISMATCH","HASH","FORMAT_COUNT","PUID","MIME_TYPE","FORMAT_NAME","FORMAT_VERSION"
1,,file:/c/,/c,c,,Done,,Folder,,,false,,,,,,
2,1,file:/c/a,/c/a,"a\nb",Signature,Done,1,File,,,false,,1,fmt/1,,One,
3,1,file:/c/b,/c/b,fmt/7,Signature,Done,1,Container,,,false,,2,fmt/1,,One,,fmt/2,,Two,
4,1,file:/c/c,/c/c,c,Extension,Done,1,File,,,false,,2,fmt/1,,One,
4,1,file:/c/c,/c/c,c,Extension,Done,1,File,,,false,,2,fmt/2,,Two,
5,1,file:/c/d,/c/d,d,,Done,1,File,,,false,,0
`;
  const SIEGFRIED = `filename,filesize,modified,errors,namespace,id,format,version,mime,class,basis,warning,namespace,id,format
a,1,,,pronom,fmt/1,One,,,,,,tika,a/b,B
b,1,,,pronom,fmt/1,One,,,,,,other,fmt/2,Two
c,1,,,pronom,fmt/1,One,,,,,,tika,a/b,B
c,1,,,pronom,fmt/2,Two,,,,,,,,
d,1,,,pronom,UNKNOWN,,,,,,"no match; possibilities are fmt/7",tika,UNKNOWN,
`;
  let registry;
  beforeAll(async () => {
    registry = await registryOf(
      ...[tool('a', '1', '8'), tool('b', '8', '1|9'), tool('j', '3 4', '9')],
      ...[tool('s', '5', '3 4'), tool('k', '6 7', '9')],
    );
  });
  const gapsOf = (content) => findGaps(registry, { exports: [documentOf(content)], to: ['fmt/9'] });

  test.each([
    ['fmt/9 fmt/1 fmt/2 fmt/3', ['fmt/2 none', 'fmt/3 none', 'fmt/1 alone', 'fmt/9 target']],
    ['fmt/3 fmt/4', ['fmt/3 together', 'fmt/4 together']],
    ['fmt/5', ['fmt/5 alone']],
  ])('of %s', async (list, expected) => {
    const { formats } = await findGaps(registry, { puids: [list], to: ['fmt/9'] });
    expect(formats.map(({ puid, way }) => `${puid} ${way}`)).toEqual(expected);
  });

  test.each([
    ['DROID', DROID, 1],
    ['Siegfried', SIEGFRIED, 0],
    ['DROID with a total', `${DROID}Total,,,,,,,4,,,,,,,,,,\n`, 1],
    ['Siegfried with a total', `${SIEGFRIED}Total,4,,,,,,,,,,,,,\n`, 0],
    ['DROID with semicolons', `sep=;\r\n${DROID.replaceAll(',', ';')}`, 1],
    ['Siegfried in UTF-16', Buffer.from(`\ufeff${SIEGFRIED.replaceAll(',', '\t')}`, 'utf16le'), 0],
  ])('count the files of an export: %s', async (_, content, folders) => {
    expect(await gapsOf(content)).toEqual({
      to: ['fmt/9'],
      formats: [
        { puid: 'fmt/2', name: 'Two', files: 2, way: 'none' },
        { puid: 'fmt/1', name: 'One', files: 3, way: 'alone' },
      ],
      counts: { files: 4, folders, unidentified: 1, ambiguous: 2 },
    });
  });

  test('read exports that were joined', async () => {
    expect((await gapsOf(SIEGFRIED + SIEGFRIED)).counts).toMatchObject({ files: 8 });
    expect((await gapsOf(DROID + DROID)).counts).toMatchObject({ files: 8 });
  });

  test.each([
    ['', 'is not a CSV export'],
    ['a,b\n1,2\n', 'is not a CSV export'],
    [`${SIEGFRIED}e,1,,`, 'line 7: the row ends before its PUID'],
  ])('refuse what is no whole export: %#', async (content, message) => {
    await expect(gapsOf(content)).rejects.toThrow(message);
  });
});

describe('match', () => {
  const amount = (name, text) =>
    tag(name, tag('Amount', text.split(' ')[0]), tag('Unit', text.split(' ')[1]));
  const environment = (name, { system = '', speed = '', least = '', memory, rest = '' }) =>
    tag(
      name,
      ...system.split(' ').map((id) => id && tag('OperatingSystem', `sfw/${id}`)),
      speed && amount('ProcessorSpeedRecommended', speed),
      least && amount('MemoryMinimum', least),
      amount('MemoryRecommended', memory),
      amount('StorageSpaceRecommended', '1 byte'),
      rest,
    );
  const mouse = tag('InputDevice', 'Mouse');
  const needs = { system: '1 2', speed: '1 Gigahertz', memory: '1 gigabyte', rest: mouse };
  const host = environment('HostEnvironment', { ...needs, least: '2048 kilobyte' });
  const enough = { system: '2', speed: '1000 Megahertz', memory: '1024 megabyte', rest: mouse };

  test.each([
    [[{}], 'recommended', []],
    [[{ memory: '1023 megabyte' }], 'minimum', ['Memory']],
    [[{ memory: '2 megabyte' }], 'minimum', ['Memory']],
    [[{ memory: '2097151 byte' }], 'short', ['Memory']],
    [[{ speed: '999999 Kilohertz' }], 'short', ['ProcessorSpeed']],
    [[{ speed: '' }], 'unknown', ['ProcessorSpeed']],
    [[{ system: '3', speed: '' }], 'short', ['OperatingSystem', 'ProcessorSpeed']],
    [[{ rest: tag('InputDevice', 'Keyboard') }], 'short', ['InputDevice']],
    [[{ system: '3' }, {}], 'recommended', []],
  ])('an emulator with %j is %s', async (offers, fit, faults) => {
    const targets = offers.map((each) => environment('TargetEnvironment', { ...enough, ...each }));
    const registry = await registryOf(tag('EmulationTool', info('e'), SOURCE, ...targets));
    const given = ptdl(tool('t', '1', '2', host), tool('u', '1', '2'));
    const [{ emulators }, second] = await matchEmulators(registry, given, limits);
    expect(emulators).toMatchObject([{ name: 'e', fit, target: offers.length }]);
    const unmet = emulators[0].needs.filter((need) => need.fit !== 'recommended');
    expect(unmet.map(({ need }) => need)).toEqual(faults);
    expect(second).toEqual({ name: 'u', statesNeeds: false, emulators: [] });
  });
});

test('the commands search the example tools', async () => {
  const tools = async (...args) => {
    const run = await planets(['tools', ...args, '--data', join(folder.path, 'examples')]);
    expect(run).toMatchObject({ status: 0, stderr: '' });
    return run.stdout;
  };
  const files = readdirSync(example('tools')).filter((name) => name.endsWith('.xml'));
  const added = await tools('add', ...files.map((name) => example(`tools/${name}`)));
  expect(await tools('pathways', 'fmt/353', 'x-fmt/392')).toMatch(/^1. Registered pathway, 1 step/);
  expect(await tools('pathways', 'fmt/353', 'fmt/279')).toMatch(/^No pathway found/);
  expect(await tools('gaps', example('droid.csv'), '--to', 'x-fmt/392')).toMatch(
    /fmt\/412 +GAP: no pathway +1 /,
  );
  const id = /(\w+) ImageMagick/.exec(added)[1];
  expect(await tools('match', id)).toContain('Memory falls short: needs 128 megabyte');
  expect(await tools('match', id, '--format', 'xml')).not.toContain('DOSBox');
  expect(await tools('match', example('tools/flac.ptdl.xml'), '--format', 'xml')).toContain(
    'DOSBox',
  );
}, 60_000);
