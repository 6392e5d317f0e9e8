import { packageVersion } from '../../../io/package-files';
import type { Evaluation } from '../../../planning/evaluation';
import type { Impact } from '../../../planning/impact/impact';
import type { PlanMeasurement } from '../../../planning/measure/measurement';
import { standalone } from '../../html/document';
import { html, type Fragment } from '../../html/html';
import { evaluationsView } from './evaluation';
import { impactView } from './impact';
import { measurementView } from './measurement';
import { listCard } from './pieces';

export function evaluationHtml(evaluations: readonly Evaluation[]): Iterable<string> {
  return report('Plan evaluation', evaluationsView(evaluations));
}

export function impactHtml(impact: Impact, files: readonly string[]): Iterable<string> {
  return report('Impact of criteria', [impactView(impact), listCard('Files read', files)]);
}

export function measurementHtml(measurement: PlanMeasurement): Iterable<string> {
  return report('Plan measurement', measurementView(measurement));
}

function report(title: string, view: Fragment): Iterable<string> {
  return standalone(title, [
    html`<h1>${title}</h1>
      <p class="muted">Made by planets-comparator ${packageVersion()}.</p>
      ${view}`,
  ]);
}
