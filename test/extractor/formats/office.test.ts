import { extract, normDataOf, sha256, stretchesOf, valuesOf } from '../../support/extract';
import { docx, odt, run, zip } from '../../support/office';

const first = async (bytes) => (await extract(bytes)).objects[0];
const textOf = (object) => normDataOf(object).toString();
const p = (content) => `<w:p>${content}</w:p>`;

test.each([false, true])('DOCX text is normalised and styled (strict: %s)', async (strict) => {
  const styles = `<w:docDefaults><w:rPrDefault><w:rPr><w:sz w:val="21"/></w:rPr></w:rPrDefault></w:docDefaults>
    <w:style w:type="paragraph" w:default="1" w:styleId="N"><w:rPr><w:b/></w:rPr></w:style>
    <w:style w:type="character" w:styleId="S"><w:rPr><w:b/></w:rPr></w:style>`;
  const body = p(run(' \ufb01ne  cafe') + run('\u0301')) + p(run('b', '<w:rStyle w:val="S"/>'));
  const object = await first(docx(body, { parts: { styles }, strict }));
  expect(textOf(object)).toBe('fine caf\xe9 b');
  expect(stretchesOf(object, 'bold')).toEqual([['true', 'fine caf\xe9']]);
  expect(valuesOf(object).fontSize).toBe('10.5');
});

test('DOCX side text follows the body, and fields give links', async () => {
  const step = (type) => `<w:r><w:fldChar w:fldCharType="${type}"/></w:r>`;
  const box = `<w:pict><w:txbxContent>${p(run('box'))}</w:txbxContent></w:pict>`;
  const body = p(`${step('begin')}<w:r><w:instrText>HYPERLINK "urn:a" \\l "b"</w:instrText></w:r>
    ${step('separate')}${run('go')}${step('end')}<w:del><w:r><w:delText>old</w:delText></w:r></w:del>
    <w:r><w:footnoteReference w:id="7"/><mc:AlternateContent><mc:Choice Requires="wps">${box}
    </mc:Choice><mc:Fallback>${box}</mc:Fallback></mc:AlternateContent></w:r>`);
  const footnotes = `<w:footnote w:id="7">${p(run('note'))}</w:footnote>`;
  const files = { 'word/embeddings/a.bin': 'x' };
  const object = await first(docx(body, { parts: { footnotes }, files }));
  expect(textOf(object)).toBe('go1 box note old');
  expect(stretchesOf(object, 'textRole').map(([role]) => role)).toEqual([
    'label',
    'textBox',
    'footnote',
    'deletion',
  ]);
  expect(stretchesOf(object, 'hypertextLink')).toEqual([['urn:a#b', 'go']]);
  expect(valuesOf(object).attachment).toBe(`word/embeddings/a.bin=sha256:${sha256('x')}`);
});

test('ODT keeps mixed content in order, with labels, tables and pictures', async () => {
  const styles = `<text:list-style style:name="L"><text:list-level-style-number text:level="1"
    style:num-format="i" style:num-suffix="." text:start-value="4"/></text:list-style>`;
  const picture = '<draw:frame><draw:image xlink:href="Pictures/a"/></draw:frame>';
  const body = `<text:list text:style-name="L"><text:list-item><text:p>a<text:span>b</text:span>c${picture}${picture}</text:p></text:list-item></text:list>
    <table:table><table:table-row><table:table-cell table:number-columns-repeated="2"><text:p>x</text:p></table:table-cell></table:table-row></table:table>`;
  const { objects } = await extract(odt(body, { styles, files: { 'Pictures/a': 'vector' } }));
  expect(objects.map(textOf)).toEqual(['iv. abc x x', 'vector']);
  expect(stretchesOf(objects[0], 'imageData')).toEqual([
    ['.:o2', ''],
    ['.:o2', ''],
  ]);
  expect(stretchesOf(objects[0], 'tableNumberOfColumns')).toEqual([['2', 'x x']]);
});

test.each([
  [/cut off/, docx('').subarray(0, 300)],
  [
    /twice/,
    zip([
      ['a', ''],
      ['a', ''],
    ]),
  ],
  [/encrypted/, zip({ a: 'a' }, { flags: 1 })],
  [/ODT is encrypted/, odt('', { manifest: '<m:encryption-data/>' })],
  [/XLSX/, zip({ 'xl/workbook.xml': '' })],
  [/checksum/, Buffer.from(odt('').toString('latin1').replace('vnd', 'vnx'), 'latin1')],
  [/lacks/, odt('<draw:image xlink:href="Pictures/a"/>')],
  [
    /max-nodes/,
    odt(
      '<table:table-row table:number-rows-repeated="999999999"><text:p>x</text:p></table:table-row>',
    ),
  ],
])('refuses with %s', (cause, bytes) => expect(extract(bytes)).rejects.toThrow(cause));

test('inflation is bounded', () =>
  expect(extract(docx(' '.repeat(9000)), { maxInflatedBytes: 5000 })).rejects.toThrow(
    /max-inflated-bytes/,
  ));
