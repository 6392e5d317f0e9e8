import { SRGB_PRIMARIES, SRGB_WHITE } from '../../../xcl/colour-space';
import type { Fields, Ratio } from '../../fields';
import { BT2100_PRIMARIES, CURVES, DCI_WHITE, P3_PRIMARIES } from '../../metadata/code-points';
import type { SourceFile } from '../../source-file';
import { INTENTS } from '../png/ancillary';
import { statedColours } from '../png/colours';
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

const [USUAL, CUSTOM] = [1, 2];
const WHITES = new Map([
  [USUAL, SRGB_WHITE],
  [10, [0.333333, 0.333333]],
  [11, DCI_WHITE],
]);
const PRIMARIES = new Map([
  [USUAL, SRGB_PRIMARIES],
  [9, BT2100_PRIMARIES],
  [11, P3_PRIMARIES],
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
    return (packed % 2 ? -(packed + 1) / 2 : packed / 2) / 1e6;
  }
  const white = points(WHITES, 2);
  const primaries = grey ? [] : points(PRIMARIES, 6);
  const curve = bits.flag() ? bits.take(24) / 1e7 : CURVES.get(bits.choice());
  const renderingIntent = INTENTS.at(bits.choice());
  if (!renderingIntent || curve === undefined) throw unknown();
  const fields = { ...statedColours({ white, primaries, curve }, exactly), renderingIntent };
  return { grey, profiled, fields };
}

/** The header has no more than seven decimals. */
function exactly(value: number): Ratio {
  return { numerator: Math.round(value * 1e7), denominator: 1e7 };
}
