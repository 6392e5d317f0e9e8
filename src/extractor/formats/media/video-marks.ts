/**
 * ffmpeg tells a frame's aspect, field order and colour tags only by decoding it for that. To save a
 * second decoding, each frame also becomes a blank of 16 by 16 in two codecs that write those facts
 * into every frame. The digests of these marks change when the facts do.
 */

const FIRST_PIXEL = 'crop=1:1:0:0:exact=1';
const ENLARGED = 'scale=16:16:flags=neighbor';

interface Mark {
  readonly change: string;
  readonly filters: string;
  readonly options: Readonly<Record<string, string>>;
}

/** By the number of its output stream, from 1: what a mark shows, and how it is made. */
const MARKS: readonly Mark[] = [
  {
    change: 'a change of aspect or field order',
    filters: `${ENLARGED},format=gray,lut=0`,
    options: { c: 'ffv1', level: '3', g: '1' },
  },
  {
    change: 'a change of colour tags',
    // The range shows in what becomes of a fixed colour.
    filters: `lut=maxval/3:maxval/3:maxval/3:maxval/3,${ENLARGED}:out_range=pc,format=yuv422p10le`,
    options: { c: 'prores_ks' },
  },
];

/** ffmpeg's output options that add the marks of an input stream. */
export function markOptions(index: number): string[] {
  return MARKS.flatMap(({ filters, options }, n) => [
    ...['-map', `0:${index}`],
    ...Object.entries({ filter: `${FIRST_PIXEL},${filters}`, threads: '1', ...options }).flatMap(
      ([name, value]) => [`-${name}:v:${n + 1}`, value],
    ),
  ]);
}

/** What it means when the marks in this output stream differ. */
export function changeShownBy(stream: number): string {
  return MARKS[stream - 1].change;
}
