import { quoted } from '../errors';
import type { AlternativeScore, Evaluation } from './evaluation';
import type { Plan } from './plan';
import { planWarnings } from './plan-warnings';
import { scoreTree, type ScoredTree } from './score-tree';
import { sensitivityOf, TIE } from './sensitivity';

export type { Evaluation } from './evaluation';

/** Scores and ranks a plan's alternatives. A plan that lacks a value gets no winner. */
export function evaluatePlan(plan: Plan): Evaluation {
  const named = (discarded: boolean): string[] =>
    plan.alternatives.filter((each) => each.discarded === discarded).map(({ name }) => name);
  const names = named(false);
  const scored = scoreTree(plan, names);
  const { tree, leaves, missing } = scored;
  const alternatives = names.map((_, index) => alternativeScore(scored, index));
  const complete = missing.length === 0 && leaves.some(({ node }) => node.totalWeight > 0);

  const sum = (index: number): number => alternatives[index].weightedSum ?? 0;
  const survivors = [...names.keys()]
    .filter((index) => complete && !alternatives[index].knockedOut)
    .sort((a, b) => (Math.abs(sum(a) - sum(b)) > TIE ? sum(b) - sum(a) : a - b));
  const best = survivors
    .filter((index) => sum(survivors[0]) - sum(index) <= TIE)
    .map((index) => names[index]);

  const warnings = planWarnings(plan, names);
  if (best.length > 1) warnings.push(`${best.map(quoted).join(' and ')} tie for first place`);
  if (complete && names.length > 0 && plan.recommendation && !best.includes(plan.recommendation)) {
    warnings.push(`the plan recommends ${quoted(plan.recommendation)}, which does not win`);
  }
  return {
    plan: plan.name,
    document: plan.document,
    outcome: outcomeOf(names.length, complete, best.length),
    leaves: leaves.length,
    discarded: named(true),
    alternatives,
    storedRecommendation: plan.recommendation ?? null,
    winner: best.at(0) ?? null,
    ranking: survivors.map((index) => names[index]),
    sensitivity: complete && names.length > 0 ? sensitivityOf(tree, survivors) : [],
    missing,
    warnings,
    tree,
  };
}

function outcomeOf(alternatives: number, complete: boolean, best: number): Evaluation['outcome'] {
  if (alternatives === 0) return 'noAlternatives';
  if (!complete) return 'incomplete';
  if (best === 0) return 'allKnockedOut';
  return best === 1 ? 'decided' : 'tied';
}

function alternativeScore({ tree, leaves }: ScoredTree, index: number): AlternativeScore {
  const { alternative: name, weightedSum, weightedMultiplication } = tree.scores[index];
  const zeros = leaves.filter(({ node }) => node.scores[index].utility === 0);
  // 0 to the power of 0 is 1, so a zero without weight leaves the product standing.
  const knockedOutBy = zeros.filter(({ node }) => node.totalWeight > 0).map(({ path }) => path);
  return {
    name,
    weightedSum,
    weightedMultiplication,
    knockedOut: knockedOutBy.length > 0,
    zeroLeaves: zeros.map(({ node }) => node.name),
    knockedOutBy,
  };
}
