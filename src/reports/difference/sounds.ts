import { inWords } from '../../io/table';
import { compareSounds, type Sounds, type SoundWatcher } from '../../samples/sound/compare';
import { framesOf, secondsOf } from '../../samples/sound/levels';
import { ErrorOutline, framesIn, Waveform } from '../../samples/sound/outline';
import type { SoundFlow } from '../../xcl/samples';
import { html, type Html } from '../html/html';

const COLUMNS = 600;
const LANE = 60;
const MOST_CHANNELS = 8;

/** Draws a pair of sounds at its reduced size while they are compared. */
export class SoundSketcher {
  private waves: readonly Waveform[] = [];
  private outline?: ErrorOutline;

  watchersOf(source: SoundFlow, target: SoundFlow): SoundWatcher[] {
    const seconds = Math.max(secondsOf(source), secondsOf(target));
    const waves = [source, target].map((sound) => {
      const scale = { columns: COLUMNS, frames: Math.round(seconds * sound.rate) };
      return new Waveform(sound, scale, MOST_CHANNELS);
    });
    const comparable = source.rate === target.rate && source.channels === target.channels;
    const frames = Math.max(framesOf(source), framesOf(target));
    const outline = comparable ? new ErrorOutline({ columns: COLUMNS, frames }) : undefined;
    [this.waves, this.outline] = [waves, outline];
    return [(a) => waves[0].add(a), (_, b) => waves[1].add(b), (a, b) => outline?.add(a, b)];
  }

  /** Both waveforms on one scale of time, and under them where the samples differ. */
  async view(sounds: Sounds): Promise<Html> {
    // No check may have needed the samples.
    if (this.waves[0]?.sound !== sounds.source) {
      await compareSounds(sounds, { watchers: this.watchersOf(sounds.source, sounds.target) });
    }
    return html`
      ${waveView('Source', this.waves[0])} ${waveView('Target', this.waves[1])}
      ${
        this.outline
          ? errorsView(sounds, this.outline)
          : html`<p>The sampling rates or channels differ, so no single samples are marked.</p>`
      }
    `;
  }
}

function waveView(role: string, waveform: Waveform): Html {
  const { sound } = waveform;
  const { channels, rate, depth } = sound;
  const lanes = waveform.lanes.length;
  let path = '';
  waveform.lanes.forEach(({ low, high }, lane) => {
    const heightOf = (value: number): number =>
      (lane + 0.5 - 0.48 * Math.max(-1, Math.min(1, value))) * LANE;
    for (let column = 0; column < COLUMNS; column++) {
      if (low[column] > high[column]) continue;
      const [top, bottom] = [heightOf(high[column]) - 0.3, heightOf(low[column]) + 0.3];
      path += `M${column} ${top.toFixed(1)}h1V${bottom.toFixed(1)}h-1z`;
    }
  });
  const count = `${channels} ${channels === 1 ? 'channel' : 'channels'}`;
  const facts = `${inWords(secondsOf(sound))} s, ${inWords(rate)} Hz, ${depth} bits, ${count}`;
  return html`
    <figure class="compare-wave">
      <figcaption>
        <strong>${role}</strong>, ${facts}${lanes < channels && ` (the first ${lanes} are drawn)`}
      </figcaption>
      <svg viewBox="0 0 ${COLUMNS} ${lanes * LANE}" role="img" aria-label="${role} waveform">
        <path d="${path}" />
      </svg>
    </figure>
  `;
}

/** Reduces by maximum, and gives the slightest error a bar that can be seen. */
function errorsView({ source, target }: Sounds, { errors, first, scale }: ErrorOutline): Html {
  const { channels, rate } = source;
  const [shared, frames] = [Math.min, Math.max].map((end) =>
    end(framesOf(source), framesOf(target)),
  );
  if (first === undefined && shared === frames) return html`<p>Every sample is the same.</p>`;
  const largest = Math.max(...errors);
  const bars = Array.from(errors, (error, column) => {
    const unpaired = shared < frames && framesIn(column, scale)[1] > shared;
    const share = unpaired ? 1 : error > 0 ? 0.25 + (0.75 * error) / largest : 0;
    return share > 0
      ? `M${column - 0.5} ${LANE / 2}h2v-${((share * LANE) / 2).toFixed(1)}h-2z`
      : '';
  });
  const notes = [];
  if (first !== undefined) {
    const frame = Math.floor(first / channels);
    const place = `${inWords(frame / rate)} s (frame ${inWords(frame)}, counted from 0)`;
    notes.push(`the first is at ${place}, in channel ${(first % channels) + 1}`);
  }
  if (shared < frames)
    notes.push(`only one of the sounds goes on after ${inWords(shared / rate)} s`);
  return html`
    <figure class="compare-wave compare-errors">
      <figcaption><strong>Differences</strong>: ${notes.join('; ')}</figcaption>
      <svg viewBox="0 0 ${COLUMNS} ${LANE / 2}" role="img" aria-label="Where the samples differ">
        <path d="${bars.join('')}" />
      </svg>
    </figure>
  `;
}
