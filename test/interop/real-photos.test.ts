import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdirSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { verify } from '../../src';
import { corpus, describeWithCorpus } from '../corpus';

/** What ExifTool says of the file, the thumbnail, and how pixels and previews are stored. */
const STORAGE =
  /^(SourceFile|(ExifTool|System|File|Composite|JFIF|IFD1):.*|.*:(ComponentsConfiguration|ExifImage(Width|Height)|PreviewImage(Start|Length)?|XMPToolkit))$/;

/** ExifTool shows no value in these two MakerNotes, which are no directories. They count too. */
const OPAQUE_NOTES = ['PaintTool_sample.jpg', 'Samsung_Digimax_i50_MP3.jpg'];

/** XMP's copy of a date has a zone, which Exif's lacks. */
const withoutZone = (value) => value.replace(/(:\d\d)[+-]\d\d:\d\d"$/, '$1"');

const run = (program, ...words) =>
  execFileSync(program, words, { stdio: 'pipe', maxBuffer: 2 ** 26 }).toString();

/** The values that ExifTool shows in each file, with numbers to seven digits. */
function shownIn(files) {
  return JSON.parse(run('exiftool', '-json', '-a', '-u', '-G1', ...files)).map((tags) =>
    Object.entries(tags)
      .filter(([name]) => !STORAGE.test(name))
      .map(([name, value]) => {
        const shown = typeof value === 'number' ? value.toPrecision(7) : JSON.stringify(value);
        return `${name.split(':')[1]}=${shown}`;
      }),
  );
}

describeWithCorpus('real photographs, converted by ImageMagick and tagged by ExifTool', () => {
  const photos = corpus('field', 'real-photos');
  const sources = readdirSync(photos).map((name) => join(photos, name));
  const folder = mkdtempSync(join(tmpdir(), 'planets-photos-'));
  const tiffIn = (place) => (source) => join(place, `${basename(source, '.jpg')}.tif`);
  beforeAll(() => run('mogrify', '-path', folder, '-format', 'tif', ...sources));
  afterAll(() => rmSync(folder, { recursive: true }));

  test.each([
    ['everything', [], true, []],
    ['all but the MakerNote', ['--MakerNotes:all', '--MakerNote*'], false, OPAQUE_NOTES],
    ['all but the date taken', ['--DateTimeOriginal'], false, []],
  ])(
    'with %s copied, just those clear in which ExifTool shows no value lost',
    async (name, leftOut, whole, unseen) => {
      const place = join(folder, name);
      mkdirSync(place);
      const targets = sources.map(tiffIn(place));
      for (const each of sources) copyFileSync(tiffIn(folder)(each), tiffIn(place)(each));
      const copy = ['-tagsFromFile', join(photos, '%f.jpg'), '-all:all', '-unsafe', '-icc_profile'];
      run('exiftool', '-overwrite_original', ...copy, ...leftOut, ...targets);
      const [before, after] = [sources, targets].map(shownIn);
      const [ours, theirs] = [[], []];
      for (const [n, source] of sources.entries()) {
        const { verdict } = await verify(source, targets[n]);
        if (verdict === 'preserved') ours.push(basename(source));
        const shown = [...after[n], ...after[n].map(withoutZone)];
        const kept = before[n].every((value) => shown.includes(value));
        if (kept && !unseen.includes(basename(source))) theirs.push(basename(source));
      }
      expect(ours).toEqual(theirs);
      expect(theirs.length === sources.length).toBe(whole);
    },
    120_000,
  );
});
