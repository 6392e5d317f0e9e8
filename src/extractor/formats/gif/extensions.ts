import { otherData, type Fields } from '../../fields';
import { utf8OrLatin1 } from '../../metadata/stored-text';
import type { Cursor } from '../bitmap/cursor';

/** The ladder of lengths that lets an XMP packet pass for sub-blocks. */
const XMP_TRAILER_BYTES = 258;

export function subBlocks(cursor: Cursor, what: string): Buffer {
  const blocks: Buffer[] = [];
  for (let length = cursor.byte(what); length > 0; length = cursor.byte(what)) {
    blocks.push(cursor.take(length, what));
  }
  return Buffer.concat(blocks);
}

/** Reads any extension but a graphic control. */
export async function extensionFields(cursor: Cursor, label: number): Promise<Fields> {
  const start = cursor.at;
  const data = subBlocks(cursor, 'an extension');
  if (label === 0xfe) return { comment: utf8OrLatin1(data) };
  if (label !== 0xff) return { otherData: otherData(`extension ${label}`, data) };
  const [name, body] = [data.toString('latin1', 0, 11), data.subarray(11)];
  if (['NETSCAPE2.0', 'ANIMEXTS1.0'].includes(name) && body.length === 3 && body[0] === 1) {
    // The file counts the repeats after the first showing.
    const repeats = body.readUInt16LE(1);
    return { loopCount: repeats && repeats + 1 };
  }
  if (name === 'ICCRGBG1012') {
    return (await import('../../metadata/icc.js')).iccFields(body, cursor.file);
  }
  const end = cursor.at - XMP_TRAILER_BYTES;
  if (
    name === 'XMP DataXMP' &&
    end > start + 12 &&
    cursor.between(end, end + 2).readUInt16BE(0) === 0x01ff
  ) {
    const packet = cursor.between(start + 12, end);
    return (await import('../../metadata/xmp.js')).xmpFields(packet, cursor.file);
  }
  return { otherData: otherData(`application ${name.replace(/[^ -~]/g, '?')}`, body) };
}
