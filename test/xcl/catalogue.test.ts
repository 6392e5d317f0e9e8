import { readdirSync } from 'node:fs';
import { packagePath, packageText } from '../../src/io/package-files.js';
import { allFormats, findFormat, findProperty } from '../../src/xcl/catalogue.js';
import { parsePuids } from '../../src/xcl/puid.js';

const stored = (folder) =>
  readdirSync(packagePath('data', folder))
    .map((file) => JSON.parse(packageText('data', folder, file)))
    .flatMap((file) => (folder === 'properties' ? file.properties : file));
const repeats = (items) => items.filter((item, index) => items.indexOf(item) !== index);
const propertyIn = (puid, name) => findFormat(puid).properties.find((p) => p.name === name);

describe('findProperty', () => {
  test.each([
    ['bitDepth', 'bitsPerSample', 151],
    ['compression', 'compressionAlgorithm', 18],
    ['imageType', 'colourSpaceName', 20],
    ['rgbPalette', 'colourPalette', 25],
    ['gamma', 'gammaValueRGB', 41],
    ['orientation', 'imageOrientation', 48],
    ['transparency', 'alphaTransparency', 27],
    ['backgroundColour', 'BackgroundColourRGB', 32],
    ['histogram', 'paletteHistogram', 240],
    ['scanDocName', 'analogueDocumentName', 144],
    ['copyright', 'copyrightNote', 35],
    ['creationDate', 'documentCreationDate', 36],
    ['font', 'fontName', 159],
    ['scannerName', 'scannerInformation', 51],
    ['textualDataKeyword', 'textualAnnotation', 58],
    ['textualDataString', 'textData', 59],
    ['greyResponseCurve', 'grayResponseCurve', 138],
    ['normDataImage', 'normData', 7],
    ['normDataText', 'normData', 7],
    ['normDataAudio', 'normData', 7],
  ])('%s is %s, number %d', (alias, name, id) => {
    expect(findProperty(alias)).toMatchObject({ name, id });
    expect(findProperty(alias)).toBe(findProperty(name));
  });

  test('ignores letter case and surrounding space', () => {
    expect(findProperty(' IMAGEWIDTH\n')).toMatchObject({ id: 30, unit: 'pixel', aliases: [] });
  });

  test.each(['', 'Helvetica', 'constructor', '__proto__'])('does not know %j', (name) => {
    expect(findProperty(name)).toBeUndefined();
  });
});

describe('findFormat', () => {
  test.each([
    ['fmt/10', 'TIFF', 'binaryNormData'],
    ['fmt/353', 'TIFF', 'binaryNormData'],
    ['fmt/13', 'PNG', 'binaryNormData'],
    ['fmt/43', 'JPEG', 'binaryNormData'],
    ['fmt/4', 'GIF', 'binaryNormData'],
    ['x-fmt/392', 'JP2', 'binaryNormData'],
    ['fmt/18', 'PDF', 'textNormData'],
    ['fmt/354', 'PDF', 'textNormData'],
    ['fmt/412', 'DOCX', 'textNormData'],
  ])('%s is %s, with %s', (puid, name, shape) => {
    expect(findFormat(puid).name).toBe(name);
    expect(propertyIn(puid, 'normData')).toMatchObject({ id: 7, shape });
  });

  test.each(['fmt/999999', 'x-fmt/10', ''])('does not know %j', (puid) => {
    expect(findFormat(puid)).toBeUndefined();
  });

  test("one format's override leaves the others alone", () => {
    expect(propertyIn('fmt/11', 'resolutionX').type).toBe('int');
    expect(propertyIn('fmt/353', 'resolutionX').type).toBe('rational');
  });
});

describe('the data files', () => {
  test('no name or alias stands for two properties', () => {
    const names = stored('properties').flatMap(({ name, aliases = [] }) => [name, ...aliases]);
    expect(repeats(names.map((name) => name.toLowerCase()))).toEqual([]);
  });

  test('every PUID is spelt as it is looked up, and belongs to one format', () => {
    const puids = allFormats().flatMap((format) => format.puids);
    expect(parsePuids(puids.join(':'))).toEqual(puids);
    expect(repeats(puids)).toEqual([]);
  });

  test('a format lists each property once, by its name, and overrides only those', () => {
    for (const { puids, properties, overrides = {} } of stored('formats')) {
      expect(findFormat(puids[0]).properties.map(({ name }) => name)).toEqual(properties);
      expect(repeats(properties)).toEqual([]);
      expect(properties).toEqual(expect.arrayContaining(Object.keys(overrides)));
    }
  });

  test('every property has a number, a description and a shape that fits its type', () => {
    const shapes = {
      int: ['int', 'intList'],
      rational: ['rational', 'rationalList'],
      string: ['string', 'reference', 'binaryNormData', 'textNormData'],
      XCLLabel: ['label'],
      bool: ['label'],
      time: ['string'],
    };
    const all = [...stored('properties'), ...allFormats().flatMap((format) => format.properties)];
    const unfit = all.filter(
      ({ id, description, type, shape }) =>
        !Number.isInteger(id) || !description || !shapes[type]?.includes(shape),
    );
    expect(unfit).toEqual([]);
  });
});
