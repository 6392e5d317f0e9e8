// The keys and their layout are those of GeoTIFF 1.0, section 2.4, and the values the EPSG register's.
import { verify } from '../../../src';
import { metadataFindings } from '../../support/metadata';
import { imageOf, tiffOf } from '../../support/tiff';

const tiff = (tags) => tiffOf([imageOf(1, 1, [0], tags)]);
const doubles = (...values) => ({ type: 12, values });
const lost = async (...files) => (await metadataFindings(...files.map(tiff))).lost;

/** A number is a SHORT, a list holds DOUBLEs. `backwards` lays everything out in the other order. */
function geo(keys, { minor = 0, backwards = false } = {}) {
  const [rows, numbers] = [[], []];
  let text = '';
  for (const [id, value] of backwards ? Object.entries(keys).reverse() : Object.entries(keys)) {
    if (typeof value === 'number') rows.push([+id, 0, 1, value]);
    else if (typeof value === 'string') {
      rows.push([+id, 34737, Buffer.byteLength(value) + 1, Buffer.byteLength(text)]);
      text += `${value}|`;
    } else {
      rows.push([+id, 34736, value.length, numbers.length]);
      numbers.push(...value);
    }
  }
  return {
    34735: { type: 3, values: [1, 1, minor, rows.length, ...rows.flat()] },
    34736: numbers.length > 0 ? doubles(...numbers) : undefined,
    34737: text || undefined,
  };
}

const WGS_84 = { 1024: 2, 1025: 1, 2048: 4326 };
const UTM = { 1024: 1, 1025: 1, 3072: 32631 };
const BRITISH = { ...UTM, 3072: 27700 };
const OWN = { 1024: 2, 1026: 'Pfarrei Köln', 2048: 32767, 2049: 'Own', 2057: [6e6], 2059: [300] };

test.each([
  [WGS_84, { 2049: 'WGS 84', 2054: 9102, 2057: [6378137], 2059: [298.257223563] }],
  [UTM, { 1026: 'WGS 84 / UTM zone 31N', 2048: 4326, 2049: 'WGS 84', 2054: 9102, 3076: 9001 }],
  [BRITISH, { 1026: 'OSGB36 / British National Grid', 2049: 'OSGB36', 2056: 7001 }],
  [BRITISH, { 3073: 'OSGB 1936 / British National Grid' }],
  [
    { 1024: 2, 2048: 4267 },
    { 1025: 1, 2058: [6356583.8] },
  ],
])('beside %j, the keys %j may go and come', async (code, more) => {
  const files = [geo({ ...code, ...more }), geo(code, { minor: 1 })];
  expect(await lost(...files)).toEqual([]);
  expect(await lost(...files.reverse())).toEqual([]);
});

test('the layout of the keys does not count', async () =>
  expect(await lost(geo(OWN), geo(OWN, { minor: 1, backwards: true }))).toEqual([]));

test('nor does that of the many keys of a projection of its own', async () => {
  const keys = {
    ...OWN,
    ...Object.fromEntries(Array.from({ length: 14 }, (_, n) => [3078 + n, [n + 0.5]])),
  };
  expect(await lost(geo(keys), geo(keys, { minor: 1, backwards: true }))).toEqual([]);
  expect(await lost(geo(keys), geo({ ...keys, 3080: [9] }))).toHaveLength(1);
});

test('a name may be gained', async () =>
  expect(await lost(geo(UTM), geo({ ...UTM, 1026: 'Sheet 4' }))).toEqual([]));

const FEET = { ...UTM, 3072: 2263 };
const AIRY = { ...WGS_84, 2056: 7001 };

test.each([
  ['GTCitationGeoKey "Sheet 4" lost', { ...UTM, 1026: 'Sheet 4' }, UTM],
  ['GTCitationGeoKey "WGS 84 / UTM zone 32N" lost', { ...UTM, 1026: 'WGS 84 / UTM zone 32N' }, UTM],
  ['ProjectedCSTypeGeoKey "32631" became "32632"', UTM, { ...UTM, 3072: 32632 }],
  ['ProjLinearUnitsGeoKey "9002" lost', { ...UTM, 3076: 9002 }, UTM],
  ['ProjLinearUnitsGeoKey "9001" lost', { ...FEET, 3076: 9001 }, FEET],
  ['ProjLinearUnitsGeoKey "9001" became "9002"', { ...UTM, 3076: 9001 }, { ...UTM, 3076: 9002 }],
  ['ProjLinearUnitsGeoKey "not stated" became "9002"', UTM, { ...UTM, 3076: 9002 }],
  ['PCSCitationGeoKey "not stated" became "LUnits = foot"', UTM, { ...UTM, 3073: 'LUnits = foot' }],
  ['GTRasterTypeGeoKey "pixel is area" became "pixel is point"', UTM, { ...UTM, 1025: 2 }],
  ['GTRasterTypeGeoKey "pixel is point" lost', { 1024: 1, 1025: 2 }, { 1024: 1 }],
  ['GTRasterTypeGeoKey "not stated" became "pixel is point"', { 1024: 1 }, { 1024: 1, 1025: 2 }],
  ['GeogInvFlatteningGeoKey "298.257222101" lost', { ...WGS_84, 2059: [298.257222101] }, WGS_84],
  ['GeogSemiMajorAxisGeoKey "6378137" lost', { ...AIRY, 2057: [6378137] }, AIRY],
  ['GeogInvFlatteningGeoKey "300" became "301"', OWN, { ...OWN, 2059: [301] }],
  ['GeoKey 40000 "7" lost', { ...UTM, 40000: 7 }, UTM],
])('%s', async (finding, ...keys) => {
  const { findings } = await verify(...keys.map((each) => tiff(geo(each))));
  expect(findings).toMatchObject([
    { message: `place: ${finding}`, fields: [{ id: 'map-projection' }] },
  ]);
});

test.each([
  ['text that no key points to', { ...geo(UTM), 34737: 'Sheet 4|' }],
  ['a number that no key points to', { ...geo(UTM), 34736: doubles(7) }],
  ['a key that points nowhere', { ...geo({ ...UTM, 1026: 'Sheet 4' }), 34737: undefined }],
])('%s may stay but not go', async (_, tags) => {
  expect(await lost(tags, tags)).toEqual([]);
  expect(await lost(tags, geo(UTM))).not.toEqual([]);
});

// The second of each is what C's printf gives for %.15g, or for fewer digits.
test.each([
  [1 / 96, 0.0104166666666667, 0],
  [400000.00000000006, 400000, 0],
  [2 ** -22, 2.38418579101562e-7, 0],
  [1 / 96, 0.010416666666667, 1],
  [1 / 96, 0.0104166666666666, 1],
  [5412345.678912345, 5412345.68, 1],
  [1 / 96, Math.fround(1 / 96), 1],
])('a scale of %d as %d is %d losses', async (source, target, count) => {
  const scale = (number) => ({ 33550: doubles(number, 1, 0) });
  expect(await lost(scale(source), scale(target))).toHaveLength(count);
});

test('fifteen digits do for a key too', async () => {
  const flattened = (number) => geo({ ...OWN, 2059: [number] });
  expect(await lost(flattened(1000 / 3), flattened(333.333333333333))).toEqual([]);
});
