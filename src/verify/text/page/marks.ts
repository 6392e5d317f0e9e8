import type { Glyph } from '../../../extractor/pages';
import { FLAG, GAP } from '../letters';
import { centreOf, contrast, emsFrom, placeBy, type Sheet } from './sheet';
import type { Flaw, ShownLetter } from './shown-letters';
import type { SourceLook } from './source-look';

/** In ems above the baseline: where a line through the text may run, and the clear ground by it. */
const [BELOW, LOWEST, HIGHEST, ABOVE] = [0.04, 0.14, 0.48, 0.6];
/** In ems above the baseline: where an underline may run. Raised or lowered letters may share their line's. */
const UNDER = [0.1, -0.25];
const UNDER_SHIFTED = [0.6, -1];
const THICKEST = 0.15;
/** In ems from a letter's middle, close enough together to meet a dot. */
const ALONG = Array.from({ length: 15 }, (_, n) => (n - 7) / 20);
/** In ems: the least that counts as a shift where one is wanted, and where none is. */
const [SHIFT_WANTED, SHIFT_UNWANTED] = [0.02, 0.12];
/** A glyph further from the baseline than this is on another line. */
const MOST_SHIFT = 0.75;

/** The letters whose strike-through is lost or added. */
export function wrongStrikes(
  letters: readonly ShownLetter[],
  look: SourceLook,
  sheet: Sheet,
): Flaw[] {
  return letters.flatMap(({ glyph, at }) => {
    if (look.letters.flags[at] & FLAG.label || look.contrast(at) === 0) return [];
    if (!/[\p{L}\p{N}]/u.test(glyph.text) || glyph.size < 6 * sheet.pixel) return [];
    if (look.struck(at)) {
      return isCrossed(glyph, sheet, [0], 8) ? [] : { at, wrong: 'has lost its strike-through' };
    }
    if (!isCrossed(glyph, sheet, [0, -0.2, 0.2], 48)) return [];
    // The line through a neighbour may reach over a narrow letter.
    if (look.struck(at - 1) || look.struck(at + 1)) return [];
    return { at, wrong: 'is struck through, and was not', doubtful: look.styled || look.drawn };
  });
}

/** Whether the page draws a level line over an even ground, at each of these ems from the middle. */
function isCrossed(glyph: Glyph, sheet: Sheet, offsets: readonly number[], least: number): boolean {
  const [middle] = emsFrom(glyph, centreOf(glyph.box));
  const ground = (x: number, y: number): number => sheet.ground(...placeBy(glyph, middle + x, y));
  const [below, above] = [ground(0, BELOW), ground(0, ABOVE)];
  const step = Math.max(sheet.pixel / glyph.size, 0.01) / 1.5;
  for (let y = LOWEST; y <= HIGHEST; y += step) {
    const stands = (x: number): boolean =>
      Math.min(contrast(ground(x, y), below), contrast(ground(x, y), above)) > least;
    if (offsets.every(stands)) return offsets.length === 1 || contrast(below, above) < 4;
  }
  return false;
}

/** The letters whose underline is lost. */
export function lostUnderlines(
  letters: readonly ShownLetter[],
  look: SourceLook,
  sheet: Sheet,
): Flaw[] {
  return letters.flatMap(({ glyph, at }) => {
    if (!look.underlined(at) || look.letters.flags[at] & FLAG.label) return [];
    if (look.contrast(at) === 0 || !/[\p{L}\p{N}]/u.test(glyph.text)) return [];
    if (isUnderlined(glyph, sheet, look.position(at) ? UNDER_SHIFTED : UNDER)) return [];
    return {
      at,
      wrong: 'has lost its underline',
      doubtful: look.styled || glyph.size < 6 * sheet.pixel,
    };
  });
}

