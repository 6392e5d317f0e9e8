import { isEncoderRemark } from './encoder-remarks';

/** The properties whose whole value is one fact, with its name in a finding. */
export const DESCRIPTIVE: ReadonlyMap<string, string> = new Map(
  Object.entries({
    documentTitle: 'title',
    artist: 'artist',
    copyrightNote: 'copyright',
    imageDescription: 'description',
    documentSubject: 'subject',
    keywords: 'keyword',
    comment: 'comment',
    documentCreationDate: 'creation date',
    documentLanguage: 'language',
    scannerInformation: 'equipment make',
    scannerModel: 'equipment model',
    analogueDocumentName: 'document name',
    hostMachineOS: 'host computer',
    GDALMetadata: 'GDAL metadata',
  }),
);

/** The properties whose values are "name=value", with the prefix that their names get. */
export const NAMED: ReadonlyMap<string, string> = new Map(
  Object.entries({ metadataField: '', exif: 'exif:', IPTC_Metadata: 'iptc:', xmp_Metadata: '' }),
);

/**
 * One fact's names in Exif, IPTC, XMP and ImageMagick's PNG text, after the Metadata Working
 * Group's guidelines and IPTC Core.
 */
const SYNONYMS: Readonly<Record<string, string>> = {
  title: 'dc:title dc.title iptc:ObjectName exif:XPTitle',
  artist: `author dc:creator dc.creator pdf:Author iptc:By-line exif:Artist exif:XPAuthor
    xmpDM:artist`,
  copyright: 'dc:rights dc.rights iptc:CopyrightNotice exif:Copyright',
  description: 'dc:description dc.description iptc:Caption-Abstract exif:ImageDescription',
  subject: 'pdf:Subject exif:XPSubject',
  keyword: 'keywords dc:subject pdf:Keywords iptc:Keywords exif:XPKeywords',
  comment: 'exif:UserComment exif:XPComment xmpDM:logComment',
  'creation date': `created dcterms.created exif:DateTimeOriginal photoshop:DateCreated
    iptc:DateCreated xmp:DateTimeOriginal`,
  'digitisation date': `exif:DateTimeDigitized xmp:CreateDate iptc:DigitalCreationDate
    xmp:DateTimeDigitized`,
  language: 'dc:language dc.language content-language iptc:LanguageIdentifier',
  'equipment make': 'exif:Make',
  'equipment model': 'exif:Model',
  'document name': 'exif:DocumentName exif:Document',
  'host computer': 'exif:HostComputer',
  'page name': 'exif:PageName label',
  album: 'xmpDM:album',
  genre: 'xmpDM:genre',
  track: 'xmpDM:trackNumber',
  'exif:photographicsensitivity': 'exif:ISOSpeedRatings',
  'exif:bodyserialnumber': 'exif:SerialNumber',
  'exif:cameraownername': 'exif:OwnerName',
  'exif:lensmodel': 'exif:Lens',
  'exif:lensspecification': 'exif:LensInfo',
  'exif:rating': 'xmp:Rating',
  'iptc:by-linetitle': 'photoshop:AuthorsPosition',
  'iptc:category': 'photoshop:Category',
  'iptc:city': 'photoshop:City',
  'iptc:country-primarylocationcode': 'Iptc4xmpCore:CountryCode',
  'iptc:country-primarylocationname': 'photoshop:Country',
  'iptc:credit': 'photoshop:Credit',
  'iptc:headline': 'photoshop:Headline',
  'iptc:originaltransmissionreference': 'photoshop:TransmissionReference',
  'iptc:province-state': 'photoshop:State',
  'iptc:source': 'photoshop:Source source',
  'iptc:specialinstructions': 'photoshop:Instructions',
  'iptc:sub-location': 'Iptc4xmpCore:Location',
  'iptc:supplementalcategories': 'photoshop:SupplementalCategories',
  'iptc:urgency': 'photoshop:Urgency',
  'iptc:writer-editor': 'photoshop:CaptionWriter',
};

const KEYS = new Map(
  Object.entries(SYNONYMS).flatMap(([key, names]) =>
    [key, ...names.toLowerCase().split(/\s+/)].map((name) => [name, key] as const),
  ),
);

/** Where else a fact may stand, because some formats have one field for several of them. */
const STAND_INS = new Map([
  ['description', ['comment', 'subject']],
  ['comment', ['description']],
  ['subject', ['description']],
  ['document name', ['title']],
  ['language', ['default language']],
  ['creation date', ['digitisation date', 'dc:date[1]', 'creation_time', 'date_recorded']],
  ['digitisation date', ['creation date']],
  ['dc:date[1]', ['creation date']],
  // Two of PNG's keywords, for which no other scheme has a field of that name.
  ['disclaimer', ['xmprights:usageterms[x-default]']],
  ['warning', ['iptc:specialinstructions']],
  // Where ffmpeg puts Broadcast Wave's fields.
  ['originator', ['encodedby']],
  ['originationdate', ['creation date']],
  ['originationtime', ['creation_time']],
]);

/** The name under which a fact is compared, whichever scheme held it. */
export function keyOf(name: string): string {
  const plain = name.toLowerCase().replace(/^(tiff|exifex|aux):/, 'exif:');
  return KEYS.get(plain.replace(/\[[^\]]*\]$/, '')) ?? plain;
}

