// A font that the source does not embed is drawn with a stand-in, and a converter embeds another.
// The letters then differ in shape, and nothing is lost. So that damage cannot pass for that, each
// letter must be the same character in the same place, size and colour, show as much as it did, and
// have roughly the same form.

import type { Box, Glyph } from '../../../extractor/pages';
import { around, isEmpty, widened, within } from './boxes';
import {
  baysIn,
  formOf,
  holesIn,
  inkOf,
  opensUpwards,
  portraitOf,
  strayShare,
} from './letter-forms';
import { sheetOf, TILE, type PagePair } from './places';

type GlyphPair = readonly [own: Glyph, other: Glyph];

export interface StandIns {
  readonly fonts: readonly string[];
  /** Around each letter that is drawn with a stand-in, as both pages draw it. */
  readonly boxes: readonly Box[];
  /** Letters that were lost, added, moved, recoloured or hidden. */
  readonly damaged: readonly Box[];
  /** Letters whose two forms are so unlike that they may be different letters. */
  readonly unlike: readonly Box[];
}

/** Pixels to a point. */
const SCALE = 4;
/** In two typefaces, the share of a form that may be further than two cells from the other. */
const MOST_STRAY = 0.12;
/** In two cuts of one typeface, the share that may be further than one. */
const MOST_STRAY_IN_ONE_FACE = 0.07;
/** Typefaces disagree on how many enclosed spaces these have. */
const OPEN_OR_CLOSED = /[^\p{L}\p{N}]|[^\0-\x7f]|[gkQ4]/u;

/** Undefined if the source embeds every font of the page. */
export function standInsOf(pages: PagePair): StandIns | undefined {
  const sheet = sheetOf(pages);
  const [mine, theirs] = pages.map((page) =>
    page.glyphs().filter(({ paint, text }) => paint && /\S/.test(text)),
  );
  if (mine.every(({ font }) => font.embedded)) return undefined;
  const { pairs, single } = pairGlyphs(mine, theirs);
  // Where the target leaves the same font to the viewer, it has the same stand-in and no excuse.
  const standing = pairs.filter(
    ([{ font }, other]) => !font.embedded && (other.font.embedded || other.font.name !== font.name),
  );
  const fonts = [...new Set(standing.map(([own]) => own.font.name))];
  const boxes = standing.flatMap((pair) => {
    const drawn = pair.map(({ box }) => box).filter((box) => !isEmpty(box));
    return drawn.length > 0 ? widened(drawn.reduce(around), 0.4) : [];
  });
  // One that stands alone outside these boxes is seen in the rendering.
  const damaged = single
    .map(({ box }) => within(box, sheet))
    .filter((box) => boxes.some((each) => !isEmpty(within(box, each))));
  if (damaged.length > 0 || boxes.length === 0) return { fonts, boxes, damaged, unlike: [] };
  const area = within(boxes.reduce(around), sheet);
  if (isEmpty(area)) return undefined;
  if ((area.right - area.left) * (area.bottom - area.top) > TILE ** 2) {
    return { fonts, boxes, damaged, unlike: [area] };
  }
  const inks = pages.map((page) => inkOf(page, area, SCALE));
  const unlike: Box[] = [];
  const samples = new Map<string, Map<string, GlyphPair>>();
  for (const pair of standing) {
    const [own, other] = pair;
    const [a, b] = pair.map((glyph, side) => formOf(inks[side], glyph));
    if (a.strength === 0 && b.strength === 0) continue;
    // A 1 may have a foot or none, and so is given more reach.
    const faded = Math.min(a.strength, b.strength) < 0.4 * Math.max(a.strength, b.strength);
    const cut = Math.abs(a.extent - b.extent) > 0.2 + 2 / (SCALE * heightOf(own.box));
    if (faded || cut) damaged.push(isEmpty(own.box) ? other.box : own.box);
    else if (
      strayShare(a.cells, b.cells, own.text === '1' ? 3 : 2) > MOST_STRAY ||
      !standAlike(pair)
    )
      unlike.push(own.box);
    else {
      const faces = `${own.font.name}\n${other.font.name}`;
      const known = samples.get(faces) ?? new Map<string, GlyphPair>();
      // Another glyph under the same text has another outline.
      const outline = [heightOf(other.box), other.box.right - other.box.left];
      const key = [
        own.text,
        ...outline.map((side) => Math.round((200 * side) / other.size)),
      ].join();
      samples.set(faces, known.set(key, known.get(key) ?? pair));
    }
  }
  for (const known of samples.values()) unlike.push(...unlikeAmong(pages, [...known.values()]));
  return { fonts, boxes, damaged, unlike };
}

