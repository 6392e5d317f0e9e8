import type { CriterionImpact, TransformerUse } from '../../../planning/impact/impact';
import { ruleOf, valueLines } from '../impact-text';
import { clipped, inWords } from '../../../io/table';
import { html, type Html } from '../../html/html';
import { numberHead, textHead } from '../../html/table';
import { bar, brief, fitting, leftOut, list, numberCell, tableOf } from './pieces';

const BANDS = ['0 (knocked out)', 'up to 1', 'up to 2', 'up to 3', 'up to 4', 'up to 5'];

/** One criterion, which is on show while the address names its id. */
export function criterionView(id: string, uri: string, criterion: CriterionImpact): Html {
  const { name, utilities, transformers } = criterion;
  const charts = fitting(transformers, transformerView, 30_000);
  const most = Math.max(1, ...utilities);
  const bands = utilities.map((count, band) => ({ label: BANDS[band], value: count }));
  return html`<section class="card plans-card plans-criterion" id="${id}" tabindex="-1">
    <h2>${brief(name || uri)}</h2>
    <p><code>${brief(uri)}</code> · <a href="#plans-factors">Back to the table</a></p>
    <div class="columns">
      <div>
        <h3>Utilities</h3>
        ${barChart(['Utility', 'Alternatives'], bands, most)}
      </div>
      <div>
        <h3>Measured values</h3>
        ${list(valueLines(criterion), 5000)}
      </div>
    </div>
    <h3>Transformers</h3>
    <div class="plans-charts">${charts.length > 0 ? charts : 'None.'}</div>
    ${leftOut(transformers.length - charts.length, 'transformers')}
  </section>`;
}

function barChart(
  [what, measure]: readonly [string, string],
  rows: readonly { label: string; value: number }[],
  most: number,
): Html {
  const heads = [textHead(what), html`<td></td>`, numberHead(measure)];
  return tableOf(
    { label: `${measure} by ${what.toLowerCase()}`, heads, room: 10_000 },
    rows,
    ({ label, value }) => [
      html`<td>${brief(label)}</td>
        <td class="plans-wide">${bar(value / most)}</td>`,
      numberCell(inWords(value)),
    ],
  );
}

function transformerView(transformer: TransformerUse): Html {
  const { leaves } = transformer;
  const chart =
    transformer.kind === 'numeric'
      ? curve(transformer)
      : barChart(
          ['Value', 'Utility'],
          transformer.targets.map(({ value, utility }) => ({ label: value, value: utility })),
          5,
        );
  return html`<figure>
    ${chart}
    <figcaption class="muted">
      ${leaves}
      ${leaves === 1 ? 'leaf' : 'leaves'}${transformer.kind === 'numeric' && `: ${brief(ruleOf(transformer))}`}
    </figcaption>
  </figure>`;
}

/** Thresholds stand evenly from worst to best, since they often span several powers of ten. */
function curve(transformer: TransformerUse & { kind: 'numeric' }): Html {
  const { thresholds, linear } = transformer;
  const x = (index: number): number => 58 + index * 56;
  const y = (utility: number): number => 130 - utility * 22;
  const steps = thresholds.map((_, index) =>
    linear && index > 0 ? `L${x(index)} ${y(index + 1)}` : `H${x(index)}V${y(index + 1)}`,
  );
  return html`<svg
    class="plans-curve"
    viewBox="0 0 320 168"
    role="img"
    aria-label="Utility from 1 to 5: ${brief(ruleOf(transformer))}"
  >
    ${[0, 1, 2, 3, 4, 5].map((utility) => html`<path d="M22 ${y(utility)}H316" /><text x="10" y="${y(utility) + 4}">${utility}</text>`)}
    <path class="plans-line" d="M22 ${y(0)}${steps}H316" />
    ${thresholds.map((bound, index) => html`<circle cx="${x(index)}" cy="${y(index + 1)}" r="3.5" /><text x="${x(index)}" y="146">${clipped(String(bound), 9)}</text>`)}
    <text x="170" y="163">thresholds, worst to best (not to scale)</text>
  </svg>`;
}
