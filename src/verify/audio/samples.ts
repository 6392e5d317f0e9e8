import { inWords } from '../../io/table';
import type { Observation } from '../check';
import { MOMENT_SECONDS } from './closeness';
import { differencesOf, traceChannels } from './differences';
import { framesOf } from '../../samples/sound/levels';
import { asLong, samplesKept, type SoundPair } from './sound-pair';
import type { SampleDifferences } from '../verification';

/** Every sample must keep its value, however it is stored. */
export function observeSamples(sounds: SoundPair): Observation[] {
  const { source, target } = sounds;
  const shown = { source: countOf(source), target: countOf(target) };
  if (samplesKept(sounds)) return [{ outcome: 'same', ...shown }];
  const message = `samples: ${lossOf(sounds)}`;
  return [{ outcome: 'changed', message, differences: differencesIn(sounds), ...shown }];
}

/** The value is how many decibels the sound stands above the error. */
export function observeCloseness(sounds: SoundPair, over: 'whole' | 'worstMoment'): Observation[] {
  const { source, target } = sounds;
  if (source.rate === target.rate && samplesKept(sounds)) return [{ outcome: 'same' }];
  if (source.channels !== target.channels || !asLong(sounds)) {
    const cause = asLong(sounds) ? lossOf(sounds) : 'the sounds are not equally long';
    return [{ outcome: 'changed', message: `samples: ${cause}` }];
  }
  const { decibels, channel, seconds } = sounds.closeness()[over];
  const span =
    over === 'whole'
      ? 'over the whole sound'
      : `in the worst ${MOMENT_SECONDS * 1000} ms${decibels < Infinity ? `, at ${inWords(seconds)} s` : ''}`;
  const place = decibels < Infinity ? `${span}, in channel ${channel + 1},` : span;
  const moved = decibels < Infinity && source.rate === target.rate && movedChannels(sounds);
  return [
    {
      outcome: 'changed',
      message: `samples: ${moved ? `${moved}; ` : ''}${place} ${errorInWords(decibels)}`,
      value: decibels,
      differences: differencesIn(sounds),
    },
  ];
}

function errorInWords(decibels: number): string {
  if (decibels === Infinity) return 'the error is no more than rounding and dither';
  if (decibels === -Infinity) return 'silence is disturbed, or a sample is not a number';
  const side = decibels < 0 ? 'above' : 'below';
  return `the error is ${Math.abs(decibels).toFixed(1)} dB ${side} the sound`;
}

function countOf(sound: SoundPair['source']): string {
  return `${inWords(framesOf(sound) * sound.channels)} samples`;
}

function resampled(sounds: SoundPair): boolean {
  return sounds.source.rate !== sounds.target.rate && asLong(sounds);
}

function differencesIn(sounds: SoundPair): SampleDifferences | undefined {
  const { source, target } = sounds;
  if (source.channels !== target.channels) return undefined;
  const errors = resampled(sounds) ? sounds.closeness().errors : sounds.exact();
  return errors.largest > 0 ? differencesOf(errors, source, target) : undefined;
}

function lossOf(sounds: SoundPair): string {
  const { source, target } = sounds;
  const moved = movedChannels(sounds);
  if (moved) return moved;
  if (source.channels !== target.channels) return 'the channels were mixed or changed';
  if (resampled(sounds)) return 'all were computed anew for another sampling rate';
  const { differing, samples, first = 0 } = sounds.exact();
  if (differing === 0) {
    const extra = (framesOf(target) - framesOf(source)) * source.channels;
    return `${inWords(Math.abs(extra))} ${extra < 0 ? 'missing' : 'added'} at the end`;
  }
  const seconds = inWords(Math.floor(first / source.channels) / source.rate);
  const verb = differing === 1 ? 'differs,' : 'differ, the first';
  const place = `at ${seconds} s in channel ${(first % source.channels) + 1}`;
  return `${inWords(differing)} of ${inWords(samples)} ${verb} ${place}`;
}

/** Says what happened when whole channels were reordered, dropped or added, and nothing else. */
function movedChannels({ source, target }: SoundPair): string | undefined {
  const places = traceChannels(source, target);
  const lost = places?.flatMap((to, from) => (to === undefined ? [from + 1] : [])) ?? [];
  if (!places || lost.length !== Math.max(0, source.channels - target.channels)) return undefined;
  if (lost.length > 0) return `channel${lost.length > 1 ? 's' : ''} ${lost.join(', ')} lost`;
  if (target.channels > source.channels) return 'channels were added';
  const moved = places.flatMap((to, from) => (to === from ? [] : [from + 1]));
  if (moved.length === 0) return undefined;
  if (source.channels === 2) return 'left and right swapped';
  return moved.length === 2
    ? `channels ${moved.join(' and ')} swapped`
    : `channels ${moved.join(', ')} reordered`;
}
