import { exifFields } from '../../../src/extractor/metadata/exif';
import { SourceFile } from '../../../src/extractor/source-file';
import { DEFAULT_LIMITS } from '../../../src/limits';
import { memoryBytes } from '../../../src/io/bytes';
import { spelt } from '../../support/fields';
import { sha256 } from '../../support/extract';
import { tiffOf } from '../../support/tiff';

const fieldsOf = (block) =>
  spelt(exifFields(block, new SourceFile('photo', memoryBytes(block), DEFAULT_LIMITS)));

const note = Buffer.alloc(100, 200);
const thumbnail = Buffer.from('a small picture');
const directories = [
  {
    256: 640,
    274: { type: 3, values: [6] },
    282: { type: 5, values: [600, 2] },
    315: 'Museo Nacional de Antropología',
    34665: {
      directory: {
        33434: { type: 5, values: [10, 1250] },
        36864: Buffer.from('0232'),
        36867: '2009:05:04 03:02:01',
        37380: { type: 10, values: [-2, 6] },
        37500: note,
        40965: { directory: { 1: 'R98' } },
      },
    },
    34853: { directory: { 2: { type: 5, values: [50, 1, 56, 1, 5, 2] } } },
    65000: { type: 3, values: [1, 2, 3] },
  },
  { 513: { pieces: [thumbnail] }, 514: thumbnail.length },
];

test.each([true, false])('reads every directory, little-endian %s', (littleEndian) => {
  expect(fieldsOf(tiffOf(directories, { littleEndian }))).toEqual({
    imageOrientation: ['rightTop'],
    resolutionX: [{ numerator: 600, denominator: 2 }],
    resolutionUnit: ['inch'],
    artist: ['Museo Nacional de Antropología'],
    documentCreationDate: ['2009-05-04T03:02:01'],
    exif: [
      'ExposureTime=1/125',
      'ExifVersion=0232',
      'ExposureBiasValue=-1/3',
      `MakerNote=sha256:${sha256(note)}`,
      'InteroperabilityIndex=R98',
      'GPSLatitude=50 56 5/2',
      'Tag65000=1 2 3',
    ],
    otherData: [`Exif thumbnail=sha256:${sha256(thumbnail)}`],
  });
});

test('keeps values that their property cannot hold', () => {
  expect(fieldsOf(tiffOf([{ 274: 9, 306: 'last spring' }])).exif).toEqual([
    'Orientation=9',
    'DateTime=last spring',
  ]);
});

test('a block that is cut off or loops shows as damaged', () => {
  const whole = tiffOf(directories);
  const cuts = Array.from(whole.keys(), (length) => whole.subarray(0, length));
  for (const block of [...cuts, tiffOf(directories, { loop: true }), tiffOf([{ 34665: 8 }])]) {
    expect(fieldsOf(block).otherData).toBe(`damaged Exif=sha256:${sha256(block)}`);
  }
});
