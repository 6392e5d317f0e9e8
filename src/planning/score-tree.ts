import { quoted } from '../errors';
import type { MissingValue, NodeScore, ScoredNode } from './evaluation';
import { pathOf, type Leaf, type Plan, type Transformer, type TreeNode } from './plan';
import { transform, utilityOf } from './utility';

export interface ScoredTree {
  readonly tree: ScoredNode;
  readonly leaves: readonly { readonly path: string; readonly node: ScoredNode }[];
  readonly missing: readonly MissingValue[];
}

/** Every node's scores. A missing value leaves null in its leaf and in all the nodes above. */
export function scoreTree(plan: Plan, alternatives: readonly string[]): ScoredTree {
  const leaves: ScoredTree['leaves'][number][] = [];
  const missing: MissingValue[] = [];
  const scoreLeaf = (leaf: Leaf, alternative: string): NodeScore => {
    const gaps = gapsOf(plan, leaf, alternative);
    for (const gap of gaps) missing.push(gap);
    const found = utilityOf(leaf, alternative);
    const utility = gaps.length === 0 && typeof found === 'number' ? found : null;
    const values = (leaf.values.get(alternative) ?? []).map((value) => value ?? null);
    return { ...weighted(alternative, leaf.weight, utility, utility), values };
  };
  const visit = (node: TreeNode, above: number): ScoredNode => {
    const common = { name: node.name, weight: node.weight, totalWeight: above * node.weight };
    if (node.kind === 'node') {
      const children = node.children.map((child) => visit(child, common.totalWeight));
      const scores = alternatives.map((alternative, index) => {
        const below = children.map((child) => child.scores[index]);
        if (below.some(({ utility }) => utility === null)) {
          return weighted(alternative, node.weight, null, null);
        }
        const sum = below.reduce((all, score) => all + (score.weightedSum ?? 0), 0);
        const product = below.reduce((all, score) => all * (score.weightedMultiplication ?? 1), 1);
        return weighted(alternative, node.weight, sum, product);
      });
      return { ...common, scores, children };
    }
    const scored: ScoredNode = {
      ...common,
      scale: node.scale?.kind,
      restriction: node.scale?.restriction,
      unit: node.scale?.unit,
      criterion: node.criterion?.uri,
      scores: alternatives.map((alternative) => scoreLeaf(node, alternative)),
    };
    leaves.push({ path: pathOf(plan, node), node: scored });
    return scored;
  };
  return { tree: visit(plan.root, 1), leaves, missing };
}

function weighted(
  alternative: string,
  weight: number,
  utility: number | null,
  product: number | null,
): NodeScore {
  return {
    alternative,
    utility,
    weightedSum: utility === null ? null : weight * utility,
    weightedMultiplication: product === null ? null : product ** weight,
  };
}

/** What makes a transformer meaningless, if anything. */
function faultOf(transformer: Transformer): string | undefined {
  if (transformer.kind === 'ordinal') {
    const outside = [...transformer.targets.values()].find((target) => target < 0 || target > 5);
    return outside === undefined ? undefined : `the target ${outside} is not from 0 to 5`;
  }
  const { thresholds } = transformer;
  const steps = thresholds.slice(1).map((bound, at) => bound - thresholds[at]);
  return steps.some((step) => step > 0) && steps.some((step) => step < 0)
    ? `the thresholds ${thresholds.join(', ')} both rise and fall`
    : undefined;
}

function gapsOf(plan: Plan, leaf: Leaf, alternative: string): MissingValue[] {
  const gap = (
    cause: MissingValue['cause'],
    reason: string,
    sample?: string,
    value?: string,
  ): MissingValue => {
    const path = pathOf(plan, leaf);
    const which = sample === undefined ? '' : `, sample ${quoted(sample)}`;
    const message = `${path}, alternative ${JSON.stringify(alternative)}${which}: ${reason}`;
    return { leaf: path, line: leaf.line, alternative, sample, value, cause, message };
  };
  const { transformer } = leaf;
  const values = leaf.values.get(alternative) ?? [];
  if (values.every((value) => value === undefined)) return [gap('missingValue', 'no value')];
  if (!transformer) return [gap('noTransformer', 'the leaf has no complete transformer')];
  const fault = faultOf(transformer);
  if (fault) return [gap('badTransformer', fault)];
  const sampleAt = (index: number): string | undefined => {
    const sample = leaf.single ? undefined : plan.samples.at(index);
    return sample && (sample.shortName || sample.fullName || String(index + 1));
  };
  const gaps = values.flatMap((value, index) => {
    if (value === undefined) return gap('missingValue', 'no value', sampleAt(index));
    if (transform(transformer, value) !== undefined) return [];
    const wanted = transformer.kind === 'ordinal' ? "among the transformer's values" : 'a number';
    return gap('unmappableValue', `${quoted(value)} is not ${wanted}`, sampleAt(index), value);
  });
  if (leaf.single || values.length >= plan.samples.length) return gaps;
  const reason = `no value (there are ${values.length} for ${plan.samples.length} samples)`;
  return [...gaps, gap('missingValue', reason, sampleAt(values.length))];
}
