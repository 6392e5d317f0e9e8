import type {
  ComparedValues,
  Comparison,
  ComparisonSet,
  PropertyResult,
} from '../../comparator/comparison';
import { metricLabel } from '../../comparator/write-result';
import { inWords } from '../../io/table';
import { html, type Html } from '../html/html';
import { brief } from '../verification/html/labels';
import { scrolling, table, textHead } from '../html/table';

const HEADS = ['Property', 'Outcome', 'Source', 'Target', 'Metrics'].map(textHead);

const MOST_OBJECTS = 20;
const MOST_PROPERTIES = 150;

/** What the comparator says of descriptions, which are not enough for a verdict. */
export function comparisonView({ sets }: Comparison, download: Html): Html {
  return html`
    <div class="compare">
      <div class="banner plain">
        <h2>Compared, without a verdict</h2>
        <p>XCDL only describes a file. To learn whether anything was lost, give the files.</p>
        <p class="muted">${brief(sets.at(0)?.source)} → ${brief(sets.at(0)?.target)}</p>
      </div>
      ${sets.slice(0, MOST_OBJECTS).map(setView)} ${leftOut(sets.length - MOST_OBJECTS, 'objects')}
      <div class="row">${download}</div>
    </div>
  `;
}

function setView({ object, missing, properties }: ComparisonSet): Html {
  const title = object === undefined ? 'Properties' : `Object ${object}`;
  return html`
    <section class="card">
      <h2>${title}${missing && `: missing in the ${missing}`}</h2>
      ${scrolling(title, table(HEADS, properties.slice(0, MOST_PROPERTIES).map(rowView)))}
      ${leftOut(properties.length - MOST_PROPERTIES, 'properties')}
    </section>
  `;
}

function rowView({ name, missing, uncounted, equal, values, metrics }: PropertyResult): Html {
  const doubt = missing ? `Missing in ${missing}` : 'Unknown';
  const [tone, label] =
    equal === undefined ? ['doubt', doubt] : equal ? ['good', 'Equal'] : ['bad', 'Different'];
  return html`
    <tr>
      <th scope="row">${brief(name, 100)}</th>
      <td>
        <span class="badge ${uncounted ? 'plain' : tone}">${label}</span
        >${uncounted && html` <span class="muted">${uncounted}</span>`}
      </td>
      <td>${shown(values?.source)}</td>
      <td>${shown(values?.target)}</td>
      <td>
        ${metrics.map(
          (each) =>
            html`<div>${metricLabel(each)}: ${brief(each.error?.reason ?? each.text, 120)}</div>`,
        )}
      </td>
    </tr>
  `;
}

function shown(values: ComparedValues['source'] = []): string {
  const texts = values.map((each) =>
    typeof each === 'string' ? each : `${inWords(each.size)} bytes`,
  );
  return brief(texts.join('; '), 120);
}

function leftOut(count: number, noun: string): Html | false {
  return count > 0 && html`<p class="muted">${inWords(count)} more ${noun} are in the CPR.</p>`;
}
