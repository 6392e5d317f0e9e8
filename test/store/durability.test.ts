import { spawn, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { mkdirSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { DEFAULT_LIMITS as limits } from '../../src/limits';
import { openDatabase } from '../../src/store/database';
import { DocumentStore } from '../../src/store/document-store';
import { Registry, REGISTRY } from '../../src/registry/registry';
import { execute, output, ROOT, scratchFolder } from '../support/command';
import { ptdl, tool } from '../support/stored-tools';

const scratch = scratchFolder();
let count = 0;
const folder = () => join(scratch.path, `data${count++}`);
const sha256 = (text) => createHash('sha256').update(text).digest('hex');

/**
 * Writes NAME-0, NAME-1 and so on, and prints each once it is acknowledged. After a failure it
 * prints the message and what is stored, since a private mount ends with the process.
 */
const WRITER = scratch.write(
  'writer.js',
  `const fs = require('node:fs');
  const load = (name) => require(${JSON.stringify(join(ROOT, 'dist'))} + '/' + name);
  const [kind, data, name, count, size = 0] = process.argv.slice(2);
  const limits = load('limits').DEFAULT_LIMITS;
  const registry = new (load('registry/registry').Registry)(data);
  const store = new (load('store/document-store').DocumentStore)(data);
  const padding = ' '.repeat(size);
  const xml = ${JSON.stringify(ptdl(tool('NAME', { about: 'PADDING' }), tool('NAME twin')))};
  const write = (item) => {
    if (kind === 'store') return store.put([Buffer.from(item + padding)], limits);
    const content = xml.replaceAll('NAME', item).replace('PADDING', padding);
    return registry.add([load('xml/input').inputDocument({ name, content })], { limits });
  };
  const stored = () => kind === 'store'
    ? fs.readdirSync(data + '/documents').filter((file) => file !== 'index.sqlite')
        .map((key) => store.pathOf(key) ? fs.readFileSync(store.pathOf(key), 'utf8').trim() : key)
    : registry.list().map(({ names }) => names[0]);
  (async () => {
    for (let n = 0; n < count; n++) {
      await write(name + '-' + n);
      fs.writeSync(1, name + '-' + n + '\\n');
    }
  })().catch((error) => {
    console.error(JSON.stringify({ error: error.name + ': ' + error.message, stored: stored() }));
    process.exitCode = 2;
  });`,
);
const lines = (text) => text.split('\n').slice(0, -1);

const KINDS = [
  {
    kind: 'registry',
    file: 'registry.sqlite',
    // Each write is two tools, so that half of one would show.
    itemsOf: (names) => names.flatMap((name) => [name, `${name} twin`]),
    found: (data, items) => {
      const names = new Registry(data).list().map((entry) => entry.names[0]);
      expect(names.filter((name) => name.endsWith('twin'))).toHaveLength(names.length / 2);
      return items.filter((item) => names.includes(item));
    },
  },
  {
    kind: 'store',
    file: 'documents/index.sqlite',
    itemsOf: (names) => names,
    found: (data, items) =>
      items
        .flatMap((item) => new DocumentStore(data).pathOf(sha256(item)) ?? [])
        .map((path) => readFileSync(path, 'utf8')),
  },
];

const MOUNT = 'mount -t tmpfs -o size=128k tmpfs "$0"';
const mountable = spawnSync('unshare', ['-rm', 'sh', '-c', MOUNT, scratch.path]).status === 0;
const FULL = [
  ['a file size limit', 'sh', ['-c', 'ulimit -f 32 && exec "$@"']],
  ...(mountable ? [['a full disk', 'unshare', ['-rm', 'sh', '-c', `${MOUNT} && exec "$@"`]]] : []),
];

describe.each(KINDS)('the $kind', ({ kind, file, itemsOf, found }) => {
  const write = (...args) => [WRITER, kind, ...args.map(String)];

  test('keeps every acknowledged write through kill -9', async () => {
    const data = folder();
    for (const wanted of [1, 4, 9]) {
      const child = spawn(process.execPath, write(data, `run${wanted}`, 2000));
      let printed = '';
      child.stdout.on('data', (chunk) => {
        if (lines((printed += chunk)).length >= wanted) child.kill('SIGKILL');
      });
      expect(await once(child, 'close')).toEqual([null, 'SIGKILL']);
      const items = itemsOf(lines(printed));
      expect(found(data, items)).toEqual(items);
    }
  });

  test('loses nothing to writers in several processes, from its creation on', async () => {
    const data = folder();
    const printed = await Promise.all(
      ['a', 'b', 'c', 'c'].map((name) => output(process.execPath, write(data, name, 15))),
    );
    const items = itemsOf(lines(printed.join('')));
    expect(lines(printed.join(''))).toHaveLength(60);
    expect(found(data, items)).toEqual(items);
  });

  describe.each(FULL)('with %s', (_, program, args) => {
    test.each([0, 3000, 200_000])('refuses writes of %d bytes clearly and whole', async (size) => {
      const data = folder();
      mkdirSync(data);
      const command = [...args, data, process.execPath, ...write(data, 'a', 500, size)];
      const { stdout, stderr } = await execute(program, command);
      const { error, stored } = JSON.parse(stderr);
      expect(error).toMatch(/^InputError: the (registry|document store): .*(full|larger than)/);
      expect(stored.sort()).toEqual(itemsOf(lines(stdout)).sort());
    });
  });

  test('refuses a newer format, and leaves it alone', async () => {
    const data = folder();
    await output(process.execPath, write(data, 'a', 1));
    const database = new Sqlite(join(data, file));
    database.pragma('user_version = 99');
    database.close();
    const before = readFileSync(join(data, file));
    const message = /version 99, .* use a newer planets-comparator/;
    expect(() => found(data, ['a-0'])).toThrow(message);
    expect((await execute(process.execPath, write(data, 'b', 1))).stderr).toMatch(message);
    expect(readFileSync(join(data, file)).equals(before)).toBe(true);
  });
});

describe('the quota', () => {
  const small = { ...limits, maxStoreBytes: 5 };

  test('refuses without evicting or leaving anything, and counts a repeat once', () => {
    const data = folder();
    const store = new DocumentStore(data);
    const put = (text) => store.put([Buffer.from(text)], small);
    expect([put('abc'), put('abc')]).toEqual(Array(2).fill({ key: sha256('abc'), size: 3 }));
    for (const text of ['def', 'too long']) expect(() => put(text)).toThrow('--max-store-bytes');
    expect(readdirSync(join(data, 'documents')).sort()).toEqual([sha256('abc'), 'index.sqlite']);
    expect([store.delete(sha256('abc')), store.delete(sha256('abc'))]).toEqual([true, false]);
    expect(put('def').size).toBe(3);
  });

  test('is given back for a document whose file was lost', () => {
    const store = new DocumentStore(folder());
    const { key } = store.put([Buffer.from('abc')], small);
    rmSync(store.pathOf(key));
    expect(store.pathOf(key)).toBeUndefined();
    expect(store.delete(key)).toBe(true);
    expect(store.put([Buffer.from('defgh')], small).size).toBe(5);
  });
});

describe('migration', () => {
  const step = "ALTER TABLE entry ADD COLUMN note TEXT DEFAULT 'new'";
  const later = (...steps) => ({ ...REGISTRY, migrations: [...REGISTRY.migrations, ...steps] });
  const versionOne = () => {
    const data = folder();
    mkdirSync(data);
    const path = join(data, 'registry.sqlite');
    new Sqlite(path).exec(readFileSync(join(ROOT, 'test/formats/1/registry.sql'), 'utf8')).close();
    return path;
  };

  test('takes a version 1 file through a further step, once', () => {
    const path = versionOne();
    openDatabase(path, later(step)).close();
    const database = openDatabase(path, later(step));
    expect(database.pragma('user_version', { simple: true })).toBe(REGISTRY.migrations.length + 1);
    expect(database.prepare('SELECT note FROM entry').pluck().all()).toEqual(Array(3).fill('new'));
    database.close();
  });

  test('rolls back every step when one fails', () => {
    const path = versionOne();
    const before = readFileSync(path);
    const failing = later(step, 'DELETE FROM entry; DROP TABLE absent');
    expect(() => openDatabase(path, failing)).toThrow('no such table: absent');
    expect(readFileSync(path).equals(before)).toBe(true);
  });
});
