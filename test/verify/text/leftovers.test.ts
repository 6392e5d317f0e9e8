import { deflateSync } from 'node:zlib';
import sharp from 'sharp';
import { letter, mboxOf, SEPARATOR } from '../../support/email';
import { docx, odt, run, zip } from '../../support/office';
import { imagePdf, pdf, stream, updated } from '../../support/pdf';
import { verifyUnder } from '../../support/verify';

// Each case is a file with a place in it where bytes can lie unread. The copy has nothing there.

const SECRET = 'The deed lies under the third stone of the quay '.repeat(60);
const REMARK = 'Written by a program';
const bytesOf = (...pieces) =>
  Buffer.concat(
    pieces.map((each) => (typeof each === 'string' ? Buffer.from(each, 'latin1') : each)),
  );

function places(profile, cases) {
  const verdict = async (source, target) =>
    (await verifyUnder(profile, bytesOf(await source), bytesOf(await target), 'archive')).verdict;
  test.each(Object.entries(cases))('%s', async (_, make) => {
    expect({
      dropped: await verdict(make(SECRET), make('')),
      kept: await verdict(make(SECRET), make(SECRET)),
      short: await verdict(make(REMARK), make('')),
      padding: await verdict(make(' '.repeat(3000)), make('')),
    }).toEqual({
      dropped: expect.stringMatching(/undetermined|changed/),
      kept: 'preserved',
      short: 'preserved',
      padding: 'preserved',
    });
  });
}

/** Places in which even a little is a loss, or makes the file unreadable. */
function strictPlaces(profile, cases) {
  test.each(Object.entries(cases))('%s', async (_, make) => {
    const verdict = async (text) =>
      (await verifyUnder(profile, bytesOf(make(text)), bytesOf(make('')), 'archive')).verdict;
    expect(await verdict('')).toBe('preserved');
    expect(await verdict(SECRET)).toMatch(/undetermined|changed/);
  });
}

describe('DOCX and ODT', () => {
  const WORDS = `<w:p>${run('Minutes')}</w:p>`;
  const field = (id, text) => bytesOf(Buffer.of(id, id >> 8, text.length, text.length >> 8), text);
  const packed = (packing) => docx(WORDS, { packing });
  const second = (more) => packed({ entry: (name) => (name === '_rels/.rels' ? more : {}) });
  const localEntry = (text) => zip({ mimetype: text }).subarray(0, 38 + text.length);
  const inOdt = (name) => (text) => odt('<text:p>Minutes</text:p>', { files: { [name]: text } });
  const inDocx = (name) => (text) => docx(WORDS, { files: { [name]: text } });

  places('text', {
    'between two entries': (text) => second({ before: text }),
    'an entry that the directory does not list': (text) => second({ before: localEntry(text) }),
    'such an entry before the first': (text) => packed({ start: localEntry(text) }),
    'before the directory': (text) => packed({ beforeDirectory: text }),
    'after the directory': (text) => packed({ afterDirectory: text }),
    'after the end of a Deflate stream': (text) => second({ tail: text }),
    'in a folder': (text) =>
      docx(WORDS, {
        files: { 'word/': '' },
        packing: { entry: (name) => (name === 'word/' ? { tail: text } : {}) },
      }),
    'a local extra field': (text) => second({ localExtra: field(0x6666, text) }),
    'a central extra field': (text) => second({ centralExtra: field(0x6666, text) }),
    'a field that is meant for padding': (text) => second({ localExtra: field(0xa220, text) }),
    "an entry's comment": (text) => second({ comment: text }),
    "the archive's comment": (text) => packed({ comment: text }),
    'an XML comment': (text) => docx(`<!--${text}-->${WORDS}`),
    'a processing instruction': (text) => odt(`<?note ${text}?><text:p>Minutes</text:p>`),
    'relationships of no part': inDocx('word/_rels/gone.xml.rels'),
    'printer settings that nothing names': inDocx('word/printerSettings/notes.bin'),
    'a thumbnail that the manifest does not list': inOdt('Thumbnails/second.png'),
    'a configuration that the manifest does not list': inOdt('Configurations2/notes'),
  });

  strictPlaces('text', {
    'before the archive': (text) => bytesOf(text, docx(WORDS)),
    'after the end record': (text) => bytesOf(docx(WORDS), text),
    'a name that comes twice': (text) =>
      packed({ more: text ? [['word/document.xml', text]] : [] }),
    'a part that nothing names': (text) => packed({ more: text ? [['notes.txt', text]] : [] }),
    "text between a DOCX's paragraphs": (text) => docx(text + WORDS),
    "text between a DOCX's runs": (text) => docx(`<w:p>${text}${run('Minutes')}</w:p>`),
    "text between an ODT's paragraphs": (text) => odt(`${text}<text:p>Minutes</text:p>`),
    "text between an ODT's styles": (text) => odt('<text:p>Minutes</text:p>', { styles: text }),
  });

  test('times, descriptors and listed settings are storage, however many', async () => {
    const names = Array.from({ length: 60 }, (_, n) => `Configurations2/${n}.xml`);
    const source = odt('<text:p>Minutes</text:p>', {
      files: Object.fromEntries(names.map((name) => [name, SECRET])),
      manifest: names.map((name) => `<m:file-entry m:full-path="${name}"/>`).join(''),
      packing: { flags: 8, entry: () => ({ localExtra: field(0x5455, '\x01abcd') }) },
    });
    const { losses } = await verifyUnder('text', source, odt('<text:p>Minutes</text:p>'));
    expect(losses).toEqual([]);
  });
});

