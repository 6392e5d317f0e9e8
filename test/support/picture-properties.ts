const inSamples = `imageWidth imageHeight normDataLayout exactSamplesDigest bitsPerSample
  bitsPerSampleRed bitsPerSampleGreen bitsPerSampleBlue samplesPerPixel colourSpaceName
  colourPalette numberOfInks minSampleValue maxSampleValue paletteHistogram alphaTransparency
  extraSamples`;

const inMetadata = 'textualAnnotation textData';

const storage = `compressionAlgorithm filter interlace byteOrder fillOrder planarConfiguration
  rowsPerStrip stripByteCount tileWidth tileLength tileByteCounts reversibleWavelet
  documentModificationDate thresholding cellWidth cellHeight suggestedPaletteRGB
  suggestedPaletteSampleDepth suggestedPaletteAlpha suggestedPaletteFrequency`;

/** The raster profile judges these in an image file. In a document they are let go. */
const hints = `resolutionX resolutionY resolutionUnit displayResolutionX displayResolutionY
  significantBits BackgroundColourRGB ICCProfileName renderingIntent colourEncoding subfileType
  subImageOf`;

/** The properties of a picture in a document or e-mail that have no measure of their own. */
export const PICTURE_PROPERTIES = [inSamples, inMetadata, storage, hints].join(' ').split(/\s+/);
