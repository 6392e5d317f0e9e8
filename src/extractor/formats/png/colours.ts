import { hasColours, SRGB_GAMMA, SRGB_PRIMARIES, SRGB_WHITE } from '../../../xcl/colour-space';
import { SRGB_ROUNDING } from '../../../xcl/srgb';
import { has, mergeFields, otherData, valuesOf, type Fields, type Value } from '../../fields';
import { codedColours, type CodedColours } from '../../metadata/code-points';
import { CHROMATICITIES } from './ancillary';

const UNIT = 100_000;

/** The fields that say these colours. Those of sRGB's white and primaries are left out. */
export function statedColours(
  { white, primaries, curve }: CodedColours,
  spell: (fraction: number) => Value,
): Fields {
  const usual = white === SRGB_WHITE && (primaries.length === 0 || primaries === SRGB_PRIMARIES);
  const points = usual ? [] : [...white, ...primaries];
  return {
    ...Object.fromEntries(points.map((value, n) => [CHROMATICITIES[n], spell(value)])),
    // As a colour encoding, sRGB would name the primaries too.
    colourEncoding: typeof curve === 'string' && (usual || curve !== 'sRGB') ? curve : undefined,
    gammaValueRGB: typeof curve === 'number' ? spell(curve) : undefined,
  };
}

/**
 * Adds a cICP chunk to what the other chunks say. It outranks them, but only in programs that know
 * it, so one that contradicts them stays uninterpreted. So does one for a narrow range of samples.
 */
export function withCodePoints(data: Buffer, others: Fields): Fields {
  const fullRgb = data.length === 4 && data[2] === 0 && data[3] === 1;
  const coded = fullRgb ? codedColours(data[0], data[1]) : undefined;
  if (!coded || contradicts(coded, others)) {
    return mergeFields(others, { otherData: otherData('cICP', data) });
  }
  if (valuesOf(others.ICCProfileDigest).length > 0) return others;
  return { ...statedColours(coded, (fraction) => Math.round(fraction * UNIT)), ...others };
}

function contradicts({ white, primaries, curve }: CodedColours, others: Fields): boolean {
  const differs = (name: string, wanted: number | string): boolean =>
    valuesOf(others[name]).some(
      (value) => !(Math.abs(Number(value) / UNIT - Number(wanted)) <= SRGB_ROUNDING),
    );
  const srgb = white === SRGB_WHITE && primaries === SRGB_PRIMARIES && curve === 'sRGB';
  return (
    [...white, ...primaries].some((value, n) => differs(CHROMATICITIES[n], value)) ||
    differs('gammaValueRGB', curve === 'sRGB' ? SRGB_GAMMA : curve) ||
    (!srgb && valuesOf(others.renderingIntent).length > 0) ||
    valuesOf(others.ICCProfileDigest).some(
      (profile) => !(has(profile, 'space') && hasColours(profile.space, white, primaries, curve)),
    )
  );
}
