// The CHAN chunk of AIFF, which holds Core Audio's AudioChannelLayout.
import { channelLayout } from './sound';

const [BY_DESCRIPTIONS, BY_BITMAP] = [0, 1];
const DESCRIPTION_BYTES = 20;

/**
 * Layout tags, with each channel's label. Labels 1 to 18 follow the bits of a WAVE channel mask:
 * left, right, centre, low frequency, left and right surround, and so on. The usual five and six
 * channels are given as FLAC's are, at the side, and may as well be at the back.
 */
const LABELS_BY_TAG: Partial<Record<number, readonly number[]>> = {
  100: [3],
  101: [1, 2],
  102: [1, 2],
  108: [1, 2, 5, 6],
  113: [1, 2, 3],
  114: [3, 1, 2],
  115: [1, 2, 3, 9],
  116: [3, 1, 2, 9],
  117: [1, 2, 3, 10, 11],
  118: [1, 2, 5, 6, 3],
  119: [1, 3, 2, 5, 6],
  120: [3, 1, 2, 5, 6],
  121: [1, 2, 3, 4, 10, 11],
  122: [1, 2, 5, 6, 3, 4],
  123: [1, 3, 2, 5, 6, 4],
  124: [3, 1, 2, 5, 6, 4],
  125: [1, 2, 3, 4, 5, 6, 9],
  126: [1, 2, 3, 4, 5, 6, 7, 8],
  128: [1, 2, 3, 4, 5, 6, 10, 11],
  131: [1, 2, 9],
  132: [1, 2, 5, 6],
  133: [1, 2, 4],
  134: [1, 2, 4, 9],
  135: [1, 2, 4, 5, 6],
  136: [1, 2, 3, 4],
  137: [1, 2, 3, 4, 9],
};

/** Undefined for a chunk that says what a layout cannot, such as a loudspeaker's coordinates. */
export function chanLayout(chan: Buffer, channels: number): string | undefined {
  if (chan.length < 12) return undefined;
  const [tag, count] = [chan.readUInt16BE(0), chan.readUInt32BE(8)];
  if (tag === BY_BITMAP) return channelLayout(chan.readUInt32BE(4), channels);
  const labels = tag === BY_DESCRIPTIONS ? describedLabels(chan, count) : LABELS_BY_TAG[tag];
  if (labels?.length !== channels || labels.some((each) => each < 1 || each > 18)) return undefined;
  return labels.map((label) => channelLayout(1 << (label - 1), 1)).join(' ');
}

function describedLabels(chan: Buffer, count: number): number[] | undefined {
  if (chan.length < 12 + count * DESCRIPTION_BYTES) return undefined;
  const places = Array.from({ length: count }, (_, n) => 12 + n * DESCRIPTION_BYTES);
  const placed = places.some((at) => chan.readUInt32BE(at + 4) !== 0);
  return placed ? undefined : places.map((at) => chan.readUInt32BE(at));
}