describe('PDF', () => {
  const WORDS = 'BT /F 12 Tf 20 200 Td (Minutes) Tj ET';
  const GREY = '/Width 8 /Height 1 /BitsPerComponent 8 /ColorSpace /DeviceGray';
  const BILEVEL = '/Width 8 /Height 1 /ImageMask true';
  const hex = (digits) => Buffer.from(digits.replaceAll(' ', ''), 'hex');
  const comment = (text) => `\n%${text.replace(/\w.{60}/g, '$&\n%')}\n`;
  const content = (filter, ...data) =>
    updated(pdf(''), { 4: stream(bytesOf(...data), `/Filter /${filter}`) });
  const jpeg = sharp(Buffer.alloc(64, 90), { raw: { width: 8, height: 8, channels: 1 } })
    .toColourspace('b-w')
    .jpeg()
    .toBuffer();
  /** Nine bits for each letter, between a clear code and the end code. */
  const lzw = (text) => {
    const bits = [256, ...Buffer.from(text), 257].map((code) => code.toString(2).padStart(9, '0'));
    return Buffer.from(
      bits
        .join('')
        .match(/.{1,8}/g)
        .map((byte) => parseInt(byte.padEnd(8, '0'), 2)),
    );
  };
  const packed = (before, after) =>
    updated(pdf(WORDS), {
      1: { within: 7 },
      7: stream(
        `1 ${before.length} ${before}<< /Type /Catalog /Pages 2 0 R >> ${after}`,
        `/Type /ObjStm /N 1 /First ${`1 ${before.length} `.length}`,
      ),
    });
  const drawing = (entries, data) => stream(data, `/BBox [0 0 9 9] /Resources << >> ${entries}`);

  places('text', {
    'before the header': (text) => bytesOf(text.slice(0, 900), pdf(WORDS)),
    'between two objects': (text) => pdf(WORDS, { objects: [`null\nendobj\n${text}`] }),
    'a comment between them': (text) => pdf(WORDS, { objects: [`null\nendobj${comment(text)}`] }),
    'a comment in an object': (text) => pdf(WORDS, { catalog: comment(text) }),
    'a comment in the trailer': (text) => pdf(WORDS, { trailer: comment(text) }),
    'a second value in an object': (text) => pdf(WORDS, { objects: [`1 (${text})`] }),
    'an unlisted object that is broken': (text) =>
      pdf(WORDS, { objects: [`null\nendobj\n9 0 obj << ${text}`] }),
    'among many broken objects': (text) =>
      pdf(WORDS, { objects: [`null\nendobj\n${text.replace(/deed/g, '9 0 obj (')}`] }),
    'between two revisions': (text) =>
      updated(bytesOf(pdf(WORDS).toString('latin1').replace('startxref', `${text}\n$&`)), {
        8: '1',
      }),
    'before a last end marker': (text) => bytesOf(pdf(WORDS), text, '\n%%EOF\n'),
    'before the objects of an object stream': (text) => packed(text, ''),
    'after them': (text) => packed('', comment(text)),
    'a stream that nothing refers to': (text) => pdf(WORDS, { objects: [stream(text)] }),
    'a page that was taken out of the tree': (text) =>
      pdf(WORDS, { objects: ['<< /Type /Page /Contents 6 0 R >>', stream(text)] }),
    'a note that is on no page': (text) => pdf(WORDS, { objects: [`<< /Contents (${text}) >>`] }),
    'a form that no page draws': (text) =>
      pdf(WORDS, {
        resources: '/XObject << /X 5 0 R >>',
        objects: [drawing('/Subtype /Form', `(${text}) Tj`)],
      }),
    "a comment in a page's content": (text) => pdf(comment(text) + WORDS),
    'a comment in a pattern': (text) =>
      pdf('/Pattern cs /P scn 0 0 50 50 re f', {
        resources: '/Pattern << /P 5 0 R >>',
        objects: [
          drawing(
            '/PatternType 1 /PaintType 1 /TilingType 1 /XStep 9 /YStep 9',
            `${comment(text)} 0 0 5 5 re f`,
          ),
        ],
      }),
    'an operation that viewers may skip': (text) => pdf(`BX (${text}) note EX ${WORDS}`),
    'after the end of Flate': (text) => content('FlateDecode', deflateSync(WORDS), text),
    'after the end of LZW': (text) => content('LZWDecode', lzw(WORDS), text),
    'after the end of hex': (text) =>
      content('ASCIIHexDecode', Buffer.from(WORDS).toString('hex'), '>', text),
    'after the end of base 85': (text) => content('ASCII85Decode', '+<VdL~>', text),
    'after the last run': (text) =>
      content('RunLengthDecode', Buffer.of(WORDS.length - 1), WORDS, '\x80', text),
    "after the end of a picture's Flate": (text) =>
      imagePdf(bytesOf(deflateSync('abcdefgh'), text), `${GREY} /Filter /FlateDecode`),
    'samples beyond the last row': (text) => imagePdf(`abcdefgh${text}`, GREY),
    'such samples under a predictor': (text) =>
      imagePdf(
        deflateSync(`abcdefgh${text}`.replace(/.{1,8}/g, '\0$&')),
        `${GREY} /Filter /FlateDecode /DecodeParms << /Predictor 15 /Columns 8 >>`,
      ),
    'such samples in a soft mask': (text) =>
      imagePdf(
        'abcdefgh',
        `${GREY} /SMask 6 0 R`,
        stream(`abcdefgh${text}`, `/Subtype /Image ${GREY}`),
      ),
    'such samples in an inline image': (text) =>
      pdf(`BI /W 8 /H 1 /BPC 8 /CS /G ID abcdefgh${text} EI`),
    'after the last row of a fax': (text) =>
      imagePdf(
        bytesOf(hex('2f 40 04 00 40'), text),
        `${BILEVEL} /Filter /CCITTFaxDecode /DecodeParms << /K -1 /Columns 8 >>`,
      ),
    'an extension of JBIG2': (text) =>
      imagePdf(
        bytesOf(
          hex('00000000 30 00 01 00000013 00000008 00000001 00000000 00000000 00 0000'),
          hex(
            '00000001 26 00 01 00000017 00000008 00000001 00000000 00000000 00 01 2f 40 04 00 40',
          ),
          hex(`00000002 3e 00 01 ${text.length.toString(16).padStart(8, '0')}`),
          text,
        ),
        `${BILEVEL} /Filter /JBIG2Decode`,
      ),
  });

  strictPlaces('text', { 'after the last end marker': (text) => bytesOf(pdf(WORDS), text) });

  test('after the end of a JPEG', async () => {
    const [source, target] = await Promise.all(
      [SECRET, ''].map(async (text) =>
        imagePdf(
          bytesOf(await jpeg, text),
          `${GREY.replace('Height 1', 'Height 8')} /Filter /DCTDecode`,
        ),
      ),
    );
    const { losses } = await verifyUnder('text', source, target);
    expect(losses).toContainEqual(expect.stringContaining('data after a picture'));
  });

  test.each(
    Object.entries({
      'an unlisted object': pdf(WORDS, { objects: [`null\nendobj\n9 0 obj ${stream(SECRET)}`] }),
      'an earlier revision': updated(pdf(comment(SECRET)), { 4: stream(WORDS) }),
      'what only an earlier revision refers to': updated(
        pdf(WORDS, { catalog: '/Old 5 0 R', objects: [stream(SECRET)] }),
        { 1: '<< /Type /Catalog /Pages 2 0 R >>' },
      ),
      'a short comment at each object': pdf(WORDS, {
        objects: Array(60).fill(`null\nendobj\n% ${REMARK}\n8 0 obj null`),
      }),
      'empty lines': pdf(WORDS, { objects: [`null\nendobj${'\r\n'.repeat(2000)}`] }),
      'an unused character map': pdf(WORDS, { objects: [stream(`begincmap ${SECRET}`)] }),
      "Ghostscript's command line": pdf(WORDS, {
        objects: [`null\nendobj\n%%Invocation: gs${`\n%%+ ${'-dSAFER '.repeat(25)}`.repeat(3)}`],
      }),
    }),
  )('%s is storage', async (_, source) => {
    expect((await verifyUnder('text', source, pdf(WORDS))).losses).toEqual([]);
  });
});

