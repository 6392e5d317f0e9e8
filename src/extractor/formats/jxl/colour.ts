import type { Fields } from '../../fields';
import type { SourceFile } from '../../source-file';
import { CHROMATICITIES, INTENTS } from '../png/ancillary';
import type { Bits } from './bits';

export interface Colour {
  readonly grey: boolean;
  /** A profile follows the header, and says all the rest. */
  readonly profiled: boolean;
  readonly fields: Fields;
}

export const DEFAULT_COLOUR: Colour = {
  grey: false,
  profiled: false,
  fields: { colourEncoding: 'sRGB', renderingIntent: 'relativeColorimetric' },
};

const [USUAL, CUSTOM, LINEAR, SRGB_CURVE] = [1, 2, 8, 13];
/** As x and y in millionths: D65, E and DCI. */
const WHITES = new Map([
  [USUAL, [312_700, 329_000]],
  [10, [333_333, 333_333]],
  [11, [314_000, 351_000]],
]);
/** sRGB, BT.2100 and P3. */
const PRIMARIES = new Map([
  [USUAL, [640_000, 330_000, 300_000, 600_000, 150_000, 60_000]],
  [9, [708_000, 292_000, 170_000, 797_000, 131_000, 46_000]],
  [11, [680_000, 320_000, 265_000, 690_000, 150_000, 60_000]],
]);
const CURVES = new Map([
  [1, 'BT709'],
  [SRGB_CURVE, 'sRGB'],
  [16, 'PQ'],
  [17, 'DCI'],
  [18, 'HLG'],
]);

/** Reads the header's ColourEncoding. */
export function readColour(bits: Bits, file: SourceFile): Colour {
  if (bits.flag()) return DEFAULT_COLOUR;
  const unknown = (): Error => file.unsupported('this colour encoding of JPEG XL cannot be read');
  const [profiled, space] = [bits.flag(), bits.choice()];
  if (space > 1) throw unknown();
  const grey = space === 1;
  if (profiled) return { grey, profiled, fields: {} };

  function points(named: ReadonlyMap<number, number[]>, length: number): number[] {
    const choice = bits.choice();
    const values = choice === CUSTOM ? Array.from({ length }, coordinate) : named.get(choice);
    if (!values) throw unknown();
    return values;
  }
  function coordinate(): number {
    const packed = bits.number([0, 19], [2 ** 19, 19], [2 ** 20, 20], [2 ** 21, 21]);
    return packed % 2 ? -(packed + 1) / 2 : packed / 2;
  }
  const white = points(WHITES, 2);
  const primaries = grey ? [] : points(PRIMARIES, 6);
  const stated = bits.flag() ? bits.take(24) : undefined;
  const curve = stated === undefined ? bits.choice() : 0;
  const gamma = curve === LINEAR ? 1e7 : stated;
  const renderingIntent = INTENTS.at(bits.choice());
  if (!renderingIntent || (gamma === undefined && !CURVES.has(curve))) throw unknown();
  const usual = white === WHITES.get(USUAL) && (grey || primaries === PRIMARIES.get(USUAL));
  const chromaticities = (usual ? [] : [...white, ...primaries]).map(
    (numerator, n) => [CHROMATICITIES[n], { numerator, denominator: 1e6 }] as const,
  );
  const fields = {
    ...Object.fromEntries(chromaticities),
    colourEncoding: curve === SRGB_CURVE && !usual ? undefined : CURVES.get(curve),
    gammaValueRGB: gamma === undefined ? undefined : { numerator: gamma, denominator: 1e7 },
    renderingIntent,
  };
  return { grey, profiled, fields };
}
