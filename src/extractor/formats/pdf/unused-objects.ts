/** Objects that count, by the cross-reference table, and that the document makes no use of. */
import { InputError } from '../../../errors';
import type { Digest } from '../../fields';
import type { SourceFile } from '../../source-file';
import { leftover } from './leftovers';
import type { ObjectStore } from './object-store';
import { Dict, valuesIn, type Written } from './objects';
import { unfilter } from './streams';

function stringsIn(value: Written): Buffer[] {
  return Buffer.isBuffer(value) ? [value] : valuesIn(value).flatMap(stringsIn);
}

/** @param references Those of each object, by its number. What is in use is taken out. */
export function unusedObjects(
  references: Map<number, readonly number[]>,
  objects: ObjectStore,
  file: SourceFile,
): Digest[] {
  const open = [...objects.roots];
  for (let number = open.pop(); number !== undefined; number = open.pop()) {
    for (const each of references.get(number) ?? []) open.push(each);
    references.delete(number);
  }
  return [...references.keys()]
    .filter((number) => !objects.isOfEarlierRevision(number))
    .flatMap((number) => {
      const { item, written } = objects.object(number);
      const isStream = item instanceof Dict && item.stored;
      if (isStream && isFiling(item)) return [];
      const content = isStream ? contentOf(item, file) : Buffer.concat(stringsIn(written));
      // pdfTeX writes a character map for each font that was loaded, used or not.
      if (content.subarray(0, 1024).includes('begincmap')) return [];
      return leftover('object that nothing refers to', content);
    });
}

/** A stream of objects, a cross-reference table, or the hints of a linearized file. */
function isFiling(stream: Dict): boolean {
  const type = stream.get('Type');
  return type === 'ObjStm' || type === 'XRef' || typeof stream.get('S') === 'number';
}

/** Finds the pictures and forms that are among the pages' resources, and that no page draws. */
export class Undrawn {
  private readonly lists = new Set<Dict>();
  private readonly drawn = new Set<Dict>();

  /** Notes the resources of a page or form. */
  offer(resources: Dict): void {
    this.lists.add(resources.dict('XObject'));
  }

  /** Notes a picture, form, pattern, font or graphics setting, and what is drawn as a part of it. */
  use(called: Dict): void {
    const open = [called];
    for (const object of open) {
      if (this.drawn.has(object)) continue;
      this.drawn.add(object);
      open.push(object.dict('Mask'), object.dict('SMask'), object.dict('G'));
      // The instructions of a pattern, a soft mask or a Type 3 glyph are not gone through.
      const hasOwn = object.get('PatternType') ?? object.get('CharProcs');
      const resources = (hasOwn ? object : object.dict('G')).dict('Resources');
      for (const each of streamsIn(resources.dict('XObject'))) open.push(each);
    }
  }

  leftovers(file: SourceFile): Digest[] {
    const found: Digest[] = [];
    for (const list of this.lists) {
      for (const object of streamsIn(list).filter((each) => !this.drawn.has(each))) {
        this.drawn.add(object);
        this.offer(object.dict('Resources'));
        found.push(...leftover('picture or form that no page draws', contentOf(object, file)));
      }
    }
    return found;
  }
}

/** The streams in a list of resources. One that is missing is no damage until it is drawn. */
function streamsIn(list: Dict): Dict[] {
  return list.keys.flatMap((key) => {
    try {
      return list.dict(key).stored ? list.dict(key) : [];
    } catch (error) {
      if (error instanceof InputError) return [];
      throw error;
    }
  });
}

function contentOf(stream: Dict, file: SourceFile): Buffer {
  try {
    return unfilter(stream, file.again()).bytes;
  } catch (error) {
    if (error instanceof InputError && stream.stored) return stream.stored();
    throw error;
  }
}
