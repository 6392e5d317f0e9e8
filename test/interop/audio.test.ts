import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { corpus, describeWithCorpus } from '../corpus';
import { bext, BEXT_FIELDS, bytesOf, riff, wav } from '../support/audio';
import { extract, normDataOf, sha256, valuesOf } from '../support/extract';

const folder = mkdtempSync(join(tmpdir(), 'planets-audio-'));
afterAll(() => rmSync(folder, { recursive: true }));

const run = (program, ...args) =>
  execFileSync(program, args.map(String), { cwd: folder, stdio: 'pipe', maxBuffer: 1 << 26 });

async function read(name) {
  const [object] = (await extract(name.includes('/') ? name : join(folder, name))).objects;
  return { ...valuesOf(object), digest: sha256(normDataOf(object)) };
}

async function agreesWithSox(path) {
  const found = await read(path);
  const bits = Math.ceil(found.bitsPerSample / 8) * 8;
  const raw = run('sox', '-D', path, '-t', 'raw', '-B', '-e', found.sampleCoding, '-b', bits, '-');
  const ask = (flag) => String(Number(run('sox', '--i', flag, path)));
  expect({ path, ...found }).toMatchObject({
    path,
    digest: sha256(raw),
    numberOfChannels: ask('-c'),
    sampleRate: ask('-r'),
  });
}

const synth = (name, options) =>
  run('sox', ...`-R -n ${options} ${name} synth 9001s sine 300 pinknoise vol 0.9`.split(' '));

test.each([
  ['a.wav', '-b 8 -c 1'],
  ['a.wav', '-b 16 -c 2 -B'],
  ['a.wav', '-b 24 -c 6'],
  ['a.wav', '-b 32 -c 2 -e signed'],
  ['a.wav', '-b 64 -c 2 -e float'],
  ['a.aiff', '-b 24 -c 3'],
  ['a.aifc', '-b 32 -c 1 -e float'],
])('%s made with %s reads as sox reads it', async (name, options) => {
  synth(name, options);
  await agreesWithSox(name);
});

test.each([6, 7])('every code of G.711 format %i expands as in sox', async (tag) => {
  const codes = Buffer.from(Array.from({ length: 256 }, (_, code) => code));
  writeFileSync(join(folder, 'law.wav'), wav({ tag, bits: 8 }, codes));
  await agreesWithSox('law.wav');
});

test.each([
  ['-b 8 -c 1 -r 11025', '-0'],
  ['-b 16 -c 2 -r 44100', '-8'],
  ['-b 16 -c 2 -r 37800', '-2 -b 17'],
  ['-b 24 -c 2 -r 96000', '--lax -l 32 -b 16384'],
  ['-b 24 -c 6 -r 7000', '-5'],
  ['-b 32 -c 2 -e signed', '-8'],
])('a WAV of %s and its FLAC at %s are the same sound', async (options, level) => {
  synth('b.wav', options);
  run('flac', '-f', ...level.split(' '), 'b.wav');
  const { formatPuid, compressionAlgorithm, ...sound } = await read('b.wav');
  expect([formatPuid, compressionAlgorithm]).toEqual([expect.any(String), 'uncompressed']);
  expect(await read('b.flac')).toMatchObject(sound);
});

test('stereo coded as mid and side, with 33 bits or wasted bits, is exact', async () => {
  for (const step of [1, 256]) {
    const data = Buffer.alloc(8 * 12288);
    for (let at = 0; at < 12288; at++) {
      const [wave, noise] = [Math.sin(at / 9) * 2e9, ((at * at * 7919) % 65521) * 99];
      const [left, right] = [
        [wave + noise, noise - wave],
        [wave, wave + noise],
        [wave + noise, wave],
      ][at >> 12];
      data.writeInt32LE(Math.round(left / step) * step, at * 8);
      data.writeInt32LE(Math.round(right / step) * step, at * 8 + 4);
    }
    writeFileSync(join(folder, 'c.wav'), wav({ channels: 2, bits: 32, valid: 32, mask: 3 }, data));
    run('flac', '-f', '-8', 'c.wav');
    expect((await read('c.flac')).digest).toBe(sha256(data.swap32()));
  }
});

test('FLAC tags, pictures, cue sheets and kept chunks read as they do in WAV', async () => {
  const info = riff('LIST', 'INFO', riff('INAM', 'Dawn\0'), riff('ITRK', '7\0'));
  writeFileSync(
    join(folder, 'd.wav'),
    wav({}, Buffer.alloc(400, 1), bext, info, riff('odd ', 'x')),
  );
  const { metadataField, documentTitle, otherData } = await read('d.wav');
  expect(metadataField).toEqual([...BEXT_FIELDS, 'track=7']);
  run('flac', '-f', '--keep-foreign-metadata', 'd.wav');
  expect(await read('d.flac')).toMatchObject({ metadataField, documentTitle, otherData });

  writeFileSync(join(folder, 'art'), bytesOf('art'));
  writeFileSync(join(folder, 'cue'), 'FILE "d.wav" WAVE\nTRACK 01 AUDIO\nINDEX 01 50\n');
  const tags = ['-T', 'TITLE=Dawn', '-T', 'TRACKNUMBER=7', '--cuesheet=cue'];
  run('flac', '-f', ...tags, '--picture=3|image/png||1x1x24|art', 'd.wav');
  expect(await read('d.flac')).toMatchObject({
    documentTitle,
    metadataField: 'track=7',
    cuePoint: '50',
    attachment: `picture3=sha256:${sha256('art')}`,
    creationSoftware: expect.stringContaining('libFLAC'),
  });
});

describeWithCorpus('the audio corpus', () => {
  const filesIn = (...parts) =>
    readdirSync(corpus(...parts), { recursive: true })
      .filter((name) => /\.(wav|aiff?|flac)$/.test(name))
      .map((name) => corpus(...parts, name));
  const notForSox = /GSM|mulawC|Porder|Poffset/;

  test('agrees with sox', async () => {
    const paths = [...filesIn('extractor', 'corpus'), ...filesIn('migrations')];
    expect(paths.length).toBeGreaterThan(30);
    for (const path of paths.filter((each) => !notForSox.test(each))) await agreesWithSox(path);
  }, 30_000);

  test.each([
    ['M1F1-mulawC-AFsp.aif', 'M1F1-mulaw-AFsp.wav'],
    ['Porder.aif', 'Pmiscck.wav'],
    ['Poffset.aif', 'Pmiscck.wav'],
  ])('%s, which sox cannot read, is the sound of %s', async (aiff, twin) => {
    const { digest } = await read(corpus('extractor', 'corpus', 'wav', twin));
    expect((await read(corpus('extractor', 'corpus', 'aiff', aiff))).digest).toBe(digest);
  });

  test('refuses GSM by name', async () => {
    const path = corpus('extractor', 'corpus', 'wav', 'addf8-GSM-GW.wav');
    await expect(read(path)).rejects.toThrow('cannot decode GSM 6.10');
  });
});
