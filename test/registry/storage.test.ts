import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { DEFAULT_LIMITS as limits } from '../../src/limits';
import { Registry } from '../../src/registry/registry';
import { validateDocument } from '../../src/xcl/documents';
import { inputDocument } from '../../src/xml/input';
import { xmlString } from '../../src/xml/write';
import { planets, scratchFolder } from '../support/command';
import { amount, emulator, pathway, ptdl, ROOM, source, tool } from '../support/stored-tools';
import { all, parse, text, valid } from '../support/xml';

const scratch = scratchFolder();
let count = 0;
const folder = () => join(scratch.path, `data${count++}`);
const document = (content, name = 'in.xml') => inputDocument({ name, content }, name);
const add = async (registry, entry, by?) =>
  (await registry.add([document(ptdl(entry))], { limits, by })).entries[0];
const exported = (registry) => xmlString(registry.export(), { indent: true });

/** Names, attributes, text and order, as libxml2 reads them. */
const nameOf = (node) => `{${node.namespace()?.href() ?? ''}}${node.name()}`;
const shape = (node) =>
  node.type() === 'element'
    ? [
        nameOf(node),
        Object.fromEntries(node.attrs().map((each) => [nameOf(each), each.value()])),
        node.childNodes().map(shape),
      ]
    : node.text();

describe('what goes in comes out', () => {
  test('with extensions, mixed text, order and the prefixes that values use', async () => {
    const extension =
      '<e:Name e:a="1&#10;&#9;&quot;" xml:lang="cy" __proto__="p">one <e:b>two</e:b> &amp;amp; ' +
      '<plain/>&#13;\n𝄞<d xmlns="urn:example:d" e:k=""><i><j/></i><n xmlns=""/></d> </e:Name>' +
      '<e:when xsi:type="xs:date">2020-01-01</e:when><e:tight><e:a><e:b/></e:a></e:tight>';
    const given = ptdl(tool('A', { extension, inFile: '<opt k="v">x<y/>z</opt>' }));
    const registry = new Registry(folder());
    await registry.add([document(given)], { limits });
    const out = valid(exported(registry), 'ptdl.xsd');
    const extensions = (it) => it.find('//License/following-sibling::* | //File/*').map(shape);
    expect(extensions(out)).toHaveLength(4);
    expect(extensions(out)).toEqual(extensions(parse(given)));
    const flat = parse(xmlString(registry.export()));
    expect(shape(flat.get('/ptdl/*'))).toEqual(shape(parse(given).get('/ptdl/*')));
    expect(registry.list()[0].names).toEqual(['A']);
  });

  test("with the report's own kind of extension, which has no namespace", async () => {
    const registry = new Registry(folder());
    await add(registry, tool('A', { extension: '<Note>a<b/>c</Note>' }));
    expect(exported(registry)).toContain('<Note>a<b/>c</Note>');
    expect((await validateDocument(document(exported(registry)), limits)).valid).toBe(true);
  });

  test('mended, with a warning, when processor speeds are misnamed', async () => {
    const host = `<HostEnvironment>${ROOM}${amount('ProcessorMinimum', 90, 'Megahertz')}</HostEnvironment>`;
    const registry = new Registry(folder());
    const { warnings } = await registry.add([document(ptdl(tool('A', { host })))], { limits });
    expect(warnings).toEqual([expect.stringMatching(/^in.xml, line 3: .*before MemoryMinimum/)]);
    expect(text(valid(exported(registry), 'ptdl.xsd'), 'ProcessorSpeedMinimum/Amount')).toBe('90');
  });
});

describe('identity and provenance', () => {
  test('a repeat changes nothing, and a change replaces under the first supplier', async () => {
    const registry = new Registry(folder());
    const { id } = await add(registry, tool('A'));
    const changed = tool('a', { about: 'new', provenance: source('Lab', '2021-01-01T00:00:00Z') });
    const start = Date.now();
    expect(await add(registry, changed, 'R & <D>')).toMatchObject({ id, outcome: 'replaced' });
    const { provenance } = registry.get(id);
    expect(provenance).toMatchObject({
      suppliedBy: 'Archive',
      suppliedAt: '2020-01-02T03:04:05Z',
      lastModifiedBy: 'R & <D>',
    });
    expect(Date.parse(provenance.lastModifiedAt)).toBeGreaterThanOrEqual(start);
    const before = exported(registry);
    expect(text(valid(before, 'ptdl.xsd'), 'Description')).toBe('new');
    expect(await add(registry, changed, 'Other')).toMatchObject({ id, outcome: 'unchanged' });
    expect(exported(registry)).toBe(before);
    await add(registry, tool('A', { provenance: source('Lab') }));
    expect(registry.get(id).provenance.lastModifiedBy).toBe('Lab');
  });

  test('a shared PUID or pathway id overwrites nothing', async () => {
    const registry = new Registry(folder());
    const tools = [tool('A'), tool('B'), tool(''), tool('', { to: 'fmt/44' })];
    const entries = [...tools, ...[...tools, tool('A', { to: 'fmt/44' })].map((it) => pathway(it))];
    for (const entry of entries) expect((await add(registry, entry)).outcome).toBe('added');
    expect(registry.list()).toHaveLength(9);
  });

  test.each([
    ['an invalid file', ptdl(tool('C', { licence: 'MIT' })), /bad.xml, line 3: not valid PTDL/],
    ['a long false PUID', ptdl(tool('C', { to: `fmt/${'1'.repeat(5000)}!` })), /not valid PTDL/],
    ['a rival', ptdl(tool('B', { about: 'x' })), /described differently in in.xml, line 3/],
    ['a cut-off file', ptdl(tool('C')).slice(0, -30), /not well-formed/],
  ])('%s rejects the whole request', async (_, bad, message) => {
    const registry = new Registry(folder());
    await add(registry, tool('A'));
    const before = exported(registry);
    const documents = [document(ptdl(tool('B'))), document(bad, 'bad.xml')];
    await expect(registry.add(documents, { limits })).rejects.toThrow(message);
    expect(exported(registry)).toBe(before);
  });
});

