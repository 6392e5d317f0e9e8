/*
 * GeoTIFF keeps a map's coordinate system in three tags: a directory of keys, and the lists of
 * numbers and of text that the keys point into. Their order and layout mean nothing, so each key
 * becomes a field of its own.
 */
import type { Named } from '../../extractor/fields';

/** The names of GeoTIFF 1.0 without their ending "GeoKey", from runs of consecutive numbers. */
const NAMES = new Map(
  Object.entries({
    1024: 'GTModelType GTRasterType GTCitation',
    2048: `GeographicType GeogCitation GeogGeodeticDatum GeogPrimeMeridian GeogLinearUnits
      GeogLinearUnitSize GeogAngularUnits GeogAngularUnitSize GeogEllipsoid GeogSemiMajorAxis
      GeogSemiMinorAxis GeogInvFlattening GeogAzimuthUnits GeogPrimeMeridianLong GeogTOWGS84`,
    3072: `ProjectedCSType PCSCitation Projection ProjCoordTrans ProjLinearUnits ProjLinearUnitSize
      ProjStdParallel1 ProjStdParallel2 ProjNatOriginLong ProjNatOriginLat ProjFalseEasting
      ProjFalseNorthing ProjFalseOriginLong ProjFalseOriginLat ProjFalseOriginEasting
      ProjFalseOriginNorthing ProjCenterLong ProjCenterLat ProjCenterEasting ProjCenterNorthing
      ProjScaleAtNatOrigin ProjScaleAtCenter ProjAzimuthAngle ProjStraightVertPoleLong
      ProjRectifiedGridAngle`,
    4096: 'VerticalCSType VerticalCitation VerticalDatum VerticalUnits',
  }).flatMap(([first, names]) =>
    names.split(/\s+/).map((name, n) => [Number(first) + n, name] as const),
  ),
);

/** What the name of each key's field starts with. */
export const GEO_KEY = 'exif:GeoKey.';
export const PIXEL_IS_AREA = 'pixel is area';

const RASTER_TYPE = 1025;
const RASTER_TYPES = new Map(Object.entries({ 1: PIXEL_IS_AREA, 2: 'pixel is point' }));
const TAGS = ['exif:GeoKeyDirectory', 'exif:GeoDoubleParams', 'exif:GeoAsciiParams'];
const [IN_DIRECTORY, IN_DOUBLES, IN_TEXT] = [34735, 34736, 34737];
/** The directory's header is as long as each key. */
const ROW = 4;

interface Key {
  readonly id: number;
  /** The tag that holds the value, or 0 if `offset` is the value. */
  readonly place: number;
  readonly count: number;
  readonly offset: number;
}

/** The entries with a field for each key. Tags that hold anything more stay as they are. */
export function withGeoKeys(entries: readonly Named[]): readonly Named[] {
  const tags = TAGS.map((tag) => entries.filter(({ name }) => name === tag));
  if (tags.some((copies) => copies.some(({ value }) => value !== copies[0].value))) return entries;
  const [directory, doubles, text] = tags.map((copies) => copies.at(0));
  const keys = keysIn(directory?.numbers ?? []);
  if (!keys || (doubles && !doubles.numbers) || text?.value.startsWith('sha256:')) return entries;

  const shorts = directory?.numbers ?? [];
  const lists = new Map<number, readonly number[]>([
    [IN_DIRECTORY, shorts],
    [IN_DOUBLES, doubles?.numbers ?? []],
    [IN_TEXT, [...Buffer.from(text?.value ?? '')]],
  ]);
  const values = keys.map((key) => valueOf(key, lists.get(key.place)));
  const isSpare = (place: number, item: number, at: number): boolean =>
    item === 0 ||
    (place === IN_DIRECTORY && at < ROW * (1 + shorts[3])) ||
    (place === IN_TEXT && '| '.includes(String.fromCharCode(item))) ||
    keys.some((key) => key.place === place && at >= key.offset && at < key.offset + key.count);
  const whole = [...lists].every(([place, list]) =>
    list.every((item, at) => isSpare(place, item, at)),
  );
  if (!whole || values.includes(undefined)) return entries;
  return [
    ...entries.filter(({ name }) => !TAGS.includes(name)),
    ...keys.map(({ id }, n) => ({ name: GEO_KEY + (NAMES.get(id) ?? id), value: values[n] ?? '' })),
  ];
}

/** Undefined unless the directory is of GeoTIFF 1, whole, and has each key once. */
function keysIn(shorts: readonly number[]): Key[] | undefined {
  const [version, revision, , length] = shorts;
  if (version !== 1 || revision !== 1 || !(shorts.length >= ROW * (1 + length))) return undefined;
  const keys = Array.from({ length }, (_, n) => shorts.slice(ROW * (1 + n), ROW * (2 + n)))
    .filter((row) => row.some((each) => each !== 0))
    .map(([id, place, count, offset]) => ({ id, place, count, offset }));
  return new Set(keys.map(({ id }) => id)).size === keys.length ? keys : undefined;
}

function valueOf({ id, place, count, offset }: Key, list?: readonly number[]): string | undefined {
  if (place === 0) return (id === RASTER_TYPE && RASTER_TYPES.get(String(offset))) || `${offset}`;
  // Some programs count the zero that ends the text.
  if (!list || offset + count > list.length + Number(place === IN_TEXT)) return undefined;
  const items = list.slice(offset, offset + count);
  return place === IN_TEXT ? Buffer.from(items).toString().replace(/\|$/, '') : items.join(' ');
}
