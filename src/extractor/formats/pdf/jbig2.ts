import { memoryBytes } from '../../../io/bytes';
import type { SourceFile } from '../../source-file';
import { withPage } from './pdfium';

const GREY_BITMAP = 1;
const UNKNOWN_LENGTH = 0xffffffff;
const [END_OF_PAGE, END_OF_FILE, EXTENSION] = [49, 51, 62];

export interface Jbig2Image {
  readonly width: number;
  readonly height: number;
  readonly segments: Buffer;
  /** The segments that several images share. */
  readonly globals?: Buffer;
}

/**
 * A byte for each pixel, 0 or 255. PDFium decodes only what is on a page, and applies the image's
 * colours, so it is given the data alone, as plain grey in a PDF of its own.
 */
export function jbig2Samples(image: Jbig2Image, file: SourceFile): Promise<Buffer> {
  const { width, height, segments, globals } = image;
  const damaged = (): Error => file.fault('damaged PDF: its JBIG2 data cannot be decoded');
  if (
    segments.length === 0 ||
    [segments, globals].some((each) => each && !segmentsOf(each).whole)
  ) {
    throw damaged();
  }
  return withPage(file.inner('JBIG2', memoryBytes(pdfOf(image))), 0, (pdfium, page) => {
    const { api } = pdfium;
    const samples = file.workingMemory(width * height);
    const bitmap = api.FPDFImageObj_GetBitmap(api.FPDFPage_GetObject(page, 0));
    if (bitmap === 0) throw damaged();
    try {
      if (api.FPDFBitmap_GetFormat(bitmap) !== GREY_BITMAP) throw damaged();
      const [start, stride] = [api.FPDFBitmap_GetBuffer(bitmap), api.FPDFBitmap_GetStride(bitmap)];
      for (let y = 0; y < height; y++)
        samples.set(pdfium.bytes(start + y * stride, width), y * width);
      return samples;
    } finally {
      api.FPDFBitmap_Destroy(bitmap);
    }
  });
}

/** Comments and other extensions, and all that follows the end of the page. */
export function unshownSegments(bytes: Buffer): Buffer[] {
  const { segments } = segmentsOf(bytes);
  const last = segments.find(({ type }) => type === END_OF_PAGE || type === END_OF_FILE);
  return [
    ...segments
      .filter(({ type }) => type === EXTENSION)
      .map(({ begin, end }) => bytes.subarray(begin, end)),
    bytes.subarray(last?.begin ?? bytes.length),
  ];
}

interface Segment {
  readonly type: number;
  readonly begin: number;
  readonly end: number;
}

/** Also whether each has the length that its header gives (T.88, 7.2). PDFium does not ask. */
function segmentsOf(bytes: Buffer): { segments: Segment[]; whole: boolean } {
  const segments: Segment[] = [];
  let at = 0;
  while (at + 11 <= bytes.length) {
    const [number, flags] = [bytes.readUInt32BE(at), bytes[at + 4]];
    const many = bytes[at + 5] >> 5 === 7;
    const referred = many ? bytes.readUInt32BE(at + 5) & 0x1fffffff : bytes[at + 5] >> 5;
    at += 5 + (many ? 4 + Math.ceil((referred + 1) / 8) : 1);
    at += referred * (number <= 256 ? 1 : number <= 65536 ? 2 : 4) + (flags & 0x40 ? 4 : 1);
    if (at + 4 > bytes.length) return { segments, whole: false };
    const length = bytes.readUInt32BE(at);
    if (length === UNKNOWN_LENGTH) return { segments, whole: true };
    segments.push({ type: flags & 0x3f, begin: at + 4, end: (at += 4 + length) });
  }
  return { segments, whole: at <= bytes.length && bytes.subarray(at).every((byte) => byte <= 32) };
}

function pdfOf({ width, height, segments, globals }: Jbig2Image): Buffer {
  const stream = (entries: string, data: Buffer = Buffer.alloc(0)): string =>
    `<< ${entries} /Length ${data.length} >>\nstream\n${data.toString('latin1')}\nendstream`;
  const objects = [
    '<< /Type /Catalog /Pages 2 0 R >>',
    '<< /Type /Pages /Kids [3 0 R] /Count 1 >>',
    '<< /Type /Page /Parent 2 0 R /Contents 4 0 R /Resources << /XObject << /I 5 0 R >> >> >>',
    stream('', Buffer.from('/I Do')),
    stream(
      `/Subtype /Image /Width ${width} /Height ${height} /BitsPerComponent 1 ` +
        '/ColorSpace /DeviceGray /Filter /JBIG2Decode ' +
        (globals ? '/DecodeParms << /JBIG2Globals 6 0 R >>' : ''),
      segments,
    ),
    stream('', globals),
  ];
  let body = '%PDF-1.7\n';
  let table = `xref\n0 ${objects.length + 1}\n0000000000 65535 f \n`;
  for (const [index, object] of objects.entries()) {
    table += `${String(body.length).padStart(10, '0')} 00000 n \n`;
    body += `${index + 1} 0 obj\n${object}\nendobj\n`;
  }
  const trailer = `trailer\n<< /Size ${objects.length + 1} /Root 1 0 R >>`;
  return Buffer.from(`${body}${table}${trailer}\nstartxref\n${body.length}\n%%EOF\n`, 'latin1');
}
