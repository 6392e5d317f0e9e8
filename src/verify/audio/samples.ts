import { inWords } from '../../io/table';
import type { Observation } from '../check';
import { MOMENT_SECONDS } from '../../samples/sound/closeness';
import { asLong, resampled, type SoundComparison, type Sounds } from '../../samples/sound/compare';
import { framesOf } from '../../samples/sound/levels';
import { LOSSY_MOMENT_SECONDS } from '../../samples/sound/likeness';
import { DECODER_ROUNDING } from '../../samples/sound/line-up';
import { differencesOf } from './differences';
import { samplesKept, type SoundPair } from './sound-pair';
import type { SampleDifferences } from '../verification';

const SOUND_LOST = 'samples: sound is missing at the start or the end';

/** Every sample must keep its value, however it is stored. A lossy source's may be rounded. */
export async function observeSamples(sounds: SoundPair): Promise<Observation[]> {
  const { source, target } = sounds;
  const shown = { source: countOf(source), target: countOf(target) };
  if (await samplesKept(sounds)) return [{ outcome: 'same', ...shown }];
  const found = await sounds.compared();
  const lined = await sounds.linedUp();
  const differences = differencesIn(lined ?? sounds, found);
  const changed = { outcome: 'changed', differences, ...shown } as const;
  if (lined?.losesSound()) return [{ ...changed, message: SOUND_LOST }];
  const message = `samples: ${lossOf(lined ?? sounds, found)}`;
  const exact = lined && source.approximate && source.rate === target.rate && found.exact;
  if (!exact || exact.largest > DECODER_ROUNDING) return [{ ...changed, message }];
  if (exact.differing === 0) return [{ outcome: 'same', ...shown }];
  const count = `${inWords(exact.differing)} of ${inWords(exact.samples)}`;
  const rounded = `samples: ${count} differ by at most two steps of 16 bits, as two decoders of a lossy source may`;
  return [{ ...changed, tolerated: true, message: rounded }];
}

/** The value is how many decibels the sound stands above the error. */
export async function observeCloseness(
  sounds: SoundPair,
  over: 'whole' | 'worstMoment',
): Promise<Observation[]> {
  const { source, target } = sounds;
  const lined = await sounds.linedUp();
  if (!lined && !asLong(sounds)) {
    return [{ outcome: 'changed', message: 'samples: the sounds are not equally long' }];
  }
  const found = await sounds.compared(
    source.channels === target.channels ? 'closeness' : undefined,
  );
  if (lined?.losesSound()) return [{ outcome: 'changed', message: SOUND_LOST }];
  if (source.rate === target.rate && (await samplesKept(sounds))) return [{ outcome: 'same' }];
  if (!found.closeness)
    return [{ outcome: 'changed', message: `samples: ${lossOf(sounds, found)}` }];
  const { decibels, channel, seconds } = found.closeness[over];
  const moment = target.approximate ? LOSSY_MOMENT_SECONDS : MOMENT_SECONDS;
  const span =
    over === 'whole'
      ? 'over the whole sound'
      : `in the worst ${moment * 1000} ms${decibels < Infinity ? `, at ${inWords(seconds)} s` : ''}`;
  const place = decibels < Infinity ? `${span}, in channel ${channel + 1},` : span;
  const moved = decibels < Infinity && source.rate === target.rate && movedChannels(sounds, found);
  return [
    {
      outcome: 'changed',
      message: `samples: ${moved ? `${moved}; ` : ''}${place} ${errorInWords(decibels)}`,
      value: decibels,
      differences: differencesIn(lined ?? sounds, found),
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

function differencesIn(sounds: Sounds, found: SoundComparison): SampleDifferences | undefined {
  const { source, target } = sounds;
  const errors = resampled(sounds) ? found.closeness?.errors : found.exact;
  return errors && errors.largest > 0 ? differencesOf(errors, source, target) : undefined;
}

function lossOf(sounds: Sounds, found: SoundComparison): string {
  const { source, target } = sounds;
  const moved = movedChannels(sounds, found);
  if (moved) return moved;
  if (source.channels !== target.channels) return 'the channels were mixed or changed';
  if (resampled(sounds) || !found.exact) return 'all were computed anew for another sampling rate';
  const { differing, samples, first = 0 } = found.exact;
  const rounded = source.approximate && found.exact.largest <= DECODER_ROUNDING;
  if (differing === 0 || rounded) {
    const extra = (framesOf(target) - framesOf(source)) * source.channels;
    return `${inWords(Math.abs(extra))} ${extra < 0 ? 'missing' : 'added'} at the end`;
  }
  const seconds = inWords(Math.floor(first / source.channels) / source.rate);
  const verb = differing === 1 ? 'differs,' : 'differ, the first';
  const place = `at ${seconds} s in channel ${(first % source.channels) + 1}`;
  return `${inWords(differing)} of ${inWords(samples)} ${verb} ${place}`;
}

/** Says what happened when whole channels were reordered, dropped or added, and nothing else. */
function movedChannels(
  { source, target }: Sounds,
  { places }: SoundComparison,
): string | undefined {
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
