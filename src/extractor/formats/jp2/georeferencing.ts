/*
 * GDAL states where a picture lies twice: as GeoTIFF tags in a GeoJP2 box, and as GML in an
 * association box. The GML may go if it is a bare grid that says just what the tags say.
 */
import { InputError } from '../../../errors';
import { memoryBytes } from '../../../io/bytes';
import { LimitError } from '../../../limits';
import type { XmlElement } from '../../../xml/element';
import { parseXml } from '../../../xml/parse';
import { entriesNamed, type Fields } from '../../fields';
import { withoutPadding } from '../../metadata/stored-text';
import type { SourceFile } from '../../source-file';
import { boxesOf, dataOf, type Box } from './boxes';

const GRID_ELEMENTS = new Set(
  `FeatureCollection boundedBy Null Envelope lowerCorner upperCorner featureMember
  RectifiedGridCoverage rectifiedGridDomain RectifiedGrid limits GridEnvelope low high axisName
  origin Point pos offsetVector rangeSet File rangeParameters fileName fileStructure`.split(/\s+/),
);
const [RASTER_TYPE, GEOGRAPHIC_SYSTEM, PROJECTED_SYSTEM] = [1025, 2048, 3072];
const PIXEL_IS_POINT = 2;
/** GML is written with fifteen digits. */
const PRECISION = 1e-13;

/** Whether a box is GML that only repeats the GeoTIFF tags among some fields. */
export async function repeatsGeoTiff(box: Box, fields: Fields, file: SourceFile): Promise<boolean> {
  const tags = gridOfTags(fields);
  const elements = tags && box.type === 'asoc' ? await gmlElements(box, file) : [];
  if (!tags || !elements.every(({ name }) => GRID_ELEMENTS.has(name))) return false;
  const systems = elements.flatMap(({ attributes }) => attributes.get('srsName') ?? []);
  if (!systems.every((name) => name === `urn:ogc:def:crs:EPSG::${tags.system}`)) return false;
  const pairs = elements
    .filter(({ name }) => name === 'pos' || name === 'offsetVector')
    .map(({ text }) => text.trim().split(/\s+/).map(Number));
  // Some systems name north before east.
  return [pairs.flat(), pairs.flatMap((pair) => [...pair].reverse())].some(
    (numbers) =>
      numbers.length === tags.grid.length &&
      tags.grid.every((each, n) => Math.abs(each - numbers[n]) <= Math.abs(each) * PRECISION),
  );
}

/** The EPSG code, then the centre of the first pixel, a step across and a step down. */
function gridOfTags({ exif }: Fields): { system?: number; grid: number[] } | undefined {
  const [tie, scale, keys] = ['ModelTiepoint', 'ModelPixelScale', 'GeoKeyDirectory'].map(
    (name) => entriesNamed(exif, name).at(0)?.numbers,
  );
  if (tie?.length !== 6 || !scale || !keys) return undefined;
  const key = (id: number): number | undefined =>
    keys.find((_, n) => n % 4 === 3 && keys[n - 3] === id);
  const centre = key(RASTER_TYPE) === PIXEL_IS_POINT ? 0 : 0.5;
  const [x, y] = [tie[3] + (centre - tie[0]) * scale[0], tie[4] - (centre - tie[1]) * scale[1]];
  return {
    system: key(PROJECTED_SYSTEM) ?? key(GEOGRAPHIC_SYSTEM),
    grid: [x, y, scale[0], 0, 0, -scale[1]],
  };
}

/** None unless the box holds one GML document and nothing else. */
async function gmlElements(box: Box, file: SourceFile): Promise<XmlElement[]> {
  const labelled = (outer: Box | undefined, label: string): Box | undefined => {
    const inner = outer?.type === 'asoc' ? boxesOf(memoryBytes(dataOf(outer)), file) : [];
    const matches = inner.length === 2 && withoutPadding(dataOf(inner[0])).toString() === label;
    return matches ? inner[1] : undefined;
  };
  const all = (element: XmlElement): XmlElement[] => [element, ...element.children.flatMap(all)];
  try {
    const xml = labelled(labelled(box, 'gml.data'), 'gml.root-instance');
    if (!xml) return [];
    const bytes = memoryBytes(withoutPadding(dataOf(xml)));
    return all(await parseXml({ name: `${file.name} (GML)`, bytes }, { limits: file.limits }));
  } catch (error) {
    if (!(error instanceof InputError) || error instanceof LimitError) throw error;
    return [];
  }
}
