import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { brotliCompressSync } from 'node:zlib';
import sharp from 'sharp';
import { collect } from '../../src/io/flow';
import { example } from '../support/command';
import { extract, normDataOf, sha256, valuesOf } from '../support/extract';
import { bytes, exifBlock, iccProfile, u16, u32, xmpPacket } from '../support/picture-metadata';
import { box, jxlOf } from '../support/web-images';

const cwd = mkdtempSync(join(tmpdir(), 'web-images-'));
afterAll(() => rmSync(cwd, { recursive: true }));
function run(line) {
  const [program, ...args] = line.split(' ');
  return execFileSync(program, args, { cwd, stdio: 'pipe' });
}
const load = (name) => readFileSync(join(cwd, name));
const save = (name, data) => writeFileSync(join(cwd, name), data);
const objectsOf = async (name) => (await extract(load(name))).objects;
const first = async (name) => (await objectsOf(name))[0];
const exact = ({ normData: [{ samples }] }) => collect(samples.exact ?? samples, Buffer.alloc);
const noise = (length) => Buffer.from(Array.from({ length }, (_, n) => (n * n * 7) / 13 + n));
const TYPES = ['GRAYSCALE', 'GRAYSCALE_ALPHA', 'RGB', 'RGB_ALPHA'];

/** Writes in.png, of 40 by 30 pixels, and gives its samples. */
function picture(channels, depth = 8, samples = noise(1200 * channels * (depth / 8))) {
  const head = `WIDTH 40\nHEIGHT 30\nDEPTH ${channels}\nMAXVAL ${2 ** depth - 1}`;
  save('in.pam', bytes(`P7\n${head}\nTUPLTYPE ${TYPES[channels - 1]}\nENDHDR\n`, samples));
  run(
    `convert in.pam -define png:exclude-chunks=all -define png:color-type=${[0, 4, 2, 6][channels - 1]} in.png`,
  );
  return samples;
}

/** Writes f0.png to f3.png, in which a box moves over a partly transparent ground. */
function frames() {
  for (const n of [0, 1, 2, 3]) {
    const square = `( -size 8x8 xc:#${n}0f080 ) -geometry +${n * 6}+${n * 4} -composite`;
    run(
      `convert -size 40x30 xc:none ( -size 20x30 gradient:red-blue ) -composite ${square} PNG32:f${n}.png`,
    );
  }
}
const visible = (rgba) => sha256(rgba.map((value, n) => (rgba[n | 3] ? value : 0)));

describe('WebP', () => {
  test.each([3, 4])('lossless with %i channels is what went in', async (channels) => {
    const samples = picture(channels);
    run('cwebp -lossless -exact in.png -o a.webp');
    expect(sha256(normDataOf(await first('a.webp')))).toBe(sha256(samples));
  });

  test.each([
    [3, 'ppm'],
    [4, 'pam'],
  ])('lossy with %i channels is as dwebp gives it', async (channels, type) => {
    const { length } = picture(channels);
    run('cwebp in.png -o a.webp');
    const expected = run(`dwebp a.webp -${type} -o -`).subarray(-length);
    expect(sha256(normDataOf(await first('a.webp')))).toBe(sha256(expected));
  });

  test('metadata is read, and neither profile nor orientation is applied', async () => {
    const samples = picture(3);
    save('own.icc', iccProfile('Own'));
    run('cwebp -lossless in.png -o a.webp');
    run('webpmux -set icc own.icc a.webp -o a.webp');
    run('exiftool -overwrite_original -Artist=Ann -Orientation#=6 -XMP:Label=Blue a.webp');
    const object = await first('a.webp');
    expect(sha256(normDataOf(object))).toBe(sha256(samples));
    const xmp_Metadata = expect.stringContaining('Blue');
    expect(valuesOf(object)).toMatchObject({ artist: 'Ann', ICCProfileName: 'Own', xmp_Metadata });
  });

  test.each(['-lossless', '-lossy'])('an animation %s is as libvips shows it', async (mode) => {
    frames();
    run(`img2webp -loop 3 ${mode} -d 70 f0.png f1.png f2.png f3.png -o a.webp`);
    const shown = await sharp(load('a.webp'), { animated: true }).raw().toBuffer();
    if (mode === '-lossless')
      expect(visible(shown)).toBe(visible(run('convert f0.png f1.png f2.png f3.png rgba:-')));
    const objects = await objectsOf('a.webp');
    expect(objects).toHaveLength(4);
    for (const n of [3, 0, 2, 1]) {
      expect(visible(await exact(objects[n]))).toBe(
        visible(shown.subarray(n * 4800, (n + 1) * 4800)),
      );
    }
    expect(valuesOf(objects[0])).toMatchObject({ loopCount: '3', frameDelay: '7/100' });
  });
});

