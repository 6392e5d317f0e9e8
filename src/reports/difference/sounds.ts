import { inWords } from '../../io/table';
import { distanceBetween, framesOf, levelsOf } from '../../samples/sound/levels';
import { secondsOf } from '../../verify/audio/sound-pair';
import type { Sound } from '../../xcl/samples';
import { html, type Html } from '../html/html';

const COLUMNS = 600;
const LANE = 60;
const MOST_CHANNELS = 8;

/** Both waveforms on one scale of time, and under them where the samples differ. */
export function soundsView(source: Sound, target: Sound): Html {
  const seconds = Math.max(secondsOf(source), secondsOf(target));
  const comparable = source.rate === target.rate && source.channels === target.channels;
  return html`
    ${waveView('Source', source, seconds)} ${waveView('Target', target, seconds)}
    ${
      comparable
        ? errorsView(source, target)
        : html`<p>The sampling rates or channels differ, so no single samples are marked.</p>`
    }
  `;
}

/** The frames of a column. Where frames are fewer than columns, each has several. */
function framesIn(column: number, frames: number): [number, number] {
  const first = Math.floor((column * frames) / COLUMNS);
  return [first, Math.max(first + 1, Math.floor(((column + 1) * frames) / COLUMNS))];
}

function waveView(role: string, sound: Sound, seconds: number): Html {
  const { channels, rate, depth } = sound;
  const [level, frames] = [levelsOf(sound), framesOf(sound)];
  const lanes = Math.min(channels, MOST_CHANNELS);
  let path = '';
  for (let lane = 0; lane < lanes; lane++) {
    const heightOf = (value: number): number =>
      (lane + 0.5 - 0.48 * Math.max(-1, Math.min(1, value))) * LANE;
    for (let column = 0; column < COLUMNS; column++) {
      const [first, end] = framesIn(column, Math.round(seconds * rate));
      let [low, high] = [Infinity, -Infinity];
      for (let frame = first; frame < Math.min(end, frames); frame++) {
        const value = level(frame * channels + lane);
        if (value < low) low = value;
        if (value > high) high = value;
      }
      if (low > high) continue;
      path += `M${column} ${(heightOf(high) - 0.3).toFixed(1)}h1V${(heightOf(low) + 0.3).toFixed(1)}h-1z`;
    }
  }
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
function errorsView(source: Sound, target: Sound): Html {
  const { channels, rate } = source;
  const [shared, frames] = [Math.min, Math.max].map((end) =>
    end(framesOf(source), framesOf(target)),
  );
  const distance = distanceBetween(source, target);
  let first: number | undefined;
  const errors = Array.from({ length: COLUMNS }, (_, column) => {
    const [from, end] = framesIn(column, frames);
    let worst = 0;
    for (let at = from * channels; at < Math.min(end, shared) * channels; at++) {
      const error = distance(at, at);
      if (error === 0) continue;
      first ??= at;
      worst = Math.max(worst, Number.isFinite(error) ? error : 1);
    }
    return worst;
  });
  if (first === undefined && shared === frames) return html`<p>Every sample is the same.</p>`;
  const largest = Math.max(...errors);
  const bars = errors.map((error, column) => {
    const unpaired = shared < frames && framesIn(column, frames)[1] > shared;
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
