import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { verify } from '../../src';
import { planets, scratchFolder } from '../support/command';

const scratch = scratchFolder();
const at = (name) => join(scratch.path, name);

/** The last word is the file that is made. */
function ffmpeg(options) {
  const args = options.split(' ');
  execFileSync('ffmpeg', ['-v', 'error', '-y', ...args], { cwd: scratch.path });
  return at(args.at(-1));
}

async function expectVerdict(source, target, verdict, message, community = undefined) {
  const result = await verify(at(source), target, { community });
  const said = result.findings.map((each) => each.message).join('\n');
  expect(`${result.verdict}\n${said}`).toMatch(new RegExp(`^${verdict}\n[^]*${message}`));
}

const CARD = '-f lavfi -i testsrc2=192x144:25:1';
const NOISE = '-f lavfi -i anoisesrc=d=1:c=pink:a=0.3:seed=';
const FFV1 = '-map 0 -c copy -c:v ffv1';

beforeAll(() => {
  ffmpeg(`${CARD} ${NOISE}1 -pix_fmt uyvy422 -c:v rawvideo -c:a pcm_s16le packed.mov`);
  scratch.write('a.srt', '1\n00:00:00,200 --> 00:00:00,600\nAhoy <i>there</i>\n');
  scratch.write('b.srt', '1\n00:00:00,200 --> 00:00:00,600\nAhoy <i>here</i>\n');
  scratch.write('meta', ';FFMETADATA1\n[CHAPTER]\nTIMEBASE=1/10\nSTART=0\nEND=10\ntitle=Quay\n');
  const names = '-metadata:s:a language=fra -metadata title=Harbour';
  ffmpeg(`${CARD} ${NOISE}1 -i a.srt -i meta -c:s mov_text ${names} full.mp4`);
  ffmpeg('-i full.mp4 -map 0:v -map_chapters -1 -c copy -metadata:s:v rotate=90 turned.mp4');
});

describe('for an archive', () => {
  test.each([
    ['repacked', '', 'preserved', ''],
    ['widened', ' -pix_fmt yuv422p10le', 'preserved', ''],
    ['slower', ' -vf setpts=2*PTS', 'changed', 'timing: frame 25 .* 960 ms late'],
    ['marked', ' -vf drawbox=w=2:h=2:enable=eq(n\\,9)', 'changed', 'frame 10 \\(0.36 s\\)'],
    [
      'given a gap',
      ' -c:a flac -af asetpts=PTS+gt(T\\,0.5)*0.2/TB',
      'changed',
      'from .* 200 ms late',
    ],
  ])('UYVY %s', (_, options, verdict, message) =>
    expectVerdict('packed.mov', ffmpeg(`-i packed.mov ${FFV1}${options} t.mkv`), verdict, message),
  );

  test.each([
    ['everything', '', 'preserved', ''],
    ['no chapters', ' -map_chapters -1', 'changed', 'chapter .Quay. at 0 s is lost'],
    ['another language', ' -metadata:s:a language=deu', 'changed', 'fra became deu'],
    ['no title', ' -metadata title=', 'changed', 'title'],
    ['other words', ' -i b.srt -map 0:v -map 0:a -map 1', 'changed', 'subtitle .Ahoy'],
  ])('an MP4 copied with %s', (_, options, verdict, message) => {
    const target = ffmpeg(`-i full.mp4${options} -c:v ffv1 -c:a pcm_s24le -c:s srt t.mkv`);
    return expectVerdict('full.mp4', target, verdict, message);
  });

  test('a rotation may go into the frames, and may not be dropped', async () => {
    await expectVerdict('turned.mp4', ffmpeg('-i turned.mp4 -c:v ffv1 t.mkv'), 'preserved', '');
    const dropped = ffmpeg('-noautorotate -i turned.mp4 -c:v ffv1 t.mkv');
    await expectVerdict('turned.mp4', dropped, 'changed', 'rotation');
  });

  test.each([
    ['size', '-s 96x72'],
    ['pixel format', '-pix_fmt yuv422p'],
  ])('a picture that changes its %s midway is not judged', async (_, options) => {
    const halves = [`${CARD} 1.ts`, `${CARD} ${options} -output_ts_offset 2 2.ts`].map(ffmpeg);
    scratch.write('both.ts', Buffer.concat(halves.map((path) => readFileSync(path))));
    await expectVerdict('both.ts', ffmpeg('-i both.ts -c:v ffv1 t.mkv'), 'undetermined', '');
  });

  test('a tape that goes from 4:3 to 16:9 is not preserved by a copy with one aspect', async () => {
    const tape = '-f lavfi -i testsrc2=720x576:25:0.08 -aspect';
    const halves = [`${tape} 4:3 1.dv`, `${tape} 16:9 2.dv`].map(ffmpeg);
    scratch.write('both.dv', Buffer.concat(halves.map((path) => readFileSync(path))));
    const target = ffmpeg('-i both.dv -c:v ffv1 t.mkv');
    await expectVerdict('both.dv', target, 'undetermined', 'a change of sample aspect');
  });

  test.each([
    ['00:00:01:00', 'preserved', ''],
    ['00:10:00:00', 'undetermined', 'a break in the timecode'],
  ])('a tape whose timecode goes from 00:00:00:24 to %s is %s', async (next, verdict, message) => {
    const tape = '-f lavfi -i testsrc2=720x576:25:0.08 -timecode';
    const halves = [`${tape} 00:00:00:23 1.dv`, `${tape} ${next} 2.dv`].map(ffmpeg);
    scratch.write('both.dv', Buffer.concat(halves.map((path) => readFileSync(path))));
    await expectVerdict('both.dv', ffmpeg('-i both.dv -c:v ffv1 t.mkv'), verdict, message);
  });

  test('a damaged FFV1 and a sound file are not preserved', async () => {
    const target = ffmpeg(`-i packed.mov ${FFV1} -level 3 t.mkv`);
    const bytes = readFileSync(target);
    writeFileSync(target, bytes.fill(7, bytes.length >> 1, (bytes.length >> 1) + 5000));
    await expectVerdict('packed.mov', target, 'undetermined', 'damaged');
    await expectVerdict('packed.mov', ffmpeg('-i packed.mov t.wav'), 'changed', 'not video');
  });
});

