/** Objects that count, by the cross-reference table, and that the document makes no use of. */
import type { SourceFile } from '../../source-file';
import type { Leftovers } from './leftovers';
import type { ObjectStore } from './object-store';
import { Dict, valuesIn, type Written } from './objects';
import { contentOf } from './streams';

function stringsIn(value: Written): Buffer[] {
  return Buffer.isBuffer(value) ? [value] : valuesIn(value).flatMap(stringsIn);
}

/** @param references Those of each object, by its number. What is in use is taken out. */
export function addUnusedObjects(
  references: Map<number, readonly number[]>,
  objects: ObjectStore,
  leftovers: Leftovers,
  file: SourceFile,
): void {
  const open = [...objects.roots];
  for (let number = open.pop(); number !== undefined; number = open.pop()) {
    for (const each of references.get(number) ?? []) open.push(each);
    references.delete(number);
  }
  for (const number of references.keys()) {
    if (objects.isOfEarlierRevision(number)) continue;
    const { item, written } = objects.object(number);
    const isStream = item instanceof Dict && item.stored;
    if (isStream && isFiling(item)) continue;
    const content = isStream ? contentOf(item, file) : Buffer.concat(stringsIn(written));
    // pdfTeX writes a character map for each font that was loaded, used or not.
    if (content.subarray(0, 1024).includes('begincmap')) continue;
    leftovers.add('object that nothing refers to', content);
  }
}

/** A stream of objects, a cross-reference table, or the hints of a linearized file. */
function isFiling(stream: Dict): boolean {
  const type = stream.get('Type');
  return type === 'ObjStm' || type === 'XRef' || typeof stream.get('S') === 'number';
}
