import { readingContent, type Check, type Checks, type FilePair } from '../check';
import { observeCount, observeFrames, observeLikeness, observeTiming } from './frames';
import * as showing from './showing';
import { observeSync, trackSound } from './sound';
import { observeChapters, observeLanguage, observeSubtitles, observeTrackTags } from './texts';
import { inEach, lostTracks, pictureCheck, tracksOf, type TrackPair } from './tracks';

/** A picture track that is lost has no frames to compare. */
function ofEveryFrame(check: Check): Check {
  return readingContent(async (files, properties) => [
    ...(await check(files, properties)),
    ...lostTracks(files, 'picture').filter(({ outcome }) => outcome !== 'same'),
  ]);
}

function allTracks(files: FilePair): TrackPair[] {
  return Object.values(tracksOf(files)).flatMap(({ pairs }) => pairs);
}

export const CHECKS: Checks = {
  sameFrames: ofEveryFrame(
    pictureCheck(async (pair) => [
      ...(await observeFrames(pair)),
      ...showing.observeSteadiness(pair),
    ]),
  ),
  frameLikeness: ofEveryFrame(pictureCheck(observeLikeness)),
  sameFrameCount: pictureCheck(observeCount),
  sameFrameTimes: pictureCheck(observeTiming),
  sameFrameSize: pictureCheck(showing.observeSize),
  sameFrameDepth: pictureCheck(showing.observeDepth),
  sameFrameSampling: pictureCheck(showing.observeSampling),
  sameFrameAspect: pictureCheck(showing.observeAspect),
  sameFrameTurn: pictureCheck(showing.observeTurn),
  samePictureFacts: (files, properties) =>
    pictureCheck((pair) => properties.flatMap((each) => showing.observeFact(pair, each)))(
      files,
      [],
    ),
  sameSoundTracks: (files) => lostTracks(files, 'sound'),
  sameTrackSound: trackSound('archive'),
  trackSoundLikeness: trackSound('dissemination'),
  sameSync: (files) => inEach(tracksOf(files).sound.pairs, observeSync),
  sameSubtitles: async (files) => [
    ...lostTracks(files, 'subtitle'),
    ...(await inEach(tracksOf(files).subtitle.pairs, observeSubtitles)),
  ],
  sameChapters: observeChapters,
  sameTrackLanguages: (files) => inEach(allTracks(files), observeLanguage),
  sameTrackTags: (files) => inEach(allTracks(files), observeTrackTags),
};
