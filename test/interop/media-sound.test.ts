import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { corpus, describeWithCorpus } from '../corpus';
import { example, planets, scratchFolder } from '../support/command';
import { extract, sha256, valuesOf } from '../support/extract';
import { ffmpegIn, TONES } from '../support/media';
import { verifyUnder } from '../support/verify';

jest.setTimeout(60_000);

const scratch = scratchFolder();
const at = (name) => join(scratch.path, name);
const ffmpeg = (line) => ffmpegIn(scratch.path)(line);
const verify = (source, target) => verifyUnder('audio', at(source), at(target));
const fieldsOf = async (name) => valuesOf((await extract(at(name))).objects[0]);

beforeAll(() => ffmpeg(`${TONES} -metadata title=Bell tones.wav`));

describe.each([
  ['aac.m4a', 'aac', 'fmt/2094'],
  ['alac.m4a', 'alac', 'fmt/2094'],
  ['s.aac', 'aac', 'fmt/1812'],
  ['s.ogg', 'libvorbis', 'fmt/203'],
  ['s.opus', 'libopus', 'fmt/946'],
  ['s.oga', 'flac', 'fmt/947'],
  ['s.wma', 'wmav2', 'fmt/132'],
  ['s.ac3', 'ac3 -ar 44100', 'fmt/735'],
  ['s.eac3', 'eac3', 'fmt/735'],
  ['s.mp2', 'mp2 -ar 44100', 'fmt/198'],
  ['s.wv', 'wavpack', 'local/1'],
  ['s.caf', 'pcm_s16be', 'fmt/416'],
  ['s.au', 'pcm_mulaw', 'x-fmt/139'],
  ['s.w64', 'pcm_s16le', 'fmt/951'],
  ['s.mka', 'flac', 'fmt/569'],
  ['s.webm', 'libopus', 'fmt/573'],
  ['s.avi', 'pcm_s16le', 'fmt/5'],
  ['s.mpg', 'mp2', 'x-fmt/385'],
  ['s.ts', 'mp2 -map_metadata -1', 'fmt/585'],
])('%s', (name, codec, puid) => {
  beforeAll(() => ffmpeg(`-i tones.wav -c:a ${codec} ${name}`));

  test('is kept by its decoding, under its PUID', async () => {
    ffmpeg(
      `-i ${name} -map_metadata 0 ${/\.o/.test(name) ? '-map_metadata 0:s:0 ' : ''}-c:a pcm_s16le ${name}.wav`,
    );
    expect((await verify(name, `${name}.wav`)).losses).toEqual([]);
    expect((await extract(at(name))).format.puid).toBe(puid);
  });

  test('is refused when it is cut', async () => {
    const whole = readFileSync(at(name));
    const cut = whole.subarray(0, Math.floor(whole.length * 0.7) | 1);
    await expect(extract(cut)).rejects.toThrow(/cut short|damaged/);
  });
});

test.each(['ogg', 'opus', 'm4a', 'aac', 'mp2', 'ac3'])(
  'a quiet ending of .%s may not be cut off',
  async (ending) => {
    ffmpeg(`-i tones.wav -af volume=0.02:enable=gt(t\\,0.35) -map_metadata -1 fade.${ending}`);
    ffmpeg(`-i fade.${ending} -af atrim=end_sample=22000 faded.wav`);
    expect((await verify(`fade.${ending}`, 'faded.wav')).losses).toContain(
      'samples: sound is missing at the start or the end',
    );
  },
);

test('a decoder may take off the padding that an MP4 states', async () => {
  ffmpeg('-i tones.wav -af volume=0.02:enable=gt(t\\,0.35) padded.m4a');
  ffmpeg('-i padded.m4a -af atrim=end_sample=24000 unpadded.wav');
  expect((await verify('padded.m4a', 'unpadded.wav')).losses).toEqual([]);
});

test('an Ogg file that is cut between pages is refused', async () => {
  ffmpeg('-i tones.wav -page_duration 100000 pages.ogg');
  const whole = readFileSync(at('pages.ogg'));
  await expect(extract(whole.subarray(0, whole.lastIndexOf('OggS')))).rejects.toThrow(
    'no last page',
  );
  await expect(extract(Buffer.concat([whole, whole]))).rejects.toThrow('chain');
});

test.each(['oga', 'mka', 'wv', 'ac3'])('a changed byte in .%s is damage', async (ending) => {
  ffmpeg(`-i tones.wav ${ending === 'mka' ? '-c:a flac ' : ''}flip.${ending}`);
  const bytes = readFileSync(at(`flip.${ending}`));
  bytes[(bytes.length >> 1) + 99] ^= 0x10;
  await expect(extract(bytes)).rejects.toThrow(/damaged/);
});

