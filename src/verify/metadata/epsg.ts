/*
 * What the commonest codes of the EPSG register stand for, as the GeoKeys that would spell them
 * out. Of any other code nothing is known, so every key beside it counts.
 */

/** By the names of GeoTIFF 1.0. A citation has each name that the register has used. */
export type Spelling = ReadonlyMap<string, readonly (string | number)[]>;

const [GREENWICH, METRE, DEGREES] = [8901, 9001, [9102, 9122]];

/** The semi-major axis in metres, and the inverse of the flattening. */
const ELLIPSOIDS: Readonly<Record<number, readonly [number, number]>> = {
  7001: [6377563.396, 299.3249646],
  7004: [6377397.155, 299.1528128],
  7008: [6378206.4, 294.978698213898],
  7019: [6378137, 298.257222101],
  7022: [6378388, 297],
  7030: [6378137, 298.257223563],
};

type Geographic = readonly [datum: number, ellipsoid: number, ...names: string[]];

/** All are in degrees from Greenwich. */
const GEOGRAPHIC: Readonly<Record<number, Geographic | undefined>> = {
  4149: [6149, 7004, 'CH1903'],
  4150: [6150, 7004, 'CH1903+'],
  4167: [6167, 7019, 'NZGD2000'],
  4171: [6171, 7019, 'RGF93 v1', 'RGF93'],
  4173: [6173, 7019, 'IRENET95'],
  4230: [6230, 7022, 'ED50'],
  4258: [6258, 7019, 'ETRS89'],
  4267: [6267, 7008, 'NAD27'],
  4269: [6269, 7019, 'NAD83'],
  4277: [6277, 7001, 'OSGB36', 'OSGB 1936'],
  4283: [6283, 7019, 'GDA94'],
  4289: [6289, 7004, 'Amersfoort'],
  4314: [6314, 7004, 'DHDN'],
  4326: [6326, 7030, 'WGS 84'],
  7844: [1168, 7019, 'GDA2020'],
};

/** A run of codes is a run of zones, whose number stands for the # in the name. */
type Projected = readonly [
  first: number,
  geographic: number,
  name: string,
  zones?: readonly [first: number, last: number],
];

/** All are in metres, and named as in "WGS 84 / UTM zone 31N". */
const PROJECTED: readonly Projected[] = [
  [2056, 4150, 'LV95'],
  [2154, 4171, 'Lambert-93'],
  [2157, 4173, 'Irish Transverse Mercator'],
  [2193, 4167, 'New Zealand Transverse Mercator 2000'],
  [3395, 4326, 'World Mercator'],
  [3857, 4326, 'Pseudo-Mercator'],
  [7846, 7844, 'MGA zone #', [46, 59]],
  [21781, 4149, 'LV03'],
  [23028, 4230, 'UTM zone #N', [28, 38]],
  [25828, 4258, 'UTM zone #N', [28, 38]],
  [26701, 4267, 'UTM zone #N', [1, 22]],
  [26901, 4269, 'UTM zone #N', [1, 23]],
  [27700, 4277, 'British National Grid'],
  [28348, 4283, 'MGA zone #', [48, 58]],
  [28992, 4289, 'RD New'],
  [31466, 4314, '3-degree Gauss-Kruger zone #', [2, 5]],
  [32601, 4326, 'UTM zone #N', [1, 60]],
  [32701, 4326, 'UTM zone #S', [1, 60]],
];

/** The keys that follow from a geographic system's code. */
export function geographicSpelling(code: number): Spelling {
  const known = GEOGRAPHIC[code];
  if (!known) return new Map();
  const [datum, ellipsoid, ...names] = known;
  const [axis, inverseFlattening] = ELLIPSOIDS[ellipsoid];
  return new Map(
    Object.entries({
      GTCitation: names,
      GeogCitation: names,
      GeogGeodeticDatum: [datum],
      GeogPrimeMeridian: [GREENWICH],
      GeogPrimeMeridianLong: [0],
      GeogLinearUnits: [METRE],
      GeogAngularUnits: DEGREES,
      GeogEllipsoid: [ellipsoid],
      GeogSemiMajorAxis: [axis],
      GeogSemiMinorAxis: [axis - axis / inverseFlattening],
      GeogInvFlattening: [inverseFlattening],
    }),
  );
}

/** The same for a projected system, with those of the geographic one that it rests on. */
export function projectedSpelling(code: number): Spelling {
  for (const [first, geographic, name, [firstZone, lastZone] = [0, 0]] of PROJECTED) {
    const zone = firstZone + code - first;
    if (zone < firstZone || zone > lastZone || !Number.isInteger(zone)) continue;
    const base = geographicSpelling(geographic);
    const names = (base.get('GeogCitation') ?? []).map(
      (each) => `${each} / ${name.replace('#', String(zone))}`,
    );
    return new Map([
      ...base,
      ...Object.entries({
        GTCitation: names,
        PCSCitation: names,
        GeographicType: [geographic],
        ProjLinearUnits: [METRE],
      }),
    ]);
  }
  return new Map();
}
