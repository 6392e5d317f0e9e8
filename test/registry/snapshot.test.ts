import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { DEFAULT_LIMITS as limits } from '../../src/limits';
import { packageText } from '../../src/io/package-files';
import { isExtension } from '../../src/registry/copy-element';
import { Registry } from '../../src/registry/registry';
import { inputDocument } from '../../src/xml/input';
import { xmlString } from '../../src/xml/write';
import { scratchFolder } from '../support/command';
import { ptdl, ROOM, tool } from '../support/stored-tools';
import { parse } from '../support/xml';

const scratch = scratchFolder();
const registryIn = (name) => new Registry(join(scratch.path, name));
const add = (registry, ...entries) =>
  registry.add([inputDocument({ content: ptdl(...entries) }, 'in.xml')], { limits });

test('a snapshot keeps entries and their PTDL through later writes', async () => {
  const registry = registryIn('writes');
  const { entries } = await add(registry, tool('A'), tool('B', { about: 'before' }));
  const ids = entries.map(({ id }) => id);
  const snapshot = registry.snapshot();
  registry.remove([ids[0]]);
  await add(registry, tool('B', { about: 'after' }), tool('C'));
  expect(snapshot.list().map(({ names }) => names[0])).toEqual(['A', 'B']);
  expect(xmlString(snapshot.ptdl(ids))).toMatch(/<Name>A<.*<Name>B<.*>before</);
  expect(registry.snapshot().get(ids[1]).description).toBe('after');
  expect(() => registry.snapshot(ids).get(ids[0])).toThrow('no entry has the id');
});

test('a snapshot of no registry is empty, and creates nothing', () => {
  expect(registryIn('none').snapshot().list()).toEqual([]);
  expect(existsSync(join(scratch.path, 'none'))).toBe(false);
});

test.each(['ScreenReader', 'MemoryType', 'AudioCodec', 'ProcessorCores', 'OperatingSystemNote'])(
  "%s only starts like one of PTDL's names, and is an extension",
  async (name) => {
    const registry = registryIn(name);
    const host = `<HostEnvironment>${ROOM}<${name}>yes</${name}></HostEnvironment>`;
    await add(registry, tool('A', { host }));
    expect(xmlString(registry.export())).toContain(`<${name}>yes</${name}>`);
    expect(Object.keys(registry.list()[0].hostEnvironments[0])).not.toContain(name);
  },
);

test('no element that the schema gives an environment passes for an extension', () => {
  const names = parse(packageText('xsd', 'ptdl.xsd'))
    .find('//*[@name="TechnicalEnvironment"]/*/*[@name]')
    .map((element) => element.attr('name').value());
  expect(names).toHaveLength(24);
  const parent = { name: 'HostEnvironment', namespace: '' };
  expect(names.filter((name) => isExtension({ name, namespace: '', parent }))).toEqual([]);
});
