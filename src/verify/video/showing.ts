/** The facts by which a player shows the samples. */
import { valuesWith } from '../../extractor/fields';
import type { ExaminedObject, Observation } from '../check';
import { numbersOf, textsOf } from '../part-values';
import { differenceOf, isSideways, leastAlikeOf, shownSize, turnOf } from './frames';
import { observed, type PicturePair } from './tracks';

/** Matroska states an aspect as a size in whole pixels. */
const ASPECT_PERCENT = 0.1;

interface Fact {
  readonly subject: string;
  /** What a player takes when nothing is stated. */
  readonly usual?: string;
  /** Names that H.273 gives to one and the same thing. */
  readonly alike?: RegExp;
}

const FACTS: Partial<Record<string, Fact>> = {
  fieldOrder: { subject: 'field order', usual: 'progressive' },
  colourRange: { subject: 'colour range' },
  colourMatrix: { subject: 'colour matrix', alike: /^(bt470bg|smpte170m)$/ },
  colourPrimaries: { subject: 'colour primaries', alike: /^smpte(170|240)m$/ },
  colourTransfer: { subject: 'transfer curve', alike: /^(bt709|smpte170m|bt2020-1[02])$/ },
  chromaSiting: { subject: 'chroma siting', usual: 'left' },
  displayData: { subject: 'display data' },
  timecode: { subject: 'timecode' },
};

/** What the source states, the target must. To state what the source left open is no loss. */
export function observeFact({ source, target }: PicturePair, property: string): Observation[] {
  const { subject, usual, alike } = FACTS[property] ?? { subject: property };
  const theirs = textsOf(target, property);
  const kept = theirs.length === 0 && usual ? [usual] : theirs;
  const spoken = (label: string): string => label.replace(/FieldFirst$/, ' field first');
  return textsOf(source, property).map((own) => {
    const same = kept.some((each) => each === own || (alike?.test(own) && alike.test(each)));
    return observed(subject, spoken(own), spoken(theirs.join(', ')) || undefined, same);
  });
}

/** Facts are compared at the first frame, so the target's may not change where the source's do not. */
export function observeSteadiness({ source, target }: PicturePair): Observation[] {
  const changesIn = ({ fields }: ExaminedObject): string[] =>
    valuesWith(fields.otherData, 'sha256')
      .map(({ name }) => name)
      .filter((name) => /^a (change of|break in) /.test(name));
  if (changesIn(source).length > 0) return [];
  return changesIn(target).map((name) => ({
    outcome: 'unknown',
    message: `frames: only the target has ${name}`,
  }));
}

export function observeSize({ source, target }: PicturePair): Observation[] {
  const [a, b] = [source, target].map((track) => shownSize(track).join(' by '));
  return [observed('frame size', a, b)];
}

export function observeDepth({ from, to }: PicturePair): Observation[] {
  const [a, b] = [from.form.depth, to.form.depth];
  return a && b ? [observed('bit depth', `${a} bits`, `${b} bits`, b >= a)] : [];
}

export function observeSampling({
  from: { form: a },
  to: { form: b },
}: PicturePair): Observation[] {
  const alpha = a.alpha && !b.alpha ? [observed('chroma', 'the alpha channel', undefined)] : [];
  return [observed('chroma', a.sampling, b.sampling), ...alpha];
}

function aspectOf(track: ExaminedObject): number {
  const [width, height] = shownSize(track);
  const pixel = numbersOf(track, 'pixelAspect').at(0) ?? 1;
  return (width / height) * (isSideways(track) ? 1 / pixel : pixel);
}

/** The value is by how many percent the shown picture is stretched. */
export function observeAspect({ source, target }: PicturePair): Observation[] {
  const [a, b] = [aspectOf(source), aspectOf(target)];
  const value = 100 * Math.abs(b / a - 1);
  const [was, is] = [a, b].map((aspect) => `${aspect.toFixed(3)}:1`);
  return [{ ...observed('aspect', was, is, value <= ASPECT_PERCENT), value }];
}

/** A turn may go from the flag into the frames. */
export async function observeTurn(pair: PicturePair): Promise<Observation[]> {
  const [a, b] = [turnOf(pair.source), turnOf(pair.target)];
  const same =
    a === b ||
    (pair.from.digests.equals(pair.to.digests)
      ? (await leastAlikeOf(pair)).decibels === Infinity
      : !(await differenceOf(pair)));
  return [observed('rotation in degrees', a, b, same)];
}