test.each(['w64', 'caf', 'au', 'wv'])(
  '24 bits of an odd length from SoX as .%s are exact',
  async (ending) => {
    const sox = (line) => execFileSync('sox', line.split(' '), { cwd: scratch.path });
    sox('-R -r 8000 -n -b 24 odd.wav synth 801s whitenoise vol 0.5');
    sox(`odd.wav odd.${ending}`);
    expect((await verify('odd.wav', `odd.${ending}`)).losses).toEqual([]);
  },
);

test('a lost cover, chapter and title are each reported', async () => {
  writeFileSync(
    at('chapters'),
    ';FFMETADATA1\ntitle=Bell\n[CHAPTER]\nTIMEBASE=1/10\nSTART=0\nEND=2\ntitle=One\n[CHAPTER]\nTIMEBASE=1/10\nSTART=2\nEND=5\ntitle=Two\n',
  );
  writeFileSync(at('cover.png'), readFileSync(example('scan.png')));
  ffmpeg(
    '-i tones.wav -i cover.png -i chapters -map 0 -map 1 -map_chapters 2 -c:a alac -c:v copy -disposition:v attached_pic book.m4a',
  );
  ffmpeg('-i tones.wav -map_metadata -1 bare.wav');
  expect((await fieldsOf('book.m4a')).attachment).toContain(sha256(readFileSync(at('cover.png'))));
  const losses = (await verify('book.m4a', 'bare.wav')).losses.join('\n');
  for (const word of ['Bell', 'picture3', '"Two" at 0.2 s']) expect(losses).toContain(word);
  ffmpeg('-i book.m4a -map 0:a -map 0:v -c copy again.m4a');
  expect((await verify('book.m4a', 'again.m4a')).losses).toEqual([]);
});

test('lost subtitles, an attached file and a gap in time are reported', async () => {
  writeFileSync(at('words.srt'), '1\n00:00:00,000 --> 00:00:00,300\nDing\n');
  ffmpeg(
    '-i tones.wav -i words.srt -map 0 -map 1 -c:s srt -attach words.srt -metadata:s:t mimetype=text/plain -af asetpts=PTS+gte(T\\,0.2)/TB -c:a pcm_s16le rich.mka -map 0 plain.wav',
  );
  const losses = (await verify('rich.mka', 'plain.wav')).losses.join('\n');
  for (const word of ['subtitle stream', 'words.srt', 'gap in the sound'])
    expect(losses).toContain(word);
});

test('a box that ffmpeg skips must be kept', async () => {
  ffmpeg('-i tones.wav -c:a alac box.m4a');
  writeFileSync(at('box.m4a'), '\0\0\0\x10noteour note', { flag: 'a' });
  expect((await verify('box.m4a', 'tones.wav')).losses).toEqual([expect.stringContaining('note')]);
});

test("a transport stream's service name must be kept", async () => {
  ffmpeg('-i tones.wav -metadata service_name=Radio radio.ts');
  ffmpeg('-i radio.ts radio.wav');
  expect((await verify('radio.ts', 'radio.wav')).losses).toEqual([
    expect.stringContaining('Radio'),
  ]);
});

test('a second sound track, and a change of rate, leave the verdict open', async () => {
  ffmpeg('-i tones.wav -map 0 -map 0 -c:a flac two.mka -ar 32000 slow.ac3 fast.ac3');
  writeFileSync(
    at('both.ac3'),
    Buffer.concat(['fast.ac3', 'slow.ac3'].map((name) => readFileSync(at(name)))),
  );
  expect((await verify('two.mka', 'tones.wav')).verdict).toBe('undetermined');
  expect((await verify('both.ac3', 'tones.wav')).verdict).toBe('undetermined');
});

test('sound too long to be kept is decoded again, from a file on disk', async () => {
  ffmpeg('-f lavfi -i anoisesrc=d=50:seed=1 -ac 2 -c:a pcm_s16le long.wav');
  ffmpeg('-i long.wav long.au');
  expect((await verify('long.wav', 'long.au')).verdict).toBe('preserved');
});

test.each(['x.m4a', 'x.wv'])('the XCDL of %s is valid', async (name) => {
  ffmpeg(`-i tones.wav ${name}`);
  writeFileSync(at('x.xcdl'), (await planets(['extract', at(name)])).stdout);
  expect(readFileSync(at('x.xcdl'), 'utf8')).toContain('Bell');
  expect(await planets(['validate', at('x.xcdl')])).toMatchObject({ status: 0 });
});

describeWithCorpus('the sound pairs from the field', () => {
  const path = (name) => corpus('field', 'sound-and-video', name);
  const pairs = readFileSync(path('pairs.tsv'), 'utf8')
    .split('\n')
    .filter((line) => /^(aac|ac3|alac|caf|mp2|oggflac|vorbis|w64|wav|wma)-/.test(line))
    .map((line) => line.split('\t').slice(0, 3));

  test.each(pairs)('%s to %s is %s', async (source, target, verdict) => {
    expect((await verifyUnder('audio', path(source), path(target))).verdict).toBe(verdict);
  });
});
