import { execSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { deflateSync } from 'node:zlib';
import { verify } from '../../src';
import { adviceFor, allAdvice } from '../../src/reports/verification/advice';
import { bext, riff, wav } from '../support/audio';
import { imagePdf } from '../support/pdf';
import { bytes, u32 } from '../support/picture-metadata';
import { chunk, pngOf } from '../support/png';
import { imageOf, tiffOf } from '../support/tiff';

const folder = mkdtempSync(join(tmpdir(), 'planets-advice-'));
const at = (name) => join(folder, name);
const office = `soffice -env:UserInstallation=${pathToFileURL(at('profile'))}`;
const run = (command) =>
  execSync(command.replace(/^soffice/, office), { cwd: folder, stdio: 'pipe' });
const ENDINGS = { TIFF: 'tif', JPEG: 'jpg', 'JPEG XL': 'jxl' };
const endingOf = (format) => ENDINGS[format] ?? format.toLowerCase();

const EXIFTOOL = 'exiftool -m -overwrite_original';
const STRIPPED = `convert SOURCE -strip +set comment TARGET && ${EXIFTOOL} -all= TARGET`;
const OTHER_EXIF = `convert SOURCE TARGET && ${EXIFTOOL} -exif:XResolution=72 -exif:YResolution=72 TARGET`;

/** For each piece of advice, a migration that needs it. */
const CARELESS = {
  'tiff-lossless': 'convert SOURCE -compress jpeg -quality 60 TARGET',
  'jp2-lossless': 'convert SOURCE -quality 30 TARGET',
  'webp-lossless': 'cwebp SOURCE -o TARGET',
  'webp-exact': 'cwebp -lossless SOURCE -o TARGET',
  'jxl-lossless': 'cjxl -j 0 -d 1 SOURCE TARGET',
  'picture-metadata': STRIPPED,
  'jpeg-metadata': STRIPPED,
  'web-metadata': STRIPPED,
  'png-metadata': STRIPPED,
  'png-web-metadata': STRIPPED,
  'colour-profile': STRIPPED,
  'adobe-rgb': STRIPPED,
  resolution: STRIPPED,
  'png-resolution': STRIPPED,
  'png-tiff-resolution': OTHER_EXIF,
  'exif-resolution': OTHER_EXIF,
  'png-exif-resolution': OTHER_EXIF,
  orientation: STRIPPED.replace('-strip', '-orient TopLeft -strip'),
  'jp2-orientation': 'convert SOURCE TARGET',
  'orientation-twice': `convert SOURCE -auto-orient TARGET && ${EXIFTOOL} -Orientation#=6 TARGET`,
  'ghostscript-date': 'gs -sDEVICE=pdfwrite -o TARGET SOURCE',
  'flac-chunks': 'flac SOURCE -o TARGET',
  'ghostscript-pictures': 'gs -sDEVICE=pdfwrite -o TARGET SOURCE',
  'libreoffice-pictures': 'soffice --headless --convert-to pdf SOURCE',
  'libreoffice-comments': 'soffice --headless --convert-to pdf SOURCE',
};

/** The name of the sources, for advice that needs other ones than `a`. */
const SOURCES = {
  'webp-exact': 'clear',
  'adobe-rgb': 'adobe',
  orientation: 'turned',
  'jp2-orientation': 'turned',
  'orientation-twice': 'turned',
  'ghostscript-date': 'dated',
};

const document = (picture) => `<?xml version="1.0"?>
<office:document xmlns:office="urn:oasis:names:tc:opendocument:xmlns:office:1.0"
  xmlns:text="urn:oasis:names:tc:opendocument:xmlns:text:1.0"
  xmlns:draw="urn:oasis:names:tc:opendocument:xmlns:drawing:1.0"
  xmlns:svg="urn:oasis:names:tc:opendocument:xmlns:svg-compatible:1.0"
  office:version="1.2" office:mimetype="application/vnd.oasis.opendocument.text">
<office:body><office:text><text:p>A rose<office:annotation><text:p>Which one?</text:p></office:annotation></text:p>
<text:p><draw:frame text:anchor-type="as-char" svg:width="1cm" svg:height="0.66cm"><draw:image>
<office:binary-data>${picture.toString('base64')}</office:binary-data></draw:image></draw:frame></text:p>
</office:text></office:body></office:document>`;

beforeAll(() => {
  for (const name of [
    'a.tif',
    'a.jpg',
    'a.png',
    'adobe.tif',
    'adobe.jpg',
    'turned.tif',
    'turned.jpg',
  ]) {
    run(`convert rose: -units PixelsPerInch -density 300 -define tiff:endian=msb ${name}`);
  }
  run(`${EXIFTOOL} -Artist=Müller -Copyright=Free -IPTC:City=Rome -XMP:Title=Rose \
    -IPTC:Caption-Abstract=Red -IPTC:Keywords=rose -IPTC:Keywords=red \
    -exif:XResolution=300 -exif:YResolution=300 -exif:ResolutionUnit=inches \
    '-icc_profile<=/usr/share/color/icc/ghostscript/a98.icc' a.tif a.jpg a.png`);
  run(`${EXIFTOOL} -PNG:Author=Müller -PNG:Description=Red '-PNG:CreationTime=1950:01:02 03:04:05' \
    -PNG:Disclaimer=None -PNG:PNGWarning=Thorns -PNG:Source=Scanner -PNG:Comment=Gift a.png`);
  writeFileSync(at('latin1.txt'), bytes('Gift of Ann Müller'));
  run(`${EXIFTOOL} '-Comment<=latin1.txt' -exif:UserComment=Faded a.jpg`);
  run(`${EXIFTOOL} -ColorSpace=Uncalibrated -InteropIndex#=R03 adobe.tif adobe.jpg`);
  run(`${EXIFTOOL} -Orientation#=6 turned.tif turned.jpg`);
  run("convert rose: -alpha set -channel A -fx 'i<35' +channel clear.png");
  const cue = Buffer.alloc(28);
  cue.writeUInt32LE(1, 0);
  cue.writeUInt32LE(1, 4);
  cue.write('data', 12);
  writeFileSync(at('a.wav'), wav({}, Buffer.alloc(200), bext, riff('cue ', cue)));
  run('sox -n -b 16 -r 8000 --comment Harbour a.aiff synth 0.01 sine 440');

  run('convert rose: -resize 280x184! -depth 8 -strip -write large.png large.rgb');
  const entries = '/Width 280 /Height 184 /ColorSpace /DeviceRGB /BitsPerComponent 8';
  writeFileSync(at('a.pdf'), imagePdf(readFileSync(at('large.rgb')), entries));
  const dated = '[/CreationDate (D:19990102030405Z) /DOCINFO pdfmark';
  run(`gs -sDEVICE=pdfwrite -o dated.pdf a.pdf -c '${dated}'`);
  writeFileSync(at('a.fodt'), document(readFileSync(at('large.png'))));
  for (const ending of ['odt', 'docx']) run(`soffice --headless --convert-to ${ending} a.fodt`);
}, 120_000);
afterAll(() => rmSync(folder, { recursive: true }));

const casesOf = (pieces) =>
  pieces.flatMap((advice) =>
    advice.from.flatMap((from) => (advice.to ?? ['']).map((to) => [advice.id, from, to, advice])),
  );

/** ImageMagick may lack JPEG XL, which cjxl then writes from its PNG. */
const ableToWrite = (command) =>
  command.replace(/^(convert .*?) (\S+\.jxl)/, '$1 between.png && cjxl -d 0 between.png $2');

test.each(casesOf(allAdvice().filter(({ inDoubt }) => !inDoubt)))(
  '%s mends %s to %s',
  async (id, from, to, advice) => {
    const name = `${id}-${endingOf(from)}-${endingOf(to)}`;
    const source = `${name}.${endingOf(from)}`;
    // LibreOffice names its output after the source.
    const target = `${name}${id.startsWith('libreoffice') ? '' : '-copy'}.${endingOf(to)}`;
    writeFileSync(at(source), readFileSync(at(`${SOURCES[id] ?? 'a'}.${endingOf(from)}`)));
    const after = (command) => {
      run(ableToWrite(command.replaceAll('SOURCE', source).replaceAll('TARGET', target)));
      return verify(at(source), at(target));
    };

    expect(adviceFor(await after(CARELESS[id]))).toContain(advice);

    if (!advice.command.startsWith('exiftool')) rmSync(at(target));
    const { findings, properties } = await after(advice.command);
    expect(findings.filter(({ cause }) => advice.causes.includes(cause))).toEqual([]);
    expect(properties.find((each) => each.id === advice.causes[0]).outcome).toBe('preserved');
  },
  60_000,
);

test('the advised copy of the metadata does not turn an upright picture again', async () => {
  const { command } = allAdvice().find(({ id }) => id === 'jpeg-metadata');
  run('convert turned.jpg -auto-orient -compress zip upright.tif');
  run(command.replace('SOURCE', 'turned.jpg').replace('TARGET', 'upright.tif'));
  expect((await verify(at('turned.jpg'), at('upright.tif'))).verdict).toBe('preserved');
});

test("the advised copy replaces the damaged IPTC that ImageMagick makes of a PNG's", async () => {
  const { command } = allAdvice().find(({ id }) => id === 'png-metadata');
  run('convert a.png -compress zip plain.tif');
  run(command.replace('SOURCE', 'a.png').replace('TARGET', 'plain.tif'));
  const { findings } = await verify(at('a.png'), at('plain.tif'));
  expect(findings.filter(({ cause }) => cause === 'metadata')).toEqual([]);
});

/** Each dataset of IPTC that has a counterpart in XMP. */
const IPTC_TEXTS = `ObjectName By-line By-lineTitle CopyrightNotice Caption-Abstract Writer-Editor
  Headline Credit Source SpecialInstructions OriginalTransmissionReference Sub-location City
  Province-State Country-PrimaryLocationName Keywords SupplementalCategories`.split(/\s+/);
const IPTC_OTHERS = `Keywords=Paris,Texas SupplementalCategories=Mills Category=ART Urgency#=3
  Country-PrimaryLocationCode=DEU LanguageIdentifier=de DateCreated=1950:01:02
  DigitalCreationDate=2001:02:03`.split(/\s+/);
const IPTC_TIMES = ['TimeCreated=03:04:05+02:00', 'DigitalCreationTime=04:05:06-05:00'];

test.each([
  ['web-metadata', 'jpg', []],
  ['web-metadata', 'tif', IPTC_TIMES],
  ['png-web-metadata', 'png', IPTC_TIMES],
])('%s carries all of IPTC from a %s to WebP', async (name, ending, times) => {
  const { command } = allAdvice().find(({ id }) => id === name);
  const fields = [...IPTC_TEXTS.map((each, n) => `${each}=Müller${n}`), ...IPTC_OTHERS, ...times];
  const source = `iptc.${ending}`;
  run(`convert rose: -strip -write ${source} -define webp:lossless=true iptc.webp`);
  run(`${EXIFTOOL} -CodedCharacterSet=UTF8 -iptc:${fields.join(' -iptc:')} ${source}`);
  const fieldsLost = async () =>
    (await verify(at(source), at('iptc.webp'))).findings.flatMap((each) => each.fields ?? []);
  expect(await fieldsLost()).toHaveLength(IPTC_TEXTS.length + IPTC_OTHERS.length);
  run(command.replace('SOURCE', source).replace('TARGET', 'iptc.webp'));
  expect(await fieldsLost()).toEqual([]);
});

describe('bytes that nothing shows', () => {
  const HIDDEN = Buffer.from('Box 12, folder 7. '.repeat(32));

  /** A TIFF file or an Exif block, after which they stand. */
  const afterTiff = () => bytes(readFileSync(at('turned.tif')), HIDDEN);
  const inExif = () => {
    const block = bytes('Exif\0\0', run('exiftool -b -exif turned.jpg'), HIDDEN);
    const photo = run('convert rose: -strip jpg:-');
    return bytes(
      [0xff, 0xd8, 0xff, 0xe1],
      u32(block.length + 2).slice(2),
      block,
      photo.subarray(2),
    );
  };
  const MAKERS = {
    'unread-bytes': { TIFF: afterTiff, JPEG: inExif },
    'unshown-data': {
      JPEG: () => bytes(run('convert rose: -strip jpg:-').subarray(0, -2), HIDDEN, [0xff, 0xd9]),
      TIFF: () => tiffOf([imageOf(1, 1, bytes(deflateSync(bytes([7])), HIDDEN), { 259: 8 })]),
      PNG: () =>
        pngOf(
          chunk('IHDR', u32(1), u32(1), [8, 0, 0, 0, 0]),
          chunk('IDAT', deflateSync(bytes([0, 7])), HIDDEN),
        ),
    },
  };

  test.each(casesOf(allAdvice().filter(({ inDoubt }) => inDoubt)))(
    '%s shows them in %s',
    async (id, from, _, advice) => {
      const source = `${id}.${endingOf(from)}`;
      writeFileSync(at(source), MAKERS[id][from]());
      run(`convert ${source} -strip -compress zip bare.tif`);
      expect(adviceFor(await verify(at(source), at('bare.tif')))).toContain(advice);
      const printed = run(advice.command.replace('SOURCE', source).replace(/ > .*/, ''));
      expect(printed.toString()).toContain('Box 12');
    },
  );
});
