/** What programs put into fonts, forms and other resources for their own use, such as /PieceInfo. */
import { LEAST_CONTENT_BYTES } from '../../slack';
import type { SourceFile } from '../../source-file';
import type { Leftovers } from './leftovers';
import { Dict, dictOf, entryOf, type Item } from './objects';
import { contentOf } from './streams';

/** The entries of ISO 32000 that serve to draw or read a resource, less those of plain numbers. */
const DEFINED = new Set(
  `Type Subtype Name Length DL Filter DecodeParms JBIG2Globals Resources ProcSet
  BaseFont FirstChar LastChar Widths FontDescriptor Encoding BaseEncoding Differences ToUnicode
  FontMatrix DescendantFonts CIDSystemInfo Registry Ordering CIDToGIDMap CMapName UseCMap W W2 DW2
  FontName FontFamily FontStretch FontBBox FontFile FontFile2 FontFile3 CharSet CIDSet Style Panose
  BBox Matrix Group CS OC LastModified Mask SMask Matte Decode Intent ID
  ColorSpace Alternate Process Components MixingHints DotGain Shading Function Functions
  Font BG BG2 UCR UCR2 TR TR2 HT G Lang Alt ActualText E`.split(/\s+/),
);
/** Those of them that may be long strings. */
const LONG_TEXTS = /^(CharSet|Alt|ActualText|E)$/;
/** Dictionaries whose keys are names that the writer chose. */
const LISTS =
  /^(XObject|Font|ExtGState|Pattern|Shading|ColorSpace|Properties|CharProcs|Colorants)$/;
/** What is read as a part of the document, even if a resource points to it. */
const READ_ELSEWHERE = /^(Catalog|Pages?|Annot|StructElem|OCG|OCMD)$/;
const DESCRIPTIVE_XMP = /:(title|creator|rights|description|subject)\b/;

/** @param roots Resource dictionaries, and resources that none of them need list. */
export function addPrivateEntries(
  roots: readonly Dict[],
  leftovers: Leftovers,
  file: SourceFile,
): void {
  const seen = new Set(roots);
  const unread: [key: string, value: Item][] = [];
  for (const owner of seen) {
    // The entries of a halftone are named after inks.
    if (owner.keys.includes('HalftoneType')) continue;
    for (const key of owner.keys) {
      const value = entryOf(owner, key);
      if (key === 'Metadata' && xmpMayGo(dictOf(value), owner, file)) continue;
      const isList = LISTS.test(key) && !owner.keys.includes('PatternType');
      if (isList && value instanceof Dict && !value.stored) {
        for (const name of value.keys) visit(entryOf(value, name));
      } else if (isDefined(key, value)) visit(value);
      else if (typeof value === 'object') unread.push([key, value]);
    }
  }

  function visit(value: Item): void {
    for (const each of leavesOf(value)) if (each instanceof Dict && isOwn(each)) seen.add(each);
  }

  // Only now is it known which objects are resources, and so not private to an entry.
  for (const [key, value] of unread) {
    // pdfTeX notes the file name and the Info of each figure that it includes.
    const least = key.startsWith('PTEX.') ? LEAST_CONTENT_BYTES : 0;
    const add = (bytes: Buffer): void => {
      if (bytes.length >= least) leftovers.add('private entry of a resource', bytes);
    };
    for (const each of leavesOf(value)) {
      if (Buffer.isBuffer(each)) add(each);
      if (!(each instanceof Dict) || seen.has(each) || !isOwn(each)) continue;
      seen.add(each);
      if (each.stored) add(contentOf(each, file));
      for (const inner of each.keys) unread.push([key, entryOf(each, inner)]);
    }
  }
}

/**
 * A picture's XMP is read with it, and that of a font program or a profile only describes a tool.
 * InDesign marks each placed figure with its XMP, which is mostly just dates and a preview.
 */
function xmpMayGo(packet: Dict, owner: Dict, file: SourceFile): boolean {
  if (owner.stored) return !owner.keys.includes('BBox');
  return !DESCRIPTIVE_XMP.test(contentOf(packet, file).toString('latin1'));
}

function isDefined(key: string, value: Item): boolean {
  const isLong = Buffer.isBuffer(value) && value.length >= LEAST_CONTENT_BYTES;
  return DEFINED.has(key) && (!isLong || LONG_TEXTS.test(key));
}

function isOwn(dict: Dict): boolean {
  const type = entryOf(dict, 'Type');
  return typeof type !== 'string' || !READ_ELSEWHERE.test(type);
}

function leavesOf(value: Item): Item[] {
  return Array.isArray(value) ? (value as readonly Item[]).flatMap(leavesOf) : [value];
}
