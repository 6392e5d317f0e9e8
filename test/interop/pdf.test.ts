import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { corpus, describeWithCorpus } from '../corpus';
import { extract, normDataOf, sha256, valuesOf } from '../support/extract';
import { imagePdf } from '../support/pdf';

const scratch = mkdtempSync(join(tmpdir(), 'planets-pdf-'));
afterAll(() => rmSync(scratch, { recursive: true }));

const run = (program, ...args) => execFileSync(program, args, { cwd: scratch, maxBuffer: 1 << 28 });
const samplesOf = (path, layout) =>
  run('convert', path, '-depth', '8', `${layout.split('_')[0].replace('grey', 'gray')}:-`);

describeWithCorpus('PDF against Poppler', () => {
  const folder = corpus('extractor', 'corpus', 'documents');
  test.each(readdirSync(folder).filter((name) => name.endsWith('.pdf')))('%s', async (name) => {
    const path = join(folder, name);
    const [text, ...pictures] = (await extract(path)).objects;
    const words = run('pdftotext', '-raw', path, '-').toString().replace(/\s+/g, ' ').trim();
    expect(normDataOf(text).toString()).toBe(words);
    expect(valuesOf(text).numberOfPages).toBe(/Pages: +(\d+)/.exec(run('pdfinfo', path))[1]);
    run('pdfimages', '-png', path, name);
    const theirs = readdirSync(scratch)
      .filter((each) => each.startsWith(name))
      .map((each) => sha256(samplesOf(each, 'RGB')));
    const ours = pictures.map((picture) => {
      const samples = normDataOf(picture);
      const grey = valuesOf(picture).normDataLayout.startsWith('grey');
      return sha256(
        grey ? Buffer.from([...samples].flatMap((level) => [level, level, level])) : samples,
      );
    });
    expect(ours).toEqual([...new Set(theirs)]);
  });
});

test.each([
  ['Group 4', ['-monochrome', '-depth', '1'], ['-c', 'g4'], []],
  ['Group 3', ['-monochrome', '-depth', '1'], ['-c', 'g3'], []],
  ['Deflate with a predictor', [], ['-c', 'zip:2'], ['-z']],
  ['16 colours', ['-colors', '16', '-type', 'Palette'], ['-c', 'none'], ['-z']],
])('a TIFF in %s keeps its samples through tiff2pdf', async (_, options, compression, output) => {
  // By way of PPM, so that a palette's entries have no more than the 8 bits that PDF keeps.
  run('convert', 'rose:', ...options, '-depth', '8', 'reduced.ppm');
  run('convert', 'reduced.ppm', ...options, 'rose.tif');
  run('tiffcp', ...compression, '-r', '1000', 'rose.tif', 'packed.tif');
  run('tiff2pdf', ...output, '-o', 'rose.pdf', 'packed.tif');
  const [, picture] = (await extract(join(scratch, 'rose.pdf'))).objects;
  const expected = samplesOf('rose.tif', valuesOf(picture).normDataLayout);
  expect(sha256(normDataOf(picture))).toBe(sha256(expected));
});

test('JPEG 2000 gives the samples that it was made from', async () => {
  run('convert', 'rose:', 'rose.ppm');
  run('opj_compress', '-i', 'rose.ppm', '-o', 'rose.jp2');
  const file = imagePdf(
    readFileSync(join(scratch, 'rose.jp2')),
    '/Width 70 /Height 46 /Filter /JPXDecode',
  );
  expect(sha256(normDataOf((await extract(file)).objects[1]))).toBe(
    sha256(samplesOf('rose.ppm', 'RGB')),
  );
});

test('a CMYK JPEG, which Decode turns round, gives the samples of the file', async () => {
  run('convert', 'rose:', '-colorspace', 'CMYK', 'inks.jpg');
  const file = imagePdf(
    readFileSync(join(scratch, 'inks.jpg')),
    '/Width 70 /Height 46 /ColorSpace /DeviceCMYK /Decode [1 0 1 0 1 0 1 0] /Filter /DCTDecode',
  );
  expect(sha256(normDataOf((await extract(file)).objects[1]))).toBe(
    sha256(samplesOf('inks.jpg', 'CMYK')),
  );
});
