import { memoryBytes } from '../../../io/bytes';
import { otherData, type Fields } from '../../fields';
import type { SourceFile } from '../../source-file';
import { chunkFields } from './chunk-metadata';
import { exactly, uintAt, unlessDamaged, unread } from './chunks';
import { channelLayout } from './sound';
import { cuePoint, distinct, picture, tag, textOf } from './tags';
import { unusedFields } from './unused';
import type { StoredChunk } from './wav-metadata';

export interface Block {
  readonly type: number;
  readonly bytes: Buffer;
}

const [PADDING, APPLICATION, SEEK_TABLE, VORBIS_COMMENT, CUESHEET, PICTURE] = [1, 2, 3, 4, 5, 6];

const SEEK_POINT_BYTES = 18;
const PLACEHOLDER = 2n ** 64n - 1n;

/** The loudspeakers that FLAC fixes for 1 to 8 channels, as WAVE channel masks. */
const MASKS = [0x4, 0x3, 0x7, 0x33, 0x607, 0x60f, 0x70f, 0x63f];
const MASK_COMMENT = /^WAVEFORMATEXTENSIBLE_CHANNEL_MASK=(0x[\da-f]{1,8})$/i;

/** The fields of the blocks that follow STREAMINFO. */
export async function blockFields(
  file: SourceFile,
  blocks: readonly Block[],
  channels: number,
): Promise<Fields> {
  const foreign = { riff: [] as StoredChunk[], aiff: [] as StoredChunk[] };
  const spare: Buffer[] = [];
  let mask = MASKS[channels - 1];

  function commentFields(comment: string): Fields {
    const stated = MASK_COMMENT.exec(comment);
    if (stated) {
      mask = Number(stated[1]);
      // Only for these counts does it say more than FLAC's default, which is "back or surround".
      const decisive = mask === MASKS[channels - 1] && (channels === 5 || channels === 6);
      const metadataField = {
        name: 'waveformatextensible_channel_mask',
        value: stated[1].toLowerCase(),
      };
      return decisive ? { metadataField } : {};
    }
    const equals = comment.indexOf('=');
    return tag(equals < 0 ? 'comment' : comment.slice(0, equals), comment.slice(equals + 1));
  }

  function fieldsOf({ type, bytes }: Block): Fields {
    if (type === PADDING || type === SEEK_TABLE) {
      spare.push(type === PADDING ? bytes : afterSeekPoints(bytes));
      return {};
    }
    if (type === PICTURE) return pictureFields(bytes);
    if (type === CUESHEET) return cuesheetFields(bytes);
    if (type === VORBIS_COMMENT) return vorbisFields(bytes, commentFields);
    const owner = type === APPLICATION && bytes.toString('latin1', 0, 4);
    if (owner !== 'riff' && owner !== 'aiff') {
      return { otherData: otherData(`FLAC block ${type}`, bytes) };
    }
    const id = bytes.toString('latin1', 4, 8);
    // Of the form and of the sound, only the header is kept.
    if (/^(RIFF|RF64|FORM|data|SSND)$/.test(id)) {
      spare.push(bytes);
      return {};
    }
    const size = uintAt(bytes, 8, 4, owner === 'riff');
    foreign[owner].push({ id, bytes: exactly(bytes, 12, size) });
    return unread(id, bytes.subarray(12 + size + (size % 2)));
  }

  const found = blocks.map((block) =>
    unlessDamaged(`FLAC block ${block.type}`, block.bytes, () => fieldsOf(block)),
  );
  return distinct([
    { channelLayout: channelLayout(mask, channels) },
    ...found,
    unusedFields('padding', spare.map(memoryBytes)),
    await chunkFields(file, foreign.riff, 'RIFF'),
    await chunkFields(file, foreign.aiff, 'AIFF'),
  ]);
}

/** Seek points are in the order of their samples, which have numbers of 36 bits. */
export function afterSeekPoints(table: Buffer): Buffer {
  let at = 0;
  for (let last = 0n; at + SEEK_POINT_BYTES <= table.length; at += SEEK_POINT_BYTES) {
    const sample = table.readBigUInt64BE(at);
    if (sample < last || (sample >= 2n ** 36n && sample !== PLACEHOLDER)) break;
    last = sample;
  }
  return table.subarray(at);
}

function vorbisFields(bytes: Buffer, commentFields: (comment: string) => Fields): Fields {
  const vendor = exactly(bytes, 4, bytes.readUInt32LE(0));
  const found = [tag('encoder', textOf(vendor))];
  let at = 8 + vendor.length;
  for (let left = bytes.readUInt32LE(at - 4); left > 0; left--) {
    const comment = exactly(bytes, at + 4, bytes.readUInt32LE(at));
    found.push(commentFields(textOf(comment)));
    at += 4 + comment.length;
  }
  return distinct([...found, unread('VORBIS_COMMENT', bytes.subarray(at))]);
}

function pictureFields(bytes: Buffer): Fields {
  const descriptionAt = 12 + bytes.readUInt32BE(4);
  const description = exactly(bytes, descriptionAt, bytes.readUInt32BE(descriptionAt - 4));
  const dataAt = descriptionAt + description.length + 20;
  const data = exactly(bytes, dataAt, bytes.readUInt32BE(dataAt - 4));
  return distinct([
    picture(bytes.readUInt32BE(0), textOf(description), data),
    unread('PICTURE', bytes.subarray(dataAt + data.length)),
  ]);
}

/** Each index point is a cue point. The digest stands for the rest, such as ISRCs and flags. */
function cuesheetFields(bytes: Buffer): Fields {
  const found: Fields[] = [{ otherData: otherData('CUESHEET', bytes) }];
  for (let tracks = bytes.readUInt8(395), at = 396; tracks > 0; tracks--) {
    const start = bytes.readBigUInt64BE(at);
    const end = at + 36 + 12 * bytes.readUInt8(at + 35);
    for (at += 36; at < end; at += 12) found.push(cuePoint(start + bytes.readBigUInt64BE(at)));
  }
  return distinct(found);
}
