/*
 * A letter is seen where the page with its text differs from the page without. Looking for that
 * difference along the letter's strokes finds every cause at once: a clip, a box on top, no
 * opacity, a layer that is off, ink of the ground's colour. The cause is only worked out to name it.
 */
import type { Box, Glyph, Point } from '../../../extractor/pages';
import { probesOf } from '../../../extractor/outline';
import { centreOf, colourOf, contrast, placeBy, type Sheet } from './sheet';
import type { Flaw, ShownLetter } from './shown-letters';
import type { SourceLook } from './source-look';

/** Contrasts, from 0 to 255: what is read with ease, and what is not seen at all. */
const [LEGIBLE, UNSEEN] = [36, 16];
/** The share of a letter's strokes that may be out of sight. */
const MOST_MISSING = 0.18;
/** In points. Print that the source sets smaller may keep its size. */
const SMALLEST = 4;
/** In ems: how far apart two printings of one letter are. */
const ECHO = 0.08;

/** The letters that cannot be seen whole. */
export function unseenLetters(
  letters: readonly ShownLetter[],
  glyphs: readonly Glyph[],
  look: SourceLook,
  sheet: Sheet,
): Flaw[] {
  const isEchoed = echoFinder(glyphs);
  return letters.flatMap(({ glyph, at }) => {
    const wanted = look.contrast(at);
    if (wanted < UNSEEN || /^\p{M}+$/u.test(glyph.text)) return [];
    const size = (look.size(at) ?? 12) * (look.position(at) ? 0.55 : 1);
    const [along, up] = glyph.axes.map((axis) => Math.hypot(...axis));
    const { left, top, right, bottom } = glyph.box;
    // The em of a Type 3 font may be of any size.
    const height = glyph.outline ? up : Math.max(up, right - left, bottom - top);
    if (height < Math.min(SMALLEST, 0.6 * size) || along < 0.25 * up) {
      return { at, wrong: 'is too small to read', doubtful: look.styled };
    }
    if (size < SMALLEST / 2) return [];
    if (isBeyond(glyph.box, sheet)) return { at, wrong: 'runs off the page' };
    if (!glyph.font.embedded && !glyph.outline?.length && /[^\0-\xff]/.test(glyph.text)) {
      return {
        at,
        wrong: `needs the font ${glyph.font.name}, which the PDF does not hold`,
        doubtful: true,
      };
    }
    const wrong = whyUnseen(
      isEchoed(glyph) ? { ...glyph, outline: undefined } : glyph,
      sheet,
      Math.min(LEGIBLE, 0.3 * wanted),
      look.struck(at),
    );
    return wrong ? { at, wrong, doubtful: look.styled || look.drawn } : [];
  });
}

/** An outlined or embossed letter is printed several times, and shows only the edges of its strokes. */
function echoFinder(glyphs: readonly Glyph[]): (glyph: Glyph) => boolean {
  const keyOf = ({ text, origin: [x, y], size }: Glyph, across = 0, down = 0): string =>
    `${text} ${Math.floor(x / (ECHO * size)) + across} ${Math.floor(y / (ECHO * size)) + down}`;
  const echoes = new Set(
    glyphs.filter(({ at, text }) => at === undefined && text.trim()).map((each) => keyOf(each)),
  );
  const steps = [-1, 0, 1];
  return (glyph) =>
    echoes.size > 0 && steps.some((x) => steps.some((y) => echoes.has(keyOf(glyph, x, y))));
}

export function isBeyond({ left, top, right, bottom }: Box, { width, height }: Sheet): boolean {
  const [across, down] = [MOST_MISSING * (right - left), MOST_MISSING * (bottom - top)];
  return left < -across || top < -down || right > width + across || bottom > height + down;
}

function whyUnseen(
  glyph: Glyph,
  sheet: Sheet,
  needed: number,
  struck: boolean,
): string | undefined {
  const { box, paint, outline, axes } = glyph;
  if (!paint || paint[3] === 0) return 'is drawn invisibly';
  if (Math.min(box.right - box.left, box.bottom - box.top) < 0.005 * glyph.size)
    return 'is drawn as blanks';
  const [along, up] = axes;
  if (outline && along[0] * up[1] > along[1] * up[0] && !/\p{Bidi_Mirrored}/u.test(glyph.text))
    return 'is mirrored';
  const [least, most] = inkRange(box, sheet);
  if (most < needed) {
    if (!/[\p{L}\p{N}]/u.test(glyph.text) && isRuled(glyph, centreOf(box), sheet)) return undefined;
    if (!outline && box.bottom - box.top < 0.15 * glyph.size) return 'is drawn as blanks';
    if (paint[3] < 128) return 'is transparent';
    return contrast(colourOf(paint), sheet.ground(...centreOf(box))) < 2 * LEGIBLE
      ? 'cannot be told from its ground'
      : 'is covered or cut away';
  }
  if (least > 0.8 * most && /[\p{L}\p{N}]/u.test(glyph.text)) return 'is blotted out';
  // A line through the text hides as much of it as the source does.
  const probes =
    outline?.length && !glyph.missing
      ? probesOf(outline)
          .filter(([, y]) => !struck || y < 0.1 || y > 0.5)
          .map(([x, y]) => placeBy(glyph, x, y))
      : undefined;
  const faint = Math.min(0.15 * most, UNSEEN);
  if (!probes) return fillsBox(box, sheet, faint) ? undefined : 'is partly covered or cut away';
  const missing = probes.filter(
    (place) => !isInked(place, sheet, faint) && !isRuled(glyph, place, sheet),
  );
  if (missing.length <= MOST_MISSING * probes.length) return undefined;
  const hollow = outline?.flat().every(([x, y]) => isInked(placeBy(glyph, x, y), sheet, faint));
  return hollow ? undefined : 'is partly covered or cut away';
}

/** The least and the most ink in a box and just around it. */
function inkRange({ left, top, right, bottom }: Box, sheet: Sheet): [number, number] {
  const { pixel } = sheet;
  let [least, most] = [255, 0];
  for (let y = top - pixel; y <= bottom + pixel; y += pixel) {
    for (let x = left - pixel; x <= right + pixel; x += pixel) {
      const ink = sheet.ink(x, y);
      least = Math.min(least, ink);
      // The edge may hold a neighbour's ink.
      if (x >= left && x <= right + pixel / 2) most = Math.max(most, ink);
    }
  }
  return [least, most];
}

/** A renderer moves a glyph by up to a pixel. */
function isInked([x, y]: Point, sheet: Sheet, faint: number): boolean {
  if (sheet.ink(x, y) > faint) return true;
  const steps = [-sheet.pixel, 0, sheet.pixel];
  return steps.some((across) => steps.some((down) => sheet.ink(x + across, y + down) > faint));
}

/** Whether a thin line, such as an underline or a border, runs through a place. */
function isRuled({ size }: Glyph, [x, y]: Point, sheet: Sheet): boolean {
  const reach = Math.max(0.12 * size, 2 * sheet.pixel);
  const stands = (across: number, down: number): boolean =>
    contrast(sheet.ground(x, y), sheet.ground(x + across, y + down)) > LEGIBLE;
  return (stands(0, reach) && stands(0, -reach)) || (stands(reach, 0) && stands(-reach, 0));
}

/** For a glyph whose outline is not known: there must be ink in the upper and the lower half. */
function fillsBox(box: Box, sheet: Sheet, faint: number): boolean {
  const [, middle] = centreOf(box);
  return [
    { ...box, bottom: middle },
    { ...box, top: middle },
  ].every((half) => inkRange(half, sheet)[1] > faint);
}
