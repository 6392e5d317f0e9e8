import { clearingsOf, probesOf } from '../../../extractor/outline';
import type { Box, Glyph, Outline, Point, ShownPage } from '../../../extractor/pages';
import type { Letters } from '../letters';
import { hasStandardShape, unlikeness } from './letter-shapes';
import { placeBy, type Sheet } from './sheet';
import type { Flaw, ShownLetter } from './shown-letters';
import type { SourceLook } from './source-look';

const SYMBOL_FONT = /symbol|dingbat|d050000l|s050000l|w(ing|eb)dings|marlett|mt.?extra|sorts/i;
/** A font is doubted when more than half of at least so many letters look like something else. */
const FEWEST_LETTERS = 3;

/** The letters for which the page draws something else: an empty box, a symbol, another letter. */
export function wrongGlyphs(
  letters: readonly ShownLetter[],
  look: SourceLook,
  sheet: Sheet,
  page: ShownPage,
): Flaw[] {
  const flaws: Flaw[] = [];
  const fonts = new Map<string, { letters: Map<string, boolean>; places: number[] }>();
  for (const { glyph, at } of letters) {
    const { text, outline, font } = glyph;
    if (glyph.missing && isFramed(glyph.box, sheet)) {
      flaws.push({ at, wrong: 'is drawn as empty boxes, since the font lacks its letters' });
    }
    if (!outline?.length || glyph.missing || !hasStandardShape(text)) continue;
    if (SYMBOL_FONT.test(look.font(at) ?? '')) continue;
    const unlike = unlikeness(outline, text, page);
    if (SYMBOL_FONT.test(font.name) && (unlike || /ding|d050/i.test(font.name))) {
      flaws.push({ at, wrong: `is drawn as symbols, in the font ${font.name}` });
    } else if (unlike?.other) {
      flaws.push({ at, wrong: `has "${text}" drawn as "${unlike.other}"` });
    } else if (/\d/.test(text) && hasStrayInk(glyph, outline, sheet)) {
      flaws.push({ at, wrong: `has other strokes than those of "${text}"`, doubtful: true });
    } else if (!isSameFont(look.font(at), font.name)) {
      const seen = fonts.get(font.name) ?? { letters: new Map<string, boolean>(), places: [] };
      seen.letters.set(text, unlike !== undefined);
      seen.places.push(at);
      fonts.set(font.name, seen);
    }
  }
  for (const [name, seen] of fonts) {
    const strange = [...seen.letters.values()].filter(Boolean).length;
    if (strange < FEWEST_LETTERS || strange * 2 <= seen.letters.size) continue;
    const wrong = `is drawn in the font ${name}, whose shapes do not look like these letters`;
    for (const at of seen.places) flaws.push({ at, wrong, doubtful: true });
  }
  return flaws;
}

/** A PDF may give glyphs an ActualText, which is then read in place of the letters that they draw. */
export function misspelt(
  letters: readonly ShownLetter[],
  glyphs: readonly Glyph[],
  target: Letters,
): Flaw[] {
  const drawnAt = new Set(
    glyphs.flatMap(({ at }) => (at === undefined ? [] : target.letterAt(at))),
  );
  const groups = new Map<number, { at: number; drawn: string }>();
  for (const { glyph, at } of letters) {
    const place = target.letterAt(glyph.at ?? 0);
    groups.set(place, { at, drawn: (groups.get(place)?.drawn ?? '') + glyph.text });
  }
  return [...groups].flatMap(([place, { at, drawn }]) => {
    let end = place + 1;
    while (
      !drawnAt.has(end) &&
      end < target.text.length &&
      (!target.gaps[end] || end < place + drawn.length)
    )
      end++;
    const claimed = target.text.slice(place, end);
    const plain = [drawn, claimed].every((each) => /^[\da-z]+$/i.test(each));
    return plain && drawn.toLowerCase() !== claimed.toLowerCase()
      ? { at, wrong: `has "${claimed}" drawn as "${drawn}"` }
      : [];
  });
}

/** A font may have two glyphs for one digit, and its outline be the other's. The page tells. */
function hasStrayInk(glyph: Glyph, outline: Outline, sheet: Sheet): boolean {
  if (glyph.size < 16 * sheet.pixel) return false;
  const ink = ([x, y]: Point): number => sheet.ink(...placeBy(glyph, x, y));
  const full = Math.max(...probesOf(outline).map(ink));
  return full > 0 && clearingsOf(outline).filter((place) => ink(place) > 0.7 * full).length > 2;
}

/** A typeface that the author chose may be as fanciful as it likes. */
function isSameFont(wanted: string | undefined, used: string): boolean {
  const [a, b] = [wanted ?? '', used].map((name) => name.toLowerCase().replace(/[\W_]/g, ''));
  return a !== '' && b.startsWith(a);
}

/** Whether ink runs along the top and the bottom of a box, as it does in a font's missing glyph. */
function isFramed({ left, top, right, bottom }: Box, sheet: Sheet): boolean {
  const { pixel } = sheet;
  if (bottom - top < 4 * pixel) return false;
  return [top, bottom].every((y) => {
    let [inked, all] = [0, 0];
    for (let x = Math.max(0, left); x < Math.min(sheet.width, right); x += pixel, all++) {
      if ([-pixel, 0, pixel].some((off) => sheet.ink(x, y + off) > 24)) inked++;
    }
    return inked > 0.7 * all;
  });
}
