/** ffmpeg's names for the loudspeakers, in the order of the bits of a WAVE channel mask. */
const SPEAKERS = 'FL FR FC LFE BL BR FLC FRC BC SL SR TC TFL TFC TFR TBL TBC TBR'.split(' ');

/** Its names for whole layouts, which `ffmpeg -layouts` spells out. */
const MASKS: Partial<Record<string, number>> = {
  mono: 0x4,
  stereo: 0x3,
  downmix: 0x3,
  '2.1': 0xb,
  '3.0': 0x7,
  '3.0(back)': 0x103,
  '4.0': 0x107,
  quad: 0x33,
  'quad(side)': 0x603,
  '3.1': 0xf,
  '5.0': 0x37,
  '5.0(side)': 0x607,
  '4.1': 0x10f,
  '5.1': 0x3f,
  '5.1(side)': 0x60f,
  '6.0': 0x707,
  '6.0(front)': 0x6c3,
  hexagonal: 0x137,
  '6.1': 0x70f,
  '6.1(back)': 0x13f,
  '6.1(front)': 0x6cb,
  '7.0': 0x637,
  '7.0(front)': 0x6c7,
  '7.1': 0x63f,
  '7.1(wide)': 0xff,
  '7.1(wide-side)': 0x6cf,
  octagonal: 0x737,
};

/** The mask of a layout such as `5.1` or `2 channels (FC+LFE)`, if a mask can say it. */
export function maskOf(layout = ''): number | undefined {
  const listed = /^\d+ channels \((.+)\)$/.exec(layout);
  if (!listed) return MASKS[layout];
  const bits = listed[1].split('+').map((name) => SPEAKERS.indexOf(name));
  const ordered = bits.every((bit, at) => bit > (bits[at - 1] ?? -1));
  return ordered ? bits.reduce((mask, bit) => mask | (1 << bit), 0) : undefined;
}
