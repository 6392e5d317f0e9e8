import type { Glyph } from '../../../extractor/pages';
import { centreOf, emsFrom } from './sheet';
import type { Flaw, ShownLetter } from './shown-letters';
import type { SourceLook } from './source-look';

/** Writing in which each letter has room of its own. In others, glyphs stack by design. */
const SIDE_BY_SIDE = /^[\p{Nd}\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}\p{sc=Han}]$/u;
/** In points: the side of the squares by which neighbours are found. */
const SQUARE = 16;
/** No more glyphs of one square are tried, which keeps the work linear. */
const MOST_NEIGHBOURS = 64;

/** The letters on which another is printed. */
export function overprinted(
  letters: readonly ShownLetter[],
  glyphs: readonly Glyph[],
  look: SourceLook,
): Flaw[] {
  const takesRoom = ({ text, paint, box, missing }: Glyph): boolean =>
    !missing && SIDE_BY_SIDE.test(text) && (paint?.[3] ?? 0) > 128 && box.right > box.left;
  const keyOf = (x: number, y: number): number =>
    Math.floor(x / SQUARE) * 65536 + Math.floor(y / SQUARE);
  const squares = new Map<number, Glyph[]>();
  for (const glyph of glyphs.filter(takesRoom)) {
    const key = keyOf(...centreOf(glyph.box));
    const square = squares.get(key) ?? [];
    if (square.length < MOST_NEIGHBOURS) square.push(glyph);
    squares.set(key, square);
  }
  const offsets = [-SQUARE / 2, SQUARE / 2];
  return letters
    .filter(({ glyph, at }) => {
      if (!takesRoom(glyph) || look.contrast(at) === 0) return false;
      const [x, y] = centreOf(glyph.box);
      return offsets.some((across) =>
        offsets.some((down) =>
          squares.get(keyOf(x + across, y + down))?.some((other) => collide(glyph, other)),
        ),
      );
    })
    .map(({ at }) => ({ at, wrong: 'is overprinted by other letters', doubtful: look.drawn }));
}

function collide(a: Glyph, b: Glyph): boolean {
  const [[ax, ay], [bx, by]] = [centreOf(a.box), centreOf(b.box)];
  if (a === b || Math.abs(ax - bx) > 0.4 * a.size || Math.abs(ay - by) > 0.4 * a.size) return false;
  // A watermark is much larger, and a shadow or a false bold repeats the letter.
  if (Math.max(a.size / b.size, b.size / a.size) > 2.5) return false;
  const next = Math.abs((a.at ?? Infinity) - (b.at ?? -Infinity)) <= 2;
  if (a.text === b.text && !next) return false;
  // The letters of a ligature share one glyph.
  if (next && ax === bx && ay === by) return false;
  const [[x1, y1], [x2, y2]] = [emsFrom(a, [ax, ay]), emsFrom(a, [bx, by])];
  const narrow = Math.min(
    ...[a, b].map(({ box }) => Math.min(box.right - box.left, box.bottom - box.top)),
  );
  // Neighbours in a word may lean over each other, as long as the pen has moved on.
  if (next && Math.abs(emsFrom(a, b.origin)[0]) * a.size > 0.4 * narrow) return false;
  return Math.abs(x1 - x2) * a.size < 0.4 * narrow && Math.abs(y1 - y2) < 0.35;
}
