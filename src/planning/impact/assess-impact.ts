import { quoted } from '../../errors';
import type { Criterion, Leaf, Plan, TreeNode } from '../plan';
import { utilityOf } from '../utility';
import { byCodeUnit, detached, Distribution } from './distribution';
import { factorsOf, setFactorsOf, type Use } from './factors';
import { levelsOf, placeInTaxonomy, taxonomyOf } from './hierarchy';
import type { CriterionImpact, Impact, ImpactOptions, LeftOutPlan } from './impact';
import { rank } from './rankings';
import { reachOf, spanOf } from './reach';

const WEIGHTS_SET = 11;

interface Tally {
  readonly criterion: Criterion;
  readonly uses: Use[];
  readonly distribution: Distribution;
}

/** What is kept of the plans so far. */
interface Totals {
  plans: number;
  alternatives: number;
  mapped: number;
  unmapped: number;
  readonly tallies: Map<string, Tally>;
  readonly warnings: string[];
}

/** Which criteria drove the decisions. No plan is kept once the next has been asked for. */
export async function assessImpact(
  plans: Iterable<Plan> | AsyncIterable<Plan>,
  options: ImpactOptions = {},
): Promise<Impact> {
  const tallies = new Map<string, Tally>();
  const totals: Totals = {
    plans: 0,
    alternatives: 0,
    mapped: 0,
    unmapped: 0,
    tallies,
    warnings: [],
  };
  const leftOut: LeftOutPlan[] = [];
  for await (const plan of plans) {
    const { name, document, state } = plan;
    if (state !== undefined && state >= WEIGHTS_SET) addPlan(totals, plan);
    else leftOut.push(detached({ name, document, state }));
  }

  const { plans: N, mapped, unmapped, warnings } = totals;
  const sorted = [...tallies].sort(([a], [b]) => byCodeUnit(a, b));
  const criteria = sorted.map(
    ([uri, { criterion, uses, distribution }]): [string, CriterionImpact] => [
      uri,
      {
        name: criterion.name,
        category: criterion.category,
        leaves: uses.length,
        ...factorsOf(uses, N),
        ...distribution.result(),
      },
    ],
  );
  const hierarchy = options.hierarchy ?? taxonomyOf(sorted.map(([, tally]) => tally.criterion));
  const sets = levelsOf(hierarchy).map((level) => {
    const members = level.members.map((uri) => tallies.get(uri)?.uses ?? []);
    return { ...level, ...setFactorsOf(members, N) };
  });
  const noteUnused = (what: string, uris: Iterable<string>): void => {
    const unused = [...uris].filter((uri) => !tallies.has(uri));
    if (unused.length === 0) return;
    const more = unused.length > 3 ? ` and ${unused.length - 3} more` : '';
    warnings.push(`${what} criteria that no plan uses: ${unused.slice(0, 3).join(', ')}${more}`);
  };
  noteUnused('the hierarchy has', sets[0].members);
  noteUnused('there are costs for', options.costs?.keys() ?? []);
  return {
    N,
    leftOut,
    leaves: { total: mapped + unmapped, mapped, unmapped },
    criteria: Object.fromEntries(criteria),
    sets,
    rankings: rank(criteria, options.costs),
    warnings,
  };
}

function addPlan(totals: Totals, plan: Plan): void {
  const alternatives = plan.alternatives
    .filter(({ discarded }) => !discarded)
    .map(({ name }) => ({ name, number: totals.alternatives++ }));

  function addLeaf(leaf: Leaf, weight: number, { uses, distribution }: Tally): void {
    const warn = (fault: string): void => {
      const place = `${plan.document}, line ${leaf.line}: the leaf ${quoted(leaf.name)}`;
      totals.warnings.push(detached(`${place} ${fault}`));
    };
    if (!leaf.transformer) warn('has no transformer, so no potential and no range');
    const evaluated: number[] = [];
    const rejected: number[] = [];
    const utilities: number[] = [];
    const values: string[] = [];
    for (const { name, number } of alternatives) {
      const measured = leaf.values.get(name);
      if (measured) evaluated.push(number);
      for (const value of measured ?? []) if (value !== undefined) values.push(value);
      if (!leaf.transformer) continue;
      if (!leaf.single && measured?.length && measured.length < plan.samples.length) {
        warn(`has too few values, so ${quoted(name)} is skipped there`);
        continue;
      }
      const result = utilityOf(leaf, name);
      // Plato scores an evaluation that is there but empty as 0.
      const utility = typeof result === 'number' ? result : measured?.length === 0 ? 0 : undefined;
      if (typeof result !== 'number') {
        const lack = result.value === undefined ? 'value' : `utility for ${quoted(result.value)}`;
        const effect = utility === undefined ? 'is skipped' : 'scores 0';
        warn(`has no ${lack}, so ${quoted(name)} ${effect} there`);
      }
      if (utility !== undefined) utilities.push(utility);
      if (utility === 0) rejected.push(number);
    }
    const { span, canReject } = reachOf(leaf);
    const [potential, range] = [weight * span, weight * spanOf(utilities)];
    uses.push({ plan: totals.plans, weight, potential, range, canReject, evaluated, rejected });
    distribution.add(leaf, values, utilities);
  }

  function visit(node: TreeNode, weight: number): void {
    if (node.kind === 'node') {
      for (const child of node.children) visit(child, weight * child.weight);
    } else if (node.criterion) {
      totals.mapped += 1;
      addLeaf(node, weight, tallyOf(totals.tallies, node.criterion));
    } else totals.unmapped += 1;
  }

  visit(plan.root, 1);
  totals.plans += 1;
}

function tallyOf(tallies: Map<string, Tally>, mapping: Criterion): Tally {
  const known = tallies.get(mapping.uri);
  if (known) return known;
  const criterion = detached({ ...mapping, category: placeInTaxonomy(mapping.category) });
  const tally = { criterion, uses: [], distribution: new Distribution() };
  tallies.set(criterion.uri, tally);
  return tally;
}
