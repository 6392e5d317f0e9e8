import { clipped, counted } from '../../io/table';
import type { FoundPathway, PathwaySearch, PathwayStep } from '../../registry/pathways/pathways';
import { PATHWAY_BOUNDS } from '../../registry/pathways/bounds';
import { html, type Html } from '../../reports/html/html';
import { graphView } from './graph';
import { firstOf, formatLabel, SCALE_LABELS } from './labels';

const STOPS = {
  limit: html`There are more: <code>planets tools pathways</code> with <code>--limit</code> lists
    them.`,
  maxSteps: html`There may be some of over ${PATHWAY_BOUNDS.maxSteps.fallback} tools:
    <code>planets tools pathways</code> with <code>--max-steps</code> finds them.`,
  effort: 'The search was cut short, since the tools combine in too many ways: there may be more.',
};

/** `joint` stands between the formats at hand. */
export function pathwaysView(search: PathwaySearch, joint: string): Html {
  const { from, to, pathways, stoppedBy } = search;
  const route = `from ${together(from, joint)} to ${formatLabel(to)}`;
  const stop = stoppedBy && html`<p class="muted">${STOPS[stoppedBy]}</p>`;
  if (pathways.length === 0) {
    return html`<h3>No pathway found ${route}</h3>
      ${stop}`;
  }
  return html`<h3>${counted(pathways.length, 'pathway')} ${route}</h3>
    ${stop}
    <div class="tools-answer">
      ${graphView(search)}
      <ol class="tools-list">
        ${pathways.map(pathwayView)}
      </ol>
    </div>`;
}

function together(puids: readonly string[], joint = ' + '): string {
  return firstOf(puids.map(formatLabel), 20).join(joint);
}

function pathwayView({ registered, length, steps, checkable }: FoundPathway, index: number): Html {
  return html`<li>
    <strong>${registered ? 'Registered pathway' : 'Chain'}, ${counted(length, 'tool')}</strong>
    ${index === 0 && html`<span class="badge good">Best</span>`} ${steps.map(stepView)}
    ${checkableView(checkable)}
  </li>`;
}

function stepView({ title, reads, writes, status, rating }: PathwayStep): Html {
  const scales = ['accuracy', 'stability', 'speed'] as const;
  const rated = rating ? scales.map((it) => `${SCALE_LABELS[it]}: ${rating[it]}.`) : ['Not rated.'];
  return html`<p>
    ${clipped(title, 200)}
    <span class="muted tools-route">
      ${together(reads)} to ${together(writes)}.
      ${status !== undefined && `Status: ${clipped(status, 100)}. ${rated.join(' ')}`}
    </span>
  </p>`;
}

function checkableView(checkable: readonly string[]): Html {
  if (checkable.length === 0) return html`<p>No property can be checked from end to end.</p>`;
  return html`<details>
    <summary>${counted(checkable.length, 'property', 'properties')} to check end to end</summary>
    <p>${checkable.join(', ')}</p>
    <p class="muted">These can be compared. That does not say that they survive.</p>
  </details>`;
}
