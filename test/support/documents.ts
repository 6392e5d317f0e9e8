import { docx, odt, run } from './office';

const paragraph = (content, properties = '') => `<w:p><w:pPr>${properties}</w:pPr>${content}</w:p>`;

/** Sentences that differ from each other, and are the same each time. */
export function prose(sentences, seed = 1) {
  const words = `the harbour ledger of cargo was kept by a clerk who counted well-known barrels and
    administration crates before every departure in 1874 notwithstanding weather`.split(/\s+/);
  let state = seed;
  const word = () => words[(state = (state * 48271) % 2147483647) % words.length];
  return Array.from({ length: sentences }, () => `${Array.from({ length: 11 }, word).join(' ')}.`);
}

const PICTURE = `<w:r><w:drawing><wp:inline
  xmlns:wp="http://schemas.openxmlformats.org/drawingml/2006/wordprocessingDrawing"
  xmlns:a="http://schemas.openxmlformats.org/drawingml/2006/main"
  xmlns:pic="http://schemas.openxmlformats.org/drawingml/2006/picture"
  ><wp:extent cx="914400" cy="914400"/><wp:docPr id="1" name="p"/><a:graphic><a:graphicData
  uri="http://schemas.openxmlformats.org/drawingml/2006/picture"><pic:pic><pic:blipFill><a:blip
  r:embed="picture"/></pic:blipFill><pic:spPr/></pic:pic></a:graphicData></a:graphic></wp:inline>
  </w:drawing></w:r>`;

/**
 * A DOCX of several pages, with a header and footer, notes, a link, lists, a long table and
 * perhaps a picture. `without` names one thing to leave out.
 */
export function report({ picture = undefined, without = '' } = {}) {
  const unless = (name, content) => (without === name ? '' : content);
  const raised = '<w:rPr><w:vertAlign w:val="superscript"/></w:rPr>';
  const call = (kind, id) => `<w:r>${raised}<w:${kind}Reference w:id="${id}"/></w:r>`;
  const note = (kind, id, text) =>
    `<w:${kind} w:id="${id}">${paragraph(`<w:r>${raised}<w:${kind}Ref/></w:r>${run(` ${text}`)}`)}</w:${kind}>`;
  const rules = (kind) =>
    ['separator', 'continuationSeparator']
      .map((type, id) => `<w:${kind} w:type="${type}" w:id="${id}"><w:p/></w:${kind}>`)
      .join('');
  const list = (id, format, label) =>
    `<w:abstractNum w:abstractNumId="${id}"><w:lvl w:ilvl="0"><w:start w:val="1"/><w:numFmt w:val="${format}"/><w:lvlText w:val="${label}"/><w:pPr><w:ind w:left="720" w:hanging="360"/></w:pPr></w:lvl></w:abstractNum>`;
  const item = (id, text) =>
    paragraph(run(text), `<w:numPr><w:ilvl w:val="0"/><w:numId w:val="${id}"/></w:numPr>`);
  const row = (cells, properties = '') =>
    `<w:tr>${properties}${cells.map((text) => `<w:tc>${paragraph(run(text))}</w:tc>`).join('')}</w:tr>`;
  const link = run('the register', '<w:rStyle w:val="Hyperlink"/>');
  const body = [
    paragraph(run('Harbour report', unless('bold', '<w:b/>'))),
    paragraph(run(`Ships did ${unless('word', 'not ')}sail.`) + call('footnote', 2)),
    paragraph(
      run('See ') + (unless('link', `<w:hyperlink r:id="u">${link}</w:hyperlink>`) || link),
    ),
    paragraph(
      run('Salt', '<w:i/>') +
        run(' 10') +
        run('2', '<w:vertAlign w:val="superscript"/>') +
        call('endnote', 2),
    ),
    picture ? unless('image', paragraph(PICTURE)) : '',
    ...[item(1, 'rope'), item(1, 'tar'), item(2, 'load'), item(2, 'sail')],
    ...[2, 3, 4, 5].map((seed) => paragraph(run(prose(14, seed).join(' ')))),
    paragraph(run('Tolls rose.') + unless('footnote', call('footnote', 3))),
    `<w:tbl><w:tblGrid><w:gridCol w:w="3000"/><w:gridCol w:w="3000"/></w:tblGrid>`,
    row(['Ship', 'Tons'], '<w:trPr><w:tblHeader/></w:trPr>'),
    ...Array.from({ length: 70 }, (_, n) => row([`Gull ${n}`, `${n * 7}`])),
    `</w:tbl>${paragraph(run('The end.'))}<w:sectPr>`,
    unless('header', '<w:headerReference w:type="default" r:id="h"/>'),
    '<w:footerReference w:type="default" r:id="f"/></w:sectPr>',
  ];
  const margin = (root, content) =>
    `<w:${root} xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main">${paragraph(content)}</w:${root}>`;
  const shown = picture && without !== 'image';
  return docx(body.join(''), {
    parts: {
      styles:
        '<w:style w:type="character" w:styleId="Hyperlink"><w:name w:val="Hyperlink"/><w:rPr><w:u w:val="single"/></w:rPr></w:style>',
      footnotes:
        rules('footnote') +
        note('footnote', 2, 'So the clerk says.') +
        unless('footnote', note('footnote', 3, `By decree. ${prose(40, 9).join(' ')}`)),
      endnotes: rules('endnote') + note('endnote', 2, 'Weighed wet.'),
      numbering:
        list(1, 'bullet', '\uf0b7') +
        list(2, 'decimal', '%1.') +
        [1, 2]
          .map((id) => `<w:num w:numId="${id}"><w:abstractNumId w:val="${id}"/></w:num>`)
          .join(''),
    },
    links: {
      u: ['hyperlink', 'https://example.org/a%20b?c=1'],
      f: ['footer', 'footer1.xml'],
      ...(without !== 'header' && { h: ['header', 'header1.xml'] }),
      ...(shown && { picture: ['image', 'media/p.png'] }),
    },
    files: {
      ...(without !== 'header' && { 'word/header1.xml': margin('hdr', run('Harbour report')) }),
      'word/footer1.xml': margin(
        'ftr',
        `${run('Page ')}<w:fldSimple w:instr="PAGE">${run('1')}</w:fldSimple>`,
      ),
      ...(shown && { 'word/media/p.png': picture }),
    },
  });
}

/** An ODT of paragraphs alone. */
export const letter = (paragraphs) =>
  odt(paragraphs.map((text) => `<text:p>${text}</text:p>`).join(''));

/** A smooth RGB picture, for sharp to write in any format. */
export function gradient(size, turn = 0) {
  const samples = Buffer.alloc(size * size * 3);
  for (let at = 0; at < samples.length; at++) {
    const [x, y] = [Math.floor(at / 3) % size, Math.floor(at / 3 / size)];
    samples[at] = ([x, y, size - 1 - x][(at + turn) % 3] * 255) / size;
  }
  return [samples, { raw: { width: size, height: size, channels: 3 } }];
}
