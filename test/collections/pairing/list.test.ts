import { realpathSync } from 'node:fs';
import { relative } from 'node:path';
import { listedPairs } from '../../../src/collections/pairing/list';
import { collections, sound } from '../../support/collection';
import { scratchFolder } from '../../support/command';

const scratch = scratchFolder();
const collection = collections();
const [SOURCE, TARGET] = ['s/caf\u00e9, 1.tif', 't/\u20ac.jp2'];
for (const name of [SOURCE, TARGET]) scratch.write(name, '');

async function read(content) {
  const pairs = [];
  for await (const { source, target } of listedPairs(scratch.write('list.csv', content))) {
    pairs.push([source, target].map(({ path }) => relative(realpathSync(scratch.path), path)));
  }
  return pairs;
}

const TSV = `source\ttarget\r\n${SOURCE}\t${TARGET}\r\n`;

test.each([
  ['quotes', `source,target\n"${SOURCE}",${TARGET}`],
  ['no header', `${SOURCE};${TARGET}\n`],
  ['a header in another order', `Note; TARGET ;Source path\r"a\nb";${TARGET};${SOURCE}\r`],
  ['a byte-order mark and sep=', `\ufeffsep=:\r\n${SOURCE}:${TARGET}\r\n`],
  ['blank rows', `\n;;\nsource;target;\n\n${SOURCE};${TARGET};\n;;\n`],
  ['backslashes', TSV.replaceAll('/', '\\')],
  ['the other Unicode form', TSV.normalize('NFD')],
  ['UTF-16', Buffer.from(`\ufeff${TSV}`, 'utf16le')],
  ['UTF-16 without a mark', Buffer.from(TSV, 'utf16le').swap16()],
  ['windows-1252', Buffer.from(TSV.replace('\u20ac', '\x80'), 'latin1')],
  ['two encodings', Buffer.concat([Buffer.from(`${SOURCE};${TARGET};`), Buffer.of(0xe9)])],
])('reads a list with %s', async (_, content) => {
  expect((await read(content)).flat().map((path) => path.normalize())).toEqual([SOURCE, TARGET]);
});

test.each([
  [
    'source,target\r\na,b,"x\r\ny"\r\n\r\nc\r\n,d',
    'line 5 names no target; line 6 names no source',
  ],
  ['source,target\na,b\n"c,d\ne,f\n', 'line 3: a quote is never closed'],
  ['\nsource,result\na,b', 'line 2: the header needs one column named source and one named target'],
  ['source,target\na\0,b', 'line 2 names no source'],
  ['PK\x03\x04', 'is a workbook'],
])('refuses %j', async (content, message) => {
  await expect(read(content)).rejects.toThrow(message);
});

test('verifies each listed pair once, and none if a row is bad', async () => {
  const list = 'b,c\na,gone\n./b,c\ngone,a\na,a\n';
  const files = { 'in/a': sound(), 'in/b': sound(), 'in/c': sound(), 'in/list.csv': list };
  const { verify, write, jobs } = collection(files);
  expect((await verify('--pairs', 'in/list.csv')).rows).toEqual([
    'b|c|preserved',
    'a|gone|changed|missing',
    'gone|a|undetermined|unreadable',
    'a|a|undetermined|sameFile',
  ]);
  write('in/list.csv', `${list}b\n`);
  const stderr = 'planets: in/list.csv: line 6 names no target\n';
  expect(await verify('--pairs', 'in/list.csv')).toMatchObject({ status: 2, stderr });
  expect(jobs()).toEqual([]);
}, 120_000);
