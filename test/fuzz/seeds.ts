import { deflateSync } from 'node:zlib';
import { be, bext, hex, iff, le, riff, wav } from '../support/audio';
import { longs } from '../support/bitmaps';
import { report } from '../support/documents';
import { buildEmail } from '../support/email';
import { docx, odt, run } from '../support/office';
import { imagePdf, pdf, stream, updated } from '../support/pdf';
import { bytes, u32 } from '../support/picture-metadata';
import { IMAGE_SEEDS, LZW, plainPng, ramp, XMP, zeros } from './image-seeds';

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
  ...IMAGE_SEEDS,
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
    updated(
      pdf('', {
        objects: [
          stream(
            deflateSync(m('9 0 << /Title (Log) >>')),
            m('/Type /ObjStm /N 1 /First 4 /Filter /FlateDecode'),
          ),
        ],
      }),
      { 9: { within: 5 } },
      m('/Info 9 0 R'),
    ),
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
