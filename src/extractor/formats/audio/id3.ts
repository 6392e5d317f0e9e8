import { decode } from 'iconv-lite';
import { otherData, type Fields } from '../../fields';
import { paddingFields } from '../../slack';
import { exactly, unlessDamaged, unread } from './chunks';
import { genreName } from './genres';
import { id3Size, syncSafe } from './id3-size';
import { distinct, namesByCode, picture, tag, textOf } from './tags';

const NAMES = namesByCode(`TIT2 title TPE1 artist TPE2 albumArtist TPE3 conductor TALB album
  TCON genre TRCK track TPOS disc TCOP copyright TDRC date TYER date TLAN language TSSE encoder
  TENC encodedBy TCOM composer TEXT lyricist TPUB publisher TSRC isrc TBPM bpm TMED medium`);

const VERSION_2_IDS = namesByCode(`TT2 TIT2 TP1 TPE1 TP2 TPE2 TP3 TPE3 TAL TALB TCO TCON TRK TRCK
  TPA TPOS TCR TCOP TYE TYER TLA TLAN TSS TSSE TEN TENC TCM TCOM TXT TEXT TPB TPUB TRC TSRC
  TBP TBPM TMT TMED TXX TXXX COM COMM`);

/** The frames of an ID3v2.2, 2.3 or 2.4 tag. */
export function id3Fields(bytes: Buffer): Fields {
  return unlessDamaged('ID3', bytes, () => {
    const [version, flags, size] = [bytes[3], bytes[5], id3Size(bytes)];
    // In version 2, the flag of an extended header means compression.
    const extended = flags & 0x40;
    if (size === 0 || version < (extended ? 3 : 2) || version > 4) return unread('ID3', bytes);
    const stored = exactly(bytes, 10, syncSafe(bytes, 6));
    const body = flags & 0x80 && version < 4 ? resynchronised(stored) : stored;
    const found = [unread('ID3', bytes.subarray(size))];
    const [idBytes, headerBytes] = version === 2 ? [3, 6] : [4, 10];
    let at = extended && (version === 4 ? syncSafe(body, 0) : 4 + body.readUInt32BE(0));
    found.push(paddingFields('ID3', exactly(body, 0, at)));
    while (at < body.length && body[at] !== 0) {
      const id = body.toString('latin1', at, at + idBytes);
      const length =
        version === 4 ? syncSafe(body, at + 4) : body.readUIntBE(at + idBytes, idBytes);
      const content = exactly(body, at + headerBytes, length);
      const format = version === 2 ? 0 : body[at + 9];
      const plain = version === 4 ? unwrapped(content, format, flags) : format === 0 && content;
      const fields = plain && frameFields(VERSION_2_IDS.get(id) ?? id, plain);
      found.push(fields || { otherData: otherData(`ID3 ${id.replace(/\W/g, '?')}`, content) });
      at += headerBytes + length;
    }
    return distinct([...found, unread('ID3', body.subarray(at))]);
  });
}

function resynchronised(bytes: Buffer): Buffer {
  return Buffer.from(bytes.filter((byte, at) => byte !== 0 || bytes[at - 1] !== 0xff));
}

/** False for a frame that is compressed, encrypted or grouped. */
function unwrapped(content: Buffer, format: number, tagFlags: number): Buffer | false {
  if (format > 3) return false;
  return (format & 2 || tagFlags & 0x80 ? resynchronised(content) : content).subarray(
    format & 1 ? 4 : 0,
  );
}

function frameFields(id: string, content: Buffer): Fields | undefined {
  const encoding = content[0];
  if (!(encoding <= 3)) return undefined;
  if (id === 'APIC' || id === 'PIC') {
    // Version 2 names the picture's format in three letters.
    const kindAt = id === 'PIC' ? 4 : content.indexOf(0, 1) + 1;
    if (kindAt === 0) return undefined;
    const [description, bytes] = firstText(content.subarray(kindAt + 1), encoding);
    return picture(content.readUInt8(kindAt), description, bytes);
  }
  if (id === 'TXXX' || id === 'COMM') {
    const [name, rest] = firstText(content.subarray(id === 'COMM' ? 4 : 1), encoding);
    const key = id === 'COMM' ? `comment ${name}`.trim() : name;
    return tag(key, decoded(rest, encoding));
  }
  if (!/^T\w+$/.test(id)) return undefined;
  const text = decoded(content.subarray(1), encoding);
  return tag(NAMES.get(id) ?? id, id === 'TCON' ? genreName(text) : text);
}

/** The text before the first terminator, and the bytes after it. */
function firstText(bytes: Buffer, encoding: number): readonly [string, Buffer] {
  const width = encoding === 1 || encoding === 2 ? 2 : 1;
  let end = 0;
  while (bytes.readUIntBE(end, width) !== 0) end += width;
  return [decoded(bytes.subarray(0, end), encoding), bytes.subarray(end + width)];
}

function decoded(bytes: Buffer, encoding: number): string {
  if (encoding === 0 || encoding === 3) return textOf(bytes);
  return decode(bytes, encoding === 1 ? 'utf-16' : 'utf-16be');
}
