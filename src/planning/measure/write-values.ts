import { childNamed, childrenNamed, type XmlElement } from '../../xml/element';
import type { Leaf, Scale } from '../plan';
import { blankOf, resultName, type Dialect } from './dialect';
import { changelog, tag, textTag } from './markup';
import { isGap, type Gap } from './measure';
import { escaped, type Splicer } from './splice';

/** By alternative, in the order of the samples. */
export type LeafValues = ReadonlyMap<string, readonly (string | Gap)[]>;

interface Form {
  readonly kind: Scale['kind'];
  readonly dialect: Dialect;
}

/**
 * Only its place tells which sample a value belongs to. So where the schema has no empty result,
 * the list must end at the first gap, and the values after it become gaps too.
 */
export function storable(
  values: readonly (string | Gap)[],
  { scale }: Leaf,
  dialect: Dialect,
): readonly (string | Gap)[] {
  const first = values.findIndex(isGap);
  if (first < 0 || !scale || blankOf(scale.kind, dialect)) return values;
  const cause = `Plato's format cannot skip an earlier sample on this scale (${scale.kind})`;
  return values.map((value, index) =>
    index < first || isGap(value) ? value : { reason: `it measures ${value}, but ${cause}` },
  );
}

/** Sets a leaf's `storable` values. The comments and change logs beside them stay. */
export function writeValues(
  splicer: Splicer,
  { element, scale }: Leaf,
  values: LeafValues,
  dialect: Dialect,
): void {
  if (!element || !scale) return;
  const form = { kind: scale.kind, dialect };
  const evaluation = childNamed(element, 'evaluation');
  const entries = evaluation ? childrenNamed(evaluation, 'alternative') : [];
  let added = '';
  for (const [key, all] of values) {
    const own = blankOf(scale.kind, dialect) ? all : all.filter((value) => !isGap(value));
    const found = entries.filter(({ attributes }) => attributes.get('key') === key);
    for (const entry of found) writeResults(splicer, entry, own, form);
    if (found.length > 0 || own.length === 0) continue;
    added += tag('alternative', { key }, ...own.map((value) => resultMarkup(value, form)));
  }
  if (added)
    splicer.insert(evaluation ?? element, evaluation ? added : tag('evaluation', {}, added));
}

function writeResults(
  splicer: Splicer,
  entry: XmlElement,
  values: readonly (string | Gap)[],
  form: Form,
): void {
  const results = entry.children.filter(({ name }) => name.endsWith('Result'));
  // Plato scores an entry without results 0, so it stays only for the sake of a comment.
  if (values.length === 0 && ![entry, ...results].some(commentOf)) return splicer.remove(entry);
  for (const surplus of results.slice(values.length)) splicer.remove(surplus);
  keepComments(splicer, entry, results, values.length);
  for (const [index, value] of values.entries()) {
    const result = results.at(index);
    if (!result) splicer.insert(entry, resultMarkup(value, form));
    else if (result.name !== resultName(form.kind, form.dialect)) {
      splicer.replace(result, resultMarkup(value, form, commentOf(result)));
    } else {
      splicer.setAttribute(result, 'value', valueAttribute(value, form));
      splicer.insert(result, valueElement(value, form), result.children.at(0));
      for (const old of childrenNamed(result, 'value')) splicer.remove(old);
    }
  }
}

function commentOf(element: XmlElement): string {
  return childNamed(element, 'comment')?.text.trim() ?? '';
}

/** Moves the comments of the results that go, those from `first` on, to their alternative's. */
function keepComments(
  splicer: Splicer,
  entry: XmlElement,
  results: readonly XmlElement[],
  first: number,
): void {
  const text = results
    .map(commentOf)
    .flatMap((comment, n) => (n >= first && comment ? [`Sample ${n + 1}: ${comment}`] : []))
    .join('\n');
  if (!text) return;
  const own = childNamed(entry, 'comment');
  if (own) splicer.insert(own, escaped(commentOf(entry) ? `\n${text}` : text));
  else splicer.insert(entry, textTag('comment', text), entry.children[0]);
}

function valueAttribute(value: string | Gap, { dialect }: Form): string | undefined {
  return dialect === '2.1' && !isGap(value) ? value : undefined;
}

function valueElement(value: string | Gap, { kind, dialect }: Form): string {
  if (dialect === '2.1') return '';
  if (!isGap(value)) return textTag('value', value);
  return blankOf(kind, dialect) === 'emptyValue' ? tag('value', {}) : '';
}

function resultMarkup(value: string | Gap, form: Form, comment = ''): string {
  return tag(
    resultName(form.kind, form.dialect),
    { value: valueAttribute(value, form) },
    valueElement(value, form),
    comment && textTag('comment', comment),
    changelog(),
  );
}