test.each(['rgba', 'rgba64be', 'rgb24', 'ya8'])(
  'an APNG in %s is as ffmpeg shows it',
  async (form) => {
    frames();
    run(`ffmpeg -y -framerate 4 -i f%d.png -pix_fmt ${form} -plays 2 -f apng a.png`);
    const expected = run(`ffmpeg -i f%d.png -pix_fmt ${form} -f rawvideo -`);
    const objects = await objectsOf('a.png');
    expect(sha256(Buffer.concat(objects.map(normDataOf)))).toBe(sha256(expected));
    expect(valuesOf(objects[0])).toMatchObject({ loopCount: '2', frameDelay: '1/4' });
  },
);

describe('JPEG XL', () => {
  test.each([8, 16].flatMap((depth) => [1, 2, 3, 4].map((channels) => [depth, channels])))(
    'lossless with %i bits and %i channels is what went in',
    async (depth, channels) => {
      const samples = picture(channels, depth);
      // cjxl 0.7 gives alpha 8 bits whatever the source has.
      if (depth === 16 && channels % 2 === 0) {
        for (let at = channels * 2 - 1; at < samples.length; at += channels * 2)
          samples[at] = samples[at - 1];
        picture(channels, depth, samples);
      }
      run('cjxl -d 0 in.png a.jxl');
      expect(sha256(normDataOf(await first('a.jxl')))).toBe(sha256(samples));
    },
  );

  test.each([
    [4, 8],
    [12, 16],
  ])('every value of %i bits is scaled to %i', async (depth, wide) => {
    const [most, full] = [2 ** depth - 1, 2 ** wide - 1];
    const values = Array.from({ length: 4096 }, (_, n) => Math.round(((n & most) * full) / most));
    const samples = bytes(wide === 8 ? values : values.flatMap(u16));
    save('in.pgm', bytes(`P5\n64 64\n${full}\n`, samples));
    run(`cjxl -d 0 --override_bitdepth=${depth} in.pgm a.jxl`);
    const object = await first('a.jxl');
    expect(valuesOf(object).bitsPerSample).toBe(`${depth}`);
    expect(sha256(normDataOf(object))).toBe(sha256(samples));
  });

  test('lossy is as djxl gives it', async () => {
    const { length } = picture(3);
    run('cjxl -d 2 in.png a.jxl');
    run('djxl a.jxl out.ppm');
    expect(normDataOf(await first('a.jxl'))).toEqual(load('out.ppm').subarray(-length));
  });

  test('a wide gamut is stated and not converted', async () => {
    const samples = noise(3600);
    save('in.ppm', bytes('P6\n40 30\n255\n', samples));
    run('cjxl -d 0 -x color_space=RGB_D65_202_Rel_Lin in.ppm a.jxl');
    const object = await first('a.jxl');
    expect(sha256(normDataOf(object))).toBe(sha256(samples));
    expect(valuesOf(object)).toMatchObject({
      '1931CIE_ChromaticityRedX': '177/250',
      gammaValueRGB: '1',
    });
  });

  test('a profile is kept and not applied', async () => {
    const samples = picture(3);
    const profile = '/usr/share/color/icc/ghostscript/a98.icc';
    run(`convert in.png -profile ${profile} in.png`);
    run('cjxl -d 0 in.png a.jxl');
    const object = await first('a.jxl');
    expect(sha256(normDataOf(object))).toBe(sha256(samples));
    expect(valuesOf(object).ICCProfileDigest).toBe(sha256(readFileSync(profile)));
  });

  test('a recompressed JPEG has the samples and metadata of that JPEG', async () => {
    save('in.jpg', readFileSync(example('scan.jpg')));
    run('exiftool -overwrite_original -Artist=Ann -Orientation#=6 in.jpg');
    run('cjxl in.jpg a.jxl');
    const [jpeg, jxl] = [await first('in.jpg'), await first('a.jxl')];
    expect(sha256(normDataOf(jxl))).toBe(sha256(normDataOf(jpeg)));
    const { artist, imageOrientation } = valuesOf(jpeg);
    expect(valuesOf(jxl)).toMatchObject({ artist, imageOrientation });
  });

  test('bytes after the codestream of a recompressed JPEG are an unread part', async () => {
    save('in.jpg', readFileSync(example('scan.jpg')));
    run('cjxl in.jpg a.jxl');
    expect(valuesOf(await first('a.jxl')).otherData).toBeUndefined();
    const file = load('a.jxl');
    let last = 0;
    while (last + file.readUInt32BE(last) < file.length) last += file.readUInt32BE(last);
    file.writeUInt32BE(file.length - last + 600, last);
    save('b.jxl', Buffer.concat([file, Buffer.alloc(600, 'words')]));
    expect(String(valuesOf(await first('b.jxl')).otherData)).toMatch(/trailing data/);
  });

  test.each([2, 3, 4, 5, 6, 7, 8])('orientation %i is stated and not applied', async (turn) => {
    run(
      `convert -size 16x8 xc:black -fill white -draw point\t1,2 -type truecolor -quality 100 in.jpg`,
    );
    run(`exiftool -overwrite_original -Orientation#=${turn} in.jpg`);
    run('cjxl --lossless_jpeg=0 -d 0 in.jpg a.jxl');
    expect(run('jxlinfo -v a.jxl').toString()).toContain(`Orientation: ${turn}`);
    const [jpeg, jxl] = [await first('in.jpg'), await first('a.jxl')];
    expect(sha256(normDataOf(jxl))).toBe(sha256(normDataOf(jpeg)));
    expect(valuesOf(jxl).imageOrientation).toBe(valuesOf(jpeg).imageOrientation);
  });

  test.each([8, 16])('with %i bits, a cut is an error and a surplus is kept', async (depth) => {
    picture(3, depth);
    run('cjxl -d 0 --container=0 in.png a.jxl');
    const whole = load('a.jxl').subarray(load('a.jxl').indexOf(bytes([255, 10])));
    await expect(extract(whole.subarray(0, -1))).rejects.toThrow(/damaged JPEG XL/);
    expect(valuesOf((await extract(whole)).objects[0]).otherData).toBeUndefined();
    expect(valuesOf((await extract(bytes(whole, 'x'))).objects[0]).otherData).toMatch(/trailing/);
  });

  test('layers are refused by name', async () => {
    const frame = (last) => Buffer.from(`08020${last}0030004b188b15922826e603ec3d01`, 'hex');
    const head = Buffer.from('ff0a007010505c08', 'hex');
    save('a.jxl', bytes(head, frame(0), frame(1)));
    run('djxl a.jxl out.ppm');
    await expect(first('a.jxl')).rejects.toThrow('JPEG XL with layers cannot be read');
  });

  test('every box is accounted for, also in a document', async () => {
    const xmp = brotliCompressSync(xmpPacket('', 'o:c="Blue"'));
    const file = jxlOf(
      box('Exif', u32(0), exifBlock()),
      box('brob', 'xml ', xmp),
      box('jumb', 'x'),
    );
    const html = `<!DOCTYPE html><img src="data:image/jxl;base64,${file.toString('base64')}">`;
    for (const input of [file, Buffer.from(html)]) {
      const object = (await extract(input)).objects.at(-1);
      expect([...normDataOf(object)]).toEqual([1, 2, 3, 4, 5, 6]);
      expect(valuesOf(object)).toMatchObject({
        resolutionX: '300',
        xmp_Metadata: expect.stringContaining('Blue'),
        otherData: expect.stringContaining('jumb'),
      });
    }
  });

  test('an animation is refused by name', async () => {
    frames();
    run('convert f0.png f1.png a.gif');
    run('cjxl a.gif a.jxl');
    await expect(first('a.jxl')).rejects.toThrow('JPEG XL with an animation cannot be read');
  });
});
