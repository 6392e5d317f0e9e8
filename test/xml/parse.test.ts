import iconv from 'iconv-lite';
import { DEFAULT_LIMITS } from '../../src/limits';
import { readXcdl } from '../../src/xcl/read-xcdl';
import { memoryBytes } from '../../src/io/bytes';
import { normData, property, xcdl } from '../support/xml';

/** The document's bytes, arriving in chunks of one size. */
function chunked(content, size) {
  const buffer = Buffer.from(content);
  return {
    ...memoryBytes(buffer),
    slice: (start, end) => chunked(buffer.subarray(start, end), size),
    *chunks() {
      for (let at = 0; at < buffer.length; at += size) yield buffer.subarray(at, at + size);
    },
  };
}

const read = (content, size = 1 << 20, limits = {}) =>
  readXcdl(
    { name: 'a.xcdl', bytes: chunked(content, size) },
    { limits: { ...DEFAULT_LIMITS, ...limits } },
  );

const dataOf = async (content, size) => [
  ...(await read(content, size)).objects[0].normData[0].bytes,
];

describe('a file as people save it', () => {
  const clean = xcdl(
    normData('00 ab\nff ') +
      normData('Grüße\naus Köln', 'text', 'nd2') +
      property('artist', 'string', 'Müller'),
  );
  const declared = (encoding) => `<?xml version="1.0" encoding="${encoding}"?>\n${clean}`;

  test.each([
    ['a BOM', `\uFEFF${declared('UTF-8')}`],
    ['CRLF', clean.replaceAll('\n', '\r\n')],
    ['CR', clean.replaceAll('\n', '\r')],
    ['UTF-16LE', iconv.encode(`\uFEFF${declared('UTF-16')}`, 'utf16le')],
    ['UTF-16BE with no BOM', iconv.encode(declared('UTF-16'), 'utf16be')],
    ['UTF-16 that still declares UTF-8', iconv.encode(`\uFEFF${declared('UTF-8')}`, 'utf16le')],
    ['UTF-8 that still declares UTF-16', declared('UTF-16')],
    ['ISO-8859-1', iconv.encode(declared('ISO-8859-1'), 'latin1')],
    ['windows-1252', iconv.encode(declared('windows-1252'), 'win1252')],
    ['a prefix', clean.replace(/<(\/?)/g, '<$1é:').replace('xmlns=', 'xmlns:é=')],
    ['no namespace', clean.replace(/ xmlns="[^"]*"/, '')],
    ['upper-case hex', clean.replace('ab\nff', 'AB\tFF')],
    ['hex without spaces', clean.replace('00 ab\nff ', '00abff')],
    ['CDATA', clean.replace('00 ab', '<![CDATA[00 a]]>b').replace('Grüße', '<![CDATA[Grüße]]>')],
    ['references', clean.replace('ab', '&#97;&#x62;').replace('ö', '&#246;')],
    [
      'comments',
      clean
        .replace('ab', 'a<!-- > </normData> --><?x ?>b')
        .replace('<object', '<!--<normData>--><object'),
    ],
    ['a DOCTYPE', `<!DOCTYPE xcdl SYSTEM "gone.dtd">${clean}`],
  ])('with %s reads the same, wherever a chunk ends', async (_, content) => {
    for (const size of [1, 2, 3, 7, 1 << 20]) {
      const [object] = (await read(content, size)).objects;
      expect([...object.normData[0].bytes]).toEqual([0, 0xab, 0xff]);
      expect(Buffer.from(object.normData[1].bytes).toString()).toBe('Grüße\naus Köln');
      expect(object.properties[0].valueSets[0].values[0].text).toBe('Müller');
    }
  });

  test('windows-1252 is not ISO-8859-1', async () => {
    const bytes = Buffer.from(
      `<?xml version="1.0" encoding="windows-1252"?>${xcdl(normData('\x80', 'text'))}`,
      'latin1',
    );
    expect(await dataOf(bytes)).toEqual([...Buffer.from('€')]);
  });

  test('text keeps its spaces, a referenced CR and its brackets', async () => {
    const content = xcdl(normData(' a&#13;\r\n]]<![CDATA[&amp;]]]]>&lt; ', 'text'));
    for (const size of [1, 2, 99])
      expect(await dataOf(content, size)).toEqual([...Buffer.from(' a\r\n]]&amp;]]< ')]);
  });

  test('normData typed other is bytes only when it is laid out as hex', async () => {
    expect(await dataOf(xcdl(normData('ca fe', 'other')))).toEqual([0xca, 0xfe]);
    expect(await dataOf(xcdl(normData('cafe', 'other')))).toEqual([...Buffer.from('cafe')]);
  });
});

describe('bad input names the document, line and cause', () => {
  test.each([
    ['odd hex', xcdl(normData('00\n01\n2 03')), /^a.xcdl, line 4: .*odd number of hex digits/],
    ['a last odd digit', xcdl(normData('00 1')), /line 2: .*odd/],
    ['no hex', xcdl(normData('00\nzz')), /line 3: .*"z" is not a hex digit/],
    [
      'an open tag',
      xcdl(`${normData('00\n01\n')}\n<property>`),
      /line 5: .*<property> of line 5 is not closed/,
    ],
    [
      'a cut-off file',
      xcdl(normData('00\n01')).split('</norm')[0],
      /line 3: .*ends inside <normData>/,
    ],
    [
      'an unknown element',
      xcdl(`${normData('00\n01\n')}\n<oops/>`),
      /line 5: not valid XCDL: Element 'oops'/,
    ],
    ['an element in normData', xcdl(normData('00 <b/>01')), /line 2: not valid XCDL/],
    ['an unknown entity', xcdl(normData('&nbsp;', 'text')), /line 2: .*&nbsp;/],
    ['a bare ampersand', xcdl(normData('a & b', 'text')), /line 2: .*&amp;/],
    ['a control character', xcdl(normData('\n\x01', 'text')), /line 3: .*does not allow/],
    [
      'undeclared Latin-1',
      Buffer.from(xcdl(normData('\nKöln', 'text')), 'latin1'),
      /line 3: the byte 0xf6 is not valid UTF-8/,
    ],
    [
      'an unknown encoding',
      `<?xml version="1.0" encoding="x-9"?>${xcdl('')}`,
      /line 1: the encoding "x-9"/,
    ],
    [
      'an entity',
      `<!DOCTYPE x [<!ENTITY a SYSTEM "a.txt">]>${xcdl('')}`,
      /line 1: entity declarations are refused/,
    ],
    [
      'attribute defaults',
      `<!DOCTYPE x [<!ATTLIST normData type CDATA "text">]>${xcdl('')}`,
      /DOCTYPE are refused/,
    ],
    [
      'another kind',
      '<pcRequest/>',
      /line 1: wrong kind of document: expected XCDL, but this is PCR/,
    ],
    ['nothing', '', /^a.xcdl: is empty/],
  ])('%s', async (_, content, message) => {
    for (const size of [1, 1 << 20]) await expect(read(content, size)).rejects.toThrow(message);
  });

  test('past the 65,535 lines and elements that libxml2 counts', async () => {
    const properties = `${property('a', 'int', 1)}\n`.repeat(12_000);
    const content = xcdl(`${normData('00\n'.repeat(70_000))}${properties}<oops/>`);
    await expect(read(content)).rejects.toThrow(/line 82002: .*oops/);
  });

  test.each([
    ['maxDepth', 3, '--max-depth'],
    ['maxNodes', 5, '--max-nodes'],
    ['maxMarkupBytes', 50, '--max-markup-bytes'],
  ])('past %s', async (limit, value, flag) => {
    await expect(read(xcdl(property('a', 'int', 1)), 99, { [limit]: value })).rejects.toThrow(flag);
  });
});
