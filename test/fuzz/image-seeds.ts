import { readFileSync } from 'node:fs';
import { deflateSync } from 'node:zlib';
import { findProgram } from '../../src/io/programs';
import { hex } from '../support/audio';
import { bmp, longs, segment, shorts } from '../support/bitmaps';
import { example } from '../support/command';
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
import { chunk, pngOf } from '../support/png';
import { imageOf, tiffOf } from '../support/tiff';
import {
  animatedWebp,
  apngOf,
  box,
  frameControl,
  frameData,
  jxlOf,
  riffChunk,
  VP8L,
  webpOf,
} from '../support/web-images';

const sample = (name) => readFileSync(example(name));
export const zeros = (count) => Buffer.alloc(count);
export const ramp = (count) => Buffer.from(Array.from({ length: count }, (_, at) => at * 7 + 1));

export const XMP = xmpPacket(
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

const png = (m, head, rows, chunks = {}) =>
  pngOf(
    chunk('IHDR', m(bytes(u32(2), u32(2), head))),
    ...Object.entries(chunks).map(([type, content]) => chunk(type, m(bytes(content)))),
    chunk('IDAT', deflateSync(m(bytes(rows)))),
  );
export const plainPng = (m) => png(m, [8, 2, 0, 0, 0], bytes([1], ramp(6), [4], ramp(6)));

const dot = (left) => bytes(',', shorts(left, 0, 1, 1), [0, 2, 2, 0x4c, 1, 0]);
const tiff = (...directories) => tiffOf(directories, { littleEndian: directories.length > 1 });
/** The example of the PDF specification, which TIFF packs in the same way. */
export const LZW = hex('800b6050220c0c8501');

/** Small valid images, as the seeds in seeds.ts. */
export const IMAGE_SEEDS = {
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
  'PNG animated': (m) =>
    apngOf(
      2,
      frameControl(0, {}, m),
      chunk('IDAT', deflateSync(zeros(5))),
      frameControl(1, { blend: 1 }, m),
      frameData(2, ramp(4)),
    ),
  WebP: (m) => webpOf(riffChunk('VP8L', m(VP8L))),
  'WebP animated': (m) => animatedWebp(riffChunk('EXIF', m(exifBlock()))),
  ...(findProgram('djxl') && { 'JPEG XL': (m) => jxlOf(box('xml ', m(XMP))) }),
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
  BMP: () => bmp(2, 2, 24, 0, [], ramp(16), 2835),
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
};