describe('HTML', () => {
  const page = (body) => `<!doctype html><html><body>${body}</body></html>`;

  places('text', {
    'a repeated attribute': (text) => page(`<p align="left" align="${text}">Minutes</p>`),
    'an attribute of an end tag': (text) => page(`<p>Minutes</p title="${text}">`),
    'a tag that is out of place': (text) => page(`<p>Min<td title="${text}">utes</p>`),
    'text after a frameset': (text) => `<html><frameset></frameset>${text}</html>`,
    'the DOCTYPE': (text) => `<!doctype html public "${text}"><p>Minutes</p>`,
  });

  strictPlaces('text', {
    'a comment': (text) => page(`<p>Minutes</p>${text && `<!--${text}-->`}`),
    'a comment after the end': (text) => page('Minutes') + (text && `<!--${text}-->`),
    'a processing instruction': (text) => page(`Minutes${text && `<?php ${text} ?>`}`),
    'text after the end': (text) => page('<p>Minutes</p>') + text,
  });
});

describe('e-mail', () => {
  const withHeader = (header) => letter(1, 'Minutes\n', `${header}\n`);
  const multipart = (before, after) =>
    letter(
      1,
      `${before}\n--b\n\nMinutes\n--b--\n${after}`,
      'Content-Type: multipart/mixed; boundary=b\n',
    );

  places('email', {
    'a comment on the type': (text) => withHeader(`Content-Type: text/plain (${text})`),
    'a comment on a parameter': (text) =>
      withHeader(`Content-Type: text/plain; charset=utf-8 (${text})`),
    'text that is no parameter': (text) => withHeader(`Content-Type: text/plain; ${text}`),
    'a repeated parameter': (text) =>
      withHeader(`Content-Type: text/plain; charset=utf-8; charset="${text}"`),
    'a repeated type': (text) => withHeader(`Content-Type: text/plain\nContent-Type: ${text}`),
    'the MIME version': (text) => withHeader(`MIME-Version: 1.0 (${text})`),
    'a comment on the date': (text) => letter(1).replace('+0100', `+0100 (${text})`),
    "an mbox's separator": (text) =>
      bytesOf(mboxOf(letter(1)), SEPARATOR.replace('\n', ` ${text}\n`), letter(2)),
  });

  strictPlaces('email', {
    'the preamble': (text) => multipart(text, ''),
    'the epilogue': (text) => multipart('', text),
    'after the padding of base64': (text) =>
      letter(1, `TQ==\n${btoa(text)}\n`, 'Content-Transfer-Encoding: base64\n'),
    'before the first separator': (text) => bytesOf(text, '\n\n', mboxOf(letter(1), letter(2))),
    'a comment in an HTML body': (text) =>
      letter(1, `<p>Minutes</p>${text && `<!--${text}-->`}`, 'Content-Type: text/html\n'),
  });

  test('a message far down a mailbox is not passed for being packed alike', async () => {
    const [source, target] = [SECRET, 'none'].map((text) =>
      mboxOf(
        ...Array.from({ length: 25 }, (_, n) =>
          letter(n, 'Minutes\n', `Content-Type: text/plain (${n < 24 ? text.length : text})\n`),
        ),
      ),
    );
    expect((await verifyUnder('email', source, target)).losses).toEqual([
      expect.stringContaining('the MIME headers'),
    ]);
  });
});

