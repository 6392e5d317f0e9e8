import type { PlanMeasurement } from '../../../planning/measure/measurement';
import { html, type Fragment, type Html } from '../../html/html';
import { textHead } from '../../html/table';
import { brief, card, listCard, tableOf } from './pieces';

/** What was written into a plan, after what is left for a person. */
export function measurementView({
  plan: name,
  measured,
  left,
  suggestions,
  warnings,
}: PlanMeasurement): Html {
  const empty = left.filter(({ alternative }) => alternative !== undefined).length;
  return html`<div class="banner ${left.length > 0 ? 'doubt' : 'good'}">
      <h2>${measured.length} of ${measured.length + empty} values measured</h2>
      <p>${brief(name)}: ${left.length > 0 ? 'some work' : 'nothing'} is left for a person.</p>
    </div>
    ${[
      listCard('Warnings', warnings),
      tableCard(
        'Left for a person',
        ['Leaf', 'Alternative', 'Sample', 'Reason', 'Value removed'],
        left.map((row) => [
          row.leaf,
          row.alternative ?? 'all',
          row.sample ?? 'all',
          row.reason,
          row.previous,
        ]),
      ),
      tableCard(
        'Measured values',
        ['Leaf', 'Alternative', 'Sample', 'Value', 'Before'],
        measured.map((row) => [
          row.leaf,
          row.alternative,
          row.sample ?? 'all',
          row.value,
          row.previous,
        ]),
      ),
      tableCard(
        'Suggested mappings',
        ['Leaf', 'Property', 'Metric', 'Transformer'],
        suggestions.map((row) => [row.leaf, row.property, row.metric, row.transformer]),
      ),
    ]}`;
}

function tableCard(
  label: string,
  columns: readonly string[],
  rows: readonly (string | undefined)[][],
): Fragment {
  const heads = columns.map((name) => textHead(html`<button type="button">${name}</button>`));
  return (
    rows.length > 0 &&
    card(
      label,
      tableOf({ label, heads, kind: 'sortable', room: 1_000_000 }, rows, (row) =>
        row.map((text = '') => html`<td>${brief(text)}</td>`),
      ),
    )
  );
}
