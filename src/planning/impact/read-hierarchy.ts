import { InputError, quoted } from '../../errors';
import type { Limits } from '../../limits';
import { childrenNamed, type Document, type XmlElement } from '../../xml/element';
import { parseXml } from '../../xml/parse';
import type { CriteriaSet } from './impact';

/** Reads a FreeMind criteria-set map, whose leaves read `name|URI`. */
export async function readHierarchy(
  document: Document,
  options: { readonly limits: Limits },
): Promise<CriteriaSet> {
  const map = 'root' in document ? document.root : await parseXml(document, options);
  const refusal = (reason: string, { line }: XmlElement): InputError =>
    new InputError(reason, { document: document.name, line });
  const [root] = map.name === 'map' ? childrenNamed(map, 'node') : [];
  if (root === undefined) throw refusal('is not a FreeMind map of criteria', map);

  const textOf = (node: XmlElement): string => node.attributes.get('TEXT')?.trim() ?? '';
  const isLeaf = (node: XmlElement): boolean => childrenNamed(node, 'node').length === 0;
  function uriOf(leaf: XmlElement): string {
    const uri = /\|([^|]+)$/.exec(textOf(leaf))?.[1].trim();
    if (uri) return uri;
    throw refusal(`the leaf ${quoted(textOf(leaf))} names no criterion: write name|URI`, leaf);
  }
  function setOf(node: XmlElement): CriteriaSet {
    const children = childrenNamed(node, 'node');
    return {
      name: textOf(node),
      criteria: children.filter(isLeaf).map(uriOf),
      sets: children.filter((child) => !isLeaf(child)).map(setOf),
    };
  }
  if (isLeaf(root)) throw refusal('the map has no criteria', root);
  return setOf(root);
}
