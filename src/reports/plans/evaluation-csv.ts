import { csvRows } from '../../io/csv';
import type { Evaluation, ScoredNode } from '../../planning/evaluation';

/** Scripts count on the order: a new column goes last. */
const HEADING = [
  'plan',
  'alternative',
  'rank',
  'knockedOut',
  'node',
  'kind',
  'weight',
  'totalWeight',
  'utility',
  'weightedSum',
  'weightedMultiplication',
];

type Row = (string | number | undefined)[];

/** A row for each node and alternative. A plan's first rows are the root's: the overall scores. */
export function evaluationCsv(evaluations: readonly Evaluation[]): string {
  return csvRows([HEADING, ...evaluations.flatMap(rowsOf)]);
}

function rowsOf({ plan, tree, alternatives, ranking }: Evaluation): Row[] {
  const ranks = new Map(ranking.map((name, index) => [name, index + 1]));
  const visit = (node: ScoredNode, path: string): Row[] => {
    const kind = node === tree ? 'root' : node.children ? 'node' : 'leaf';
    const place = [path, kind, node.weight, node.totalWeight];
    const own: Row[] = node.scores.map((score, index) => [
      plan,
      score.alternative,
      ranks.get(score.alternative),
      String(alternatives[index].knockedOut),
      ...place,
      score.utility ?? undefined,
      score.weightedSum ?? undefined,
      score.weightedMultiplication ?? undefined,
    ]);
    return [
      ...(own.length > 0 ? own : [[plan, '', '', '', ...place, '', '', '']]),
      ...(node.children ?? []).flatMap((child) => visit(child, `${path} > ${child.name}`)),
    ];
  };
  return visit(tree, tree.name);
}
