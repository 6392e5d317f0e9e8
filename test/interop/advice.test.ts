import { execSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { verify } from '../../src';
import { adviceFor, allAdvice } from '../../src/reports/verification/advice';
import { bext, riff, wav } from '../support/audio';
import { imagePdf } from '../support/pdf';

const folder = mkdtempSync(join(tmpdir(), 'planets-advice-'));
const at = (name) => join(folder, name);
const office = `soffice -env:UserInstallation=${pathToFileURL(at('profile'))}`;
const run = (command) =>
  execSync(command.replace(/^soffice/, office), { cwd: folder, stdio: 'pipe' });
const ENDINGS = { TIFF: 'tif', JPEG: 'jpg' };
const endingOf = (format) => ENDINGS[format] ?? format.toLowerCase();

/** For each piece of advice, a migration that needs it. */
const CARELESS = {
  'tiff-lossless': 'convert SOURCE -compress jpeg -quality 60 TARGET',
  'jp2-lossless': 'convert SOURCE -quality 30 TARGET',
  'picture-metadata':
    'convert SOURCE -strip +set comment TARGET && exiftool -overwrite_original -exif:all= TARGET',
  'colour-profile': 'convert SOURCE +profile icc TARGET',
  resolution: 'convert SOURCE TARGET',
  'flac-chunks': 'flac SOURCE -o TARGET',
  'ghostscript-pictures': 'gs -sDEVICE=pdfwrite -o TARGET SOURCE',
  'libreoffice-pictures': 'soffice --headless --convert-to pdf SOURCE',
  'libreoffice-comments': 'soffice --headless --convert-to pdf SOURCE',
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
  for (const name of ['a.tif', 'a.jpg', 'a.png']) {
    run(`convert rose: -strip -units PixelsPerInch -density 300 ${name}`);
  }
  run(`exiftool -overwrite_original -Artist=Name -Copyright=Free -IPTC:City=Rome -XMP:Title=Rose \
    -exif:XResolution=300 -exif:YResolution=300 -exif:ResolutionUnit=inches \
    '-icc_profile<=/usr/share/color/icc/ghostscript/a98.icc' a.tif a.jpg a.png`);

  const cue = Buffer.alloc(28);
  cue.writeUInt32LE(1, 0);
  cue.writeUInt32LE(1, 4);
  cue.write('data', 12);
  writeFileSync(at('a.wav'), wav({}, Buffer.alloc(200), bext, riff('cue ', cue)));
  run('sox -n -b 16 -r 8000 --comment Harbour a.aiff synth 0.01 sine 440');

  run('convert rose: -resize 280x184! -depth 8 -strip -write large.png large.rgb');
  const entries = '/Width 280 /Height 184 /ColorSpace /DeviceRGB /BitsPerComponent 8';
  writeFileSync(at('a.pdf'), imagePdf(readFileSync(at('large.rgb')), entries));
  writeFileSync(at('a.fodt'), document(readFileSync(at('large.png'))));
  for (const ending of ['odt', 'docx']) run(`soffice --headless --convert-to ${ending} a.fodt`);
}, 120_000);
afterAll(() => rmSync(folder, { recursive: true }));

const CASES = allAdvice().flatMap((advice) =>
  advice.from.flatMap((from) => advice.to.map((to) => [advice.id, from, to, advice])),
);

test.each(CASES)(
  '%s mends %s to %s',
  async (id, from, to, advice) => {
    const name = `${id}-${from}-${to}`;
    const source = `${name}.${endingOf(from)}`;
    // LibreOffice names its output after the source.
    const target = `${name}${id.startsWith('libreoffice') ? '' : '-copy'}.${endingOf(to)}`;
    writeFileSync(at(source), readFileSync(at(`a.${endingOf(from)}`)));
    const after = (command) => {
      run(command.replaceAll('SOURCE', source).replaceAll('TARGET', target));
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
