import type { Limits } from '../limits';
import { closeness, fittingMetrics, measure, pairOf, sameValues } from '../metrics/measure';
import { foldPair, needsOf } from '../metrics/fold-pair';
import { hasSeveralValueSets, normDataPair, type Pair } from '../metrics/pair';
import { findMetric, METRICS } from '../metrics/table';
import { findProperty } from '../xcl/catalogue';
import type { Description, NormData } from '../xcl/description';
import type { RequestedProperty } from '../xcl/request';
import type { ComparedValues, ComparisonSet, MetricResult, PropertyResult } from './comparison';
import { samplesPair } from './content';
import { whyUncounted, type ObjectPair } from './counting';
import { echoContent, echoValues, notingStart } from './echo';
import { sideOf, type Side } from './operands';
import { similarityOf, type Score } from './similarity';
import { speltAlike } from './spellings';
import { samplesOf } from './stated-samples';

export interface NamedDescription {
  readonly name: string;
  readonly description: Description;
}

export interface PairOptions {
  readonly limits: Limits;
  /** Echo all of the normData, and not only its start. */
  readonly echoNormData?: boolean;
}

interface Scored extends Score {
  readonly result: PropertyResult;
  readonly content?: ObjectPair['content'];
}

/**
 * Compares two descriptions object by object. Without `requested`, all that either has. Only the
 * content that is compared is read: damage in the rest is for the caller to find, by `readToEnd`.
 */
export async function comparePair(
  source: NamedDescription,
  target: NamedDescription,
  requested: readonly RequestedProperty[] | undefined,
  options: PairOptions,
): Promise<ComparisonSet[]> {
  const count = Math.max(source.description.objects.length, target.description.objects.length);
  const objects: { missing?: 'source' | 'target'; scored: Scored[] }[] = [];
  for (let index = 0; index < count; index++) {
    const [a, b] = [source, target].map(({ description }) => {
      const object = description.objects.at(index);
      return object && sideOf(description, object);
    });
    const compared: Scored[] = [];
    for (const property of requested ?? everyProperty(a, b)) {
      const found = compareProperty(property, a, b, options);
      compared.push(found instanceof Promise ? await found : found);
    }
    const scored = !requested && a && b ? withUncounted(compared, a, b) : compared;
    const missing = a ? (b ? undefined : ('target' as const)) : ('source' as const);
    objects.push({ missing, scored });
  }
  const all = objects.flatMap(({ scored }) => scored);
  const counted = all.filter(({ result }) => !result.uncounted);
  const similarity = similarityOf(
    // Descriptions of storage alone have nothing else to go by.
    counted.length > 0 ? counted : all,
    objects.every(({ missing }) => missing === undefined),
  );
  return objects.map(({ missing, scored }, index) => ({
    source: source.name,
    target: target.name,
    similarity,
    object: count > 1 ? index + 1 : undefined,
    missing,
    properties: inReportOrder(scored.map(({ result }) => result)),
  }));
}

/** The source's properties, then those of the target that no name of the source finds. */
function everyProperty(source?: Side, target?: Side): RequestedProperty[] {
  const own = source?.entries ?? [];
  const found = new Set(own.map(({ name }) => target?.find(name)?.name));
  const others = target?.entries.filter(({ name }) => !found.has(name)) ?? [];
  return [...own, ...others].map(({ name, id }) => {
    const known = findProperty(name);
    return { id: String(id ?? known?.id ?? 0), name, unit: known?.unit };
  });
}

function withUncounted(scored: readonly Scored[], source: Side, target: Side): Scored[] {
  const content = scored.find((each) => each.content)?.content;
  return scored.map((each) => {
    const uncounted = whyUncounted(each.result, { source, target, content });
    return uncounted ? { ...each, result: { ...each.result, uncounted } } : each;
  });
}

