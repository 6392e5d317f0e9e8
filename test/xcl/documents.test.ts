import * as libxml from 'libxmljs2';
import { memoryBytes } from '../../src/io/bytes';
import { limitsOf } from '../../src/limits';
import { openDocument, validateXcdlsAhead, XCL_NAMESPACE } from '../../src/xcl/documents';
import { parseXml } from '../../src/xml/parse';

const limits = limitsOf({});
const xcdl = (content, namespace = XCL_NAMESPACE) =>
  `<xcdl xmlns="${namespace}" id="1">\n<object id="o">\n${content}</object></xcdl>`;
const VALID = xcdl('');

/** What opening each document gives, and how often libxml2 was asked to validate. */
async function open(texts, ahead) {
  const roots = await Promise.all(
    texts.map((text) => parseXml({ name: 'x', bytes: memoryBytes(Buffer.from(text)) }, { limits })),
  );
  const spy = jest.spyOn(libxml.Document.prototype, 'validate');
  if (ahead) validateXcdlsAhead(roots);
  const outcomes = await Promise.all(
    roots.map((root, index) =>
      openDocument({ name: `document ${index}`, root }, ['XCDL'], { limits }).then(
        () => 'valid',
        (error) => error.message,
      ),
    ),
  );
  const calls = spy.mock.calls.length;
  spy.mockRestore();
  return { outcomes, calls };
}

test('valid XCDLs, with or without the namespace, take one call to libxml2', async () => {
  expect(await open([VALID, xcdl('', ''), VALID], true)).toEqual({
    outcomes: ['valid', 'valid', 'valid'],
    calls: 1,
  });
});

test.each([
  ['an unknown element', xcdl('<odd/>')],
  ['an element of another namespace', xcdl('<data xmlns="urn:other" id="d"/>')],
  ['an element of no namespace', xcdl('<data xmlns="" id="d"/>')],
  ['a missing attribute', xcdl('<data/>')],
  ['a value outside its list', xcdl('<normData id="n" type="smell"/>')],
  ['stray text', xcdl('text')],
  ['another kind of document', '<coco/>'],
])('%s gives the same fault in any place among others', async (_, bad) => {
  for (const place of [0, 1, 2]) {
    const texts = [VALID, VALID].toSpliced(place, 0, bad);
    const { outcomes } = await open(texts, true);
    expect(outcomes[place]).toContain(`document ${place}`);
    expect(outcomes).toEqual((await open(texts, false)).outcomes);
  }
});
