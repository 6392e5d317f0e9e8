/*
 * A browser's parser drops some of a page without a word: a repeated attribute, the attributes of
 * an end tag, a tag that is out of place, the text around a frameset. They are found by marking off
 * where in the source each attribute, comment and text of the tree came from.
 */
import { otherData, sha256, type Digest } from '../../fields';
import { Scraps, withoutNumbers } from '../../scraps';
import { couldHoldContent, LEAST_CONTENT_BYTES } from '../../slack';
import { childrenOf, type Node } from './tree';

interface Stretch {
  readonly startOffset: number;
  readonly endOffset: number;
}

interface Kept {
  readonly stretches: Stretch[];
  readonly tagNames: Set<string>;
}

const NAME = 'what a browser drops';
/** The name of a tag, its brackets, and white space. */
const BARE_MARKUP = /<\/?([\w:-]*)|[\s/>]+/g;
/** Elements in which what looks like a tag is text. */
const RAW_TEXT = /^(script|style|textarea|title|xmp|plaintext|iframe|noembed|noframes)$/;

/** A digest of each stretch that is not in the tree and could hold content, and one of the rest. */
export function droppedFrom(source: string, nodes: readonly Node[]): Digest[] {
  const end = { startOffset: source.length, endOffset: source.length };
  const kept: Kept = { stretches: [end], tagNames: new Set() };
  markOff(nodes, source, kept);
  const unlessKept = (_: string, name = ''): string =>
    kept.tagNames.has(name.toLowerCase()) ? '' : name;
  const [dropped, scraps] = [[] as Digest[], new Scraps()];
  let at = 0;
  for (const { startOffset, endOffset } of kept.stretches.sort(
    (a, b) => a.startOffset - b.startOffset,
  )) {
    const text = source.slice(at, startOffset).replace(BARE_MARKUP, unlessKept);
    at = Math.max(at, endOffset);
    if (text === '') continue;
    const bytes = Buffer.from(text);
    if (couldHoldContent([bytes])) dropped.push(otherData(NAME, bytes));
    else scraps.add(sha256(bytes), withoutNumbers(bytes.toString('latin1')));
  }
  return [...dropped, ...scraps.digests(NAME)];
}

function markOff(nodes: readonly Node[], source: string, kept: Kept): void {
  const { stretches } = kept;
  for (const node of nodes) {
    const place = node.sourceCodeLocation;
    if ('tagName' in node) {
      kept.tagNames.add(node.tagName.toLowerCase());
      for (const each of Object.values(node.sourceCodeLocation?.attrs ?? {})) stretches.push(each);
      markOff(childrenOf(node), source, kept);
    } else if (!place) continue;
    else if ('data' in node || RAW_TEXT.test(node.parentNode?.nodeName ?? ''))
      stretches.push(place);
    else if (!('value' in node)) {
      // The DOCTYPE, which is storage unless it is long.
      if (place.endOffset - place.startOffset < LEAST_CONTENT_BYTES) stretches.push(place);
    } else if (/[^ \t\n]/.test(node.value)) {
      // Texts on both sides of a dropped tag become one.
      let { startOffset } = place;
      const text = source.slice(startOffset, place.endOffset);
      for (const { 0: tag, index } of text.matchAll(/<[/!]?[a-z][^<>]*>/gi)) {
        stretches.push({ startOffset, endOffset: place.startOffset + index });
        startOffset = place.startOffset + index + tag.length;
      }
      stretches.push({ startOffset, endOffset: place.endOffset });
    }
  }
}
