// How close a lossy copy is to its source. A codec drops the highest tones, replaces hiss by other
// hiss, and hides its noise beside louder sound, but it keeps the waveform of the lower tones. So
// sound and error are weighted towards those, and loud sound next to a moment counts in its favour.
import type { SoundFlow } from '../../xcl/samples';
import type { Closeness, Margin } from './closeness';
import { addError, noErrors } from './exact';
import { framesOf } from './levels';
import { resample, spanRead, type Span } from './resample';
import { SoundWindow } from './window';

export const LOSSY_MOMENT_SECONDS = 0.05;
const MOMENT_FRAMES = { least: 1024, most: 1 << 16 };

/** The weight falls by 6 dB an octave outside these frequencies. */
const BAND_HERTZ = { low: 60, high: 1000 };
/** An error of two steps of 16 bits, after weighting, is not heard. */
const UNHEARD = 2 / 0x8000;
/** The share of its energy with which a moment covers noise in the next, and in other channels. */
const COVER = { moments: 0.25, channels: 0.01 };
/** A copy with less than this share of the energy has dropped out, and nothing covers that. */
const DROPPED_OUT = 0.01;

/** Mean energies of one channel, after weighting. */
interface Energies {
  signal: number;
  copy: number;
  error: number;
}

interface Moment {
  readonly seconds: number;
  readonly channels: readonly Energies[];
}

const NO_ERROR: Margin = { decibels: Infinity, channel: 0, seconds: 0 };

/** Takes sounds of the same channels and duration, as a ClosenessMeter does. */
export class LikenessMeter {
  private readonly windows: readonly [SoundWindow, SoundWindow];
  private readonly filters: readonly (readonly [Weighting, Weighting])[];
  private readonly totals: readonly Energies[];
  private readonly errors = noErrors();
  private worst = NO_ERROR;
  /** A moment is judged when the one after it is known. */
  private previous?: Moment;
  private current?: Moment;
  private span: Span;

  constructor(
    private readonly source: SoundFlow,
    private readonly target: SoundFlow,
  ) {
    const { channels: length, rate } = target;
    this.windows = [new SoundWindow(source), new SoundWindow(target)];
    this.filters = Array.from({ length }, () => [new Weighting(rate), new Weighting(rate)]);
    this.totals = Array.from({ length }, () => ({ signal: 0, copy: 0, error: 0 }));
    this.span = this.momentFrom(0);
  }

  add(...bands: [Uint8Array, Uint8Array]): void {
    this.windows.forEach((window, side) => window.add(bands[side], this.needed(window)[0]));
    const ready = (window: SoundWindow): boolean =>
      window.end >= Math.min(this.needed(window)[1], framesOf(window.sound));
    while (this.span[0] < framesOf(this.target) && this.windows.every(ready)) {
      const channels = this.totals.map((_, channel) => this.measure(channel));
      this.advance({ seconds: this.span[0] / this.target.rate, channels });
      this.span = this.momentFrom(this.span[1]);
    }
  }

  /** Once both sounds have ended. */
  result(): Closeness {
    this.advance(undefined);
    // A codec may replace a waveform, but keeps its volume, so a change in that counts double.
    const channels = this.totals.map(({ signal, copy, error }) => {
      const louder = Math.sqrt(copy) - Math.sqrt(signal);
      return { signal, copy, error: Math.max(error, (2 * louder) ** 2) };
    });
    const whole = worstOf({ seconds: 0, channels }, [], NO_ERROR);
    return { whole, worstMoment: this.worst, errors: this.errors };
  }

  private advance(next: Moment | undefined): void {
    if (this.current) this.worst = worstOf(this.current, [this.previous, next], this.worst);
    [this.previous, this.current] = [this.current, next];
  }

  private momentFrom(from: number): Span {
    const wanted = Math.round(this.target.rate * LOSSY_MOMENT_SECONDS);
    const size = Math.min(Math.max(wanted, MOMENT_FRAMES.least), MOMENT_FRAMES.most);
    const frames = framesOf(this.target);
    return [from, from + 2 * size > frames ? frames : from + size];
  }

  private needed({ sound }: SoundWindow): Span {
    const { rate } = this.target;
    return spanRead(sound, this.span, rate, Math.min(this.source.rate, rate));
  }

  private measure(channel: number): Energies {
    const { source, target, span } = this;
    const [before, after] = this.windows;
    const expected =
      source.rate === target.rate
        ? before.stretch(channel, ...span)
        : resample(before, channel, span, target.rate, Math.min(source.rate, target.rate)).levels;
    const found = after.stretch(channel, ...span);
    const [ofSource, ofCopy] = this.filters[channel];
    let [signal, copy, error] = [0, 0, 0];
    for (let at = 0; at < found.length; at++) {
      if (found[at] !== expected[at]) this.errors.differing++;
      addError(this.errors, found[at] - expected[at]);
      const was = ofSource.next(expected[at]);
      const is = ofCopy.next(found[at]);
      signal += was * was;
      copy += is * is;
      error += (is - was) * (is - was);
    }
    this.errors.samples += found.length;
    const [total, frames, { length }] = [this.totals[channel], framesOf(target), found];
    total.signal += signal / frames;
    total.copy += copy / frames;
    total.error += error / frames;
    return { signal: signal / length, copy: copy / length, error: error / length };
  }
}

/** The worse of `worst` and the moment's worst channel. */
function worstOf(moment: Moment, beside: readonly (Moment | undefined)[], worst: Margin): Margin {
  const loudest = moment.channels.reduce((most, { signal }) => Math.max(most, signal), 0);
  return moment.channels.reduce((least, { signal, copy, error }, channel) => {
    const near = beside.map((each) => COVER.moments * (each?.channels[channel].signal ?? 0));
    const dropped = copy < DROPPED_OUT * signal && signal > UNHEARD ** 2;
    const cover = dropped ? 0 : Math.max(COVER.channels * loudest, ...near);
    const heard = Math.sqrt(error) - (dropped ? 0 : UNHEARD);
    const margin = heard <= 0 ? Infinity : 10 * Math.log10(Math.max(signal, cover) / heard ** 2);
    const decibels = Number.isNaN(margin) ? -Infinity : margin;
    return decibels < least.decibels ? { decibels, channel, seconds: moment.seconds } : least;
  }, worst);
}

/** A low-pass and a high-pass filter of one pole each. */
class Weighting {
  private readonly fast: number;
  private readonly slow: number;
  private smooth = 0;
  private drift = 0;

  constructor(rate: number) {
    this.fast = 1 - Math.exp((-2 * Math.PI * BAND_HERTZ.high) / rate);
    this.slow = 1 - Math.exp((-2 * Math.PI * BAND_HERTZ.low) / rate);
  }

  next(level: number): number {
    this.smooth += this.fast * (level - this.smooth);
    this.drift += this.slow * (this.smooth - this.drift);
    return this.smooth - this.drift;
  }
}
