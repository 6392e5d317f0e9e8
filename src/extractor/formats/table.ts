import type { FormatRow } from '../format';
import { MEDIA_FORMATS } from './media/rows';
import { RARER_IMAGES } from './rasters/rows';
import { UNREAD_PHOTOGRAPHS } from './rasters/unread-rows';
import { id3Size } from './audio/id3-size';
import { isMp3 } from './audio/mp3-header';

function starts(...signatures: readonly string[]): FormatRow['matches'] {
  return (head) => signatures.some((signature) => head.startsWith(signature));
}

/** Viewers look for the header in the first 1,024 bytes. A message that only holds a PDF goes on after it. */
const isPdfAfterStrayBytes: FormatRow['matches'] = (head, { bytes }) =>
  /^[^]{1,1024}%PDF-\d\.\d\s/.test(head) &&
  /startxref\s+\d+\s+%%EOF[\0\s]*$/.test(
    bytes.read(Math.max(0, bytes.size - 1024), 1024).toString('latin1'),
  );

const PNG_CONVENTIONS = {
  hundredThousandths: true,
  intentMeansSrgb: true,
  backgroundAsPixel: true,
};

/** The formats that are known by their bytes. The first row that matches reads the file. */
export const BINARY_FORMATS: readonly FormatRow[] = [
  ...UNREAD_PHOTOGRAPHS,
  {
    name: 'animated PNG',
    kind: 'raster',
    conventions: { ...PNG_CONVENTIONS, frames: true },
    matches: (head) => head.startsWith('\x89PNG') && head.includes('\0\0\0\x08acTL'),
    load: () => import('./png/png.js'),
  },
  {
    name: 'PNG',
    kind: 'raster',
    conventions: PNG_CONVENTIONS,
    matches: starts('\x89PNG'),
    load: () => import('./png/png.js'),
  },
  {
    name: 'TIFF',
    kind: 'raster',
    matches: starts('II*\0', 'MM\0*', 'II+\0', 'MM\0+'),
    load: () => import('./tiff/tiff.js'),
  },
  {
    name: 'JPEG',
    kind: 'raster',
    conventions: { screenDotsByDefault: true },
    matches: starts('\xff\xd8\xff'),
    load: () => import('./jpeg/jpeg.js'),
  },
  {
    name: 'JPEG 2000',
    kind: 'raster',
    matches: starts('\0\0\0\x0cjP  ', '\xff\x4f\xff\x51'),
    load: () => import('./jp2/jp2.js'),
  },
  {
    name: 'GIF',
    kind: 'raster',
    conventions: { frames: true },
    matches: starts('GIF87a', 'GIF89a'),
    load: () => import('./gif/gif.js'),
  },
  {
    name: 'WebP',
    kind: 'raster',
    conventions: { frames: true },
    matches: (head) => /^RIFF[^]{4}WEBP/.test(head),
    load: () => import('./webp/webp.js'),
  },
  {
    name: 'JPEG XL',
    kind: 'raster',
    programs: ['djxl', 'jxlinfo'],
    storedIfUnsupported: true,
    matches: starts('\xff\x0a', '\0\0\0\x0cJXL '),
    load: () => import('./jxl/jxl.js'),
  },
  {
    name: 'BMP',
    kind: 'raster',
    matches: (head) => head.startsWith('BM') && head.startsWith('\0\0\0', 15),
    load: () => import('./bmp/bmp.js'),
  },
  {
    name: 'WAV',
    kind: 'audio',
    matches: (head) => /^(RIFF|RIFX|RF64|BW64)[^]{4}WAVE/.test(head),
    load: () => import('./audio/wav.js'),
  },
  {
    name: 'AIFF',
    kind: 'audio',
    conventions: { surroundOpen: true },
    matches: (head) => /^FORM[^]{4}AIF[FC]/.test(head),
    load: () => import('./audio/aiff.js'),
  },
  {
    name: 'FLAC',
    kind: 'audio',
    conventions: { surroundOpen: true },
    matches: (head, file) =>
      file.bytes.read(id3Size(Buffer.from(head, 'latin1')), 4).toString('latin1') === 'fLaC',
    load: () => import('./audio/flac.js'),
  },
  {
    name: 'MP3',
    kind: 'audio',
    matches: (_, file) => isMp3(file.bytes),
    load: () => import('./audio/mp3.js'),
  },
  {
    name: 'PDF',
    kind: 'text',
    matches: (head) => /^(\xef\xbb\xbf)?\s*%PDF-/.test(head),
    load: () => import('./pdf/pdf.js'),
  },
  {
    name: 'DOCX, ODT',
    kind: 'text',
    conventions: { madeUpAttachmentNames: true },
    matches: starts('PK\x03\x04'),
    load: () => import('./office/office.js'),
  },
  ...MEDIA_FORMATS,
  ...RARER_IMAGES,
  { name: 'PDF', kind: 'text', matches: isPdfAfterStrayBytes, load: () => import('./pdf/pdf.js') },
];

/** Reads whatever has no signature: plain text, HTML and e-mail. */
export const TEXT: Omit<FormatRow, 'matches'> = {
  name: 'text',
  kind: 'text',
  listedAs: [
    { name: 'plain text', kind: 'text' },
    { name: 'HTML', kind: 'text' },
    { name: 'e-mail message', kind: 'email' },
    { name: 'mbox, Maildir, folder of .eml', kind: 'email' },
  ],
  load: () => import('./text/text.js'),
};
