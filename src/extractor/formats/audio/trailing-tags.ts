// The tags that may follow an MP3's frames, in either order: APE and ID3v1.
import { otherData, valuesOf, type Fields } from '../../fields';
import type { SourceFile } from '../../source-file';
import { spelling } from '../../values';
import { exactly, unlessDamaged, unread } from './chunks';
import { genreName } from './genres';
import { distinct, picture, tag, textOf } from './tags';

const ID3V1_BYTES = 128;
const APE_FOOTER_BYTES = 32;
const NO_GENRE = 255;

/** By the numbers that ID3 and FLAC give them. */
const APE_COVERS = new Map([
  ['cover art (front)', 3],
  ['cover art (back)', 4],
]);

/** @param known The fields of the ID3v2 tags, which end at `from`. */
export function trailingTags(
  file: SourceFile,
  from: number,
  known: Fields,
): { start: number; fields: Fields } {
  let start = file.bytes.size;
  let ape: Fields | undefined;
  let id3: Fields | undefined;
  const last = (length: number, signature: string): Buffer | undefined => {
    const bytes = start - length >= from ? file.bytes.read(start - length, length) : undefined;
    return bytes?.toString('latin1', 0, signature.length) === signature ? bytes : undefined;
  };
  for (;;) {
    const footer = last(APE_FOOTER_BYTES, 'APETAGEX');
    const old = last(ID3V1_BYTES, 'TAG');
    if (footer && !ape) {
      const size = footer.readUInt32LE(12);
      const header = footer.readInt32LE(20) < 0 ? APE_FOOTER_BYTES : 0;
      if (size < APE_FOOTER_BYTES || start - size - header < from) {
        throw file.fault(`an APE tag cannot be ${size} bytes long`, start - APE_FOOTER_BYTES);
      }
      const items = file.take(start - size, size - APE_FOOTER_BYTES, 'the APE tag');
      ape = unlessDamaged('APE', items, () => apeFields(items, footer.readUInt32LE(16)));
      start -= size + header;
    } else if (old && !id3) {
      id3 = id3v1Fields(old);
      start -= ID3V1_BYTES;
    } else break;
  }
  const fuller = distinct([known, ape ?? {}]);
  return { start, fields: distinct([ape ?? {}, beyond(fuller, id3 ?? {})]) };
}

export function apeFields(items: Buffer, count: number): Fields {
  const found: Fields[] = [];
  let at = 0;
  for (let left = count; left > 0; left--) {
    const [size, flags] = [items.readUInt32LE(at), items.readUInt32LE(at + 4)];
    const keyEnd = items.indexOf(0, at + 8);
    if (keyEnd < 0) throw new RangeError('a key has no end');
    const key = items.toString('latin1', at + 8, keyEnd).toLowerCase();
    const value = exactly(items, keyEnd + 1, size);
    const [binary, cover] = [(flags & 6) === 2, APE_COVERS.get(key)];
    if (!binary) found.push(tag(key === 'year' ? 'date' : key, textOf(value)));
    // A file name stands before the picture.
    else if (cover) found.push(picture(cover, '', value.subarray(value.indexOf(0) + 1)));
    else found.push({ otherData: otherData(`APE ${key.replace(/\W/g, '?')}`, value) });
    at = keyEnd + 1 + size;
  }
  return distinct([...found, unread('APE', items.subarray(at))]);
}

function id3v1Fields(bytes: Buffer): Fields {
  const text = (at: number, length: number): string => {
    const field = bytes.subarray(at, at + length);
    return textOf(field.includes(0) ? field.subarray(0, field.indexOf(0)) : field);
  };
  return distinct([
    tag('title', text(3, 30)),
    tag('artist', text(33, 30)),
    tag('album', text(63, 30)),
    tag('date', text(93, 4)),
    tag('comment', text(97, 30)),
    bytes[125] === 0 && bytes[126] > 0 ? tag('track', String(bytes[126])) : {},
    bytes[127] === NO_GENRE ? {} : tag('genre', genreName(String(bytes[127]))),
  ]);
}

/** ID3v1 holds only the start of a long value, which says nothing where another tag has it all. */
function beyond(fuller: Fields, short: Fields): Fields {
  const plain = (value: Parameters<typeof spelling>[0]): string =>
    spelling(value).replace(/^track=0+/, 'track=');
  return Object.fromEntries(
    Object.entries(short).map(([name, field]) => [
      name,
      valuesOf(field).filter(
        (value) => !valuesOf(fuller[name]).some((each) => plain(each).startsWith(plain(value))),
      ),
    ]),
  );
}
