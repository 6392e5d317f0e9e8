import { FRAME_DIGEST_BYTES, type FrameForm } from '../../extractor/moving-picture';
import { oncePer } from '../../io/once-per';
import { inWords } from '../../io/table';
import { frameDifference, type FrameDifference } from '../../samples/video/digests';
import { worstFrame, type WorstFrame } from '../../samples/video/likeness';
import type { ExaminedObject, Observation } from '../check';
import { numbersOf, textsOf } from '../part-values';
import { observed, type PicturePair } from './tracks';

/** Matroska counts in milliseconds, and a frame's time and the first frame's are both rounded. */
export const ROUNDING_MS = 1.5;
/** Likeness is judged at this size, or at half the frame's, so that grain does not count. */
const REDUCED_SIDE = 160;

export function turnOf(track: ExaminedObject): string {
  return textsOf(track, 'displayTurn').at(0) ?? '0';
}

export function isSideways(track: ExaminedObject): boolean {
  return /^(90|270)\b/.test(turnOf(track));
}

/** Width and height in pixels, after any turn. */
export function shownSize(track: ExaminedObject): number[] {
  const size = ['imageWidth', 'imageHeight'].map((name) => numbersOf(track, name)[0]);
  return isSideways(track) ? size.reverse() : size;
}

/** As in "frame 5 (0.16 s)". */
export function frameName({ from, to }: PicturePair, index: number): string {
  const times = [from, to].find((each) => each.timed && index < each.times.length)?.times;
  const time = times ? ` (${inWords(Number((times[index] - times[0]).toFixed(3)))} s)` : '';
  return `frame ${inWords(index + 1)}${time}`;
}

/** Whether every frame of one form can be held in the other. */
function fitsIn(a: FrameForm, b: FrameForm): boolean {
  return a.sampling === b.sampling && (b.depth ?? 0) >= (a.depth ?? 0) && (b.alpha || !a.alpha);
}

/** Whether a turn upright only moves samples. A quarter turn of 4:2:2 must compute new ones. */
function turnsExactly(track: ExaminedObject, { sampling }: FrameForm): boolean {
  if (isSideways(track)) return /4:2:0|4:4:4|RGB|grey/.test(sampling);
  return /^(0|180)\b/.test(turnOf(track));
}

/** Frames in a wider form, or turned upright, are compared after the source has been made so too. */
export const differenceOf = oncePer(
  async ({ source, target, from, to }: PicturePair): Promise<FrameDifference | undefined> => {
    const widened =
      fitsIn(from.form, to.form) &&
      (from.form.depth !== to.form.depth || from.form.alpha !== to.form.alpha);
    const upright =
      turnOf(source) !== turnOf(target) &&
      turnsExactly(source, from.form) &&
      turnsExactly(target, to.form) &&
      !from.digests.equals(to.digests);
    const [a, b] = await Promise.all([
      widened || upright ? from.digestsAs(widened ? to.form : from.form, upright) : from.digests,
      upright && turnOf(target) !== '0' ? to.digestsAs(to.form, true) : to.digests,
    ]);
    return frameDifference(a, b, FRAME_DIGEST_BYTES);
  },
);

export async function observeFrames(pair: PicturePair): Promise<Observation[]> {
  const [source, target] = [pair.from, pair.to].map(
    ({ times }) => `${inWords(times.length)} frames`,
  );
  const found = await differenceOf(pair);
  if (!found) return [{ outcome: 'same', source, target }];
  const { first, how, count } = found;
  const where = frameName(pair, first);
  const verb = { lost: 'missing', added: 'added', changed: 'different' }[how];
  const what =
    count === 1 ? `${where} is ${verb}` : `${inWords(count)} are ${verb}, the first being ${where}`;
  return [{ outcome: 'changed', message: `frames: ${what}`, source, target }];
}

export const leastAlikeOf = oncePer(
  ({ source, target, from, to }: PicturePair): Promise<WorstFrame> => {
    const size = shownSize(source);
    const scale = Math.min(0.5, REDUCED_SIDE / Math.max(...size));
    const [width, height] = size.map((side) => 2 * Math.ceil((side * scale) / 2));
    const matrix = [source, target].flatMap((track) => textsOf(track, 'colourMatrix')).at(0);
    const [a, b] = [from, to].map((picture) => picture.reduced(width, height, matrix));
    return worstFrame([a, b], width * height);
  },
);

/** The value is the PSNR of the worst frame. */
export async function observeLikeness(pair: PicturePair): Promise<Observation[]> {
  const { frame, decibels } = await leastAlikeOf(pair);
  if (decibels === Infinity && pair.from.digests.equals(pair.to.digests)) {
    return [{ outcome: 'same', value: decibels }];
  }
  const message =
    decibels === Infinity
      ? 'picture: the frames differ, but not at a reduced size'
      : `picture: the least alike is ${frameName(pair, frame)}, with a PSNR of ${decibels.toFixed(1)} dB`;
  return [{ outcome: 'changed', message, value: decibels }];
}

export function observeCount({ from, to }: PicturePair): Observation[] {
  return [observed('frame count', inWords(from.times.length), inWords(to.times.length))];
}

/** The value is the most that a frame has moved, in milliseconds. */
export function observeTiming(pair: PicturePair): Observation[] {
  const { from, to, source, target } = pair;
  if (!from.timed) return [];
  if (!to.timed)
    return [{ outcome: 'changed', message: 'timing: the target states no frame rate' }];
  const count = Math.min(from.times.length, to.times.length);
  let [frame, moved] = [0, 0];
  for (let n = 1; n < count; n++) {
    const by = 1000 * (to.times[n] - to.times[0] - (from.times[n] - from.times[0]));
    if (Math.abs(by) > Math.abs(moved) + 1e-6) [frame, moved] = [n, by];
  }
  if (count === 1) {
    const [a, b] = [source, target].map((track) => 1000 / numbersOf(track, 'frameRate')[0]);
    if (Math.abs(b - a) > ROUNDING_MS)
      return [observed('length of a frame', `${inWords(a)} ms`, `${inWords(b)} ms`)];
  }
  const value = Math.abs(moved);
  if (value <= ROUNDING_MS) return [{ outcome: 'same', value }];
  const message = `timing: ${frameName(pair, frame)} comes ${lateness(moved)}`;
  return [{ outcome: 'changed', message, value }];
}

export function lateness(milliseconds: number): string {
  return `${inWords(Math.round(Math.abs(milliseconds)))} ms ${milliseconds < 0 ? 'early' : 'late'}`;
}
