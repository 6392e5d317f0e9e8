import { inWords } from '../../io/table';
import { lineUp } from '../../samples/sound/line-up';
import { judgeSoundTracks } from '../audio/tracks';
import type { Check, Examined, ExaminedObject, Observation } from '../check';
import { numbersOf } from '../part-values';
import { lateness, ROUNDING_MS } from './frames';
import { inEach, startOf, tracksOf, type TrackPair } from './tracks';

/** Holds every sound track to what the audio profile asks for a community. */
export function trackSound(community: 'archive' | 'dissemination'): Check {
  return (files) =>
    inEach(tracksOf(files).sound.pairs, async ({ source, target }) => {
      const [from, to] = [source.content, target.content];
      if (from.kind !== 'audio' || to.kind !== 'audio') return [];
      const found = await judgeSoundTracks(
        { content: from, fields: source.fields, conventions: files.source.conventions },
        { content: to, fields: target.fields, conventions: files.target.conventions },
        community,
      );
      return found.map(({ differences, ...rest }) => ({
        ...rest,
        differences: differences && { ...differences, object: source.index + 1 },
      }));
    });
}

/** A stretch of sound that plays without a jump. */
interface Stretch {
  /** Seconds into the sound. */
  readonly from: number;
  /** How much later than that it plays, reckoned from the first frame. */
  readonly delay: number;
}

function stretchesOf(track: ExaminedObject, file: Examined): Stretch[] {
  const times = numbersOf(track, 'soundTimes');
  return times.flatMap((from, n) =>
    n % 2 ? [] : { from, delay: times[n + 1] - from - startOf(file) },
  );
}

/** The seconds of a codec's delay that the target has beyond the source's. They too are played. */
async function lagOf(
  { content: source }: ExaminedObject,
  { content: target }: ExaminedObject,
): Promise<number> {
  if (source.kind !== 'audio' || target.kind !== 'audio') return 0;
  return ((await lineUp({ source, target }))?.edges.start ?? 0) / target.rate;
}

/** Codecs cut sound into packets of their own length, so a jump may move by this much. */
const PACKET_SECONDS = 0.1;

/** The value is the most that the sound has moved against the picture, in milliseconds. */
export async function observeSync({ source, target, files }: TrackPair): Promise<Observation[]> {
  const [a, b] = [stretchesOf(source, files.source), stretchesOf(target, files.target)];
  if (a.length === 0 || b.length === 0) return [];
  const lag = await lagOf(source, target);
  let [place, moved] = [0, 1000 * (b[0].delay + lag - a[0].delay)];
  let [i, j] = [0, 0];
  for (const from of [...a, ...b].map((each) => each.from).sort((x, y) => x - y)) {
    while (i + 1 < a.length && a[i + 1].from <= from + PACKET_SECONDS) i++;
    while (j + 1 < b.length && b[j + 1].from <= from + PACKET_SECONDS) j++;
    const by = 1000 * (b[j].delay + lag - a[i].delay);
    if (Math.abs(by) > Math.abs(moved)) [place, moved] = [from, by];
  }
  const value = Math.abs(moved);
  if (value <= ROUNDING_MS) return [{ outcome: 'same', value }];
  const when = place > 0 ? `from ${inWords(place)} s on, ` : '';
  const message = `${when}the sound is ${lateness(moved)} against the picture`;
  return [{ outcome: 'changed', message, value }];
}
