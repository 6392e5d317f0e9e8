import type { RasterFlow } from '../../../xcl/samples';
import { entriesNamed, mergeFields } from '../../fields';
import { findEntry, numbersOf, TiffStructure, type Directory } from '../../metadata/ifd';
import type { Reader } from '../../format';
import type { FoundPart } from '../../reader';
import { refuseCameraRaw } from '../rasters/camera-raw';
import { accountForGhostArea } from './cloud-optimised';
import { imageFields } from './image-fields';
import { furtherFrames } from './imagej';
import { layoutOf, type Layout } from './layout';
import { headerNotes } from './old-jpeg-header';
import { claimPieces, placed } from './pieces';
import { rasterOf } from './raster';
import { samplesOf } from './samples';

const SUB_IFDS = 330;
const COLOUR_MAP = 320;
const GEO_KEY_DIRECTORY = 34735;

/** PRONOM has no id for a TIFF with a later Exif. */
const EXIF_PUIDS = [
  ['0220', 'x-fmt/387'],
  ['0210', 'x-fmt/388'],
  ['0200', 'x-fmt/399'],
];

interface Image {
  readonly directory: Directory;
  /** For a sub-image, the number of the image that it belongs to. */
  readonly parent?: number;
}

export const read: Reader = async (file) => {
  const tiff = new TiffStructure(file);
  const parts: FoundPart[] = [];
  const images = imagesOf(tiff);
  refuseCameraRaw(
    file,
    images.map(({ directory }) => directory),
  );
  const layouts: Layout[] = [];
  for (const image of images) {
    const name = `image ${parts.length + 1}`;
    try {
      parts.push(await partOf(tiff, image, name, layouts));
    } catch (error) {
      throw placed(name, file, error);
    }
  }
  if (parts.length === 0) throw file.fault('the TIFF file has no image');
  if (images.length === 1) parts.push(...stackOf(tiff, images[0], parts[0]));
  accountForGhostArea(tiff, layouts);
  const rest = { otherData: tiff.unreferenced('unreferenced bytes') };
  parts[0] = { ...parts[0], fields: mergeFields(parts[0].fields, rest) };
  return { puid: tiff.bigTiff ? 'fmt/1917' : puidOf(images, parts), parts };
};

/** GeoTIFF, else Exif, else plain TIFF. PRONOM does not tell the kinds of BigTIFF apart. */
function puidOf(images: readonly Image[], parts: readonly FoundPart[]): string {
  if (images.some(({ directory }) => findEntry(directory, GEO_KEY_DIRECTORY))) return 'fmt/155';
  const stated = parts.flatMap(({ fields }) => entriesNamed(fields.exif, 'ExifVersion'));
  return (
    EXIF_PUIDS.find(([version]) => stated.some(({ value }) => value === version))?.[1] ?? 'fmt/353'
  );
}

/** The pages, and only then the sub-images, so that a page's place is its number. */
function imagesOf(tiff: TiffStructure): Image[] {
  const images: Image[] = [];
  function follow(first: number, parent?: number): void {
    for (let offset = first; offset !== 0;) {
      const directory = tiff.directory(offset);
      tiff.file.checkObjects(images.push({ directory, parent }));
      offset = directory.next;
    }
  }
  follow(tiff.first);
  for (const [index, { directory }] of images.entries()) {
    for (const offset of numbersOf(findEntry(directory, SUB_IFDS))) {
      // Sub-images are often both listed and chained.
      if (!tiff.hasRead(offset)) follow(offset, index + 1);
    }
  }
  return images;
}

/** @param layouts Those of the images so far, to which this one's is added. */
async function partOf(
  tiff: TiffStructure,
  { directory, parent }: Image,
  name: string,
  layouts: Layout[],
): Promise<FoundPart> {
  const lost = directory.entries.find(({ outside }) => outside);
  if (lost) throw tiff.file.fault(`the file ends early: field ${lost.tag} lies beyond its end`);
  const layout = layoutOf(directory, tiff.littleEndian);
  layouts.push(layout);
  const content = contentOf(tiff, directory, layout, name, layouts);
  return {
    content,
    fields: mergeFields(
      await imageFields(tiff, directory, layout),
      headerNotes(tiff.file, layout),
      {
        subImageOf: parent === undefined ? undefined : { part: parent - 1 },
      },
    ),
  };
}

function contentOf(
  tiff: TiffStructure,
  directory: Directory,
  layout: Layout,
  name: string,
  layouts: readonly Layout[] = [layout],
): RasterFlow {
  const { file } = tiff;
  file.claimPixels(layout.width, layout.height);
  claimPieces(tiff, layout);
  const colourMap = numbersOf(findEntry(directory, COLOUR_MAP));
  const { surplus, ...samples } = samplesOf(file, layout, name, layouts);
  const content = { ...rasterOf(samples, layout, colourMap), surplus };
  file.claimFlow(content.size + (content.exact?.size ?? 0));
  return content;
}

/** The frames of an ImageJ stack that have no directory. They are shown as the first one is. */
function stackOf(tiff: TiffStructure, { directory }: Image, first: FoundPart): FoundPart[] {
  const fields = {
    ...first.fields,
    imageDescription: undefined,
    exif: undefined,
    otherData: undefined,
  };
  return furtherFrames(tiff, directory, layoutOf(directory, tiff.littleEndian)).map(
    (layout, n) => ({
      content: contentOf(tiff, directory, layout, `image ${n + 2}`),
      fields,
    }),
  );
}
