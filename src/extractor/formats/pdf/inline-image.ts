/** A picture that stands in a content stream itself (ISO 32000, 8.9.7). */
import { colourSpaceOf } from './colour';
import { Dict, dictOf, Reference, type Item, type Written } from './objects';
import { entriesOf, type Parser } from './parser';

const SHORT_KEYS = pairs(
  'BPC BitsPerComponent CS ColorSpace D Decode DP DecodeParms F Filter H Height IM ImageMask ' +
    'I Interpolate W Width L Length',
);
const SHORT_NAMES = pairs(
  'G DeviceGray RGB DeviceRGB CMYK DeviceCMYK I Indexed AHx ASCIIHexDecode A85 ASCII85Decode ' +
    'LZW LZWDecode Fl FlateDecode RL RunLengthDecode CCF CCITTFaxDecode DCT DCTDecode',
);

function pairs(words: string): Map<string, string> {
  return new Map([...words.matchAll(/(\w+) (\w+)/g)].map(([, short, long]) => [short, long]));
}

/** Takes the data that follows `ID`, and leaves the parser behind `EI`. */
export function inlineImage(parser: Parser, values: readonly Written[], resources: Dict): Dict {
  const { keys, get } = dictOf(writtenOut(entriesOf(['Subtype', 'Image', ...values])));
  const header = new Dict(keys, get);
  const { bytes } = parser;
  const begin = parser.at + 1;
  const { channels, bits } = colourSpaceOf(header, resources);
  const plain = header.list('Filter').length === 0;
  const least = plain
    ? Math.ceil((header.number('Width') * channels * bits) / 8) * header.number('Height')
    : header.number('Length');
  // Data may hold "EI" too, but is then unlikely to go on as text.
  const endsAt = (at: number): boolean =>
    plain || /^(\s[\s!-~]*)?$/.test(bytes.toString('latin1', at + 2, at + 13));
  let end = bytes.indexOf('EI', begin + Math.max(0, least));
  while (end >= 0 && !endsAt(end)) end = bytes.indexOf('EI', end + 1);
  if (end < 0) throw parser.fault('an inline image does not end');
  parser.at = end + 2;
  const hasSurplus = /[^\0\s]/.test(bytes.toString('latin1', begin + least, end));
  // A copy, so that the page's content is not kept.
  const data = Buffer.from(bytes.subarray(begin, plain && !hasSurplus ? begin + least : end));
  return new Dict(keys, get, () => data);
}

/** Without the abbreviations that an inline image may use. */
function writtenOut(value: Written): Item {
  if (value instanceof Reference) return undefined;
  if (typeof value === 'string') return SHORT_NAMES.get(value) ?? value;
  if (Array.isArray(value)) return value.map(writtenOut);
  if (!(value instanceof Map)) return value;
  const entries = new Map(
    [...value].map(([key, each]) => [SHORT_KEYS.get(key) ?? key, writtenOut(each)]),
  );
  return new Dict([...entries.keys()], (key) => entries.get(key));
}
