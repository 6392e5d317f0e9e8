import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/command';

const read = (path) => readFileSync(join(ROOT, path), 'utf8');
const page = read('docs/licences.md');
const section = (title) => page.split('\n## ').find((text) => text.startsWith(title));
const { dependencies } = JSON.parse(read('package.json'));

test('the page lists exactly the dependencies, each with the licence that it declares', () => {
  const rows = section('Direct dependencies').matchAll(/^\| `(.+?)` +\| (.+?) +\|$/gm);
  expect(Object.fromEntries([...rows].map(([, name, licence]) => [name, licence]))).toEqual(
    Object.fromEntries(
      Object.keys(dependencies).map((name) => [
        name,
        JSON.parse(read(`node_modules/${name}/package.json`)).license,
      ]),
    ),
  );
});

test('it names the licence of every package that an install brings in', () => {
  const named = new Set(section('Direct dependencies').match(/[\w.-]*\w/g));
  const unnamed = Object.entries(JSON.parse(read('package-lock.json')).packages).filter(
    ([, { dev, license = 'unstated' }]) =>
      !dev &&
      !license
        .replace(/[()]/g, '')
        .split(' OR ')
        .some((choice) => choice.split(' AND ').every((licence) => named.has(licence))),
  );
  expect(unnamed.map(([path]) => path)).toEqual([]);
});

test('each compiled library is in a package that is still a dependency', () => {
  const rows = [...section('Libraries compiled').matchAll(/^\| \w+ +\| `(.+?)`/gm)];
  expect(rows).not.toEqual([]);
  expect(Object.keys(dependencies)).toEqual(expect.arrayContaining(rows.map(([, name]) => name)));
});
