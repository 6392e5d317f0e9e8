import type { ShownPage } from '../../../extractor/pages';
import type { FilePair } from '../../check';
import { isPaged, textOf, valuesIn } from '../../part-values';
import { UNMAPPED } from '../words';
import { allLookAlike, bothPagesOf, openBoth } from './page-looks';

/**
 * Whether two PDFs have the same text but for glyphs that have no letter in either, and those are
 * seen to be the same. Such a glyph is known only by its font and code, which a converter renumbers.
 */
export async function onlyUnmappedGlyphsDiffer(pair: FilePair): Promise<boolean> {
  const texts = [pair.source.objects[0], pair.target.objects[0]];
  if (!texts.every((text) => isPaged(text) && !valuesIn(text, 'hidden').includes(true)))
    return false;
  const [mine, theirs] = texts.map((text) =>
    textOf(text).replace(new RegExp(UNMAPPED, 'gu'), '\ufffd'),
  );
  const both = bothPagesOf(pair);
  if (!both || !mine.includes('\ufffd') || mine !== theirs || !(await allLookAlike(pair)))
    return false;
  for (let index = 0; index < both[0].count; index++) {
    if (!(await openBoth(both, index, (pages) => pages.every(drawsItsOwn)))) return false;
  }
  return true;
}

/** A stand-in font draws every unknown glyph alike, which proves nothing. */
function drawsItsOwn(page: ShownPage): boolean {
  return page.glyphs().every(({ text, font }) => font.embedded || !UNMAPPED.test(text));
}
