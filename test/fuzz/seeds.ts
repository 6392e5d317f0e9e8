import { readFileSync } from 'node:fs';
import { crc32, deflateSync } from 'node:zlib';
import { be, bext, hex, iff, le, riff, wav } from '../support/audio';
import { example } from '../support/command';
import { report } from '../support/documents';
import { buildEmail } from '../support/email';
import { docx, odt, run } from '../support/office';
import { imagePdf, pdf, stream } from '../support/pdf';
import {
  bytes,
  exifBlock,
  iccProfile,
  iptcDataset,
  photoshopResource,
  u16,
  u32,
  xmpPacket,
} from '../support/picture-metadata';
import { imageOf, tiffOf } from '../support/tiff';

const sample = (name) => readFileSync(example(name));
const zeros = (count) => Buffer.alloc(count);
const ramp = (count) => Buffer.from(Array.from({ length: count }, (_, at) => at * 7 + 1));
const shorts = (...values) => bytes(...values.map((value) => le(value, 2)));
const longs = (...values) => bytes(...values.map((value) => le(value)));

const XMP = xmpPacket(
  '<d:creator><r:Seq><r:li>Archive</r:li></r:Seq></d:creator><o:a r:parseType="Resource"><o:b xml:lang="en">1</o:b></o:a>',
  'o:c="2"',
);
const IPTC = bytes(
  iptcDataset(1, 90, '\x1b%G'),
  iptcDataset(2, 0, '\0\x04'),
  iptcDataset(2, 5, 'Title'),
);
const resources = (m) =>
  m(
    bytes(
      photoshopResource(0x404, m(IPTC)),
      photoshopResource(0x3ed, hex('012c000000010001012c000000010001')),
    ),
  );

function chunk(type, content) {
  const body = bytes(type, content);
  return bytes(u32(body.length - 4), body, u32(crc32(body)));
}
const png = (m, head, rows, chunks = {}) =>
  bytes(
    '\x89PNG\r\n\x1a\n',
    chunk('IHDR', m(bytes(u32(2), u32(2), head))),
    ...Object.entries(chunks).map(([type, content]) => chunk(type, m(bytes(content)))),
    chunk('IDAT', deflateSync(m(bytes(rows)))),
    chunk('IEND', ''),
  );
const plainPng = (m) => png(m, [8, 2, 0, 0, 0], bytes([1], ramp(6), [4], ramp(6)));

const segment = (marker, ...content) =>
  bytes([0xff, marker], u16(bytes(...content).length + 2), ...content);
export const bmp = (width, height, bits, compression, table, pixels) =>
  bytes(
    'BM',
    longs(0, 0, 54 + table.length, 40, width, height),
    shorts(1, bits),
    longs(compression, 0, 2835, 2835, 0, 0),
    table,
    pixels,
  );
const dot = (left) => bytes(',', shorts(left, 0, 1, 1), [0, 2, 2, 0x4c, 1, 0]);
const tiff = (...directories) => tiffOf(directories, { littleEndian: directories.length > 1 });
/** The example of the PDF specification, which TIFF packs in the same way. */
const LZW = hex('800b6050220c0c8501');

function withCrc(content, bits, polynomial) {
  let crc = 0;
  for (const byte of content) {
    crc ^= byte << (bits - 8);
    for (let bit = 0; bit < 8; bit++)
      crc = ((crc << 1) ^ (crc >> (bits - 1) ? polynomial : 0)) % 2 ** bits;
  }
  return bytes(content, be(crc, bits / 8));
}
const block = (type, content) => bytes([type], be(content.length, 3), content);
const ID3 = bytes(
  'ID3\x03\0\0',
  u32(33),
  'TIT2',
  u32(5),
  '\0\0\0Bell',
  'COMM',
  u32(8),
  '\0\0\0eng\0Old',
);

const CMAP =
  '1 begincodespacerange <0000> <FFFF> endcodespacerange 1 beginbfchar <0001> <0041> endbfchar 1 beginbfrange <0002> <0005> <0061> endbfrange';
