import { FACTOR_NAMES, SET_FACTOR_NAMES, type Impact } from '../../../planning/impact/impact';
import { impactNotes } from '../impact-text';
import { html, type Fragment, type Html } from '../../html/html';
import { criterionView } from './criterion';
import { MEANINGS } from './factor-meanings';
import { numberHead, textHead } from '../../html/table';
import {
  brief,
  card,
  figure,
  fitting,
  leftOut,
  listCard,
  numberCell,
  percent,
  tableOf,
} from './pieces';

type Factor = keyof typeof MEANINGS;
type Link = (uri: string) => Html;

const NAMES = { ...FACTOR_NAMES, ...SET_FACTOR_NAMES };
const FACTORS = Object.keys(FACTOR_NAMES) as (keyof typeof FACTOR_NAMES)[];
const SET_FACTORS = Object.keys(SET_FACTOR_NAMES) as (keyof typeof SET_FACTOR_NAMES)[];

const valueCell = (value?: number): Html =>
  html`<td class="number" data-sort="${value}">
    ${value === undefined || Number.isInteger(value) ? value : figure(value)}
  </td>`;

/** The Knowledge Browser. Where not all criteria fit, those that mattered most are shown. */
export function impactView(impact: Impact): Html {
  const { criteria, rankings } = impact;
  const [summary, ...notes] = impactNotes(impact);
  const uris = rankings.representative.map(({ uri }) => uri);
  const idAt = (index: number): string => `plans-criterion-${index + 1}`;
  const panels = fitting(
    uris,
    (uri, index) => criterionView(idAt(index), uri, criteria[uri]),
    1_500_000,
  );
  const ids = new Map(panels.map((_, index) => [uris[index], idAt(index)]));
  const link: Link = (uri) => {
    const { name } = criteria[uri];
    const label = brief(name || uri);
    return html`<td class="plans-name">
      ${ids.has(uri) ? html`<a href="#${ids.get(uri)}">${label}</a>` : label}
      ${name && html`<small class="muted">${brief(uri)}</small>`}
    </td>`;
  };
  const heads = [
    textHead(html`<button type="button">Criterion</button>`),
    FACTORS.map((factor) => factorHead(factor, true)),
  ];
  return html`<div class="banner ${uris.length > 0 ? 'plain' : 'doubt'}">
      <h2>${uris.length > 0 ? 'Knowledge Browser' : 'No mapped criteria to compare'}</h2>
      <p>${summary}</p>
    </div>
    ${listCard('Notes', notes)}
    ${
      uris.length > 0 && [
        html`<div id="plans-factors">
          ${card(
            'Impact factors',
            html`<p class="muted">
              Scroll for more, and sort by any column. Choose a criterion for its utilities and
              transformers.
            </p>`,
            legend(FACTORS),
            tableOf(
              { label: 'Impact factors', heads, kind: 'sortable plans-factors', room: 1_000_000 },
              uris,
              (uri) => [link(uri), FACTORS.map((factor) => valueCell(criteria[uri][factor]))],
            ),
            leftOut(uris.length - panels.length, "criteria's charts"),
          )}
        </div>`,
        panels,
        hierarchyView(impact),
        rankingsView(impact, link),
      ]
    }`;
}

function factorHead(factor: Factor, sorts: boolean): Html {
  const name = html`<abbr title="${NAMES[factor]}: ${MEANINGS[factor]}">${factor}</abbr>`;
  return numberHead(sorts ? html`<button type="button">${name}</button>` : name);
}

function legend(factors: readonly Factor[]): Html {
  return html`<details>
    <summary>What ${factors[0]} to ${factors.at(-1)} mean</summary>
    <dl class="columns">
      ${factors.map(
        (factor) =>
          html`<div>
            <dt><strong>${factor} ${NAMES[factor]}</strong></dt>
            <dd>${MEANINGS[factor]}</dd>
          </div>`,
      )}
    </dl>
  </details>`;
}

function hierarchyView({ sets }: Impact): Html {
  const heads = [
    textHead('Set'),
    numberHead('Criteria'),
    SET_FACTORS.map((factor) => factorHead(factor, false)),
  ];
  return card(
    'Criteria hierarchy',
    legend(SET_FACTORS),
    tableOf(
      { label: 'Criteria hierarchy', heads, kind: 'plans-factors', room: 500_000 },
      sets,
      (set) => [
        html`<th
          scope="row"
          class="plans-name"
          title="${brief(set.path.join(' > '))}"
          style="--depth:${Math.min(set.path.length - 1, 10)}"
        >
          ${brief(set.path.at(-1) ?? '')}
        </th>`,
        valueCell(set.members.length),
        SET_FACTORS.map((factor) => valueCell(set[factor])),
      ],
    ),
  );
}

function rankingsView({ criteria, rankings }: Impact, link: Link): Html {
  function ranking<T extends { uri: string }>(
    [label, rule]: readonly [string, string],
    columns: readonly string[],
    items: readonly T[],
    cells: (item: T) => Fragment,
  ): Html {
    const heads = [['Rank', 'Criterion'].map(textHead), columns.map(numberHead)];
    return html`<details>
      <summary><strong>${label}</strong> <span class="muted">${rule}</span></summary>
      ${tableOf({ label, heads }, items, (item, index) => [html`<td>${index + 1}</td>`, link(item.uri), cells(item)])}
    </details>`;
  }
  const members = rankings.representative.filter(({ inSet }) => inSet);
  return card(
    'Rankings',
    ranking(
      [
        'Minimal representative set',
        `The ${members.length} of ${rankings.representative.length} criteria that did most to decide.`,
      ],
      ['IF8', 'IF6', 'IF15', 'Running share of IF8'],
      members,
      ({ uri, cumulativeShare }) => [
        [criteria[uri].IF8, criteria[uri].IF6, criteria[uri].IF15].map(valueCell),
        numberCell(percent(cumulativeShare)),
      ],
    ),
    ranking(
      ['Criticality', 'Where a wrong measurement would do most harm.'],
      ['Criticality', 'IF5', 'IF14', 'IF18'],
      rankings.criticality,
      ({ uri, criticality }) =>
        [criticality, criteria[uri].IF5, criteria[uri].IF14, criteria[uri].IF18].map(valueCell),
    ),
    ranking(
      [
        'What to automate next',
        'Criticality over cost, or criticality alone where no cost is given.',
      ],
      ['Priority', 'Criticality', 'Cost'],
      rankings.automation,
      ({ priority, criticality, cost }) => [priority, criticality, cost].map(valueCell),
    ),
  );
}
