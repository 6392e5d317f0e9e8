import { iccFields } from '../../../src/extractor/metadata/icc';
import { iptcFields } from '../../../src/extractor/metadata/iptc';
import { photoshopFields } from '../../../src/extractor/metadata/photoshop';
import { xmpFields } from '../../../src/extractor/metadata/xmp';
import { SourceFile } from '../../../src/extractor/source-file';
import { DEFAULT_LIMITS } from '../../../src/limits';
import { spelt } from '../../support/fields';
import { sha256 } from '../../support/extract';
import {
  bytes,
  iccProfile,
  iptcDataset,
  photoshopResource,
  xmpPacket,
} from '../../support/picture-metadata';

const file = new SourceFile('file', { size: 0 }, DEFAULT_LIMITS);
const xmp = async (packet) => spelt(await xmpFields(packet, file)).xmp_Metadata;

describe('XMP', () => {
  test('lists, translations and links have paths with the standard prefixes', async () => {
    const packet = xmpPacket(
      '<d:title><r:Alt><r:li xml:lang="de">Brücke</r:li></r:Alt></d:title>' +
        '<d:creator><r:Seq><r:li>B</r:li><r:li>A</r:li></r:Seq></d:creator>' +
        '<d:source r:resource="urn:x"/><d:format xml:lang="en">scan</d:format><d:type/>',
    );
    expect(await xmp(packet)).toEqual([
      'dc:creator[1]=B',
      'dc:creator[2]=A',
      'dc:format/xml:lang=en',
      'dc:format=scan',
      'dc:source=urn:x',
      'dc:title[de]=Brücke',
      'dc:type=',
    ]);
  });

  test.each([
    '<o:s o:f="1"/>',
    '<o:s r:parseType="Resource">\n <o:f>1</o:f>\n</o:s>',
    '<o:s><r:Description><o:f>1</o:f></r:Description></o:s>',
    '<o:s><r:Description o:f="1"/></o:s>',
  ])('the structure %j', async (content) => {
    expect(await xmp(xmpPacket(content))).toEqual(['{urn:own}s/{urn:own}f=1']);
  });

  test('the wrapper, padding and encoding make no difference', async () => {
    const text = `<?xpacket begin="\ufeff"?>${xmpPacket('', 'd:format="é"')}  \r\n<?xpacket end="w"?>`;
    for (const packet of [
      `${text}\0\0`,
      `\ufeff${text}`,
      Buffer.from(`\ufeff${text}`, 'utf16le'),
    ]) {
      expect(await xmp(Buffer.from(packet))).toEqual(['dc:format=é']);
    }
  });

  test.each(['<a>', '<a>not RDF</a>', ''])('%j is kept as a digest', async (text) => {
    expect(spelt(await xmpFields(bytes(text), file))).toEqual({
      otherData: `damaged XMP=sha256:${sha256(text)}`,
    });
  });
});

test('IPTC gives the same text from Latin-1 and UTF-8, and keeps what it cannot read', () => {
  const record = bytes(
    iptcDataset(2, 0, [0, 4]),
    iptcDataset(2, 90, 'Köln'),
    iptcDataset(2, 90, Buffer.from('Köln')),
    iptcDataset(2, 240, [1, 255]),
  );
  const IPTC_Metadata = ['City=Köln', 'City=Köln', '2:240=hex:01ff'];
  expect(spelt(iptcFields(bytes(record, [0, 0]), file))).toEqual({ IPTC_Metadata });
  const cut = iptcDataset(2, 5, 'title').subarray(0, -1);
  expect(spelt(iptcFields(bytes(record, cut), file))).toEqual({
    IPTC_Metadata,
    otherData: `damaged IPTC=sha256:${sha256(cut)}`,
  });
});

test('an ICC profile is the same when padded, and damaged when cut', () => {
  const profile = iccProfile('Scanner');
  expect(spelt(iccFields(bytes(profile, [0, 0]), file))).toEqual({
    ICCProfileDigest: sha256(profile),
    ICCProfileName: 'Scanner',
  });
  const cut = profile.subarray(0, -2);
  expect(spelt(iccFields(cut, file))).toEqual({
    otherData: `damaged ICC profile=sha256:${sha256(cut)}`,
  });
});

test('no Photoshop resource is passed over', async () => {
  const resources = bytes(
    photoshopResource(2000, 'odd'),
    photoshopResource(0x404, iptcDataset(2, 25, 'map')),
    'rest',
  );
  expect(spelt(await photoshopFields(resources, file))).toEqual({
    IPTC_Metadata: ['Keywords=map'],
    otherData: [
      `Photoshop resource 2000=sha256:${sha256('odd')}`,
      `damaged Photoshop resources=sha256:${sha256('rest')}`,
    ],
  });
});