const textPdf = (m) =>
  pdf(
    m(
      'q 1 0 0 rg 1 0 0 1 5 5 cm /P << /MCID 0 >> BDC BT /F 12 Tf 9 90 Td (One) Tj [(t) -300 (wo)] TJ /G 9 Tf <00010003> Tj ET EMC 0 0 9 9 re f /X Do BI /W 1 /H 1 /BPC 8 /CS /G ID a EI Q',
    ),
    {
      fonts: m(
        '/G << /Subtype /Type0 /BaseFont /A /Encoding /Identity-H /ToUnicode 5 0 R /DescendantFonts [<< /W [1 [500] 2 5 600] >>] >>',
      ),
      resources: '/XObject << /X 6 0 R >>',
      page: m(
        '/Rotate 90 /Annots [<< /Subtype /Link /Rect [0 0 99 99] /A << /S /URI /URI (urn:a) >> >>]',
      ),
      catalog: m(
        '/Outlines << /First 7 0 R >> /Metadata 8 0 R /StructTreeRoot << /K [<< /S /P /Pg 3 0 R /K [0] >>] >> /PageLabels << /Nums [0 << /S /r /St 4 >>] >> /AcroForm << /Fields [<< /T (a) /V (b) >>] >>',
      ),
      trailer: m('/Info << /Title (Log) /CreationDate (D:20010203040506Z) >>'),
      objects: [
        stream(m(CMAP)),
        stream(m('BT /F 8 Tf (form) Tj ET'), m('/Subtype /Form /Matrix [1 0 0 1 0 0]')),
        m('<< /Title (Start) /Dest [3 0 R /Fit] >>'),
        stream(m(XMP)),
      ],
    },
  );
const image = (m, data, entries, ...objects) =>
  imagePdf(m(data), m(`/BitsPerComponent 8 ${entries}`), ...objects);