test.each([
  ['PDF', (text) => pdf(`%${text}\nBT /F 12 Tf 20 100 Td (Minutes) Tj ET`)],
  ['DOCX', (text) => docx(`<!--${text}--><w:p>${run('Minutes')}</w:p>`)],
])(
  'a comment in the code of a %s may go if it is a remark, and not if it is data',
  async (_, make) => {
    const verdict = async (text) =>
      (await verifyUnder('text', bytesOf(make(text)), bytesOf(make('')))).verdict;
    expect(await verdict(SECRET.slice(0, 900))).toBe('preserved');
    expect(await verdict('\x7f\x81a'.repeat(300))).toBe('undetermined');
  },
);

test.each([
  ['its page', 'preserved', (x) => (x < 16 ? 0 : 255)],
  ['another picture', 'undetermined', (x, y) => (((x >> 3) + (y >> 3)) % 2) * 255],
])('a PDF that loses a thumbnail of %s is %s', async (_, verdict, tone) => {
  const samples = Buffer.alloc(32 * 32).map((_, at) => tone(at % 32, at >> 5));
  const thumbnail = stream(
    samples,
    '/Width 32 /Height 32 /BitsPerComponent 8 /ColorSpace /DeviceGray',
  );
  const halfBlack = (page, objects) =>
    pdf('0 0 100 200 re f', { page: `/CropBox [0 0 200 200] ${page}`, objects });
  const source = halfBlack('/Thumb 5 0 R', [thumbnail]);
  expect((await verifyUnder('text', source, halfBlack('', []))).verdict).toBe(verdict);
  expect((await verifyUnder('text', source, source)).verdict).toBe('preserved');
});
