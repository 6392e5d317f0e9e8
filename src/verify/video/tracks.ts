import type { MovingPicture } from '../../extractor/moving-picture';
import { oncePer } from '../../io/once-per';
import type { Check, Examined, ExaminedObject, FilePair, Observation } from '../check';
import { pairUp } from '../metadata/pair-up';
import { textsOf } from '../part-values';

export type TrackKind = 'picture' | 'sound' | 'subtitle';

/** A track of the source and the one that stands for it in the target. */
export interface TrackPair {
  /** As in "sound track 2 (fra)". */
  readonly name: string;
  readonly source: ExaminedObject;
  readonly target: ExaminedObject;
  readonly files: FilePair;
}

export interface PicturePair extends TrackPair {
  readonly from: MovingPicture;
  readonly to: MovingPicture;
}

interface Tracks {
  readonly pairs: readonly TrackPair[];
  readonly lost: readonly string[];
}

const CONTENTS = { picture: 'object', sound: 'audio', subtitle: 'text' } as const;

export function pictureOf({ content }: ExaminedObject): MovingPicture | undefined {
  return content.kind === 'object' ? content.picture : undefined;
}

export function languageOf(track: ExaminedObject): string | undefined {
  return textsOf(track, 'trackLanguage').at(0);
}

/** The time of a file's first frame, from which all its other times are reckoned. */
export function startOf({ objects }: Examined): number {
  return pictureOf(objects[0])?.times[0] ?? 0;
}

/** Tracks are paired by their language, and otherwise in their order. */
function paired(files: FilePair, kind: TrackKind): Tracks {
  const [own, theirs] = [files.source, files.target].map((file) =>
    file.kind === 'video'
      ? file.objects.filter(({ content }) => content.kind === CONTENTS[kind])
      : [],
  );
  const keys = [(track: ExaminedObject): string => languageOf(track) ?? 'und', (): string => kind];
  const all = pairUp(own, theirs, keys).pairs.map(([source, target]) => {
    const language = languageOf(source);
    const number = own.length > 1 ? ` ${own.indexOf(source) + 1}` : '';
    return { name: `${kind} track${number}${language ? ` (${language})` : ''}`, source, target };
  });
  return {
    pairs: all.flatMap(({ target, ...rest }) => (target ? { ...rest, target, files } : [])),
    lost: all.flatMap(({ name, target }) => (target ? [] : name)),
  };
}

export const tracksOf = oncePer((files: FilePair): Record<TrackKind, Tracks> => ({
  picture: paired(files, 'picture'),
  sound: paired(files, 'sound'),
  subtitle: paired(files, 'subtitle'),
}));

export const picturesOf = oncePer((files: FilePair): PicturePair[] =>
  tracksOf(files).picture.pairs.flatMap((pair) => {
    const [from, to] = [pictureOf(pair.source), pictureOf(pair.target)];
    return from && to ? { ...pair, from, to } : [];
  }),
);

/** Runs a check on each pair of tracks, and names the track in what it finds. */
export async function inEach<Pair extends TrackPair>(
  pairs: readonly Pair[],
  check: (pair: Pair) => ReturnType<Check>,
): Promise<Observation[]> {
  const all: Observation[] = [];
  for (const pair of pairs) {
    for (const { message, ...found } of await check(pair)) {
      const plain = pair.name === 'picture track';
      all.push({ ...found, message: plain ? message : message && `${pair.name}: ${message}` });
    }
  }
  return all;
}

export function pictureCheck(check: (pair: PicturePair) => ReturnType<Check>): Check {
  return (files) => inEach(picturesOf(files), check);
}

export function lostTracks(files: FilePair, kind: TrackKind): Observation[] {
  const { pairs, lost } = tracksOf(files)[kind];
  if (lost.length === 0) return pairs.length > 0 ? [{ outcome: 'same' }] : [];
  const why = files.target.kind === 'video' ? '' : ': the target is not video';
  return lost.map((name) => ({ outcome: 'changed', message: `${name} is lost${why}` }));
}

/** A fact of the source beside the target's, which may be absent. */
export function observed(
  subject: string,
  source: string,
  target: string | undefined,
  same = source === target,
): Observation {
  if (same) return { outcome: 'same', source, target };
  const fate = target === undefined ? 'is lost' : `became ${target}`;
  return { outcome: 'changed', message: `${subject}: ${source} ${fate}`, source, target };
}
