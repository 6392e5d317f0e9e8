import { FLAG, GAP } from '../letters';
import { emsFrom } from './sheet';
import type { Flaw, ShownLetter } from './shown-letters';
import type { SourceLook } from './source-look';

const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]/;

/**
 * The words that are drawn in their turn, but stand before those that they should follow: to the
 * left on the same line, or to the left and higher up. A next column is higher up, but to the right.
 */
export function outOfOrder(letters: readonly ShownLetter[], look: SourceLook): Flaw[] {
  const { gaps, flags, bodyEnd } = look.letters;
  if (letters.some(({ glyph }) => RIGHT_TO_LEFT.test(glyph.text))) return [];
  return letters.slice(1).flatMap(({ glyph, at }, index) => {
    const before = letters[index];
    if (at !== before.at + 1 || at >= bodyEnd || !gaps[at] || /[\u2e80-\uffef]/.test(glyph.text))
      return [];
    // A table's heading is shown again at the top, and a frame may stand anywhere.
    if ((flags[at] | flags[at - 1]) & FLAG.table) return [];
    if (gaps[at] >= GAP.paragraph && look.framed) return [];
    const [along, up] = emsFrom(before.glyph, glyph.origin);
    const lower = up < -0.2;
    const raised = look.position(at) !== undefined || look.position(before.at) !== undefined;
    if (along > -0.5 || lower || raised) return [];
    return {
      at,
      wrong: 'stands before the words that it should follow',
      doubtful: look.styled || look.drawn,
    };
  });
}
