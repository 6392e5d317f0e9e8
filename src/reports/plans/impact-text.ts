import { printable, table } from '../../io/table';
import {
  FACTOR_NAMES,
  SET_FACTOR_NAMES,
  type CriterionImpact,
  type Factors,
  type Impact,
  type SetFactors,
  type TransformerUse,
} from '../../planning/impact/impact';

const FACTORS = Object.keys(FACTOR_NAMES) as (keyof Factors)[];
const SET_FACTORS = Object.keys(SET_FACTOR_NAMES) as (keyof SetFactors)[];
const BANDS = ['0', 'to 1', 'to 2', 'to 3', 'to 4', 'to 5'];

const figure = (value?: number): string =>
  value === undefined ? '' : String(Number(value.toFixed(3)));
const significant = (value?: number): string =>
  value === undefined ? '' : String(Number(value.toPrecision(6)));
const counted = (count: number, one: string, many: string): string =>
  `${count} ${count === 1 ? one : many}`;
const lines = (texts: readonly string[]): string =>
  texts.map((text) => `${printable(text)}\n`).join('');
const legend = (names: object): string =>
  Object.entries(names)
    .map(([factor, name], index) => `${index % 4 === 0 ? '\n' : ', '}${factor} ${name}`)
    .join('');

/** What was counted and what was not, a line each. */
export function impactNotes({ N, criteria, leaves, leftOut, warnings }: Impact): string[] {
  return [
    `${counted(N, 'plan', 'plans')}, ${counted(Object.keys(criteria).length, 'criterion', 'criteria')}. ` +
      `Unmapped leaves, which count towards no criterion: ${leaves.unmapped} of ${leaves.total}.`,
    ...leftOut.map(
      ({ name, document, state }) =>
        `Left out, since its weights are not set (${state === undefined ? 'no state' : `state ${state}`}): ${name} (${document})`,
    ),
    ...warnings.map((warning) => `Warning: ${warning}`),
  ];
}

export function impactText(impact: Impact): string {
  const criteria = Object.entries(impact.criteria);
  const summary = lines(impactNotes(impact));
  if (criteria.length === 0) return summary;
  return [
    summary,
    ...rankingTables(impact),
    `Criteria${legend(FACTOR_NAMES)}\n`,
    table(
      [...FACTORS, 'Criterion'],
      criteria.map(([uri, each]) => [...FACTORS.map((factor) => figure(each[factor])), uri]),
    ),
    `Sets of criteria${legend(SET_FACTOR_NAMES)}\n`,
    table(
      [...SET_FACTORS, 'Members', 'Set'],
      impact.sets.map((set) => [
        ...SET_FACTORS.map((factor) => figure(set[factor])),
        String(set.members.length),
        '  '.repeat(set.path.length - 1) + set.path.at(-1),
      ]),
    ),
    'Values, utilities and transformers\n',
    ...criteria.map(([uri, each]) => details(uri, each)),
  ].join('\n');
}

function rankingTables({ criteria, rankings }: Impact): string[] {
  const factors = (uri: string, ...names: (keyof Factors)[]): string[] =>
    names.map((name) => figure(criteria[uri][name]));
  const label = (uri: string): string =>
    criteria[uri].name ? `${uri} (${criteria[uri].name})` : uri;
  const members = rankings.representative.filter(({ inSet }) => inSet);
  const costed = rankings.automation.some(({ cost }) => cost !== undefined);
  return [
    `Minimal representative set: ${members.length} of ${rankings.representative.length}\n`,
    table(
      ['IF8', 'IF6', 'IF13', 'IF15', 'Criterion'],
      members.map(({ uri }) => [...factors(uri, 'IF8', 'IF6', 'IF13', 'IF15'), label(uri)]),
    ),
    'Criticality\n',
    table(
      ['Criticality', 'IF5', 'IF14', 'IF18', 'Criterion'],
      rankings.criticality.map(({ uri, criticality }) => [
        figure(criticality),
        ...factors(uri, 'IF5', 'IF14', 'IF18'),
        label(uri),
      ]),
    ),
    'What to automate next\n',
    costed || rankings.automation.length < rankings.criticality.length
      ? table(
          ['Priority', 'Criticality', 'Cost', 'Criterion'],
          rankings.automation.map(({ uri, criticality, cost, priority }) => [
            significant(priority),
            figure(criticality),
            significant(cost),
            label(uri),
          ]),
        )
      : 'In the order of criticality, for want of cost estimates (--costs).\n',
  ];
}

