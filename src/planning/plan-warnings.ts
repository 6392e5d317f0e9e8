import { quoted } from '../errors';
import { leavesOf, pathOf, type Branch, type Leaf, type Plan, type TreeNode } from './plan';
import { transform, utilityOf } from './utility';

const WEIGHTS_SET = 11;

/** What is odd about a plan, but does not stop it from being scored. */
export function planWarnings(plan: Plan, alternatives: readonly string[]): string[] {
  const weighted = hasWeights(plan.root);
  const visit = (node: TreeNode): string[] => {
    const own = node.kind === 'leaf' ? ofLeaf(plan, node, alternatives) : ofBranch(node, weighted);
    return [
      ...own.map((warning) => `${pathOf(plan, node)}: ${warning}`),
      ...(node.kind === 'node' ? node.children.flatMap(visit) : []),
    ];
  };
  const warnings = visit(plan.root);
  if (!weighted && leavesOf(plan.root).length > 0) warnings.unshift('the tree has no weights');
  if (plan.state !== undefined && plan.state < WEIGHTS_SET) {
    warnings.unshift(`the plan is unfinished: in state ${plan.state} its weights are not yet set`);
  }
  return warnings;
}

function hasWeights({ children }: Branch): boolean {
  return children.some((child) => child.weight > 0 || (child.kind === 'node' && hasWeights(child)));
}

function ofBranch({ children }: Branch, weighted: boolean): string[] {
  if (children.length === 0) return ['has no leaves'];
  const total = children.reduce((sum, { weight }) => sum + weight, 0);
  // Plato adds up whole percentages, which lets a real total of 0.99 pass for 100.
  if (!weighted || Math.abs(total - 1) < 1e-6) return [];
  return [`the weights of its children add up to ${Number(total.toFixed(6))}, not 1`];
}

function ofLeaf(plan: Plan, leaf: Leaf, alternatives: readonly string[]): string[] {
  const { transformer, dropped = [] } = leaf;
  const warnings = dropped.map((name) => `${quoted(name)} stands beside its unit, and is left out`);
  if (transformer?.kind === 'numeric' && ![1, 5].includes(new Set(transformer.thresholds).size)) {
    warnings.push(`some of the thresholds ${transformer.thresholds.join(', ')} are equal`);
  }
  const expected = leaf.single ? 1 : Math.max(1, plan.samples.length);
  for (const alternative of alternatives) {
    const values = leaf.values.get(alternative) ?? [];
    if (values.length > expected) {
      warnings.push(
        `${quoted(alternative)} has ${values.length} values, not ${expected}: all count`,
      );
    }
    const utility = utilityOf(leaf, alternative);
    if (!transformer || typeof utility !== 'number' || utility === 0) continue;
    if (values.some((value) => transform(transformer, value ?? '') === 0)) {
      warnings.push(`the mean hides a sample for which ${quoted(alternative)} scores 0`);
    }
  }
  return warnings;
}
