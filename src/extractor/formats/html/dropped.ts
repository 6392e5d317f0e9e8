/*
 * A browser's parser drops some of a page without a word: a repeated attribute, the attributes of
 * an end tag, a tag that is out of place, the text around a frameset. They are found by marking off
 * where in the source each attribute, comment and text of the tree came from.
 */
import { otherData, type Digest } from '../../fields';
import { couldHoldContent, LEAST_CONTENT_BYTES } from '../../slack';
import { childrenOf, type Node } from './tree';

interface Stretch {
  readonly startOffset: number;
  readonly endOffset: number;
}

/** The name and brackets of a tag, and white space. */
const BARE_MARKUP = /<\/?[\w:-]{0,40}|[\s/>]+/g;

/** A digest of each stretch that is not in the tree and could hold content. */
export function droppedFrom(source: string, nodes: readonly Node[]): Digest[] {
  const kept: Stretch[] = [{ startOffset: source.length, endOffset: source.length }];
  markOff(nodes, source, kept);
  const dropped: Digest[] = [];
  let at = 0;
  for (const { startOffset, endOffset } of kept.sort((a, b) => a.startOffset - b.startOffset)) {
    if (startOffset - at >= LEAST_CONTENT_BYTES) {
      const bytes = Buffer.from(source.slice(at, startOffset).replace(BARE_MARKUP, ''));
      if (couldHoldContent([bytes])) dropped.push(otherData('what a browser drops', bytes));
    }
    at = Math.max(at, endOffset);
  }
  return dropped;
}

function markOff(nodes: readonly Node[], source: string, kept: Stretch[]): void {
  for (const node of nodes) {
    const place = node.sourceCodeLocation;
    if ('tagName' in node) {
      for (const each of Object.values(node.sourceCodeLocation?.attrs ?? {})) kept.push(each);
      markOff(childrenOf(node), source, kept);
    } else if (place && 'data' in node) kept.push(place);
    else if (place && 'value' in node && /[^ \t\n]/.test(node.value)) {
      // Texts on both sides of a dropped tag become one.
      let { startOffset } = place;
      const text = source.slice(startOffset, place.endOffset);
      for (const { 0: tag, index } of text.matchAll(/<[/!]?[a-z][^<>]*>/gi)) {
        if (tag.length < LEAST_CONTENT_BYTES || node.value.includes(tag)) continue;
        kept.push({ startOffset, endOffset: place.startOffset + index });
        startOffset = place.startOffset + index + tag.length;
      }
      kept.push({ startOffset, endOffset: place.endOffset });
    }
  }
}
