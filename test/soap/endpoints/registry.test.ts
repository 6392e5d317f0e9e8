import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { example, planets, scratchFolder } from '../../support/command';
import { onLinux, workersOf } from '../../support/http';
import { startServer, useServer } from '../../support/server';
import { converter, ptdl, TOOLS } from '../../support/service-tools';
import { base64, call, envelope, inline, operation, post, SOAP } from '../../support/soap';
import { all, attr, text, valid } from '../../support/xml';

const { path: folder, write } = scratchFolder();
const server = useServer();

/** Validates the response, and its PTDL as a document of its own. */
async function send(at, message, version = '1.1') {
  const headers = { 'Content-Type': SOAP[version].type };
  const reply = await post(`${at.url}/services/Registry`, message, headers, 'registry.xsd');
  for (const each of all(reply.document, 'ptdl')) valid(each.toString(false), 'ptdl.xsd');
  return reply;
}

const ask = (at, name, ...children) => send(at, envelope(operation(name, ...children)));
const field = (name, value) => `<p:${name}>${value}</p:${name}>`;
const values = ({ document }, path, name) => all(document, path).map((each) => attr(each, name));
const texts = ({ document }, path) => all(document, path).map((each) => each.text());
const names = (reply) => texts(reply, 'GeneralInfo/Name');
const one = (name) => ptdl(converter(name, 'fmt/1', 'fmt/2'));

describe('a filled registry', () => {
  let added;
  let ids;
  beforeAll(async () => {
    added = await ask(server, 'Add', inline('document', TOOLS));
    ids = values(added, 'entry', 'id');
  });

  test('Add tells what it did, and changes nothing a second time', async () => {
    expect(values(added, 'entry', 'outcome')).toEqual(Array(5).fill('added'));
    const again = await ask(server, 'Add', base64('document', TOOLS));
    expect(values(again, 'entry', 'outcome')).toEqual(Array(5).fill('unchanged'));
    expect(values(again, 'entry', 'id')).toEqual(ids);
  });

  test('Add takes a key, and PTDL that took on the default namespace of its message', async () => {
    const key = text((await call(server, 'Store', inline('document', TOOLS))).document, 'key');
    const pasted = `<Add xmlns="urn:planets-comparator:1"><document><xml>${TOOLS}</xml></document></Add>`;
    for (const reply of [
      await ask(server, 'Add', field('document', field('key', key))),
      await send(server, envelope(pasted)),
    ]) {
      expect(values(reply, 'entry', 'outcome')).toEqual(Array(5).fill('unchanged'));
    }
  });

  test.each(['1.1', '1.2'])(
    'List gives entries in the order of its PTDL in SOAP %s',
    async (version) => {
      const reply = await send(server, envelope(operation('List'), version), version);
      expect(reply.namespace).toBe(SOAP[version].namespace);
      expect(values(reply, 'entry', 'id')).toEqual(ids);
      expect(names(reply)).toEqual(['Packer', 'First', 'Second', 'Large', 'Small']);
    },
  );

  test.each([
    ['input', 'fmt/353', ['First']],
    ['output', 'x-fmt/392', ['Second']],
    ['interface', 'GUI', ['Large', 'Small']],
    ['licence', 'GPL', ['Second']],
    ['status', 'approved', ['Packer']],
    ['rating', 'speed=fast', ['Packer']],
    ['rating', 'speed=very fast', []],
  ])('List selects by %s %s', async (name, value, expected) => {
    const reply = await ask(server, 'List', field(name, value));
    expect([reply.status, names(reply)]).toEqual([200, expected]);
  });

  test('Show gives the whole entry, with its extension', async () => {
    const reply = await ask(server, 'Show', field('id', ids[2]));
    expect(names(reply)).toEqual(['Second']);
    expect(reply.document.get('//x:Note', { x: 'urn:example' }).text()).toBe('a < é');
  });

  test('Pathways chains tools, and tells what can be checked', async () => {
    const reply = await ask(server, 'Pathways', field('from', 'fmt/353'), field('to', 'x-fmt/392'));
    expect(names(reply)).toEqual(['First', 'Second']);
    expect(values(reply, 'pathway/step', 'id')).toEqual([ids[1], ids[2]]);
    expect(texts(reply, 'checkable')).toContain('imageWidth');
    const none = await ask(server, 'Pathways', field('from', 'fmt/11'), field('to', 'fmt/353'));
    expect([none.status, names(none)]).toEqual([200, []]);
  });

  test('Gaps takes PUIDs and exports', async () => {
    const ways = (reply) =>
      Object.fromEntries(
        all(reply.document, 'format').map((each) => [attr(each, 'puid'), attr(each, 'way')]),
      );
    const to = field('to', 'x-fmt/392');
    const listed = await ask(server, 'Gaps', field('puid', 'fmt/353'), field('puid', 'fmt/4'), to);
    expect(ways(listed)).toEqual({ 'fmt/353': 'alone', 'fmt/4': 'none' });
    const csv =
      'filename,filesize,modified,errors,namespace,id,format,version,mime,basis,warning\n' +
      'a.gif,1,,,pronom,fmt/4,GIF,89a,,,\nb.gif,1,,,pronom,fmt/4,GIF,89a,,,\n';
    const exported = await ask(server, 'Gaps', base64('export', csv), to);
    expect([ways(exported), values(exported, 'format', 'files')]).toEqual([
      { 'fmt/4': 'none' },
      ['2'],
    ]);
  });

  test('Match converts units and names what falls short', async () => {
    for (const tool of [field('id', ids[1]), inline('tool', one('Other'))]) {
      const reply = await ask(server, 'Match', tool);
      expect(values(reply, 'emulator', 'fit')).toEqual(['recommended', 'short']);
      expect(values(reply, 'emulator', 'id')).toEqual([ids[3], ids[4]]);
      const short = all(reply.document, 'need').filter((each) => attr(each, 'fit') === 'short');
      expect(short.map((each) => attr(each, 'name'))).toEqual(['Memory']);
      expect(names(reply)).toEqual(['Large']);
    }
  });

  test.each([
    [
      'Add',
      () => base64('document', one('New')) + base64('document', '<ptdl/>', 'bad.xml'),
      'bad.xml',
    ],
    ['Remove', () => field('id', ids[0]) + field('id', 'missing'), 'missing'],
    ['Show', () => field('id', 'missing'), 'missing'],
    ['List', () => field('licence', 'beer'), 'GPL'],
    ['Pathways', () => field('from', 'tiff') + field('to', 'fmt/11'), 'tiff'],
    ['Pathways', () => field('from', 'fmt/1') + field('to', 'fmt/2') + field('limit', 0), 'limit'],
    ['Gaps', () => field('to', 'fmt/11'), 'export'],
    ['Match', () => '', 'an id or a tool'],
    ['Match', () => field('id', ids[1]) + inline('tool', one('Other')), 'an id or a tool'],
  ])('a bad %s is a fault that changes nothing', async (name, content, cause) => {
    const { code, reason } = await ask(server, name, content());
    expect([code, reason]).toEqual(['Client', expect.stringContaining(cause)]);
    expect(values(await ask(server, 'List'), 'entry', 'id')).toEqual(ids);
  });

  test('Add passes warnings on', async () => {
    const speed = '<ProcessorMinimum><Amount>1</Amount><Unit>Gigahertz</Unit></ProcessorMinimum>';
    const flawed = one('Flawed').replace('</HostEnvironment>', `${speed}$&`);
    const reply = await ask(server, 'Add', base64('document', flawed));
    expect(texts(reply, 'warning')).toEqual([expect.stringContaining('ProcessorSpeedMinimum')]);
    const id = field('id', values(reply, 'entry', 'id')[0]);
    expect(names(await ask(server, 'Show', id))).toEqual(['Flawed']);
    expect(values(await ask(server, 'Remove', id), 'entry', 'title')).toEqual(['Flawed']);
    expect((await ask(server, 'Show', id)).code).toBe('Client');
  });

  test('the sample messages are answered in turn', async () => {
    for (const name of ['add', 'list', 'show', 'pathways', 'gaps', 'match', 'remove']) {
      const { reason } = await send(server, readFileSync(example(`${name}.soap.xml`)));
      expect([name, reason]).toEqual([name, undefined]);
    }
  });
});

