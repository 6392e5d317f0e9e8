// What is observed of two sounds apart from their samples.
import type { Conventions, Part } from '../../extractor/reader';
import { inWords } from '../../io/table';
import { asLong } from '../../samples/sound/compare';
import { secondsOf } from '../../samples/sound/levels';
import type { SoundFlow } from '../../xcl/samples';
import type { Observation } from '../check';
import { entriesOf, textsOf } from '../part-values';
import { samplesKept, type SoundPair } from './sound-pair';

const USUAL_LAYOUTS = [undefined, 'frontCentre', 'frontLeft frontRight'];

/** A lossy sound has no depth of its own, and is held to this one. */
const LOSSY_DEPTH = 16;

interface Described extends Part {
  readonly content: SoundFlow;
  readonly conventions?: Conventions;
}

/** The value is the target's. */
export function numbers(subject: string, from: number, to: number, unit: string): Observation {
  const [source, target] = [inWords(from) + unit, inWords(to) + unit];
  if (from === to) return { outcome: 'same', value: to, source, target };
  const change = source === target ? `${from}${unit} became ${to}` : `${source} became ${target}`;
  return { outcome: 'changed', message: `${subject}: ${change}`, value: to, source, target };
}

export async function duration(sounds: SoundPair): Promise<Observation> {
  const [from, to] = [secondsOf(sounds.source), secondsOf(sounds.target)];
  const shown = { value: to, source: `${inWords(from)} s`, target: `${inWords(to)} s` };
  const edges = await sounds.edges();
  if (asLong(sounds) && !edges?.start) return { outcome: 'same', ...shown };
  if (edges) {
    const [start, end] = [edges.start, edges.end].map(
      (frames) =>
        `${inWords((Math.abs(frames) * 1000) / sounds.target.rate)} ms ${frames < 0 ? 'less' : 'more'}`,
    );
    const message = `duration: ${start} at the start and ${end} at the end, within a lossy codec's delay and padding`;
    return { outcome: 'changed', tolerated: true, message, ...shown };
  }
  const gap = `${inWords(Math.abs(to - from) * 1000)} ms ${to < from ? 'missing' : 'longer'}`;
  const message = `duration: ${shown.source} became ${shown.target} (${gap})`;
  return { outcome: 'changed', message, ...shown };
}

/** More bits are no loss, and nor are fewer that still hold every sample. */
export async function depth(sounds: SoundPair): Promise<Observation> {
  const { source, target } = sounds;
  const had = source.approximate ? Math.min(source.depth, LOSSY_DEPTH) : source.depth;
  const found = numbers('bit depth', had, target.depth, ' bits');
  const kept = target.depth >= had || (await samplesKept(sounds));
  return kept ? { ...found, outcome: 'same', message: undefined } : found;
}

/** RFC 9639, 9.1.3: without a mask, the last two of five or six channels are "back/surround". */
function leavesSurroundOpen(sound: Described, layout = ''): boolean {
  return (
    sound.conventions?.surroundOpen === true &&
    /^frontLeft frontRight frontCentre (lowFrequency )?sideLeft sideRight$/.test(layout) &&
    !entriesOf(sound, 'metadataField').some(({ name }) => name.endsWith('_channel_mask'))
  );
}

export function layout(from: Described, to: Described): Observation[] {
  const layoutOf = (sound: Described): string | undefined =>
    textsOf(sound, 'channelLayout').at(0) ?? USUAL_LAYOUTS[sound.content.channels];
  const source = layoutOf(from);
  if (source === undefined) return [];
  const target = layoutOf(to);
  const open = leavesSurroundOpen(from, source) || leavesSurroundOpen(to, target);
  const [was, is] = [source, target].map((each) =>
    open ? each?.replace(/backLeft backRight$/, 'sideLeft sideRight') : each,
  );
  if (was === is) return [{ outcome: 'same', value: target, source, target }];
  const message = `channel layout: ${source} ${target ? `became ${target}` : 'lost'}`;
  return [{ outcome: 'changed', message, value: target, source, target }];
}
