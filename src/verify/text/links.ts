import { valuesWith } from '../../extractor/fields';
import type { Part } from '../../extractor/reader';
import { spelling } from '../../extractor/values';
import type { Check, Observation } from '../check';
import { isMarkedUp, referencesOf, states, textsOf } from '../part-values';
import { alignmentOf } from './alignment';
import type { Letters, Stretch } from './letters';
import { changed, SAME, unknown, markingsAt } from './stated';
import { excerpt } from './words';

/** Each link must lead to the same place, from the same words. */
export function compareLinks(from: Part, to: Part): Observation[] {
  const { source, target, places } = alignmentOf(from, to);
  const links = linksOf(from, source);
  if (links.length === 0) return [];
  const theirs = markingsAt(target, 'hypertextLink');
  // A PDF names a place in itself by its page, and the other formats by a name.
  const keyOf = (url: string): string =>
    url.startsWith('#') && source.paged !== target.paged ? '#' : addressOf(url);
  const spare = new Map<string, number>();
  for (const { value } of linksOf(to, target)) {
    spare.set(keyOf(value), (spare.get(keyOf(value)) ?? 0) + 1);
  }
  const plain = states(to, 'characterEncoding') && !isMarkedUp(to);
  return links.map((link) => {
    const key = keyOf(link.value);
    const subject = `link: ${link.value}${link.end > link.begin ? ` on ${excerpt(source, link)}` : ''}`;
    const found = places.subarray(link.begin, link.end).filter((at) => at >= 0);
    const urls = [...new Set(Array.from(found, (at) => theirs[at]?.value))];
    const left = spare.get(key) ?? 0;
    spare.set(key, left - 1);
    if (found.length === 0) return left > 0 ? SAME : changed(`${subject} lost`);
    if (urls.every((url) => url !== undefined && keyOf(url) === key)) return SAME;
    const spelt = addressOf(source.text.slice(link.begin, link.end));
    if (plain && [spelt, `mailto:${spelt}`].includes(key)) return SAME;
    const other = urls.find((url) => url !== undefined && keyOf(url) !== key);
    if (other === undefined) {
      return changed(`${subject} ${urls.length > 1 ? 'covers fewer words' : 'lost'}`);
    }
    return changed(`${subject} became ${other}`);
  });
}

/** With those of a PDF that lie over no text. */
function linksOf(object: Part, letters: Letters): Stretch[] {
  const bare = valuesWith(object.fields.pageAnnotation, 'link').map(({ link }) => ({
    begin: 0,
    end: 0,
    value: link,
  }));
  return [...letters.stretches('hypertextLink'), ...bare];
}

/** One spelling for the ways in which programs write the same address. */
function addressOf(url: string): string {
  const whole = URL.canParse(url) ? new URL(url).href : url;
  return whole.replace(/(%[\da-f]{2})+/gi, (escapes) => {
    try {
      return decodeURI(escapes.toUpperCase());
    } catch {
      return escapes.toUpperCase();
    }
  });
}

/** What a page only refers to is not read, so the reference itself must stay. */
export const sameReferences: Check = ({ source, target }) => {
  const theirs = new Set(textsOf(target.objects[0], 'externalReference'));
  return referencesOf(source.objects[0]).map((each) => {
    if (theirs.has(spelling(each))) return SAME;
    const subject = `reference: ${spelling(each)}`;
    const mayHoldIt = each.tag !== 'img' || target.objects.length > source.objects.length;
    return mayHoldIt
      ? unknown(`${subject} lies outside the source, and the target does not refer to it`)
      : changed(`${subject} lost, and the image with it`);
  });
};
