import type { Glyph } from '../../../extractor/pages';
import type { Alignment } from '../alignment';
import { follow } from '../follow';
import { FLAG } from '../letters';

/** A glyph of the target, with the letter of the source that it stands for. */
export interface ShownLetter {
  readonly glyph: Glyph;
  /** The letter's place among those of the source. */
  readonly at: number;
}

/** What is wrong with a letter, in words that follow a quotation: "is cut off". */
export interface Flaw {
  readonly at: number;
  readonly wrong: string;
  /** Where the source may look the same, for all that is known of it. */
  readonly doubtful?: boolean;
}

/**
 * Gives the function that finds, among the glyphs of a page, those of letters that the source
 * shows. A header or a table's heading counts each time that it is repeated.
 */
export function letterFinder(alignment: Alignment): (glyphs: readonly Glyph[]) => ShownLetter[] {
  const { source, target, steps } = alignment;
  const origins = new Int32Array(target.text.length + 1).fill(-1);
  const places = new Int32Array(source.text.length);
  for (const { line, as, begin, end } of steps) {
    if (as === 'stray') continue;
    const partEnd = typeof as === 'number' ? source.sides[as].end : source.bodyEnd;
    follow(alignment, { begin, end: partEnd }, line, places.fill(-1, begin, end));
    for (let at = begin; at < end; at++) {
      if (places[at] >= 0) origins[places[at]] = at;
      // A page's number is no letter of the source, but must be as legible as one.
      else if (source.flags[at] & FLAG.pageNumber && !(source.flags[at - 1] & FLAG.pageNumber)) {
        let place = at > begin ? places[at - 1] + 1 : line.begin;
        for (; place >= line.begin && place < line.end && /\d/.test(target.text[place]); place++) {
          origins[place] = at;
        }
      }
    }
  }
  return (glyphs) =>
    glyphs
      .flatMap((glyph) => {
        if (
          glyph.at === undefined ||
          !/[^\s\p{Cf}\p{Default_Ignorable_Code_Point}]/u.test(glyph.text)
        )
          return [];
        const at = origins[target.letterAt(glyph.at)];
        return at >= 0 && !(source.flags[at] & (FLAG.hidden | FLAG.bullet)) ? { glyph, at } : [];
      })
      .sort((a, b) => a.at - b.at);
}