describe('selection', () => {
  const registry = new Registry(folder());
  const b = tool('B', { from: 'fmt/13', to: 'x-fmt/392', face: 'GUI', licence: 'Shareware' });
  const [A, B, AB, SLOW] = ['A', 'B', 'A+B', 'slow A'];
  const label = (it) => it.names?.[0] ?? (it.steps.length === 2 ? AB : SLOW);
  beforeAll(() => {
    const slow = pathway(tool('A'), { status: 'draft', speed: 'Slow' });
    const content = ptdl(pathway(tool('A') + b), slow, tool('A'), b, emulator('E'));
    return registry.add([document(content)], { limits });
  });

  test.each([
    [{ input: 'FMT_13' }, [B]],
    [{ output: 'info:pronom/X-FMT/392' }, [AB, B]],
    [{ input: 'fmt/353', output: 'fmt/13:fmt/1:' }, [SLOW, A]],
    [{ interface: 'gui' }, [B, 'E']],
    [{ interface: 'command-line', licence: 'gpl' }, [SLOW, A]],
    [{ status: 'APPROVED' }, [AB]],
    [{ rating: ['SPEED=average'] }, [AB]],
    [{ rating: ['slow', 'stable'] }, [SLOW, AB]],
    [{ rating: ['very accurate'] }, []],
  ])('%j', (selection, wanted) => {
    expect(registry.list(selection).map(label)).toEqual(wanted);
  });

  test.each([{ input: 'tiff' }, { licence: 'MIT' }, { rating: ['average'] }, { interface: '' }])(
    '%j is refused',
    (selection) => expect(() => registry.list(selection)).toThrow(/is not a|does not tell/),
  );
});

describe('planets tools', () => {
  const run = (data, ...args) => planets(['tools', ...args, '--data', data]);

  test('an export restores ids and provenance exactly, even over later changes', async () => {
    const [first, second] = [new Registry(folder()), folder()];
    await first.add([document(ptdl(pathway(tool('A')), tool(''), tool('A'), emulator('E')))], {
      limits,
    });
    await add(first, tool('A', { extension: '<e:x e:y="xs:z">a<e:b/> </e:x>' }), 'Lab');
    await add(new Registry(second), tool('A', { provenance: source('Other') }));
    const backup = join(scratch.path, 'backup.xml');
    expect((await run(join(first.path, '..'), 'export', '-o', backup)).status).toBe(0);
    expect((await run(second, 'import', backup)).status).toBe(0);
    expect(new Registry(second).list()).toEqual(first.list());
    expect((await run(second, 'export')).stdout).toBe(exported(first));
  });

  test('adds, lists, shows and removes', async () => {
    const data = folder();
    const added = await run(data, 'add', scratch.write('a.xml', ptdl(tool('A'), emulator('E'))));
    const [, id] = /^added ([\da-f]{12}) A 1\n/.exec(added.stdout);
    const listed = await run(data, 'list', '--licence', 'gpl', '--format', 'xml');
    expect(all(valid(listed.stdout, 'ptdl.xsd'), 'GeneralInfo')).toHaveLength(1);
    expect((await run(data, 'show', id.toUpperCase())).stdout).toMatch(/Input +fmt\/353\n/);
    expect(await run(data, 'remove', id, 'nothing')).toMatchObject({
      status: 2,
      stderr: 'planets: the registry: no entry has the id "nothing"\n',
    });
    expect((await run(data, 'remove', id)).stdout).toBe(`removed ${id} A 1\n`);
    expect(new Registry(data).list().map(({ kind }) => kind)).toEqual(['emulation']);
  });

  test('reading creates nothing, and no registry is no backup', async () => {
    const data = folder();
    expect((await run(data, 'list')).stdout).toBe('No entries.\n');
    expect((await run(data, 'export')).stderr).toMatch(/holds no registry/);
    expect((await run(data, 'remove', 'a')).status).toBe(2);
    expect(existsSync(data)).toBe(false);
  });
});