function compareProperty(
  property: RequestedProperty,
  sourceSide: Side | undefined,
  targetSide: Side | undefined,
  options: PairOptions,
): Scored | Promise<Scored> {
  const { id, name, unit, weight = 1 } = property;
  const [source, target] = [sourceSide?.find(name), targetSide?.find(name)];
  if (!sourceSide || !targetSide || !source || !target) {
    const missing = source ? 'target' : target ? 'source' : 'both';
    return { weight, score: 0, result: { id, name, unit, status: 'failed', missing, metrics: [] } };
  }
  const sides = [sourceSide, targetSide] as const;
  const [a, b] = [source.operand(), target.operand()];
  if (a.kind !== 'property' || b.kind !== 'property') {
    return compareContent(property, sides, [source.parts ?? [], target.parts ?? []], options);
  }
  const spelt = (asLists: boolean): Pair =>
    pairOf(...speltAlike(findProperty(name), [a, b], sides, asLists), options.limits);
  return scoredPair(property, spelt(false), echoValues(a, b), () => spelt(true));
}

async function compareContent(
  property: RequestedProperty,
  sides: readonly [Side, Side],
  parts: readonly (readonly NormData[])[],
  options: PairOptions,
): Promise<Scored> {
  const { limits } = options;
  const needs = needsOf(property.metrics ?? []);
  const [a, b] = parts.map((each) => each.map(notingStart));
  const [samplesA, samplesB] = [samplesOf(sides[0], a), samplesOf(sides[1], b)];
  const bySamples = samplesA && samplesB && (await samplesPair(samplesA, samplesB, needs, limits));
  const pair = bySamples ?? (await foldPair(normDataPair(a, b, limits), needs));
  const values = await echoContent(a, b, options);
  return { ...scoredPair(property, pair, values), content: bySamples ? 'samples' : 'bytes' };
}

/** @param ofLists The pair for metrics that take only lists. */
function scoredPair(
  { id, name, unit, weight = 1, metrics: wanted }: RequestedProperty,
  pair: Pair,
  values: ComparedValues,
  ofLists = (): Pair => pair,
): Scored {
  const metrics = (wanted ?? defaultMetrics(pair))
    .map((metric): MetricResult => {
      const asLists = pair.kind === 'property' && takesOnlyLists(metric.name);
      return Object.assign(
        {},
        metric,
        measure(asLists ? ofLists() : pair, metric.name, metric.param),
      );
    })
    .sort((x, y) => byCodeUnits(x.id, y.id));
  const ran = metrics.filter(({ error }) => error === undefined).length;
  return {
    weight,
    score: closeness(pair) * (ran === metrics.length ? 1 : ran / metrics.length),
    result: {
      id,
      name,
      unit,
      status: ran === metrics.length ? 'complete' : 'partial',
      equal: equality(pair, metrics),
      values,
      metrics,
    },
  };
}

function takesOnlyLists(metric: string): boolean {
  const shapes = findMetric(metric)?.shapes ?? [];
  return shapes.includes('intList') && !shapes.includes('int');
}

/** Where the types do not compare, `equal` is asked for all the same, so that its error says why. */
function defaultMetrics(pair: Pair): NonNullable<RequestedProperty['metrics']> {
  const fitting = fittingMetrics(pair);
  return (fitting.length > 0 ? fitting : METRICS.filter(({ name }) => name === 'equal')).map(
    ({ id, name }) => ({ id: `${id}`, name }),
  );
}

/** The same fonts over other stretches of the text are not the same property. */
function equality(pair: Pair, metrics: readonly MetricResult[]): boolean | undefined {
  const same = sameValues(pair);
  if (pair.kind === 'normData') return same;
  const rangesCount =
    hasSeveralValueSets(pair) || metrics.some(({ name }) => /^dataRefMatch/i.test(name.trim()));
  return same && rangesCount ? closeness(pair) === 1 : same;
}

/** The originals' order: compared properties by name, then absent ones as requested. */
function inReportOrder(results: readonly PropertyResult[]): PropertyResult[] {
  return [
    ...results
      .filter(({ status }) => status !== 'failed')
      .sort((x, y) => byCodeUnits(x.name, y.name)),
    ...results.filter(({ status }) => status === 'failed'),
  ];
}

function byCodeUnits(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}