test('the command and the server, writing at once, lose nothing', async () => {
  const data = join(folder, 'shared');
  const own = await startServer(['--data', data]);
  try {
    const byCommand = ['c0', 'c1', 'c2', 'c3'];
    let running = true;
    const commands = Promise.all(
      byCommand.map((name) => planets(['tools', 'add', write(name, one(name)), '--data', data])),
    ).finally(() => (running = false));
    const byServer = [];
    while (running && byServer.length < 2000) {
      const pair = [`s${byServer.length}`, `s${byServer.length + 1}`];
      byServer.push(...pair);
      await Promise.all(pair.map((name) => ask(own, 'Add', base64('document', one(name)))));
    }
    expect((await commands).map(({ status }) => status)).toEqual([0, 0, 0, 0]);
    expect(names(await ask(own, 'List')).sort()).toEqual([...byCommand, ...byServer].sort());
  } finally {
    await own.stop();
  }
});

onLinux('an acknowledged Add and Store survive kill -9 of the server and its workers', async () => {
  const args = ['--data', join(folder, 'killed')];
  const first = await startServer(args, { TMPDIR: folder });
  let key;
  try {
    await ask(first, 'List');
    await ask(first, 'Add', base64('document', TOOLS));
    key = text((await call(first, 'Store', base64('document', 'kept'))).document, 'key');
    const workers = workersOf(first);
    expect(workers).not.toHaveLength(0);
    // Stopped first, or a worker would see its server go and end in good order.
    for (const pid of workers) process.kill(pid, 'SIGSTOP');
    first.child.kill('SIGKILL');
    for (const pid of workers) process.kill(pid, 'SIGKILL');
    expect((await first.exited)[1]).toBe('SIGKILL');
  } finally {
    await first.stop();
  }
  const second = await startServer(args);
  try {
    expect(names(await ask(second, 'List'))).toHaveLength(5);
    expect(await (await fetch(`${second.url}/documents/${key}`)).text()).toBe('kept');
  } finally {
    await second.stop();
  }
});
