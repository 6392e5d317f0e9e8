// Alters or drops the pieces of real pictures in turn. Whatever changes a descriptive value for
// exiftool, or a shown pixel for ImageMagick, must not be preserved.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { extname, join } from 'node:path';
import { corpus, describeWithCorpus } from '../corpus';
import { campaign, isLongRun } from '../fuzz/campaign';
import { damagesTo } from '../support/picture-pieces';
import { verifyUnder } from '../support/verify';

jest.setTimeout(120_000);

const folder = mkdtempSync(join(tmpdir(), 'picture-sweep-'));
afterAll(() => rmSync(folder, { recursive: true }));

/** exiftool's names for what says only how, or by what, this copy was stored. */
const STORAGE = new RegExp(
  [
    '^(SourceFile|ExifTool|System|Composite|IFD1|InteropIFD|JFIF|Adobe|ICC[-_]\\w+|File(?!:Comment))\\b',
    'Version$|VersionID$|Offsets?$|ByteCounts?$|Padding$|ImageStart$|InstanceID$|PaletteHistogram$|Thumbnail|Digest$|Toolkit$|:(Minor|Major|Compatible)',
    'Software$|CreatorTool$|ModifyDate$|SubSecTime$|OffsetTime$|MetadataDate$|Date(create|modify|timestamp)$|:About$|:Format$',
    'Image(Width|Height|Length)$|RowsPerStrip$|Compression$|PlanarConfiguration$|FillOrder$|SubfileType$',
    'YCbCr(Positioning|SubSampling)$|ComponentsConfiguration$|CompressedBitsPerPixel$|PageNumber$',
    'SamplesPerPixel$|SampleFormat$|BitsPer(Sample|Component)$|CodedCharacterSet$|ColorSpec|BackgroundColor$|SignificantBits$',
    'PhotometricInterpretation$|FaxLines$|CleanFaxData$|T[46]Options$|JPEGProc$|OtherImage|Predictor$|^PNG:Palette$|Tile(Width|Length)$',
    // An id that a program made up, and GML that only repeats a GeoJP2 box.
    'DerivedFrom\\w+ID$|^XML-gml:|^Jpeg2000:Label$',
    '^Photoshop:(?!CopyrightFlag|URL$)',
    // The photographs that have Camera Raw's settings were rendered with them.
    '^XMP-crs:',
    // These have defaults, units and roundings, and tests of their own.
    'Resolution|PixelsPerUnit|PixelUnits$|Orientation$|ColorSpace$|Gamma$|SRGBRendering$|Chromaticities$',
    ':(WhitePoint|Red|Green|Blue)[XY]?$',
  ].join('|'),
);

/** TIFF's defaults, which may go. */
const SAY_NOTHING = [
  'XPosition=0',
  'YPosition=0',
  'ReferenceBlackWhite=0 255 128 255 128 255',
  'YCbCrCoefficients=0.299 0.587 0.114',
  'Matteing=0',
  'InkSet=CMYK',
  'ImageDepth=1',
  'TileDepth=1',
];

/** A bias counts to a hundredth of a stop, and a position of 0 says nothing that could be lost. */
const isRespelt = (tag, before, after) =>
  (tag.endsWith('ExposureCompensation') && Math.abs(before - after) < 0.005) ||
  (tag.endsWith('Position') && before === '0');

const run = (program, args) =>
  spawnSync(program, args, { encoding: 'utf8', maxBuffer: 2 ** 28 }).stdout;

/** For each file, its descriptive values by exiftool's names. */
function valuesOf(paths) {
  const found = JSON.parse(run('exiftool', ['-json', '-a', '-G1', ...paths]));
  return paths.map((path) =>
    Object.entries(found.find(({ SourceFile }) => SourceFile === path) ?? {})
      .map(([name, value]) => [name, String([value].flat().sort()).trim()])
      .filter(([name, value]) => !STORAGE.test(name) && !/^[0: ]*:[0: ]*$|^(false)?$/.test(value)),
  );
}

/** For each file that ImageMagick reads, the signatures of its pages as they are shown. */
function pixelsOf(paths) {
  const lines = run('convert', [...paths, '-auto-orient', '-format', '%i %w %#\n', 'info:']);
  return paths.map((path) =>
    lines
      .split('\n')
      .flatMap((line) => (line.startsWith(`${path} `) ? line.slice(path.length) : []))
      .join(),
  );
}

const picturesIn = (...place) =>
  readdirSync(corpus(...place), { recursive: true })
    .filter((name) => /\.(jpg|tiff?|png|jp2)$/.test(name))
    .map((name) => corpus(...place, name))
    .filter((path) => statSync(path).size < 50_000)
    .sort();

const tally = { cases: 0, cleared: 0 };

function sweep(name, runs, files) {
  campaign(name, runs, async (random) => {
    const source = random.pick(files);
    const all = damagesTo(readFileSync(source), random);
    const cleared = [];
    for (const { name, make } of all.filter(() => isLongRun || random.below(all.length) < 25)) {
      const damaged = make();
      tally.cases++;
      if ((await verifyUnder('raster', source, damaged)).verdict !== 'preserved') continue;
      const path = join(folder, cleared.length + extname(source));
      writeFileSync(path, damaged);
      cleared.push({ name, path });
    }
    if (cleared.length === 0) return;
    tally.cleared += cleared.length;
    const paths = [source, ...cleared.map(({ path }) => path)];
    const [[before, ...after], [shown, ...pixels]] = [valuesOf(paths), pixelsOf(paths)];
    const field = (tag) => tag.split(':')[1];
    const missed = cleared.flatMap(({ name }, n) => {
      // A value that is dropped may survive in another scheme. One that is altered may not.
      const lost = before.filter(([tag, value]) => {
        const own = after[n].find(([other]) => other === tag);
        if (own) return own[1] !== value && !isRespelt(tag, value, own[1]);
        if (SAY_NOTHING.includes(`${field(tag)}=${value}`)) return false;
        return !after[n].some(
          ([other, kept]) =>
            (field(other) === field(tag) && kept === value) ||
            (value.length > 3 && kept.startsWith(value)) ||
            (field(tag) === 'Flash' && field(other) === 'FlashMode'),
        );
      });
      const changes = [
        ...lost.map((each) => each.join('=')),
        ...(pixels[n] && shown && pixels[n] !== shown ? ['pixels'] : []),
      ];
      return changes.length > 0 ? `${name}: ${changes.join(', ').slice(0, 200)}` : [];
    });
    if (missed.length > 0) throw new Error(`preserved in ${source}\n${missed.join('\n')}`);
  });
}

describeWithCorpus('damage to real pictures', () => {
  sweep('picture sweep, photographs', 4, picturesIn('field', 'real-photos'));
  sweep('picture sweep, field cases', 4, picturesIn('field', 'images'));
  sweep(
    'picture sweep, corpus',
    4,
    picturesIn().filter((path) => !path.startsWith(corpus('field'))),
  );
  afterAll(() => {
    process.stderr.write(`${tally.cases} damaged pictures, ${tally.cleared} cleared and judged\n`);
  });
});
