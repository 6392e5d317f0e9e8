import { createHash } from 'node:crypto';
import { DEFAULT_LIMITS } from '../../src/limits';
import { memoryBytes } from '../../src/io/bytes';
import { PageWarmer, WARM_FROM_BYTES } from '../../src/xml/page-warmer';
import { parseXml } from '../../src/xml/parse';

const digest = (bytes) => createHash('sha256').update(bytes).digest('hex');

test('claimed bytes are never written to again, whatever the size of the steps', async () => {
  const buffer = Buffer.alloc(24_000_000);
  const warmer = new PageWarmer(buffer);
  let at = 0;
  for (const step of [1, 600_000, 3, 9_000_000, ...Array(60).fill(250_000)]) {
    const end = Math.min(at + step, buffer.length);
    await warmer.claim(end);
    buffer.fill(7, at, end);
    at = end;
  }
  await warmer.claim(buffer.length + 1);
  expect(digest(buffer)).toBe(digest(Buffer.alloc(buffer.length, 7)));
});

test.each([
  ['hex', 'hex'],
  ['base64', 'base64'],
  ['text', 'latin1'],
])('large %s content comes out whole, element after element', async (encoding, spelling) => {
  const parts = ['abcdefg', 'hijkl', 'mno'].map((fill) => Buffer.alloc(2 * WARM_FROM_BYTES, fill));
  const xml = `<all>${parts.map((part) => `<data>${part.toString(spelling)}</data>`).join('')}</all>`;
  const root = await parseXml(
    { name: 'large', bytes: memoryBytes(Buffer.from(xml)) },
    {
      limits: DEFAULT_LIMITS,
      lifting: {
        names: /data/,
        encodingOf: ({ name }) => (name === 'data' ? encoding : undefined),
      },
    },
  );
  expect(root.children.map(({ bulk }) => digest(bulk.bytes))).toEqual(parts.map(digest));
});
