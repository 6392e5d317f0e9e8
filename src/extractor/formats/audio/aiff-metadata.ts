import type { Fields } from '../../fields';
import { exactly, unread } from './chunks';
import { cuePoint, distinct, namesByCode, tag, textOf } from './tags';
import type { StoredChunk } from './wav-metadata';

const TEXT_NAMES = namesByCode('NAME title AUTH artist (c) copyright ANNO comment');

/** Reads a chunk that AIFF alone has. Undefined for any other. */
export function aiffChunkFields({ id, bytes }: StoredChunk): Fields | undefined {
  const name = TEXT_NAMES.get(id.trim());
  if (name) return tag(name, textOf(bytes));
  if (id !== 'MARK' && id !== 'COMT') return undefined;
  const found: Fields[] = [];
  let at = 2;
  for (let left = bytes.readUInt16BE(0); left > 0; left--) {
    // Both records have six bytes of their own, a length, and text padded to an even size.
    const width = id === 'MARK' ? 1 : 2;
    const stored = exactly(bytes, at + 6 + width, bytes.readUIntBE(at + 6, width));
    const text = textOf(stored);
    if (id === 'MARK') found.push(cuePoint(bytes.readUInt32BE(at + 2), text));
    else found.push(tag('comment', text), commentOrigin(bytes.subarray(at)));
    at += 6 + width + stored.length;
    at += at % 2;
  }
  return distinct([...found, unread(id, bytes.subarray(at))]);
}

/** When a comment was made, in local seconds from 1904, and the marker that it is about. */
function commentOrigin(record: Buffer): Fields {
  const [seconds, marker] = [record.readUInt32BE(0), record.readUInt16BE(4)];
  const time = new Date(Date.UTC(1904, 0, 1, 0, 0, seconds)).toISOString().slice(0, 19);
  return distinct([
    seconds ? tag('commentTime', time) : {},
    marker ? tag('commentMarker', String(marker)) : {},
  ]);
}
