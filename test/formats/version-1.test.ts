// The files in 1/ are what users have on disk. Never change them: a new version gets a new folder.
import { mkdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { Journal } from '../../src/collections/journal/journal';
import { DEFAULT_LIMITS as limits } from '../../src/limits';
import { DocumentStore } from '../../src/store/document-store';
import { Registry } from '../../src/registry/registry';
import { readProfile } from '../../src/verify/profile';
import { inputDocument } from '../../src/xml/input';
import { xmlString } from '../../src/xml/write';
import { scratchFolder } from '../support/command';
import { valid } from '../support/xml';

const scratch = scratchFolder();
const fixture = (name) => join(__dirname, '1', name);

function restored(sql, name) {
  const path = join(scratch.path, name);
  mkdirSync(dirname(path), { recursive: true });
  new Sqlite(path).exec(readFileSync(fixture(sql), 'utf8')).close();
  return path;
}

test('a version 1 registry opens whole, and its entries keep their ids', async () => {
  restored('registry.sql', 'registry.sqlite');
  const registry = new Registry(scratch.path);
  const ids = ['695eb9c2a26f', '0b7fc82977de', '0242bee4f8d8'];
  expect(registry.list().map(({ id }) => id)).toEqual(ids);
  const facts = (xml) =>
    ['/ptdl/*//text()', '/ptdl//*', '/ptdl//@*'].map((path, index) => {
      const nodes = valid(xml, 'ptdl.xsd').find(path);
      if (index < 2) return nodes.map((node) => (index === 0 ? node.text() : node.name()));
      return nodes.map((node) => `${node.name()}=${node.value()}`).sort();
    });
  const given = fixture('registry.ptdl.xml');
  expect(facts(xmlString(registry.export()))).toEqual(facts(readFileSync(given)));
  const documents = [inputDocument(given, given)];
  const { entries } = await registry.add(documents, { limits });
  expect(entries).toMatchObject(ids.map((id) => ({ id, outcome: 'unchanged' })));
  // Fails when entries gain a field that no migration gives to the old ones.
  const fresh = new Registry(join(scratch.path, 'fresh'));
  await fresh.import(documents, { limits });
  expect(registry.list()).toEqual(fresh.list());
});

test('a version 1 document store opens whole, with its quota counted', () => {
  // The SHA-256 of "abc" in FIPS 180.
  const key = 'ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad';
  restored('store.sql', 'documents/index.sqlite');
  scratch.write(`documents/${key}`, 'abc');
  const store = new DocumentStore(scratch.path);
  expect(readFileSync(store.pathOf(key), 'utf8')).toBe('abc');
  const small = { ...limits, maxStoreBytes: 4 };
  expect(() => store.put([Buffer.from('de')], small)).toThrow('over the limit');
  expect(store.put([Buffer.from('d')], small).size).toBe(1);
});

test('a version 1 journal gives back its results', () => {
  const journal = new Journal(restored('journal.sql', 'journal'));
  const [source, target] = ['s/a.txt', 't/a.txt'].map((path) => ({ name: path, path }));
  journal.add({ source, target });
  expect(journal.isDone({ source, target }, Buffer.from('stamp'))).toBe(true);
  const wanted = JSON.parse(readFileSync(fixture('verification.json'), 'utf8'));
  expect([...journal.verifications()]).toEqual([wanted]);
  journal.close();
});

test('a version 1 profile is read whole', async () => {
  const read = (community) =>
    readProfile(inputDocument(fixture('profile.xml'), 'profile'), community, limits);
  const width = {
    id: 'width',
    title: 'Width',
    functionClass: 'Content',
    method: 'Measure',
    measures: [{ properties: ['imageWidth'], metric: 'equal' }],
  };
  expect(await read(undefined)).toMatchObject({
    name: 'maps',
    kind: 'raster',
    community: 'archive',
    properties: [{ ...width, significance: 10, constraints: [] }],
  });
  const constraints = [{ range: ['800', 'INF'], unit: 'pixel', orUnchanged: true }];
  expect((await read('web')).properties).toMatchObject([
    { ...width, significance: 4, constraints },
  ]);
});
