/**
 * Whether the content itself came through, apart from what describes it. A profile may leave out
 * any check or tolerate any change, so this goes by which checks ran and what they saw, and not by
 * the verdict.
 */
import type { Kind } from '../xcl/kinds';
import type { Observation } from './check';
import type { Measure, SignificantProperty } from './profile';
import type { ContentOutcome, PropertyOutcome } from './verification';

/** What one measure of a profile saw. */
export interface Evidence {
  readonly property: Pick<SignificantProperty, 'id' | 'functionClass'>;
  readonly measure: Measure;
  /** Absent if it could not be measured. */
  readonly observations?: readonly Observation[];
}

/** The checks that together cover a kind's content, the main one first. "|" parts equals. */
const COVERING: Readonly<Record<Kind, string>> = {
  raster: `samePixels|imagePsnr|imageRmse|largestPixelError sameDimensions samePages sameOtherData`,
  audio: `sameSound|soundAboveError|lossySoundAboveError sameDuration
    sameSamplingRate sameChannelCount sameOtherData`,
  text: `sameWords wordsInSight legibleWords sameEquations sameNotes sameTextBoxes sameFormValues
    sameHeadersAndFooters sameHiddenText samePictures samePictureSamples|pictureLikeness
    sameFraming sameDrawings sameAppearance sameOtherData`,
  email: `sameBodies sameAttachments sameComponents sameBodyPictures sameOtherData`,
  video: `sameFrames|frameLikeness sameFrameCount sameSoundTracks sameTrackSound|trackSoundLikeness
    sameSubtitles sameOtherData`,
};

/** What these find may or may not be content, so they only withhold the word "intact". */
const INCONCLUSIVE = ['sameotherdata', 'sameappearance'];

/** What people wrote or enclosed, and who wrote to whom. The profiles class it as context or structure. */
const ENCLOSED =
  /^(attachments|associatedComponents|comments|tracked-changes|annotations|(creator|sender|reply-to|recipients-\w+)\.[\w-]+)$/;

/** Whether a property counts as content once it is lost. Unlike the rest, its loss may be allowed. */
export function isEnclosed(id: string): boolean {
  return ENCLOSED.test(id);
}

export function judgeContent(
  kind: Kind,
  evidence: readonly Evidence[],
  outcomes: readonly PropertyOutcome[],
): ContentOutcome {
  const needs = COVERING[kind]
    .toLowerCase()
    .split(/\s+/)
    .map((each) => each.split('|'));
  const relevant = evidence.filter(
    (each) => each.property.functionClass === 'Content' || needs.flat().includes(checkOf(each)),
  );
  const telling = relevant.filter((each) => !INCONCLUSIVE.includes(checkOf(each)));
  const differing = telling.filter(({ observations }) => observations?.some(differs));
  const enclosed = outcomes.filter(({ id, outcome }) => outcome === 'changed' && isEnclosed(id));
  const causes = [
    ...new Set([...differing.map(({ property }) => property), ...enclosed].map(({ id }) => id)),
  ];
  if (causes.length > 0) {
    const lost = outcomes.some(({ id, outcome }) => outcome === 'changed' && causes.includes(id));
    return { kind, state: lost ? 'changed' : 'tolerated', causes };
  }
  const ran = (need: readonly string[]): Evidence[] =>
    relevant.filter((each) => need.includes(checkOf(each)));
  if (!ran(needs[0]).some(({ observations }) => observations?.length) || !telling.every(isSame)) {
    return { kind, state: 'undetermined', causes: [] };
  }
  const whole = relevant.every(isSame) && needs.every((need) => ran(need).length > 0);
  return { kind, state: whole ? 'intact' : 'unconfirmed', causes: [] };
}

function checkOf({ measure: { metric = '', properties } }: Evidence): string {
  const name = metric.toLowerCase();
  // The same check also compares attachments.
  const other = properties.some((each) => each.toLowerCase() === 'otherdata');
  return name === 'sameotherdata' && !other ? '' : name;
}

/** A check may let a lossy source's last bit pass, but then the samples are still not the same. */
function differs({ outcome, differences }: Observation): boolean {
  return outcome === 'changed' || (differences?.differingSamples ?? 0) > 0;
}

function isSame({ observations }: Evidence): boolean {
  return observations?.every(({ outcome }) => outcome === 'same') ?? false;
}