test.each([
  ['as it is', '', 'preserved', ''],
  ['smaller', ' -s 128x96', 'preserved', ''],
  ['cut', ' -t 0.8', 'changed', 'frame count: 25 became 20'],
  ['silent', ' -af volume=0', 'changed', 'sound track'],
  ['without sound', ' -an', 'changed', 'sound track is lost'],
  ['out of sync', ' -itsoffset 0.12 -i packed.mov -map 0:v -map 1:a', 'changed', 'ms late'],
  ['of another picture', ' -f lavfi -i testsrc=192x144:25:1 -map 1 -map 0:a', 'changed', 'PSNR'],
  ['of another sound', ` ${NOISE}2 -map 0:v -map 1`, 'changed', 'sound track'],
  ['with a black frame', ' -vf drawbox=t=fill:enable=eq(n\\,3)', 'changed', 'frame 4'],
])('for dissemination, H.264 at CRF 18 %s', (_, options, verdict, message) => {
  const target = ffmpeg(`-i packed.mov${options} -pix_fmt yuv420p -crf 18 t.mp4`);
  return expectVerdict('packed.mov', target, verdict, message, 'dissemination');
});

test.each([
  ['dpx', 'gbrp10le'],
  ['tif', 'rgb48le'],
])('a folder of %s frames', async (type, format) => {
  mkdirSync(at(type));
  ffmpeg(`${CARD} -frames:v 4 -pix_fmt ${format} -start_number 8 ${type}/f%d.${type}`);
  const target = ffmpeg(`-start_number 8 -i ${type}/f%d.${type} -c:v ffv1 t.mkv`);
  await expectVerdict(type, target, 'preserved', '');
  const sound = scratch.write(`${type}/sound.wav`, 'RIFF');
  await expectVerdict(type, target, 'undetermined', 'sound.wav');
  rmSync(sound);
  cpSync(at(`${type}/f8.${type}`), at(`${type}/f10.${type}`));
  await expectVerdict(type, target, 'changed', 'frame 3');
  rmSync(at(`${type}/f10.${type}`));
  await expectVerdict(type, target, 'undetermined', 'gap: f9.* f11');
});

test('extract gives valid XCDL, and compare tells other frames', async () => {
  const xcdl = scratch.write('full.xcdl', (await planets(['extract', at('full.mp4')])).stdout);
  expect(readFileSync(xcdl, 'utf8')).toContain('Ahoy');
  expect((await planets(['validate', xcdl])).status).toBe(0);
  expect((await planets(['compare', xcdl, at('full.mp4')])).stdout).toMatch(/normData +equal/);
  const other = ffmpeg('-i full.mp4 -vf hflip -c:a copy -c:s copy t.mp4');
  expect((await planets(['compare', at('full.mp4'), other])).stdout).toMatch(/normData +differ/);
  expect((await planets(['fpm', 'fmt/569'])).stdout).toContain('fieldOrder');
});
