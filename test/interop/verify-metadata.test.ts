import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { bext, wav } from '../support/audio';
import { metadataFindings } from '../support/metadata';

const folder = mkdtempSync(join(tmpdir(), 'planets-metadata-'));
const at = (name) => join(folder, name);
const run = (program, ...words) =>
  execFileSync(program, words, { cwd: folder, stdio: 'pipe' }).toString();
const tag = (...words) => run('exiftool', '-q', '-overwrite_original', ...words);
const findings = (source, target) => metadataFindings(at(source), at(target));
const whole = (kept) => ({ kept, lost: [], unknown: [] });

beforeAll(() => {
  for (const name of ['a.tif', 'a.jpg']) run('convert', 'rose:', name);
  tag(
    ...['-Artist=A. Name', '-Copyright=Free', '-ImageDescription=A rose', '-Make=Mk', '-Model=Md'],
    ...['-IPTC:Keywords=red', '-IPTC:Keywords=cut flower', '-IPTC:City=Rome', '-XMP:Title=Rose'],
    ...['a.tif', 'a.jpg'],
  );
  tag(
    ...['-GPSLatitude=51.123456', '-GPSLatitudeRef=N', '-GPSAltitude=12.5', '-FNumber=2.8'],
    ...['-GPSDateStamp=2001:02:03', '-GPSTimeStamp=04:05:06', '-UserComment=Wet'],
    ...['-DateTimeOriginal=2001:02:03 04:05:06', 'a.jpg'],
  );
});
afterAll(() => rmSync(folder, { recursive: true }));

test.each([
  ['a.tif', 9],
  ['a.jpg', 16],
])("ImageMagick's PNG of %s keeps every value", async (source, count) => {
  run('convert', source, 'b.png');
  expect(await findings(source, 'b.png')).toEqual(whole(count));
});

test('Exif and IPTC that ExifTool moved into XMP are kept', async () => {
  run('convert', 'a.jpg', '-strip', 'c.png');
  tag(
    '-tagsFromFile',
    'a.jpg',
    '-xmp:all<all',
    '-xmp:Creator<Artist',
    '-xmp:Subject<Keywords',
    'c.png',
  );
  expect(await findings('a.jpg', 'c.png')).toEqual(whole(16));
});

test.each([
  ['tiffcp', '-c', 'lzw'],
  ['convert', '-compress', 'zip'],
])('%s loses just what ExifTool no longer finds', async (...command) => {
  run(...command, 'a.tif', 'd.tif');
  const values = (name) =>
    Object.values(
      JSON.parse(
        run(
          'exiftool',
          '-j',
          '-Artist',
          '-Copyright',
          '-ImageDescription',
          '-Make',
          '-Model',
          '-Keywords',
          '-City',
          '-Title',
          name,
        ),
      )[0],
    )
      .slice(1)
      .flat();
  const left = values('d.tif');
  const { lost } = await findings('a.tif', 'd.tif');
  expect(lost.map((each) => /"(.*)" lost$/.exec(each)[1]).sort()).toEqual(
    values('a.tif')
      .filter((each) => !left.includes(each))
      .sort(),
  );
});

test('a changed place is found', async () => {
  copyFileSync(at('a.jpg'), at('e.jpg'));
  tag('-GPSLatitude=51.123457', 'e.jpg');
  expect((await findings('a.jpg', 'e.jpg')).lost).toEqual([
    'metadata: tag GPSLatitude "51.123456" became "51.123457"',
  ]);
});

test('flac keeps Broadcast Wave fields only when it is told to', async () => {
  writeFileSync(at('a.wav'), wav({}, Buffer.alloc(200), bext));
  run('flac', '--keep-foreign-metadata', 'a.wav', '-o', 'kept.flac');
  run('flac', 'a.wav', '-o', 'bare.flac');
  expect(await findings('a.wav', 'kept.flac')).toEqual(whole(7));
  expect((await findings('a.wav', 'bare.flac')).lost).toHaveLength(7);
});

test("LibreOffice keeps a document's properties from ODT to DOCX, PDF and back", async () => {
  const space = (prefix) => `xmlns:${prefix}="urn:oasis:names:tc:opendocument:xmlns:${prefix}:1.0"`;
  writeFileSync(
    at('a.fodt'),
    `<?xml version="1.0"?><office:document ${['office', 'meta', 'text', 'style'].map(space).join(' ')}
      xmlns:fo="urn:oasis:names:tc:opendocument:xmlns:xsl-fo-compatible:1.0"
      xmlns:dc="http://purl.org/dc/elements/1.1/" office:version="1.2"
      office:mimetype="application/vnd.oasis.opendocument.text"><office:meta>
      <dc:title>Report</dc:title><dc:subject>Roses</dc:subject><dc:language>en-GB</dc:language>
      <meta:keyword>red</meta:keyword><meta:keyword>cut flower</meta:keyword>
      <meta:initial-creator>A. Name</meta:initial-creator>
      <meta:creation-date>2001-02-03T04:05:06.5</meta:creation-date></office:meta>
      <office:styles><style:default-style style:family="paragraph">
      <style:text-properties fo:language="en" fo:country="GB"/></style:default-style></office:styles>
      <office:body><office:text><text:p>A word</text:p></office:text></office:body></office:document>`,
  );
  const settings = `-env:UserInstallation=${pathToFileURL(at('office')).href}`;
  const convert = (name, type, into = '.') =>
    run('soffice', settings, '--headless', '--convert-to', type, '--outdir', into, name);
  convert('a.fodt', 'odt');
  for (const type of ['docx', 'pdf']) convert('a.odt', type);
  convert('a.docx', 'odt', 'back');
  expect(await findings('a.odt', 'a.docx')).toEqual(whole(7));
  expect(await findings('a.odt', 'a.pdf')).toEqual(whole(6));
  expect(await findings('a.docx', 'back/a.odt')).toEqual(whole(6));
}, 120_000);