export function keysFor(key: string): readonly string[] {
  return [key, ...(STAND_INS.get(key) ?? [])];
}

function anyOf(patterns: string): RegExp {
  return new RegExp(`^(${patterns.trim().split(/\s+/).join('|')})$`, 'i');
}

/** What says how, when or by what program this copy was written, or is judged as an image's. */
const REWRITTEN = anyOf(String.raw`
  date:(create|modify|timestamp) JFIF\sdensity
  (png|jpeg):(IHDR.*|colorspace|sampling-factor) waveformatextensible_channel_mask
  iptc:(OriginatingProgram|ProgramVersion|1:90)
  xmp:(CreatorTool|ModifyDate|MetadataDate|Thumbnails.*) dc:format
  xmpMM:(InstanceID|VersionID|RenditionClass).* xmpMM:History(?!.*stEvt:parameters$).*
  xmpMM:DerivedFrom/stRef:(versionID|renditionClass|lastModifyDate) xmpNote:HasExtendedXMP
  xmpTPg:.* pdf:(Producer|PDFVersion|Trapped|Creator|ModDate) pdfaid:.*
  \{http://www\.aiim\.org/pdf(a|ua)/ns/.*
  photoshop:(ColorMode|ICCProfile|LegacyIPTCDigest)
  exif:(Software|DateTime|Timestamp|OffsetTime|SubSecTime|NativeDigest|ExifVersion|FlashpixVersion)
  exif:(ExifOffset|GPSInfo|GPSVersionID|Interoperability(Index|Version|Offset)|thumbnail:.*)
  exif:([XY]Resolution|ResolutionUnit|Orientation|ColorSpace|Image(Width|Length)|Pixel[XY]Dimension)
  exif:(BitsPerSample|Compression|Photometric(Interpretation)?|SamplesPerPixel|PlanarConfiguration)
  exif:(ComponentsConfiguration|CompressedBitsPerPixel|YCbCr(SubSampling|Positioning))
  exif:((New)?SubfileType|PageNumber|SubIFDs|ExtraSamples|SampleFormat|S?M(in|ax)SampleValue|InkSet)
  exif:(BadFaxLines|CleanFaxData|ConsecutiveBadFaxLines|alpha|endian|rows-per-strip)
  exif:(Strip(Offsets|ByteCounts)|RowsPerStrip|Tile(Width|Length|Offsets|ByteCounts)|ImageHeight)
  exif:(FillOrder|Predictor|T[46]Options|Free(Offsets|ByteCounts)|Padding|OffsetSchema)
  exif:JPEG(InterchangeFormat(Length)?|Proc|RestartInterval|LosslessPredictors|PointTransforms)
  exif:(JPEG(Q|DC|AC)?Tables|(Interoperability)?RelatedImage(Width|Length|Height|FileFormat))`);

/** The same, in a document alone: the producer of a recording or a photograph is a person. */
const REWRITTEN_IN_DOCUMENT = anyOf(String.raw`
  producer trapped lastModifiedBy changedby changed viewport lastPrinted print-date printed-by
  AppVersion GTS_PDFA\w+ (\{[^}]*\})?PTEX\.Fullbanner`);

/** An id that a program made up. One that a person or an archive gave counts. */
const MADE_UP_ID = anyOf(String.raw`
  (xmp\.[a-z]+|(adobe|gimp):docid|(urn:)?uuid):\S+ \{?[\da-f]{8}(-?[\da-f]{4}){4}[\da-f]{8}\}?`);

/** What Adobe's programs note of a step in XMP's history, where a person may write anything. */
const SAVING_NOTE =
  /^(((converted )?from [\w.+-]+\/[\w.+-]+ to [\w.+-]+\/[\w.+-]+|converted to PDF\/[\w-]+|saved to new location)(, |$))+$/;

/** The values of a field that say no more than its absence. */
const SAYS_NOTHING: readonly (readonly [key: RegExp, value: RegExp])[] = [
  [anyOf('exif:([XY]Position|Matteing)'), /^0$/],
  [anyOf('exif:(Image|Tile)Depth'), /^1$/],
  [anyOf('xmpMM:DocumentID xmpMM:DerivedFrom.* rdf:about'), MADE_UP_ID],
  [anyOf('xmpMM:History.*'), SAVING_NOTE],
];

/** What a camera writes when its clock was never set. */
const NO_DATE = /^(0000[-:0TZ+. ]*|:[: ]*)$/;

export function isDescriptive(key: string, value: string, inDocument: boolean): boolean {
  if (value === '' || REWRITTEN.test(key)) return false;
  if (/date|gpstimestamp/.test(key) && NO_DATE.test(value)) return false;
  if (inDocument && REWRITTEN_IN_DOCUMENT.test(key)) return false;
  if (SAYS_NOTHING.some(([keys, values]) => keys.test(key) && values.test(value))) return false;
  return !(/^(comment|description)$/.test(key) && isEncoderRemark(value));
}

/**
 * What may go but must not change: the meaning of stored YCbCr, which goes when it becomes RGB,
 * whether Camera Raw's settings were applied, and the language of a text, which few schemes state.
 */
export function mayBeDropped(key: string): boolean {
  return /^(exif:(ycbcrcoefficients|referenceblackwhite)|crs:alreadyapplied)$|@[a-z-]+$/.test(key);
}
