// A lossy codec puts a delay before a sound and pads its end, and decoders differ in how much of
// that they take off. So two sounds of which one is lossy are cut to the stretch that both have,
// and what the source has outside that stretch is listened to, in case it is sound.
import { inUnits } from '../../io/flow';
import type { SoundFlow } from '../../xcl/samples';
import type { Sounds } from './compare';
import { findDelay } from './delay';
import { frameBytesOf, framesOf, readLevels } from './levels';
import { energyOf, type Span } from './resample';

/** In frames of the lossy sound. MP3's delay is up to 2,257, and AAC's up to 2,112. */
const MOST_DELAY = 2400;
/** Two of the longest blocks that the usual codecs fill up. */
const MOST_PADDING = 4096;
/** How far two decodings of one lossy sound may differ: two steps of 16 bits. */
export const DECODER_ROUNDING = 2 / 0x8000;

/** Delay and padding hold only the codec's noise, at least 20 dB below the sound. */
const QUIET_SHARE = 0.01;
/** A lossy copy may end this much early, since some containers round their length. */
const ROUNDED_SECONDS = 0.005;

/** The frames that the target has before and after the source's. Negative where it lacks some. */
export interface Edges {
  readonly start: number;
  readonly end: number;
}

export interface LinedUp extends Sounds {
  readonly edges: Edges;
  /** Whether the target lacks more than delay and padding. Known once `source` has been read. */
  losesSound(): boolean;
}

/** Undefined unless one of the sounds is lossy, and they differ in length by what it explains. */
export async function lineUp({ source, target }: Sounds): Promise<LinedUp | undefined> {
  const lossyRates = [source, target].flatMap((each) => (each.approximate ? each.rate : []));
  if (lossyRates.length === 0) return undefined;
  const scale = target.rate / Math.min(...lossyRates);
  const ratio = target.rate / source.rate;
  const [had, has] = [framesOf(source), framesOf(target)];
  const surplus = has - Math.round(had * ratio);
  if (Math.abs(surplus) > (MOST_DELAY + MOST_PADDING) * scale) return undefined;
  // No codec runs below 8,000 Hz or above 384,000, so no honest pair needs a longer search.
  const most = Math.ceil(MOST_DELAY * Math.min(scale, 48));
  const comparable = source.channels === target.channels && ratio > 1 / 48;
  const start = comparable ? await findDelay(source, target, most) : 0;
  const end = surplus - start;
  if (Math.abs(end) > MOST_PADDING * scale) return undefined;
  const [skipped, first] = [Math.round(Math.max(0, -start) / ratio), Math.max(0, start)];
  const frames = Math.min(had - skipped, Math.floor((has - first) / ratio));
  if (frames <= 0) return undefined;
  const kept: Span = [skipped, skipped + frames];
  const rounded = target.approximate ? ROUNDED_SECONDS * source.rate : Math.floor(1 / ratio - 1e-9);
  const lacking = [skipped, had - kept[1] > rounded ? had - kept[1] : 0];
  const energies = { before: 0, within: 0, after: 0 };
  const listened = lacking.some(Boolean) ? energies : undefined;
  return {
    source: stretchOf(clippedFor(target, source), kept, listened),
    target: stretchOf(target, [first, first + Math.round(frames * ratio)]),
    edges: { start, end },
    losesSound() {
      // A source that says where its sound begins and ends has no padding left to lose.
      if (source.trimmed && !target.approximate) return lacking.some(Boolean);
      const floor = source.channels * DECODER_ROUNDING ** 2;
      const quiet = Math.max((QUIET_SHARE * energies.within) / frames, floor);
      // Beyond what can be padding, an ending that is quiet but not silent is sound.
      const beyond = !target.approximate && lacking[1] > (source.padding ?? Infinity) + rounded;
      const bounds = [quiet, beyond ? floor : quiet];
      return [energies.before, energies.after].some(
        (energy, side) => lacking[side] > 0 && !(energy / lacking[side] <= bounds[side]),
      );
    },
  };
}

/** A lossy sound overshoots full scale, which a target of integers can only clip. */
function clippedFor(target: SoundFlow, source: SoundFlow): SoundFlow {
  if (!source.approximate || source.coding !== 'float' || target.coding === 'float') return source;
  const width = source.sampleBytes;
  return {
    ...source,
    held: undefined,
    async *bands() {
      for await (const band of inUnits(source, width)) {
        const bytes = new Uint8Array(band);
        const view = new DataView(bytes.buffer);
        for (let at = 0; at < bytes.length; at += width) {
          const level = width === 4 ? view.getFloat32(at) : view.getFloat64(at);
          if (!(Math.abs(level) > 1)) continue;
          if (width === 4) view.setFloat32(at, Math.sign(level));
          else view.setFloat64(at, Math.sign(level));
        }
        yield bytes;
      }
    },
  };
}

/** Some frames of a sound, which is still read to its end. Fills in `energies` on the way. */
function stretchOf(
  sound: SoundFlow,
  [from, to]: Span,
  energies?: Record<'before' | 'within' | 'after', number>,
): SoundFlow {
  const frameBytes = frameBytesOf(sound);
  const energyIn = (bytes: Uint8Array): number => {
    const levels = new Float64Array(bytes.length / sound.sampleBytes);
    readLevels({ ...sound, bytes }, 0, 1, levels);
    return energyOf(levels);
  };
  return {
    ...sound,
    size: (to - from) * frameBytes,
    held: undefined,
    async *bands() {
      if (energies) Object.assign(energies, { before: 0, within: 0, after: 0 });
      let done = 0;
      for await (const band of inUnits(sound, frameBytes)) {
        const [start, end] = [from, to].map((frame) => Math.max(0, frame * frameBytes - done));
        const within = band.subarray(start, end);
        if (energies) {
          energies.before += energyIn(band.subarray(0, start));
          energies.within += energyIn(within);
          energies.after += energyIn(band.subarray(end));
        }
        done += band.length;
        if (within.length > 0) yield within;
      }
    },
  };
}
