import type { Evaluation, NodeScore, ScoredNode } from '../../../planning/evaluation';
import { clipped } from '../../../io/table';
import { html, markupOf, type Fragment, type Html } from '../../html/html';
import { brief, card, figure, leftOut, percent } from './pieces';

const MOST_ALTERNATIVES = 20;
const ROOM = 1_000_000;

/** The weighted tree. Its top is open, and so is the way to each knock-out or missing value. */
export function treeView({ tree, alternatives }: Evaluation): Html {
  const names = alternatives.slice(0, MOST_ALTERNATIVES).map(({ name }) => name);
  let used = 0;
  let omitted = 0;
  function view(node: ScoredNode, depth: number): Fragment {
    if (used > ROOM) {
      omitted += sizeOf(node);
      return false;
    }
    const cells = cellsOf(node, depth, names.length);
    used += markupOf(cells).length + 60;
    if (!node.children) return html`<div class="plans-node">${cells}</div>`;
    const open = depth < (names.length > 0 ? 1 : 2) || needsAttention(node);
    return html`<details ${open && 'open'}>
      <summary class="plans-node">${cells}</summary>
      ${node.children.map((child) => view(child, depth + 1))}
    </details>`;
  }
  const nodes = view(tree, 0);
  const heads = ['Weight', 'Of all', ...names].map(
    (name) => html`<span>${clipped(name, 80)}</span>`,
  );
  return card(
    'Weighted tree',
    html`<p class="muted">
        A weight is a share of the parent.
        ${names.length > 0 && 'Utilities run from 0 to 5; ✕ marks a knock-out, and ? a missing value.'}
      </p>
      <div class="scroll" tabindex="0" role="region" aria-label="Weighted tree">
        <div class="plans-tree" style="--columns:${heads.length}">
          <div class="plans-node muted"><span>Criterion</span>${heads}</div>
          ${nodes}
        </div>
      </div>`,
    leftOut(omitted, 'nodes'),
    leftOut(alternatives.length - names.length, 'alternatives'),
  );
}

function sizeOf({ children = [] }: ScoredNode): number {
  return children.reduce((count, child) => count + sizeOf(child), 1);
}

function knocksOut(node: ScoredNode, { utility }: NodeScore): boolean {
  return !node.children && utility === 0 && node.totalWeight > 0;
}

function needsAttention(node: ScoredNode): boolean {
  return (
    node.children?.some(needsAttention) ??
    node.scores.some((score) => score.utility === null || knocksOut(node, score))
  );
}

function cellsOf(node: ScoredNode, depth: number, columns: number): Html {
  const { name, scale, restriction, unit, criterion } = node;
  const about = [scale, restriction, unit, criterion].filter(Boolean).join(' · ');
  const scores = node.scores.slice(0, columns).map((score) => {
    const out = knocksOut(node, score);
    const values = score.values?.map((value) => value ?? '?').join(', ');
    const title = clipped(score.alternative, 80) + (values ? `: ${clipped(values, 120)}` : '');
    return html`<span title="${title}" class="${out && 'plans-out'}"
      >${out ? '✕ 0' : figure(score.utility, 2)}</span
    >`;
  });
  return html`<span style="--depth:${Math.min(depth, 10)}"
      >${brief(name)} ${columns === 0 && html`<small class="muted">${brief(about)}</small>`}</span
    >
    <span class="muted">${percent(node.weight)}</span>
    <span class="muted">${percent(node.totalWeight)}</span>${scores}`;
}