/** Small valid files. Each passes its inner parts through `m`, which may damage one. */
export const SEEDS = {
  'PNG example': () => sample('scan.png'),
  'PNG plain': plainPng,
  'PNG with metadata': (m) =>
    png(m, [2, 3, 0, 0, 1], [0, 0x40, 0, 0, 0, 0x10], {
      iCCP: bytes('p\0\0', deflateSync(m(iccProfile('Own')))),
      gAMA: u32(45455),
      cHRM: ramp(32),
      sBIT: [8, 8, 8],
      PLTE: ramp(6),
      tRNS: [9],
      bKGD: [1],
      hIST: ramp(4),
      pHYs: bytes(u32(9), u32(9), [1]),
      tIME: [7, 209, 2, 3, 4, 5, 6],
      tEXt: 'Title\0A',
      zTXt: bytes(
        'Raw profile type iptc\0\0',
        deflateSync(m(`\niptc\n${IPTC.length}\n${IPTC.toString('hex')}\n`)),
      ),
      iTXt: bytes('XML:com.adobe.xmp\0\0\0\0\0', XMP),
      eXIf: exifBlock(),
    }),
  'TIFF example': () => sample('scan.tif'),
  'TIFF with metadata': (m) =>
    tiff(
      imageOf(2, 2, ramp(4), {
        270: 'Scan',
        282: { type: 5, values: [300, 1] },
        700: m(XMP),
        33723: m(IPTC),
        34377: resources(m),
        34675: m(iccProfile('Own')),
        34665: { directory: { 36864: bytes('0220') } },
      }),
    ),
  'TIFF pages': () =>
    tiff(
      imageOf(5, 2, LZW, { 259: 5, 317: 2 }),
      imageOf(2, 2, hex('ff07010809'), { 259: 32773 }),
      imageOf(8, 2, hex('c0040040'), { 258: 1, 259: 4 }),
      imageOf(2, 1, [0x10], { 258: 2, 262: 3, 320: { type: 3, values: [...ramp(12)] } }),
    ),
  'TIFF tiles and planes': () =>
    tiff(
      {
        256: 3,
        257: 3,
        258: 16,
        259: 8,
        262: 0,
        322: 16,
        323: 16,
        324: { pieces: [deflateSync(zeros(512))] },
        325: deflateSync(zeros(512)).length,
      },
      imageOf(2, 1, [], {
        258: [8, 8],
        273: {
          pieces: [
            [1, 2],
            [3, 4],
          ],
        },
        277: 2,
        279: [2, 2],
        284: 2,
        338: 2,
      }),
      imageOf(2, 2, ramp(6), { 258: [8, 8, 8], 262: 6, 277: 3, 530: [2, 2] }),
    ),
  JPEG: () => sample('scan.jpg'),
  'JPEG with metadata': (m) =>
    bytes(
      [0xff, 0xd8],
      segment(0xe1, 'Exif\0\0', m(exifBlock())),
      segment(0xe1, 'http://ns.adobe.com/xap/1.0/\0', m(XMP)),
      segment(0xe2, 'ICC_PROFILE\0\x01\x01', m(iccProfile('Own'))),
      segment(0xed, 'Photoshop 3.0\0', resources(m)),
      sample('scan.jpg').subarray(2),
    ),
  'JPEG 2000': () => sample('scan.jp2'),
  GIF: () =>
    bytes(
      'GIF89a',
      shorts(2, 1),
      [0x80, 0, 0],
      ramp(6),
      '!\xff\x0bNETSCAPE2.0\x03\x01\0\0\0',
      '!\xf9\x04\x09\x05\0\0\0',
      dot(0),
      '!\xfe\x02hi\0',
      dot(1),
      ';',
    ),
  BMP: () => bmp(2, 2, 24, 0, [], ramp(16)),
  'BMP with bit fields': () => bmp(2, 1, 16, 3, longs(0xf800, 0x7e0, 0x1f), ramp(4)),
  'BMP with runs': () => bmp(5, 2, 4, 2, ramp(8), hex('0201 0003 1010 0000 0510 0001')),
  TGA: () => bytes([0, 0, 10], zeros(9), shorts(3, 1), [24, 0, 0x81, 1, 2, 3, 0, 4, 5, 6]),
  'TGA with a palette': () =>
    bytes([0, 1, 1], shorts(0, 2), [24], shorts(0, 0, 2, 1), [8, 32], ramp(6), [1, 0]),
  PCX: () =>
    bytes(
      [10, 5, 1, 8],
      shorts(0, 0, 1, 0),
      zeros(53),
      [3, 2],
      zeros(61),
      [0xc2, 1, 2, 3, 0xc2, 4],
    ),
  PSD: (m) => {
    const held = resources(m);
    return bytes(
      '8BPS\0\x01',
      zeros(6),
      u16(1),
      u32(1),
      u32(2),
      u16(8),
      u16(1),
      u32(0),
      u32(held.length),
      held,
      u32(0),
      u16(1),
      u16(2),
      [0xff, 7],
    );
  },
  PNM: () => bytes('P6\n# note\n2 1\n65535\n', ramp(12)),
  'PNM as text': () => bytes('P2\n2 2\n255\n10 200\n30 140\n'),
  PAM: () =>
    bytes(
      'P7\nWIDTH 2\nHEIGHT 1\nDEPTH 2\nMAXVAL 255\nTUPLTYPE GRAYSCALE_ALPHA\nENDHDR\n',
      ramp(4),
    ),
  XBM: () => bytes('#define a_width 2\n#define a_height 2\nstatic char a_bits[] = {0x01, 0x12};\n'),
  XPM: () => bytes('/* XPM */\nstatic char *a[] = {"2 1 2 1", "a c #102030", "b c None", "ab"};\n'),
  WAV: (m) =>
    wav(
      { channels: 2 },
      ramp(16),
      riff('bext', m(bext.subarray(8))),
      riff('LIST', m(bytes('INFO', riff('INAM', 'Bell\0')))),
      riff('id3 ', m(ID3)),
      riff('cue ', m(longs(1, 1, 0, 0, 0, 0, 2))),
    ),
  'WAV extensible': () => wav({ bits: 24, valid: 20, mask: 4 }, hex('100000 200000')),
  AIFF: (m) =>
    iff(
      'FORM',
      'AIFF',
      iff('COMM', m(hex('0001 00000004 0010 400bfa00000000000000'))),
      iff('NAME', 'Bell'),
      iff('MARK', m(hex('0001 0001 00000002 0161'))),
      iff('COMT', m(hex('0001 00000000 0000 0002 6162'))),
      iff('SSND', m(bytes(zeros(8), ramp(8)))),
    ),
  FLAC: (m) =>
    bytes(
      'fLaC',
      block(0, m(bytes(hex('00100010 000000000000 01f400f0 00000002'), zeros(16)))),
      block(0x84, m(bytes(le(1), 'v', le(1), le(7), 'TITLE=a'))),
      withCrc(bytes(withCrc(m(hex('fff86000 00 01')), 8, 7), m(hex('12 0005 0060'))), 16, 0x8005),
    ),
  'PDF text': textPdf,
  'PDF with Flate': (m) =>
    image(
      m,
      deflateSync(m(hex('020102 040304'))),
      '/Width 2 /Height 2 /ColorSpace /DeviceGray /SMask 6 0 R /Filter /FlateDecode /DecodeParms << /Predictor 12 /Columns 2 >>',
      stream(ramp(4), m('/Width 2 /Height 2 /BitsPerComponent 8 /ColorSpace /DeviceGray')),
    ),
  'PDF with LZW': (m) =>
    image(
      m,
      `${LZW.toString('hex')}>`,
      '/Width 5 /Height 2 /ColorSpace /DeviceGray /Decode [1 0] /Filter [/ASCIIHexDecode /LZWDecode]',
    ),
  'PDF with runs': (m) =>
    image(
      m,
      hex('fd0180'),
      '/Width 2 /Height 2 /ColorSpace [/Indexed /DeviceRGB 1 <010203040506>] /Mask [0 0] /Filter /RunLengthDecode',
    ),
  'PDF with fax': (m) =>
    imagePdf(
      m(hex('c0040040')),
      m(
        '/Width 8 /Height 2 /ImageMask true /Filter /CCITTFaxDecode /DecodeParms << /K -1 /Columns 8 >>',
      ),
    ),
  'PDF with object streams': (m) =>
    pdf('', {
      trailer: '/Info 9 0 R',
      objects: [
        stream(
          deflateSync(m('9 0 << /Title (Log) >>')),
          m('/Type /ObjStm /N 1 /First 4 /Filter /FlateDecode'),
        ),
        stream(
          deflateSync(m(hex('020500'))),
          m('/Type /XRef /Size 10 /Index [9 1] /W [1 1 1] /Root 1 0 R /Filter /FlateDecode'),
        ),
      ],
    }),
  'DOCX report': () => report(),
  DOCX: (m) =>
    docx(
      m(
        `<w:p><w:pPr><w:pStyle w:val="a"/><w:numPr><w:ilvl w:val="0"/><w:numId w:val="1"/></w:numPr></w:pPr>${run('One', '<w:sz w:val="24"/><w:color w:val="FF0000"/>')}<w:r><w:sym w:font="Symbol" w:char="F061"/><w:footnoteReference w:id="2"/><w:pict><v:imagedata r:id="i"/></w:pict></w:r><w:fldSimple w:instr="PAGE">${run('1')}</w:fldSimple></w:p><w:tbl><w:tr><w:tc><w:tcPr><w:gridSpan w:val="2"/></w:tcPr><w:p>${run('Cell')}</w:p></w:tc></w:tr></w:tbl>`,
      ),
      {
        parts: {
          styles: m(
            '<w:style w:styleId="a"><w:basedOn w:val="b"/></w:style><w:style w:styleId="b"><w:rPr><w:b/></w:rPr></w:style>',
          ),
          numbering: m(
            '<w:abstractNum w:abstractNumId="1"><w:lvl w:ilvl="0"><w:start w:val="3"/><w:numFmt w:val="upperRoman"/><w:lvlText w:val="%1."/></w:lvl></w:abstractNum><w:num w:numId="1"><w:abstractNumId w:val="1"/></w:num>',
          ),
          footnotes: m(`<w:footnote w:id="2"><w:p>${run('Note')}</w:p></w:footnote>`),
        },
        links: { i: ['image', 'a.png'] },
        files: { 'word/a.png': m(plainPng((part) => part)) },
      },
    ),
  ODT: (m) =>
    odt(
      m(
        '<text:h text:outline-level="1" text:style-name="a">One<text:s text:c="2"/>two</text:h><text:list text:style-name="l"><text:list-item text:start-value="4"><text:p>Item</text:p></text:list-item></text:list><table:table><table:table-column table:number-columns-repeated="2"/><table:table-row table:number-rows-repeated="2"><table:table-cell table:number-columns-repeated="2"><text:p>Cell</text:p></table:table-cell></table:table-row></table:table>',
      ),
      {
        styles: m(
          '<style:style style:name="a" style:family="paragraph" style:parent-style-name="b"><style:text-properties fo:font-size="120%"/></style:style><text:list-style style:name="l"><text:list-level-style-number text:level="1" text:display-levels="1" style:num-format="a" style:num-letter-sync="true"/></text:list-style>',
        ),
      },
    ),
  HTML: (m) =>
    bytes(
      `<!DOCTYPE html><html lang="en"><meta charset="utf-8"><title>Log</title>\n<p style="font: bold 12pt serif; color: #123">One &amp; <font size="3">two</font></p>\n<ol start="3" type="i"><li value="5"><a href="#a">Item</a></ol>\n<table><tr><td colspan="2" rowspan="1">Cell</table><img alt="a" src="data:image/png;base64,${plainPng(m).toString('base64')}"></html>`,
    ),
  'plain text': () => Buffer.from('\uFEFFGrüße\r\naus Köln', 'utf16le'),
  'e-mail': () => buildEmail({}, { transfer: 'quoted-printable', words: 'Q' }),
};

export const intact = (seed) => seed((part) => part);