/** The line may be dotted, or part for a descender. The edge of a shaded ground is no line. */
function isUnderlined(glyph: Glyph, sheet: Sheet, [top, bottom]: readonly number[]): boolean {
  const [middle] = emsFrom(glyph, centreOf(glyph.box));
  const step = Math.max(sheet.pixel / glyph.size, 0.01) / 1.5;
  return ALONG.some((x) => {
    const ground = (y: number): number => sheet.ground(...placeBy(glyph, middle + x, y));
    const above = ground(top);
    for (let y = top; y >= bottom; y -= step) {
      const [line, below] = [ground(y), ground(y - THICKEST)];
      if (contrast(line, above) + contrast(line, below) - contrast(above, below) > 16) return true;
    }
    return false;
  });
}

/** The letters that are no longer raised or lowered, or have become so. */
export function wrongPositions(letters: readonly ShownLetter[], look: SourceLook): Flaw[] {
  const flaws: Flaw[] = [];
  for (const line of linesOf(letters, look)) {
    const plain = line.filter(
      ({ at }) => !look.position(at) && !(look.letters.flags[at] & FLAG.label),
    );
    const base = baselineOf(plain);
    if (!base) continue;
    for (const { glyph, at } of line) {
      const [, shift] = emsFrom(base, glyph.origin);
      const wanted = look.position(at);
      const label = look.letters.flags[at] & FLAG.label;
      // A program draws a label as it likes, but a note's number must not run into a word.
      if (label && (!wanted || look.letters.gaps[at])) continue;
      if (wanted === 'superscript' && shift < SHIFT_WANTED) {
        flaws.push({ at, wrong: 'is no longer raised' });
      } else if (wanted === 'subscript' && shift > -SHIFT_WANTED) {
        flaws.push({ at, wrong: 'is no longer lowered' });
      } else if (
        !wanted &&
        Math.abs(shift) > (glyph.size < 0.8 * base.size ? 2 * SHIFT_WANTED : SHIFT_UNWANTED) &&
        isLetter(glyph)
      ) {
        const wrong = `is ${shift > 0 ? 'raised' : 'lowered'}, and was not`;
        flaws.push({ at, wrong, doubtful: look.styled || look.drawn });
      }
    }
  }
  return flaws;
}

/** Other writing places its glyphs above and below the line by design. */
function isLetter({ text }: Glyph): boolean {
  return /^[\d\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}]+$/u.test(text);
}

/** Runs of letters of one paragraph that follow each other closely. */
function linesOf(letters: readonly ShownLetter[], look: SourceLook): ShownLetter[][] {
  const lines: ShownLetter[][] = [];
  letters.forEach((letter, index) => {
    const before = index > 0 ? letters[index - 1] : undefined;
    let follows = before !== undefined && look.letters.gaps[letter.at] < GAP.paragraph;
    if (before && follows) {
      const [a, b] = [before.glyph, letter.glyph];
      const [along, up] = emsFrom(a, b.origin).map(
        (ems) => (ems * a.size) / Math.max(a.size, b.size),
      );
      // A drop capital is far larger than its neighbour.
      const dropped = a.size > 2.2 * b.size && !look.position(letter.at);
      follows = along > -1 && along < 3 && Math.abs(up) < MOST_SHIFT && !dropped;
    }
    if (follows) lines[lines.length - 1].push(letter);
    else lines.push([letter]);
  });
  return lines;
}

/** A glyph on the baseline that most of the text stands on, where larger print weighs more. */
function baselineOf(plain: readonly ShownLetter[]): Glyph | undefined {
  const levels = new Map<number, { glyph: Glyph; weight: number }>();
  for (const { glyph } of plain) {
    const key = Math.round(emsFrom(plain[0].glyph, glyph.origin)[1] * 50);
    const level = levels.get(key) ?? { glyph, weight: 0 };
    level.weight += glyph.size ** 3;
    levels.set(key, level);
  }
  return [...levels.values()].sort((a, b) => b.weight - a.weight).at(0)?.glyph;
}
