import type { FilePair } from '../../check';
import { isPaged, textOf, valuesIn } from '../../part-values';
import { UNMAPPED } from '../words';
import { allLookAlike } from './page-looks';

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
  return mine.includes('\ufffd') && mine === theirs && allLookAlike(pair);
}
