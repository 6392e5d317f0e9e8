/*
 * A page, form, pattern or Type 3 font lists its resources, and need not call on them all. What the
 * pages and their forms call on is noted as they are checked. The instructions of patterns, glyphs,
 * soft masks and appearances are gone through here, once each. What remains is left over.
 */
import type { SourceFile } from '../../source-file';
import { addUnshownOfPicture } from './indirect-picture';
import { inlineImage } from './inline-image';
import type { Leftovers } from './leftovers';
import { Dict, dictOf, EMPTY, entryOf, listOf, unlessBroken } from './objects';
import { Parser } from './parser';
import { addPrivateEntries } from './private-entries';
import { contentOf } from './streams';

/** The list in which an operator's operand is named. */
export const RESOURCE_KINDS = new Map([
  ['Do', 'XObject'],
  ['Tf', 'Font'],
  ['gs', 'ExtGState'],
  ['sh', 'Shading'],
]);
/** With those that set a colour, which may name a pattern. */
const LISTS = new Map([...RESOURCE_KINDS, ['scn', 'Pattern'], ['SCN', 'Pattern']]);
const PART_KEYS = /^(Mask|SMask|G|Shading|Font|DescendantFonts|FontDescriptor|FontFile[23]?)$/;

export class ResourceUse {
  private readonly offered = new Set<Dict>();
  private readonly drawn = new Set<Dict>();
  /** With the resources of what first called on each. */
  private readonly called = new Map<Dict, Dict>();

  constructor(private readonly file: SourceFile) {}

  /** Notes the resources of a page or form. */
  offer(resources: Dict): void {
    this.offered.add(resources);
  }

  /** Notes a picture or form of a page, which is read with that page. */
  draw(object: Dict): void {
    for (const each of withParts(object)) this.drawn.add(each);
  }

  /** Notes anything else that is in use. */
  call(object: Dict, resources: Dict): void {
    if (!this.called.has(object) && !this.drawn.has(object)) this.called.set(object, resources);
  }

  /** Notes the appearances of a page's annotations, in all their states. */
  callAppearances(page: Dict, resources: Dict): void {
    for (const annotation of page.list('Annots').map(dictOf)) {
      for (const mode of membersOf(annotation, 'AP')) {
        for (const each of mode.stored ? [mode] : dictsIn(mode)) this.call(each, resources);
      }
    }
  }

  /** Notes the fonts in which a form is to be filled in. */
  callFormFonts(form: Dict): void {
    for (const font of membersOf(dictOf(entryOf(form, 'DR')), 'Font')) this.call(font, EMPTY);
  }

  /** Once all pages have been noted, adds what the resources hold and nothing shows. */
  async addLeftovers(leftovers: Leftovers): Promise<void> {
    for (const [object, outer] of this.called) {
      if (this.drawn.has(object)) continue;
      this.follow(object, outer);
      if (entryOf(object, 'Subtype') === 'Image' && object.stored) {
        await addUnshownOfPicture(object, leftovers, this.file);
      }
    }
    this.addUnused(leftovers);
    addPrivateEntries([...this.offered, ...this.called.keys()], leftovers, this.file);
  }

  private follow(object: Dict, outer: Dict): void {
    const resources = dictOf(entryOf(object, 'Resources') ?? outer);
    this.offer(resources);
    for (const part of partsOf(object)) this.call(part, resources);
    for (const stream of instructionsOf(object)) {
      // What a broken stream calls on after the break counts as unused.
      unlessBroken(() => {
        const parser = new Parser(contentOf(stream, this.file), this.file, String);
        for (let next = parser.next(); next.keyword !== ''; next = parser.next()) {
          if (next.keyword === 'ID') inlineImage(parser, next.values, resources);
          const kind = LISTS.get(next.keyword);
          const name = kind && next.values.find((each) => typeof each === 'string');
          if (!kind || !name) continue;
          const list = dictOf(entryOf(resources, kind) ?? entryOf(outer, kind));
          this.call(dictOf(entryOf(list, name)), resources);
        }
      });
    }
  }

  private addUnused(leftovers: Leftovers): void {
    const found = new Set<Dict>();
    const isNew = (each: Dict): boolean =>
      !this.drawn.has(each) && !this.called.has(each) && !found.has(each);
    for (const resources of this.offered) {
      for (const kind of new Set(LISTS.values())) {
        const name =
          kind === 'Font' ? 'font that nothing uses' : 'picture or form that no page draws';
        for (const listed of membersOf(resources, kind).filter(isNew)) {
          for (const object of withParts(listed).filter(isNew)) {
            found.add(object);
            this.offer(dictOf(entryOf(object, 'Resources')));
            if (!object.stored) continue;
            const content = contentOf(object, this.file);
            if (kind !== 'Font' || !isFontProgram(content)) leftovers.add(name, content);
          }
        }
      }
    }
  }
}

/** TrueType, OpenType, Type 1 or CFF. Glyphs that nothing shows are storage, also a whole font of them. */
function isFontProgram(content: Buffer): boolean {
  return /^(00010000|74727565|4f54544f|2521|8001|010004)/.test(content.toString('hex', 0, 4));
}

function dictsIn(dict: Dict, keys = dict.keys): Dict[] {
  return keys.flatMap((key) => listOf(entryOf(dict, key))).filter((each) => each instanceof Dict);
}

function membersOf(owner: Dict, list: string): Dict[] {
  return dictsIn(dictOf(entryOf(owner, list)));
}

/** What is in use whenever an object is: a picture's mask, a font's program or its glyphs. */
function partsOf(object: Dict): Dict[] {
  const keys = object.keys.filter((key) => PART_KEYS.test(key));
  return [...dictsIn(object, keys), ...membersOf(object, 'CharProcs')];
}

function withParts(object: Dict): Dict[] {
  const all = new Set([object]);
  for (const each of all) for (const part of partsOf(each)) all.add(part);
  return [...all];
}

/** A form or a tiling pattern itself, or the glyphs of a Type 3 font. */
function instructionsOf(object: Dict): Dict[] {
  const draws = object.keys.includes('BBox') && !object.keys.includes('ShadingType');
  return (draws ? [object] : membersOf(object, 'CharProcs')).filter(({ stored }) => stored);
}
