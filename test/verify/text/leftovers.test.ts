import { deflateSync } from 'node:zlib';
import sharp from 'sharp';
import { letter, mboxOf, SEPARATOR } from '../../support/email';
import { box, codestream, enumerated, jp2 } from '../../support/jp2';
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

/** Sixty notes of 45 bytes, no two of which are alike even without their numbers. */
const NOTES = Array.from({ length: 60 }, (_, n) => {
  const mark = String.fromCharCode(103 + (n % 20), 103 + n / 20);
  return `The deed of plot ${mark} lies under the third stone`;
});

/** Places for many short pieces. */
function scatteredPlaces(cases) {
  const verdict = async (source, target) =>
    (await verifyUnder('text', bytesOf(source), bytesOf(target), 'archive')).verdict;
  test.each(Object.entries(cases))('scattered in %s', async (_, make) => {
    expect({
      dropped: await verdict(make(NOTES), make([])),
      oneDropped: await verdict(make(NOTES), make(NOTES.slice(1))),
      kept: await verdict(make(NOTES), make([...NOTES].reverse())),
      few: await verdict(make(NOTES.slice(0, 4)), make([])),
    }).toEqual({
      dropped: 'undetermined',
      oneDropped: 'undetermined',
      kept: 'preserved',
      few: 'preserved',
    });
  });
}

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

  const between = (texts) =>
    pdf(WORDS, { objects: texts.map((each) => `null\nendobj\n${each}\n`) });

  scatteredPlaces({
    'bytes between objects': between,
    'comments between objects': (notes) => between(notes.map((each) => `%${each}`)),
    "lines like Ghostscript's": (notes) => between(notes.map((each) => `%%+ ${each}`)),
    'comments that are rows of figures': (notes) =>
      between(notes.map((each) => `%${Buffer.from(each).join('')}`)),
    'comments in objects': (notes) => pdf(WORDS, { objects: notes.map((each) => `[%${each}\n]`) }),
    "comments in a page's content": (notes) =>
      pdf(notes.map((each) => `q %${each}\nQ `).join('') + WORDS),
    'skipped operations': (notes) =>
      pdf(`BX ${notes.map((each) => `(${each}) note`).join(' ')} EX ${WORDS}`),
    'objects that nothing refers to': (notes) =>
      pdf(WORDS, { objects: notes.map((each) => `(${each})`) }),
    'the tails of streams': (notes) =>
      pdf(WORDS, { objects: notes.map((each) => stream(`>${each}`, '/Filter /ASCIIHexDecode')) }),
    'the surplus of pictures': (notes) =>
      pdf(NOTES.map((_, n) => `BI /W 1 /H 1 /BPC 8 /CS /G ID a${notes[n] ?? ''} EI`).join(' ')),
    'private entries': (notes) => withFont(notes.map((each, n) => `/Note${n} (${each})`).join(' ')),
  });

  const PATTERN = '/PatternType 1 /PaintType 1 /TilingType 1 /XStep 9 /YStep 9 /BBox [0 0 9 9]';
  const OWN = '/Resources << /XObject << /X 6 0 R >> >>';
  /** Files in which object 5 has these instructions, and lists object 6 as /X. */
  const OWNERS = {
    'a pattern': (content, listed) =>
      pdf('/Pattern cs /P scn 0 0 50 50 re f', {
        resources: '/Pattern << /P 5 0 R >>',
        objects: [stream(content, `${PATTERN} ${OWN}`), listed],
      }),
    'a Type 3 font': (content, listed) =>
      pdf('BT /T 12 Tf 20 200 Td (a) Tj ET', {
        fonts: '/T 5 0 R',
        objects: [
          `<< /Type /Font /Subtype /Type3 /FontBBox [0 0 1 1] /FontMatrix [1 0 0 1 0 0] ${OWN}
            /FirstChar 97 /LastChar 97 /Widths [1] /Encoding << /Differences [97 /a] >>
            /CharProcs << /a 7 0 R >> >>`,
          listed,
          stream(`1 0 d0 ${content}`),
        ],
      }),
    'a soft mask': (content, listed) =>
      pdf('/S gs 0 0 50 50 re f', {
        resources: '/ExtGState << /S << /SMask << /S /Alpha /G 5 0 R >> >> >>',
        objects: [
          stream(content, `/Subtype /Form /BBox [0 0 9 9] /Group << /S /Transparency >> ${OWN}`),
          listed,
        ],
      }),
    'an appearance': (content, listed) =>
      pdf(WORDS, {
        page: '/Annots [<< /Subtype /Stamp /Rect [0 0 9 9] /AP << /N 5 0 R >> >>]',
        objects: [stream(content, `/Subtype /Form /BBox [0 0 9 9] ${OWN}`), listed],
      }),
  };
  const SQUARE = `/Subtype /Image ${GREY.replace('Height 1', 'Height 8')}`;
  const INLINE = 'BI /W 1 /H 1 /BPC 8 /CS /G ID ( EI';
  const inJpeg = async (edit) => stream(edit(await jpeg), `${SQUARE} /Filter /DCTDecode`);
  const inJp2 = (tail, boxes) => {
    const coded = codestream([8], { side: 8 });
    const tilePart = coded.indexOf(hex('ff90'));
    coded.writeUInt32BE(coded.readUInt32BE(tilePart + 6) + tail.length, tilePart + 6);
    const whole = bytesOf(coded.subarray(0, -2), tail, coded.subarray(-2));
    return stream(jp2(whole, [enumerated(17)], boxes), `${SQUARE} /Filter /JPXDecode`);
  };

  describe.each(Object.entries(OWNERS))('in %s', (_, owner) => {
    places('text', {
      'a form that is never drawn': (text) =>
        owner('0 0 1 1 re f', drawing('/Subtype /Form', `(${text}) Tj`)),
      "a surplus in a JPEG's scan": async (text) =>
        owner('/X Do', await inJpeg((all) => bytesOf(all.subarray(0, -2), text, all.subarray(-2)))),
    });

    test('a picture that is drawn may be stored otherwise', async () => {
      const tones = SECRET.slice(0, 400);
      const picture = (data, space) =>
        stream(data, `/Subtype /Image /Width 400 /Height 1 /BitsPerComponent 8 ${space}`);
      const [source, target] = [
        picture(tones, '/ColorSpace /DeviceGray'),
        picture(tones.replace(/./g, '$&$&$&'), '/ColorSpace /DeviceRGB'),
      ].map((each) => owner(`${INLINE} /X Do`, each));
      expect((await verifyUnder('text', source, target)).losses).toEqual([]);
    });
  });

  const inPattern = (picture) => OWNERS['a pattern']('/X Do', picture);
  const withFont = (entries, ...objects) =>
    pdf(WORDS.replace('/F', '/G'), {
      fonts: `/G << /Type /Font /Subtype /Type1 /BaseFont /Courier ${entries} >>`,
      objects,
    });
  const withForm = (entries, ...objects) =>
    pdf('/X Do', {
      resources: '/XObject << /X 5 0 R >>',
      objects: [drawing(`/Subtype /Form ${entries}`, '0 0 5 5 re f'), ...objects],
    });
  const described = (entries) => `/FontDescriptor << /FontName /Courier /Flags 33 ${entries} >>`;
  const SPARE_FONT = `<< /Type /Font /Subtype /Type1 ${described('/FontFile 5 0 R')} >>`;

  places('text', {
    "after the end of a pattern's JPEG": async (text) =>
      inPattern(await inJpeg((all) => bytesOf(all, text))),
    "a comment in a pattern's JPEG": async (text) => {
      const head = hex(`ffd8 fffe ${(text.length + 2).toString(16).padStart(4, '0')}`);
      return inPattern(await inJpeg((all) => bytesOf(head, text, all.subarray(2))));
    },
    "a surplus in a pattern's JPEG 2000": (text) => inPattern(inJp2(text)),
    'a pattern that nothing is painted with': (text) =>
      pdf(WORDS, {
        resources: '/Pattern << /P 5 0 R >>',
        objects: [stream(`(${text}) Tj`, PATTERN)],
      }),
    'an unused font that is no font program': (text) =>
      pdf(WORDS, { fonts: `/G ${SPARE_FONT}`, objects: [stream(text)] }),
    "a font's private string": (text) => withFont(`/Note (${text})`),
    'a long string for a name': (text) => withFont(`/Name (${text})`),
    "a font descriptor's private stream": (text) =>
      withFont(described('/Note [5 0 R]'), stream(text)),
    "a form's PieceInfo": (text) =>
      withForm('/PieceInfo << /Editor << /Private << /Data 6 0 R >> >> >>', stream(text)),
    "a form's XMP": (text) => withForm('/Metadata 6 0 R', stream(text)),
    'a private entry of graphics settings': (text) =>
      pdf(`/S gs ${WORDS}`, { resources: `/ExtGState << /S << /LW 1 /Note (${text}) >> >>` }),
    'a private entry of the resources': (text) => pdf(WORDS, { resources: `/Note (${text})` }),
  });

  test.each([
    ['dc:rights', 'undetermined'],
    ['xmpGImg:image', 'preserved'],
  ])('the loss of the XMP of a placed figure, with %s, is %s', async (tag, verdict) => {
    const source = pdf(`/PlacedGraphic /M BDC ${WORDS} EMC`, {
      resources: '/Properties << /M << /Metadata 5 0 R >> >>',
      objects: [stream(`<${tag}>${SECRET}</${tag}>`)],
    });
    expect((await verifyUnder('text', source, pdf(WORDS))).verdict).toBe(verdict);
  });

  test("a box after a pattern's JPEG 2000", async () => {
    const [source, target] = [[box('note', SECRET)], []].map((each) => inPattern(inJp2('', each)));
    expect((await verifyUnder('text', source, target)).losses).toEqual([
      expect.stringContaining('note'),
    ]);
  });

  test.each(
    Object.entries({
      'the list of its glyphs': [withFont(described(`/CharSet (${SECRET})`)), withFont('')],
      'a private entry that points to its page': [withFont('/Home 3 0 R'), withFont('')],
      'a private entry that points to nothing': [withFont('/Home 77 0 R'), withFont('')],
      "pdfTeX's notes on a figure": [
        withForm(`/PTEX.InfoDict << ${NOTES.map((each, n) => `/K${n} (${each})`).join(' ')} >>`),
        withForm(''),
      ],
      'a font that nothing uses': [
        pdf(WORDS, {
          fonts: `/G ${SPARE_FONT}`,
          objects: [stream(`%!PS-AdobeFont-1.0 ${SECRET}`)],
        }),
        pdf(WORDS),
      ],
      'a font for filling in a form': [
        pdf(WORDS, {
          fonts: '/G 6 0 R',
          catalog: '/AcroForm << /Fields [] /DR << /Font << /G 6 0 R >> >> >>',
          objects: [stream(SECRET), SPARE_FONT],
        }),
        pdf(WORDS),
      ],
    }),
  )('of a resource, %s may go', async (_, [source, target]) => {
    expect((await verifyUnder('text', source, target)).losses).toEqual([]);
  });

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
      'a numbered comment at each object': between(
        Array.from({ length: 600 }, (_, n) => `%% Page ${n}\n%% Original object ID: ${n} 0`),
      ),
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

  const paragraphs = (make) => (notes) =>
    page(NOTES.map((_, n) => (notes[n] ? make(notes[n]) : '<p>Minutes</p>')).join(''));

  scatteredPlaces({
    'repeated attributes': paragraphs((note) => `<p align="left" align="${note}">Minutes</p>`),
    'tags inside words': paragraphs((note) => `<p>Min<td title="${note}">utes</p>`),
    'the names of stray tags': paragraphs((note) => `<p>Minutes</p></${note.replace(/ /g, '')}>`),
  });

  test('a slip that a program repeats is storage', async () => {
    const rows = (slip) => page(NOTES.map((_, n) => `<p>Minutes</p${slip(n)}>`).join(''));
    const [source, target] = [(n) => ` id="row${n}"></font`, () => ''].map(rows);
    expect((await verifyUnder('text', bytesOf(source), bytesOf(target))).losses).toEqual([]);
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
