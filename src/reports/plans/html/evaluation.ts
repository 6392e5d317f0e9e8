import type { Evaluation } from '../../../planning/evaluation';
import { decision } from '../evaluation-text';
import { html, type Fragment, type Html } from '../../html/html';
import { numberHead, textHead } from '../../html/table';
import {
  bar,
  brief,
  card,
  figure,
  fitting,
  leftOut,
  list,
  listCard,
  numberCell,
  percent,
  tableOf,
} from './pieces';
import { treeView } from './tree';

const TONES = {
  decided: 'good',
  tied: 'doubt',
  allKnockedOut: 'bad',
  incomplete: 'doubt',
  noAlternatives: 'plain',
};

export function evaluationsView(evaluations: readonly Evaluation[]): Html {
  const views = fitting(evaluations, evaluationView, 2_000_000);
  return html`${views}${leftOut(evaluations.length - views.length, 'plans')}`;
}

/** The decision first, then what it rests on. */
function evaluationView(evaluation: Evaluation): Html {
  const { plan, document, outcome, missing, warnings, discarded } = evaluation;
  return html`<div class="banner ${TONES[outcome]}">
      <h2>${brief(decision(evaluation))}</h2>
      <p>${brief(plan)} <span class="muted">(${brief(document)})</span></p>
    </div>
    ${[
      listCard(
        'Missing values',
        missing.map(({ line, message }) => `Line ${line}: ${message}`),
      ),
      listCard('Warnings', warnings),
      rankingView(evaluation),
      knockOutView(evaluation),
      listCard('Discarded by the planner', discarded),
      sensitivityView(evaluation),
      treeView(evaluation),
    ]}`;
}

function rankingView({ alternatives, ranking }: Evaluation): Fragment {
  if (alternatives.length === 0) return false;
  const places = new Map(ranking.map((name, index) => [name, index + 1]));
  const place = (name: string): number => places.get(name) ?? ranking.length + 1;
  const heads = [
    ['Rank', 'Alternative'].map(textHead),
    numberHead('Weighted sum'),
    textHead('From 0 to 5'),
    numberHead('Weighted multiplication'),
  ];
  return card(
    'Ranking',
    tableOf(
      { label: 'Ranking', heads, kind: 'plans-ranking' },
      alternatives.toSorted((a, b) => place(a.name) - place(b.name)),
      ({ name, knockedOut, weightedSum, weightedMultiplication }) => [
        html`<td>
            ${knockedOut ? html`<span class="badge bad">Knocked out</span>` : (places.get(name) ?? '?')}
          </td>
          <th scope="row">${brief(name)}</th>
          ${numberCell(figure(weightedSum))}
          <td class="plans-wide ${knockedOut && 'plain'}">${bar((weightedSum ?? 0) / 5)}</td>`,
        numberCell(figure(weightedMultiplication)),
      ],
    ),
  );
}

function knockOutView({ alternatives }: Evaluation): Fragment {
  const out = alternatives.filter(({ knockedOut }) => knockedOut);
  const views = fitting(
    out,
    ({ name, knockedOutBy }) =>
      html`<h3>${brief(name)}</h3>
        ${list(knockedOutBy)}`,
  );
  return (
    out.length > 0 &&
    card(
      'Knock-outs',
      html`<p class="muted">
        A utility of 0 at these leaves rules an alternative out, whatever its sum.
      </p>`,
      views,
      leftOut(out.length - views.length, 'alternatives'),
    )
  );
}

function sensitivityView({ sensitivity, ranking }: Evaluation): Fragment {
  if (ranking.length < 2) return false;
  const nodes = sensitivity.filter(({ sensitive }) => sensitive);
  const sampled = sensitivity.some(({ method }) => method === 'sampled');
  const heads = [textHead('Node'), ['Trials that change the order', 'Trials'].map(numberHead)];
  return card(
    'Sensitivity',
    html`<p>
      ${nodes.length > 0 ? 'These nodes are' : 'No node is'} sensitive to a change of 0.05 in the
      weights of the children. ${sampled && 'Some trials were sampled.'}
    </p>`,
    nodes.length > 0 &&
      tableOf({ label: 'Sensitivity', heads }, nodes, ({ node, changeRatio, trials, method }) => [
        html`<td>${brief(node)}</td>`,
        numberCell(percent(changeRatio)),
        numberCell([trials, method === 'sampled' && ' (sampled)']),
      ]),
  );
}
