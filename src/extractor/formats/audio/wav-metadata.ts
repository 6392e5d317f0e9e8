import { otherData, type Fields } from '../../fields';
import { exactly, uintAt, unlessDamaged, unread } from './chunks';
import { cuePoint, distinct, namesByCode, tag, textOf } from './tags';

export interface StoredChunk {
  readonly id: string;
  readonly bytes: Buffer;
}

const INFO_NAMES = namesByCode(`INAM title IART artist ICOP copyright ISBJ subject IKEY keywords
  ICMT comment ICRD date ILNG language ISFT software IPRD album IGNR genre ITRK track IPRT track
  IENG engineer ITCH encodedBy ISRC source ISRF sourceForm IMED medium IARL archivalLocation
  ICMS commissioned`);

const BEXT_TEXTS = [
  ['description', 0, 256],
  ['originator', 256, 32],
  ['originatorReference', 288, 32],
  ['originationDate', 320, 10],
  ['originationTime', 330, 8],
] as const;

const LOUDNESS = [
  'loudnessValue',
  'loudnessRange',
  'maxTruePeakLevel',
  'maxMomentaryLoudness',
  'maxShortTermLoudness',
];
const LOUDNESS_NOT_SET = 0x7fff;

/** A reader for the chunks that WAV alone has. It gives undefined for any other. */
export function wavChunkReader(
  chunks: readonly StoredChunk[],
  littleEndian: boolean,
): (chunk: StoredChunk) => Fields | undefined {
  const cue = chunks.find(({ id }) => id === 'cue ');
  const frames = cue && cueFrames(cue.bytes, littleEndian);
  const labelled = new Set<number>();

  function cueText({ id, bytes }: StoredChunk): Fields {
    const cueId = uintAt(bytes, 0, 4, littleEndian);
    const frame = frames?.get(cueId);
    if (frame === undefined || !['labl', 'note'].includes(id)) {
      return { otherData: otherData(`adtl ${id}`, bytes) };
    }
    const text = textOf(bytes.subarray(4));
    if (id === 'note') return tag('cueNote', `${frame}=${text}`);
    labelled.add(cueId);
    return cuePoint(frame, text);
  }

  function listFields(list: Buffer): Fields {
    const type = list.toString('latin1', 0, 4);
    if (type !== 'INFO' && type !== 'adtl') return unread('LIST', list);
    return distinct(itemsOf(list, littleEndian).map(type === 'INFO' ? infoFields : cueText));
  }

  // The lists come first, because a cue point's label may stand before or after it.
  const lists = new Map(
    chunks
      .filter(({ id }) => id === 'LIST')
      .map((list) => [list, unlessDamaged('LIST', list.bytes, () => listFields(list.bytes))]),
  );
  return (chunk) => {
    if (chunk.id === 'bext') return bextFields(chunk.bytes);
    if (chunk !== cue || !frames) return lists.get(chunk);
    return distinct([...frames].filter(([id]) => !labelled.has(id)).map(([, at]) => cuePoint(at)));
  };
}

function infoFields({ id, bytes }: StoredChunk): Fields {
  return tag(INFO_NAMES.get(id) ?? id, textOf(bytes));
}

function itemsOf(list: Buffer, littleEndian: boolean): StoredChunk[] {
  const items: StoredChunk[] = [];
  for (let at = 4; at < list.length;) {
    if (list[at] === 0) {
      at++;
      continue;
    }
    const bytes = exactly(list, at + 8, uintAt(list, at + 4, 4, littleEndian));
    items.push({ id: list.toString('latin1', at, at + 4), bytes });
    at += 8 + bytes.length;
  }
  return items;
}

/** Each cue point's frame by its id. Undefined if the chunk is damaged. */
function cueFrames(bytes: Buffer, littleEndian: boolean): Map<number, number> | undefined {
  const word = (at: number): number => uintAt(bytes, at, 4, littleEndian);
  if (bytes.length < 4 || bytes.length !== 4 + 24 * word(0)) return undefined;
  const frames = new Map<number, number>();
  // Writers fill in the sample offset, the play position or both.
  for (let at = 4; at < bytes.length; at += 24) frames.set(word(at), word(at + 20) || word(at + 4));
  return frames.size === word(0) ? frames : undefined;
}

/** The Broadcast Wave extension of EBU Tech 3285. */
function bextFields(bytes: Buffer): Fields {
  const reserved = exactly(bytes, 412, 190);
  const umid = bytes.toString('hex', 348, 412).replace(/0{64}$/, '');
  const loudness = bytes.readUInt16LE(346) >= 2 ? LOUDNESS : [];
  return distinct([
    ...BEXT_TEXTS.map(([name, at, length]) => tag(name, textOf(exactly(bytes, at, length)))),
    tag('timeReference', String(bytes.readBigUInt64LE(338))),
    tag('umid', /^0*$/.test(umid) ? '' : umid),
    ...loudness.map((name, index) => {
      const hundredths = reserved.readInt16LE(index * 2);
      return hundredths === LOUDNESS_NOT_SET ? {} : tag(name, String(hundredths / 100));
    }),
    unread('bext reserved', reserved.subarray(loudness.length * 2)),
    tag('codingHistory', textOf(bytes.subarray(602))),
  ]);
}
