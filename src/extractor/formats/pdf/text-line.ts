import type { Piece } from './flow';

/** Where a glyph begins and ends along its line, in points. */
export interface Stretch {
  readonly begin: number;
  readonly end: number;
  readonly font: unknown;
}

/** Of the font's size: a gap that parts words. */
export const WORD_GAP = 0.15;
/** Of the font's size: how far a glyph may overlap its neighbours. */
const SNUG = 0.1;

/**
 * LibreOffice leaves a hole in a line for each letter that the font lacks, and draws those letters
 * afterwards in another font. This puts such a piece where it is read.
 *
 * @param line The places of the last pieces, which are those of the current line.
 * @returns False if there is no hole that it fits.
 */
export function fillHole(
  pieces: Piece[],
  line: Stretch[],
  piece: Piece,
  place: Stretch,
  size: number,
): boolean {
  const next = line.findIndex(({ begin }) => begin >= place.end - SNUG * size);
  if (next < 0 || line[next].font === place.font) return false;
  const before = next > 0 ? line[next - 1] : undefined;
  if (before && before.end > place.begin + SNUG * size) return false;
  // Further off, it is a label or a cell of its own, which keeps its turn.
  if ((before ? place.begin - before.end : line[next].begin - place.end) > size) return false;
  const at = pieces.length - line.length + next;
  const gapOver = (room: number): Piece['gap'] => (room > WORD_GAP * size ? 'word' : undefined);
  const gap = before ? gapOver(place.begin - before.end) : pieces[at].gap;
  pieces.splice(
    at,
    1,
    { ...piece, gap },
    { ...pieces[at], gap: gapOver(line[next].begin - place.end) },
  );
  line.splice(next, 0, place);
  return true;
}
