import { childNamed, childrenNamed, type XmlElement } from '../../xml/element';
import type { Leaf } from '../plan';
import { escaped, type Splicer } from './splice';

/** By alternative. A value that is undefined is left empty. */
export type LeafValues = ReadonlyMap<string, readonly (string | undefined)[]>;

interface Form {
  readonly name: string;
  /** As version 2 has it. */
  readonly inAttribute: boolean;
}

/** Sets a leaf's values. The comments and change logs beside them stay. */
export function writeValues(
  splicer: Splicer,
  { element, scale }: Leaf,
  values: LeafValues,
  version: string,
): void {
  if (!element || !scale) return;
  const form = { name: `${scale.kind}Result`, inAttribute: parseInt(version) < 3 };
  const evaluation = childNamed(element, 'evaluation');
  const entries = evaluation ? childrenNamed(evaluation, 'alternative') : [];
  let added = '';
  for (const [name, own] of values) {
    const found = entries.filter(({ attributes }) => attributes.get('key') === name);
    for (const entry of found) writeResults(splicer, entry, own, form);
    if (found.length > 0) continue;
    const results = own.map((value) => resultMarkup(value, form)).join('');
    added += `<alternative key="${escaped(name)}">${results}</alternative>`;
  }
  if (added)
    splicer.insert(evaluation ?? element, evaluation ? added : `<evaluation>${added}</evaluation>`);
}

function writeResults(
  splicer: Splicer,
  entry: XmlElement,
  values: readonly (string | undefined)[],
  form: Form,
): void {
  const results = entry.children.filter(({ name }) => name.endsWith('Result'));
  for (const surplus of results.slice(values.length)) splicer.remove(surplus);
  for (const [index, value] of values.entries()) {
    const result = results.at(index);
    if (!result) splicer.insert(entry, resultMarkup(value, form));
    else if (result.name !== form.name) splicer.replace(result, resultMarkup(value, form));
    else {
      splicer.setAttribute(result, 'value', form.inAttribute ? value : undefined);
      if (!form.inAttribute) splicer.insert(result, valueMarkup(value), result.children.at(0));
      for (const old of childrenNamed(result, 'value')) splicer.remove(old);
    }
  }
}

function valueMarkup(value: string | undefined): string {
  return value === undefined ? '' : `<value>${escaped(value)}</value>`;
}

function resultMarkup(value: string | undefined, { name, inAttribute }: Form): string {
  if (value === undefined) return `<${name}/>`;
  return inAttribute
    ? `<${name} value="${escaped(value)}"/>`
    : `<${name}>${valueMarkup(value)}</${name}>`;
}
