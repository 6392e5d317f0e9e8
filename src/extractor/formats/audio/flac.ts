import type { Found } from '../../reader';
import type { SourceFile } from '../../source-file';
import { unread } from './chunks';
import { blockFields, type Block } from './flac-metadata';
import { readSamples } from './flac-samples';
import type { StreamInfo } from './flac-stream';
import { id3Fields } from './id3';
import { id3Size } from './id3-size';
import { checkSound, soundFields } from './sound';
import { distinct } from './tags';

/** Reads native FLAC (RFC 9639), which may follow an ID3v2 tag. */
export async function read(file: SourceFile): Promise<Found> {
  const id3 = file.take(0, id3Size(file.bytes.read(0, 10)), 'the ID3 tag');
  const blocks: Block[] = [];
  let at = id3.length + 4;
  for (let last = false; !last;) {
    const header = file.take(at, 4, 'a metadata block');
    const bytes = file.take(at + 4, header.readUIntBE(1, 3), 'a metadata block');
    file.checkObjects(blocks.push({ type: header[0] & 0x7f, bytes }));
    last = header[0] >= 0x80;
    at += 4 + bytes.length;
  }
  const { sound, end } = readSamples(file, streamInfo(file, blocks[0]), at);
  const fields = distinct([
    soundFields(sound),
    { compressionAlgorithm: 'FLAC' },
    await blockFields(file, blocks.slice(1), sound.channels),
    id3Fields(id3),
    unread('trailingData', file.take(end, file.bytes.size - end, 'the end')),
  ]);
  return { puid: 'fmt/279', parts: [{ content: sound, fields }] };
}

function streamInfo(file: SourceFile, { type, bytes }: Block): StreamInfo {
  if (type !== 0 || bytes.length !== 34) throw file.fault('the first block is not STREAMINFO');
  const packed = bytes.readUInt32BE(10);
  const info = {
    rate: packed >>> 12,
    channels: ((packed >> 9) & 7) + 1,
    depth: ((packed >> 4) & 31) + 1,
    total: (packed & 15) * 2 ** 32 + bytes.readUInt32BE(14),
    longestBlock: bytes.readUInt16BE(2),
    md5: bytes.subarray(18),
  };
  checkSound(file, info.channels, info.rate);
  return info;
}
