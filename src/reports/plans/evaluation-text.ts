import { clipped, printable, table } from '../../io/table';
import type { Evaluation, ScoredNode } from '../../planning/evaluation';

const figure = (value: number | null): string => (value === null ? '?' : value.toFixed(3));
const percent = (share: number): string => `${Number((share * 100).toFixed(2))}%`;

/** The decision first, then what it rests on. */
export function evaluationText(evaluation: Evaluation): string {
  const { plan, document, alternatives, missing, warnings, discarded } = evaluation;
  return [
    `${printable(plan ? `${plan} (${document})` : document)}\n${printable(decision(evaluation))}\n`,
    rankingTable(evaluation),
    list(
      'Knocked out by a utility of 0',
      alternatives.flatMap(({ name, knockedOutBy }) =>
        knockedOutBy.map((leaf) => `${name}: ${leaf}`),
      ),
    ),
    list('Discarded', discarded),
    list(
      'Missing',
      missing.map(({ line, message }) => `line ${line}: ${message}`),
    ),
    list('Warnings', warnings),
    sensitivityText(evaluation),
    treeTable(evaluation),
  ]
    .filter((section) => section !== '')
    .join('\n');
}

export function decision({ outcome, winner, missing, leaves }: Evaluation): string {
  const lack = missing.length > 0 ? 'values are missing or have no utility' : 'no leaf has weight';
  return {
    decided: `Winner: ${winner}`,
    tied: `Winner, in a tie: ${winner}`,
    allKnockedOut: 'No winner: every alternative is knocked out.',
    incomplete: `No winner: ${lack}.`,
    noAlternatives: `There are no alternatives to rank. Leaves in the tree: ${leaves}.`,
  }[outcome];
}

function list(heading: string, lines: readonly string[]): string {
  if (lines.length === 0) return '';
  return `${heading}:\n${lines.map((line) => `  ${printable(line)}\n`).join('')}`;
}

function rankingTable({ alternatives, ranking }: Evaluation): string {
  if (alternatives.length === 0) return '';
  const places = new Map(ranking.map((name, index) => [name, index + 1]));
  const place = (name: string): number => places.get(name) ?? ranking.length + 1;
  return table(
    ['Rank', 'Alternative', 'Weighted sum', 'Weighted multiplication'],
    alternatives
      .toSorted((a, b) => place(a.name) - place(b.name))
      .map(({ name, knockedOut, weightedSum, weightedMultiplication }) => [
        knockedOut ? 'out' : String(places.get(name) ?? '?'),
        name,
        figure(weightedSum),
        figure(weightedMultiplication),
      ]),
  );
}

function sensitivityText({ sensitivity, ranking }: Evaluation): string {
  if (ranking.length < 2) return '';
  const lines = sensitivity
    .filter(({ sensitive }) => sensitive)
    .map(
      ({ node, changeRatio, method, trials }) =>
        `${node}: the order changes in ${percent(changeRatio)} of ${trials} ${method === 'sampled' ? 'sampled ' : ''}trials`,
    );
  const sampled = sensitivity.some(({ method }) => method === 'sampled');
  return (
    list('Sensitive to a change of 0.05 in the weights below', lines) ||
    `No node is sensitive to a change of 0.05 in its weights${sampled ? ' (some trials were sampled)' : ''}.\n`
  );
}

function treeTable({ tree, alternatives }: Evaluation): string {
  const rows = (node: ScoredNode, depth: number): string[][] => [
    [
      '  '.repeat(depth) + clipped(node.name, 60),
      percent(node.weight),
      percent(node.totalWeight),
      ...(alternatives.length > 0
        ? node.scores.map(({ utility }) => figure(utility))
        : [[node.scale, node.restriction ?? node.unit].join(' '), node.criterion ?? '']),
    ],
    ...(node.children ?? []).flatMap((child) => rows(child, depth + 1)),
  ];
  const heading =
    alternatives.length > 0
      ? ['Utility of', 'Weight', 'Of all', ...alternatives.map(({ name }) => name)]
      : ['Node', 'Weight', 'Of all', 'Scale', 'Criterion'];
  return table(heading, rows(tree, 0));
}