/** A criterion's measured values: a line for each unit, and one for the labels. */
export function valueLines({ values }: CriterionImpact): string[] {
  const labels = values.ordinal.map(({ value, count }) => `${value} (${count})`);
  return [
    ...values.numeric.map((each) => {
      const { minimum, lowerQuartile, median, upperQuartile, maximum } = each;
      const [low, q1, q2, q3, high] = [minimum, lowerQuartile, median, upperQuartile, maximum].map(
        significant,
      );
      const unit = each.unit ? ` ${each.unit}` : '';
      return `${each.count} from ${low} to ${high}${unit}, quartiles ${q1}, ${q2}, ${q3}, mean ${significant(each.mean)}`;
    }),
    ...(labels.length > 0 ? [labels.join(', ')] : []),
  ];
}

function details(uri: string, criterion: CriterionImpact): string {
  const { name, utilities, transformers } = criterion;
  return lines([
    name ? `${uri} (${name})` : uri,
    ...valueLines(criterion).map((line) => `  values: ${line}`),
    `  utilities: ${utilities.map((count, band) => `${BANDS[band]} (${count})`).join(', ')}`,
    ...transformers.map(
      (each) => `  transformer of ${counted(each.leaves, 'leaf', 'leaves')}: ${ruleOf(each)}`,
    ),
  ]);
}

export function ruleOf(transformer: TransformerUse): string {
  if (transformer.kind === 'ordinal') {
    return transformer.targets.map(({ value, utility }) => `${value} = ${utility}`).join(', ');
  }
  const { linear, thresholds, unit } = transformer;
  return `${linear ? 'linear' : 'steps'} at ${thresholds.join(', ')}${unit ? ` ${unit}` : ''}`;
}

type Row = Readonly<Record<string, string | number | undefined>>;

/** Scripts count on the order: a new column goes last. */
const UTILITIES = BANDS.map((_, band) => `utility${band}`);
const COLUMNS = [
  ...['kind', 'id', 'name', 'leaves', 'members'],
  ...FACTORS,
  ...SET_FACTORS,
  ...UTILITIES,
  ...['representative', 'criticality', 'cost', 'priority'],
];

/** A heading, then a row for each criterion and each set. */
export function impactRows({ criteria, sets, rankings }: Impact): Row[string][][] {
  const byUri = <T extends { uri: string }>(list: readonly T[]): Map<string, T> =>
    new Map(list.map((entry) => [entry.uri, entry]));
  const representative = byUri(rankings.representative);
  const criticality = byUri(rankings.criticality);
  const automation = byUri(rankings.automation);
  const rows: Row[] = [
    ...Object.entries(criteria).map(([uri, each]) => ({
      kind: 'criterion',
      id: uri,
      name: each.name,
      leaves: each.leaves,
      ...Object.fromEntries(FACTORS.map((factor) => [factor, each[factor]])),
      ...Object.fromEntries(UTILITIES.map((column, band) => [column, each.utilities[band]])),
      representative: representative.get(uri)?.inSet ? 'yes' : 'no',
      criticality: criticality.get(uri)?.criticality,
      cost: automation.has(uri) ? automation.get(uri)?.cost : 0,
      priority: automation.get(uri)?.priority,
    })),
    ...sets.map((set) => ({
      kind: 'set',
      id: set.path.join(' > '),
      name: set.path.at(-1),
      members: set.members.length,
      ...Object.fromEntries(SET_FACTORS.map((factor) => [factor, set[factor]])),
    })),
  ];
  return [COLUMNS, ...rows.map((row) => COLUMNS.map((column) => row[column]))];
}
