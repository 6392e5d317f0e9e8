import { quoted } from '../../errors';
import { valuesWith } from '../../extractor/fields';
import { inWords } from '../../io/table';
import { asLong } from '../../samples/sound/compare';
import { secondsOf } from '../../samples/sound/levels';
import type { SoundShape } from '../../xcl/samples';
import {
  readingContent,
  type Checks,
  type Examined,
  type FilePair,
  type Observation,
} from '../check';
import { entriesOf, textsOf } from '../part-values';
import { observeCloseness, observeSamples } from './samples';
import { samplesKept, soundCheck, type SoundPair } from './sound-pair';

const USUAL_LAYOUTS = [undefined, 'frontCentre', 'frontLeft frontRight'];

export const CHECKS: Checks = {
  sameSound: readingContent(soundCheck('samples', observeSamples)),
  soundAboveError: readingContent(
    soundCheck('samples', (sounds) => observeCloseness(sounds, 'whole')),
  ),
  soundAboveWorstError: readingContent(
    soundCheck('samples', (sounds) => observeCloseness(sounds, 'worstMoment')),
  ),
  sameDuration: soundCheck('duration', duration),
  sameSamplingRate: soundCheck('sampling rate', ({ source, target }) => [
    numbers('sampling rate', source.rate, target.rate, ' Hz'),
  ]),
  sameSoundDepth: soundCheck('bit depth', depth),
  sameChannelCount: soundCheck('channels', ({ source, target }) => [
    numbers('channels', source.channels, target.channels, ''),
  ]),
  sameChannelLayout: soundCheck('channel layout', layout),
  sameCuePoints: soundCheck('cue points', cuePoints),
};

/** The value is the target's. */
function numbers(subject: string, from: number, to: number, unit: string): Observation {
  const [source, target] = [inWords(from) + unit, inWords(to) + unit];
  if (from === to) return { outcome: 'same', value: to, source, target };
  const change = source === target ? `${from}${unit} became ${to}` : `${source} became ${target}`;
  return { outcome: 'changed', message: `${subject}: ${change}`, value: to, source, target };
}

function duration(sounds: SoundPair): Observation[] {
  const [from, to] = [secondsOf(sounds.source), secondsOf(sounds.target)];
  const shown = { value: to, source: `${inWords(from)} s`, target: `${inWords(to)} s` };
  if (asLong(sounds)) return [{ outcome: 'same', ...shown }];
  const gap = `${inWords(Math.abs(to - from) * 1000)} ms ${to < from ? 'missing' : 'longer'}`;
  const message = `duration: ${shown.source} became ${shown.target} (${gap})`;
  return [{ outcome: 'changed', message, ...shown }];
}

/** More bits are no loss, and nor are fewer that still hold every sample. */
async function depth(sounds: SoundPair): Promise<Observation[]> {
  const { source, target } = sounds;
  const found = numbers('bit depth', source.depth, target.depth, ' bits');
  const kept = target.depth >= source.depth || (await samplesKept(sounds));
  return [kept ? { ...found, outcome: 'same', message: undefined } : found];
}

/** RFC 9639, 9.1.3: without a mask, the last two of five or six channels are "back/surround". */
function leavesSurroundOpen({ conventions, objects }: Examined, layout = ''): boolean {
  return (
    conventions.surroundOpen === true &&
    /^frontLeft frontRight frontCentre (lowFrequency )?sideLeft sideRight$/.test(layout) &&
    !entriesOf(objects[0], 'metadataField').some(({ name }) => name.endsWith('_channel_mask'))
  );
}

function layout(sounds: SoundPair, files: FilePair): Observation[] {
  const layoutOf = ({ objects }: Examined, { channels }: SoundShape): string | undefined =>
    textsOf(objects[0], 'channelLayout').at(0) ?? USUAL_LAYOUTS[channels];
  const source = layoutOf(files.source, sounds.source);
  if (source === undefined) return [];
  const target = layoutOf(files.target, sounds.target);
  const open = leavesSurroundOpen(files.source, source) || leavesSurroundOpen(files.target, target);
  const [was, is] = [source, target].map((each) =>
    open ? each?.replace(/backLeft backRight$/, 'sideLeft sideRight') : each,
  );
  if (was === is) return [{ outcome: 'same', value: target, source, target }];
  const message = `channel layout: ${source} ${target ? `became ${target}` : 'lost'}`;
  return [{ outcome: 'changed', message, value: target, source, target }];
}

/** A cue point must keep its label and its time: at another rate, to within a frame. */
function cuePoints({ source, target }: SoundPair, files: FilePair): Observation[] {
  const kept = new Set<string>();
  for (const { frame, label } of cuesOf(files.target)) {
    kept.add(`${frame}=${label}`).add(`${frame}=`);
  }
  return cuesOf(files.source).map(({ frame, label }) => {
    const place = source.rate === target.rate ? frame : (frame * target.rate) / source.rate;
    const has = (name: string): boolean =>
      [Math.floor(place), Math.ceil(place)].some((each) => kept.has(`${each}=${name}`));
    if (has(label)) return { outcome: 'same' };
    const what = `${label ? quoted(label) : 'the one'} at ${inWords(frame / source.rate)} s`;
    const fate = has('') ? 'lost its label' : 'is lost or moved';
    return { outcome: 'changed', message: `cue points: ${what} ${fate}` };
  });
}

function cuesOf({ objects }: Examined): { frame: number; label: string }[] {
  const cues = valuesWith(objects[0].fields.cuePoint, 'frame');
  return cues.map(({ frame, label }) => ({ frame: Number(frame), label }));
}
