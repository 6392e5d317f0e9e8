import { quoted } from '../../errors';
import { valuesWith } from '../../extractor/fields';
import { inWords } from '../../io/table';
import {
  readingContent,
  type Check,
  type Checks,
  type Examined,
  type FilePair,
  type Observation,
} from '../check';
import { observeCloseness, observeSamples } from './samples';
import { depth, duration, layout, numbers } from './shape';
import { soundCheck, type SoundPair } from './sound-pair';

export const CHECKS: Checks = {
  sameSound: readingContent(soundCheck('samples', observeSamples)),
  soundAboveError: closeness('lossless', 'whole'),
  soundAboveWorstError: closeness('lossless', 'worstMoment'),
  lossySoundAboveError: closeness('lossy', 'whole'),
  lossySoundAboveWorstError: closeness('lossy', 'worstMoment'),
  sameDuration: soundCheck('duration', async (sounds) => [await duration(sounds)]),
  sameSamplingRate: soundCheck('sampling rate', ({ source, target }) => [
    numbers('sampling rate', source.rate, target.rate, ' Hz'),
  ]),
  sameSoundDepth: soundCheck('bit depth', async (sounds) => [await depth(sounds)]),
  sameChannelCount: soundCheck('channels', ({ source, target }) => [
    numbers('channels', source.channels, target.channels, ''),
  ]),
  sameChannelLayout: soundCheck('channel layout', (sounds, { source, target }) =>
    layout(
      { ...source.objects[0], content: sounds.source, conventions: source.conventions },
      { ...target.objects[0], content: sounds.target, conventions: target.conventions },
    ),
  ),
  sameCuePoints: soundCheck('cue points', cuePoints),
};

/** Lossless and lossy copies are measured in different ways, so each has its own checks and bounds. */
function closeness(copy: 'lossless' | 'lossy', over: 'whole' | 'worstMoment'): Check {
  const check = soundCheck('samples', (sounds) => observeCloseness(sounds, over));
  return readingContent((files, properties) => {
    const { content } = files.target.objects[0];
    const lossy = content.kind === 'audio' && content.approximate === true;
    return lossy === (copy === 'lossy') ? check(files, properties) : [];
  });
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
