/** Tag names from runs of consecutive numbers. */
function named(runs: Readonly<Record<number, string>>): ReadonlyMap<number, string> {
  return new Map(
    Object.entries(runs).flatMap(([first, names]) =>
      names.split(/\s+/).map((name, n) => [Number(first) + n, name] as const),
    ),
  );
}

/** The tags of TIFF 6.0, Exif 2.32 and some extensions, which share their numbers. */
export const TIFF_TAGS = named({
  254: `NewSubfileType SubfileType ImageWidth ImageLength BitsPerSample Compression`,
  262: `PhotometricInterpretation Threshholding CellWidth CellLength FillOrder`,
  269: `DocumentName ImageDescription Make Model StripOffsets Orientation`,
  277: `SamplesPerPixel RowsPerStrip StripByteCounts MinSampleValue MaxSampleValue XResolution
    YResolution PlanarConfiguration PageName XPosition YPosition FreeOffsets FreeByteCounts
    GrayResponseUnit GrayResponseCurve T4Options T6Options`,
  296: 'ResolutionUnit PageNumber',
  301: 'TransferFunction',
  305: 'Software DateTime',
  315: `Artist HostComputer Predictor WhitePoint PrimaryChromaticities ColorMap HalftoneHints
    TileWidth TileLength TileOffsets TileByteCounts BadFaxLines CleanFaxData
    ConsecutiveBadFaxLines`,
  330: 'SubIFDs',
  332: 'InkSet InkNames NumberOfInks',
  336: `DotRange TargetPrinter ExtraSamples SampleFormat SMinSampleValue SMaxSampleValue
    TransferRange ClipPath`,
  529: 'YCbCrCoefficients YCbCrSubSampling YCbCrPositioning ReferenceBlackWhite',
  700: 'XMP',
  18246: 'Rating',
  32995: 'Matteing DataType ImageDepth TileDepth',
  33432: 'Copyright',
  33434: 'ExposureTime',
  33437: 'FNumber',
  33550: 'ModelPixelScale',
  33723: 'IPTC',
  33922: 'ModelTiepoint',
  34264: 'ModelTransformation',
  34377: 'Photoshop',
  34665: 'ExifIFD',
  34675: 'ICCProfile',
  34735: 'GeoKeyDirectory GeoDoubleParams GeoAsciiParams',
  34850: 'ExposureProgram',
  34852: 'SpectralSensitivity GPSIFD',
  34855: 'PhotographicSensitivity OECF',
  34864: 'SensitivityType StandardOutputSensitivity RecommendedExposureIndex ISOSpeed',
  36864: 'ExifVersion',
  36867: 'DateTimeOriginal DateTimeDigitized',
  36880: 'OffsetTime OffsetTimeOriginal OffsetTimeDigitized',
  37121: 'ComponentsConfiguration CompressedBitsPerPixel',
  37377: `ShutterSpeedValue ApertureValue BrightnessValue ExposureBiasValue MaxApertureValue
    SubjectDistance MeteringMode LightSource Flash FocalLength`,
  37396: 'SubjectArea',
  37500: 'MakerNote',
  37510: 'UserComment',
  37520: 'SubSecTime SubSecTimeOriginal SubSecTimeDigitized',
  37724: 'ImageSourceData',
  40091: 'XPTitle XPComment XPAuthor XPKeywords XPSubject',
  40960: `FlashpixVersion ColorSpace PixelXDimension PixelYDimension RelatedSoundFile
    InteroperabilityIFD`,
  41483: 'FlashEnergy SpatialFrequencyResponse',
  41486: 'FocalPlaneXResolution FocalPlaneYResolution FocalPlaneResolutionUnit',
  41492: 'SubjectLocation ExposureIndex',
  41495: 'SensingMethod',
  41728: 'FileSource SceneType CFAPattern',
  41985: `CustomRendered ExposureMode WhiteBalance DigitalZoomRatio FocalLengthIn35mmFilm
    SceneCaptureType GainControl Contrast Saturation Sharpness DeviceSettingDescription
    SubjectDistanceRange`,
  42016: 'ImageUniqueID',
  42032: 'CameraOwnerName BodySerialNumber LensSpecification LensMake LensModel LensSerialNumber',
  42112: 'GDALMetadata GDALNoData',
  42240: 'Gamma',
  50341: 'PrintIM',
});

export const GPS_TAGS = named({
  0: `VersionID LatitudeRef Latitude LongitudeRef Longitude AltitudeRef Altitude TimeStamp
    Satellites Status MeasureMode DOP SpeedRef Speed TrackRef Track ImgDirectionRef ImgDirection
    MapDatum DestLatitudeRef DestLatitude DestLongitudeRef DestLongitude DestBearingRef
    DestBearing DestDistanceRef DestDistance ProcessingMethod AreaInformation DateStamp
    Differential HPositioningError`,
});

export const INTEROPERABILITY_TAGS = named({
  1: 'Index Version',
  4096: 'RelatedImageFileFormat RelatedImageWidth RelatedImageLength',
});

/** Tags that say only how and where pixels are stored, and Windows' padding. */
export const STORAGE_TAGS: ReadonlySet<number> = new Set([
  256, 257, 258, 259, 262, 266, 273, 277, 278, 279, 284, 288, 289, 292, 293, 317, 322, 323, 324,
  325, 347, 512, 513, 514, 515, 517, 518, 519, 520, 521, 530, 59932, 59933,
]);
