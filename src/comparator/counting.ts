/** Which properties count in the similarity when no request names them. */
import { sharedCount } from '../metrics/closeness';
import { findProperty, type CatalogueProperty } from '../xcl/catalogue';
import { inHundredThousandths } from '../xcl/colour-space';
import { hasSrgbProfile, SRGB_ROUNDING, statesSrgb } from '../xcl/srgb';
import { isStorageValue } from '../xcl/storage-values';
import type { PropertyResult } from './comparison';
import { numberIn, textsIn, type Side } from './operands';
import { givesSize, onlyGivesShape, sameShapeOfPixels } from './resolution';
import { isFraction } from './spellings';

export interface ObjectPair {
  readonly source: Side;
  readonly target: Side;
  /** How the content was compared, if it was. */
  readonly content?: 'samples' | 'bytes';
}

/** Why a property is left out of the similarity, or undefined if it counts. */
export function whyUncounted(
  { name, missing, equal }: PropertyResult,
  pair: ObjectPair,
): PropertyResult['uncounted'] {
  const known = findProperty(name);
  if (known?.name === 'normData') return undefined;
  if (known && /^resolution(X|Y|Unit)$/.test(known.name)) return ofResolution(known, missing, pair);
  if (known && isStorage(known, missing, pair)) return 'storage';
  const saysSrgb = (side: Side): boolean => statesSrgb((each) => textsIn(side, each));
  if (known?.name === 'ICCProfileName' && !equal && [pair.source, pair.target].every(saysSrgb)) {
    return 'storage';
  }
  if (known?.usual && !equal) {
    const isLostProfile = known.name === 'ICCProfileDigest' && !saysSrgb(pair.target);
    if (isLostProfile || !isUsual(known, pair.source) || !isUsual(known, pair.target)) {
      return undefined;
    }
    return missing === 'source' ? 'added' : 'storage';
  }
  if (missing === 'source') return 'added';
  return known && !equal ? ofList(known, pair) : undefined;
}

/** Where only bytes were compared, what both sides say of their layout must agree too. */
function isStorage(
  { storage, usual }: CatalogueProperty,
  missing: PropertyResult['missing'],
  { content }: ObjectPair,
): boolean {
  if (storage !== 'ofSamples') return storage === 'always';
  return content === 'samples' || (content === 'bytes' && missing === 'target' && !usual);
}

function ofResolution(
  { name }: CatalogueProperty,
  missing: PropertyResult['missing'],
  { source, target }: ObjectPair,
): PropertyResult['uncounted'] {
  const free = missing === 'source' ? 'added' : 'storage';
  if (onlyGivesShape(source)) {
    const kept = sameShapeOfPixels(source, target) ?? missing === 'source';
    return kept || name === 'resolutionUnit' ? free : undefined;
  }
  if (missing === 'source') return 'added';
  return name === 'resolutionUnit' && givesSize(source) && givesSize(target) ? free : undefined;
}

/** Whether a side says no more than its silence would. */
function isUsual(known: CatalogueProperty, side: Side): boolean {
  const { name, usual = [] } = known;
  if (!side.find(name)) return true;
  if (name === 'ICCProfileDigest') return hasSrgbProfile((each) => textsIn(side, each));
  return textsIn(side, name).every((text) => {
    if (!isFraction(known)) return usual.includes(text);
    const stated = numberIn(text);
    const number = inHundredThousandths(stated) ? stated / 100_000 : stated;
    // ImageMagick writes zeros for what it does not know.
    return number === 0 || usual.some((each) => Math.abs(Number(each) - number) <= SRGB_ROUNDING);
  });
}

/** A list such as the keywords does not count if the target has all that the source's says. */
function ofList(known: CatalogueProperty, pair: ObjectPair): PropertyResult['uncounted'] {
  const { name, multiple, ranged, shape } = known;
  if (!multiple || ranged || shape !== 'string') return undefined;
  const [own, theirs] = [pair.source, pair.target].map((side) =>
    textsIn(side, name).filter((text) => !isStorageValue(name, text)),
  );
  if (sharedCount(own, theirs) < own.length) return undefined;
  if (theirs.length > own.length) return 'added';
  const hasStorage = (side: Side): boolean => textsIn(side, name).length > own.length;
  return hasStorage(pair.source) || hasStorage(pair.target) ? 'storage' : undefined;
}