/** Whether two letters reach about as far above and below their baseline. */
function standAlike([own, other]: GlyphPair): boolean {
  const by = (side: 'top' | 'bottom'): number =>
    Math.abs(own.box[side] - other.box[side]) / own.size;
  return by('top') <= 0.2 && (by('bottom') <= 0.1 || /[^\p{L}\p{N}.,:;]|[JQf]/u.test(own.text));
}

/** Looks closely at one of each letter of a font. If most are very alike, all must be. */
function unlikeAmong(pages: PagePair, pairs: readonly GlyphPair[]): Box[] {
  const judged = pairs.map((pair) => {
    const [own] = pair;
    const portraits = pair.map((glyph, side) => portraitOf(pages[side], glyph));
    const [a, b] = pair.map((glyph, side) => formOf(portraits[side], glyph).cells);
    const [mine, theirs] = /[235689cszCSZ]/.test(own.text) ? portraits.map(baysIn) : [[], []];
    const turned =
      /[hmnuvwUV]/.test(own.text) && opensUpwards(portraits[0]) !== opensUpwards(portraits[1]);
    const otherBays = mine.some(
      (share, n) => Math.abs(share - theirs[n]) > 0.06 && Math.min(share, theirs[n]) < 0.01,
    );
    const otherHoles =
      !OPEN_OR_CLOSED.test(own.text) && holesIn(portraits[0]) !== holesIn(portraits[1]);
    return { box: own.box, another: otherBays || otherHoles || turned, stray: strayShare(a, b, 1) };
  });
  const oneFace = judged.filter(({ stray }) => stray < 0.005).length >= 0.8 * (judged.length - 1);
  return judged
    .filter(({ another, stray }) => another || (oneFace && stray > MOST_STRAY_IN_ONE_FACE))
    .map(({ box }) => box);
}

function heightOf({ top, bottom }: Box): number {
  return bottom - top;
}

function pairGlyphs(
  mine: readonly Glyph[],
  theirs: readonly Glyph[],
): { pairs: GlyphPair[]; single: Glyph[] } {
  const byLine = new Map<string, Glyph[]>();
  const keyOf = ({ text, origin }: Glyph, by = 0): string =>
    `${Math.round(origin[1]) + by} ${text}`;
  for (const glyph of theirs) {
    const line = byLine.get(keyOf(glyph)) ?? [];
    byLine.set(keyOf(glyph), line);
    line.push(glyph);
  }
  const spare = new Set(theirs);
  const pairs: GlyphPair[] = [];
  const single: Glyph[] = [];
  for (const own of mine) {
    const other = [0, -1, 1]
      .flatMap((by) => byLine.get(keyOf(own, by)) ?? [])
      .find((each) => spare.has(each) && setAlike(own, each));
    if (other && spare.delete(other)) pairs.push([own, other]);
    else single.push(own);
  }
  return { pairs, single: [...single, ...spare] };
}

function setAlike(own: Glyph, other: Glyph): boolean {
  return (
    own.origin.every((each, n) => Math.abs(each - other.origin[n]) <= 0.5) &&
    Math.abs(own.size - other.size) <= 0.02 * own.size &&
    !!own.paint?.every((level, n) => Math.abs(level - (other.paint?.[n] ?? 0)) <= 8)
  );
}
