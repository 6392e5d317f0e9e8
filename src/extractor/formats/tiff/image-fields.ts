import { mergeFields, type Fields } from '../../fields';
import { directoryFields } from '../../metadata/exif';
import { label, numbers, ratios, text, type Naming } from '../../metadata/exif-values';
import { iccFields } from '../../metadata/icc';
import { swapBytes, type Directory, type Entry, type TiffStructure } from '../../metadata/ifd';
import { surplusValues } from '../../metadata/surplus-values';
import type { Layout } from './layout';
import { gridOf } from './pieces';

const CHROMATICITIES = ['Red', 'Green', 'Blue'].flatMap((primary) =>
  ['X', 'Y'].map((axis) => `1931CIE_Chromaticity${primary}${axis}`),
);

const OWN_PROPERTIES: Readonly<Record<number, Naming | undefined>> = {
  254: label('subfileType', ['unspecified', 'reducedResolutionImage', 'singlePage'], 0),
  255: label('subfileType', ['fullResolutionImage', 'reducedResolutionImage', 'singlePage']),
  263: label('thresholding', ['noDither', 'orderedDither', 'errorDiffusion']),
  264: numbers('cellWidth'),
  265: numbers('cellHeight'),
  266: label('fillOrder', ['lowerColumnHigh', 'lowerColumnLow']),
  269: text('analogueDocumentName'),
  278: numbers('rowsPerStrip'),
  280: numbers('minSampleValue'),
  281: numbers('maxSampleValue'),
  284: label('planarConfiguration', ['chunky', 'planar']),
  291: numbers('grayResponseCurve'),
  316: text('hostMachineOS'),
  318: ratios('whitePointX', 'whitePointY'),
  319: ratios(...CHROMATICITIES),
  320: numbers('colourPalette'),
  322: numbers('tileWidth'),
  323: numbers('tileLength'),
  334: numbers('numberOfInks'),
  338: numbers('extraSamples'),
  42112: text('GDALMetadata'),
  // The sub-images are parts, and the sample format is in normDataLayout.
  330: () => ({}),
  339: () => ({}),
};

/** Everything that an image's directory says. */
export async function imageFields(
  tiff: TiffStructure,
  directory: Directory,
  layout: Layout,
): Promise<Fields> {
  const found: Fields[] = [];
  const others: Entry[] = [];
  for (const entry of directory.entries) {
    const fields =
      entry.bytes && (OWN_PROPERTIES[entry.tag]?.(entry) ?? (await embedded(tiff, entry)));
    if (fields) found.push(fields);
    else others.push(entry);
  }
  const { perPlane, planes } = gridOf(layout);
  found.push(surplusValues(directory, perPlane * planes));
  const { depths, space, tiled, byteCounts } = layout;
  const [red, green, blue] = space === 'truecolour' ? depths : [];
  return {
    ...mergeFields(...found, directoryFields(tiff, { ...directory, entries: others })),
    byteOrder: tiff.littleEndian ? 'littleEndian' : 'bigEndian',
    bitsPerSample: { list: depths },
    bitsPerSampleRed: red,
    bitsPerSampleGreen: green,
    bitsPerSampleBlue: blue,
    samplesPerPixel: depths.length,
    colourSpaceName: space,
    compressionAlgorithm: layout.compression,
    [tiled ? 'tileByteCounts' : 'stripByteCount']:
      byteCounts.length > 0 ? { list: byteCounts } : undefined,
  };
}

/** The blocks of other standards. They are bytes, though IPTC's is often declared as LONGs. */
async function embedded(tiff: TiffStructure, entry: Entry): Promise<Fields | undefined> {
  const { tag, bytes, type } = entry;
  if (!bytes || ![700, 33723, 34377, 34675].includes(tag)) return undefined;
  const { file } = tiff;
  const block = type === 4 && tiff.littleEndian ? swapBytes(Buffer.from(bytes), 4) : bytes;
  if (tag === 34675) return iccFields(block, file);
  if (tag === 700) return (await import('../../metadata/xmp.js')).xmpFields(block, file);
  if (tag === 33723) return (await import('../../metadata/iptc.js')).iptcFields(block, file);
  return (await import('../../metadata/photoshop.js')).photoshopFields(block, file);
}
