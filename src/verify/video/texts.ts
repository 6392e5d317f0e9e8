/** Subtitles, chapters and what a track says of itself. */
import { quoted } from '../../errors';
import { inWords } from '../../io/table';
import type { Examined, ExaminedObject, FilePair, Observation } from '../check';
import { entriesOf } from '../part-values';
import { languageOf, observed, startOf, type TrackPair } from './tracks';

/** Under the length of a frame, and over ASS's hundredths and the delay of AAC. */
const CUE_SECONDS = 0.025;

interface Cue {
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

function cuesOf(file: Examined, track: ExaminedObject, property: string): Cue[] {
  return entriesOf(track, property).map(({ value, numbers = [] }) => {
    const [start, end] = numbers.map((time) => Math.max(0, time - startOf(file)));
    return { text: value, start, end };
  });
}

function observeCues(noun: string, own: readonly Cue[], theirs: readonly Cue[]): Observation[] {
  const byText = new Map<string, Cue[]>();
  for (const cue of theirs) {
    if (!byText.get(cue.text)?.push(cue)) byText.set(cue.text, [cue]);
  }
  return own.map(({ text, start, end }) => {
    const alike = byText.get(text) ?? [];
    const kept = alike.some(
      (cue) => Math.max(Math.abs(cue.start - start), Math.abs(cue.end - end)) <= CUE_SECONDS,
    );
    if (kept) return { outcome: 'same' };
    const fate = alike.length > 0 ? 'has another time' : 'is lost or changed';
    const message = `the ${noun} ${text ? `${quoted(text)} ` : ''}at ${inWords(start)} s ${fate}`;
    return { outcome: 'changed', message };
  });
}

export function observeSubtitles({ source, target, files }: TrackPair): Observation[] {
  const own = cuesOf(files.source, source, 'subtitleCue');
  return observeCues('subtitle', own, cuesOf(files.target, target, 'subtitleCue'));
}

export function observeChapters({ source, target }: FilePair): Observation[] {
  const [own, theirs] = [source, target].map((file) => cuesOf(file, file.objects[0], 'chapter'));
  return observeCues('chapter', own, theirs);
}

export function observeLanguage({ source, target }: TrackPair): Observation[] {
  const own = languageOf(source);
  return own ? [observed('language', own, languageOf(target))] : [];
}

export function observeTrackTags({ source, target }: TrackPair): Observation[] {
  return entriesOf(source, 'trackTag').map(({ name, value }) => {
    const theirs = entriesOf(target, 'trackTag').filter((each) => each.name === name);
    const other = theirs.find((each) => each.value === value) ?? theirs.at(0);
    return observed(name, quoted(value), other && quoted(other.value), other?.value === value);
  });
}
