import { quoted } from '../../errors';
import { inWords } from '../../io/table';
import type { Description } from '../../xcl/description';
import type { Sound } from '../../xcl/samples';
import { textsOf, type Checks, type FilePair, type Observation } from '../check';
import { observeCloseness, observeSamples } from './samples';
import { asLong, samplesKept, secondsOf, soundCheck, type SoundPair } from './sound-pair';

const USUAL_LAYOUTS = [undefined, 'frontCentre', 'frontLeft frontRight'];

export const CHECKS: Checks = {
  sameSound: soundCheck('samples', observeSamples),
  soundAboveError: soundCheck('samples', (sounds) => observeCloseness(sounds, 'whole')),
  soundAboveWorstError: soundCheck('samples', (sounds) => observeCloseness(sounds, 'worstMoment')),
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
function depth(sounds: SoundPair): Observation[] {
  const { source, target } = sounds;
  const found = numbers('bit depth', source.depth, target.depth, ' bits');
  const kept = target.depth >= source.depth || samplesKept(sounds);
  return [kept ? { ...found, outcome: 'same', message: undefined } : found];
}

/** RFC 9639, 9.1.3: without a mask, the last two of five or six channels are "back/surround". */
function leavesSurroundOpen({ format, objects }: Description, layout = ''): boolean {
  return (
    format?.name === 'FLAC' &&
    /^frontLeft frontRight frontCentre (lowFrequency )?sideLeft sideRight$/.test(layout) &&
    !textsOf(objects[0], 'metadataField').some((each) => each.includes('_channel_mask='))
  );
}

function layout(sounds: SoundPair, files: FilePair): Observation[] {
  const layoutOf = ({ objects }: Description, { channels }: Sound): string | undefined =>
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
  for (const text of textsOf(files.target.objects[0], 'cuePoint')) {
    const { frame, label } = cueOf(text);
    kept.add(`${frame}=${label}`).add(`${frame}=`);
  }
  return textsOf(files.source.objects[0], 'cuePoint').map((text) => {
    const { frame, label } = cueOf(text);
    const place = source.rate === target.rate ? frame : (frame * target.rate) / source.rate;
    const has = (name: string): boolean =>
      [Math.floor(place), Math.ceil(place)].some((each) => kept.has(`${each}=${name}`));
    if (has(label)) return { outcome: 'same' };
    const what = `${label ? quoted(label) : 'the one'} at ${inWords(frame / source.rate)} s`;
    const fate = has('') ? 'lost its label' : 'is lost or moved';
    return { outcome: 'changed', message: `cue points: ${what} ${fate}` };
  });
}

function cueOf(text: string): { frame: number; label: string } {
  const [frame, ...label] = text.split('=');
  return { frame: Number(frame), label: label.join('=') };
}
