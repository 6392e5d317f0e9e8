import { InputError, quoted } from '../../errors';
import type { Limits } from '../../limits';
import type { Document } from '../../xml/element';
import type { Branch, Leaf } from '../plan';
import { readPlans } from '../read-plan';
import type { CriteriaSet } from './impact';

/** Reads a FreeMind criteria-set map, whose leaves read `name|URI`. */
export async function readHierarchy(
  document: Document,
  { limits }: { readonly limits: Limits },
): Promise<CriteriaSet> {
  const [{ root, element }] = await readPlans(document, { limits, units: false });
  const refusal = (reason: string, line?: number): InputError =>
    new InputError(reason, { document: document.name, line });
  if (element) throw refusal('is a plan, not a FreeMind map of criteria');
  if (root.children.length === 0) throw refusal('the map has no criteria', root.line);

  function uriOf({ criterion, name, line }: Leaf): string {
    if (criterion) return criterion.uri;
    throw refusal(`the leaf ${quoted(name)} names no criterion: write name|URI`, line);
  }
  const setOf = ({ name, children }: Branch): CriteriaSet => ({
    name,
    criteria: children.flatMap((child) => (child.kind === 'leaf' ? [uriOf(child)] : [])),
    sets: children.flatMap((child) => (child.kind === 'node' ? [setOf(child)] : [])),
  });
  return setOf(root);
}
