import { quoted } from '../errors';
import { oncePer } from '../io/once-per';
import { singleNumbers } from './arithmetic';
import { decimalText, nearestNumber } from './decimal';
import { worstEditSteps } from './edit-distance';
import { hasSeveralValueSets, isText, type Pair } from './pair';
import { errorOf, Refusal, type MetricError, type Subject } from './refusal';
import { lengthsOf } from './sequences';
import { findMetric, METRICS, type Metric } from './table';

export { closeness, sameValues } from './closeness';
export { pairOf, type Pair } from './pair';

/** A bigint for an int result, a number for a rational one; `text` is what a CPR prints. */
export type Outcome =
  | { readonly value: boolean | bigint | number; readonly text: string }
  | { readonly error: MetricError };

/** The longest texts whose edit distance is worked out without being asked for. */
const MODEST_EDIT_STEPS = worstEditSteps(20_000, 20_000);

const outcomesOf = oncePer<Pair, Map<string, Outcome>>(() => new Map());

function subjectOf(pair: Pair): Subject {
  if (pair.kind === 'normData') return 'normData';
  return isText(pair) ? 'text' : 'other';
}

function run(pair: Pair, metric: Metric, param?: string): Outcome {
  try {
    const result = metric.run(pair, param);
    return typeof result === 'object'
      ? { value: nearestNumber(result), text: decimalText(result) }
      : { value: result, text: String(result) };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { error: errorOf(error, subjectOf(pair), metric.id) };
  }
}

export function measure(pair: Pair, metricName: string, param?: string): Outcome {
  const metric = findMetric(metricName);
  if (!metric) {
    const refusal = new Refusal('unknown', `there is no metric called ${quoted(metricName)}`);
    return { error: errorOf(refusal, subjectOf(pair)) };
  }
  const key = `${metric.id}#${param ?? ''}`;
  const outcome = outcomesOf(pair).get(key) ?? run(pair, metric, param);
  outcomesOf(pair).set(key, outcome);
  return outcome;
}

function runs(pair: Pair, metricName: string): boolean {
  return 'value' in measure(pair, metricName);
}

function usefulForOneValue(pair: Pair): string[] {
  if (singleNumbers(pair)) return [runs(pair, 'intDiff') ? 'intDiff' : 'ratDiff', 'percDeviation'];
  if (isText(pair)) {
    const isLabel = pair.kind === 'property' && pair.a[0].items[0].type === 'label';
    const isModest = worstEditSteps(...lengthsOf(pair)) <= MODEST_EDIT_STEPS;
    return isModest && !isLabel ? ['levenshteinDistance'] : [];
  }
  return pair.kind === 'normData' || pair.a[0].items.length > 1 ? ['hammingDistance', 'RMSE'] : [];
}

function usefulFor(pair: Pair): string[] {
  if (pair.kind === 'normData') return ['equal', ...usefulForOneValue(pair)];
  const sets = [...pair.a, ...pair.b];
  const isRanged = sets.some(({ spans }) => spans.length > 0);
  const ranges = isRanged ? ['dataRefMatch_2', 'dataRefMatch_4'] : [];
  if (sets.some(({ items }) => items.length === 0)) {
    return ['valueSetMatch_1', ...ranges];
  }
  // That the value sets of unlike types are as many would read as agreement.
  if (pair.typeClash) return [];
  if (!hasSeveralValueSets(pair)) return ['equal', ...usefulForOneValue(pair), ...ranges];
  return ['valueSetMatch_1', 'valueSetMatch_2', 'valueSetMatch_5', 'valueSetMatch_6', ...ranges];
}

/**
 * The metrics of the default request. Each has run on the pair, and `measure` remembers its
 * outcome. There are none where the types do not compare.
 */
export function fittingMetrics(pair: Pair): Metric[] {
  const useful = usefulFor(pair);
  return METRICS.filter(({ name }) => useful.includes(name) && runs(pair, name));
}
