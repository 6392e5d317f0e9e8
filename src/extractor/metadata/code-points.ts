// The numbers by which ITU-T H.273 names primaries and curves, in PNG, JPEG XL and ICC profiles.
import { SRGB_GAMMA, SRGB_PRIMARIES, SRGB_WHITE, type Curve } from '../../xcl/colour-space';

export const BT2100_PRIMARIES = [0.708, 0.292, 0.17, 0.797, 0.131, 0.046];
export const P3_PRIMARIES = [0.68, 0.32, 0.265, 0.69, 0.15, 0.06];
export const DCI_WHITE = [0.314, 0.351];

/** As x and y. */
interface Chromaticities {
  readonly white: readonly number[];
  readonly primaries: readonly number[];
}

export interface CodedColours extends Chromaticities {
  readonly curve: Curve;
}

const CHROMATICITIES = new Map<number, Chromaticities>([
  [1, { white: SRGB_WHITE, primaries: SRGB_PRIMARIES }],
  [9, { white: SRGB_WHITE, primaries: BT2100_PRIMARIES }],
  [11, { white: DCI_WHITE, primaries: P3_PRIMARIES }],
  [12, { white: SRGB_WHITE, primaries: P3_PRIMARIES }],
]);

export const CURVES = new Map<number, Curve>([
  [1, 'BT709'],
  [4, SRGB_GAMMA],
  [8, 1],
  [13, 'sRGB'],
  [16, 'PQ'],
  [17, 1 / 2.6],
  [18, 'HLG'],
]);

/** Undefined for a number that is not known here. */
export function codedColours(primaries: number, transfer: number): CodedColours | undefined {
  const [chromaticities, curve] = [CHROMATICITIES.get(primaries), CURVES.get(transfer)];
  return chromaticities && curve !== undefined ? { ...chromaticities, curve } : undefined;
}
