import { comparePair } from '../../comparator/compare-pair';
import type { ComparisonSet } from '../../comparator/comparison';
import { findMetric, type Metric } from '../../metrics/table';
import { findProperty } from '../../xcl/catalogue';
import type { RequestedProperty } from '../../xcl/request';
import type { Scale } from '../plan';
import { compression } from './compression';
import { FIGURES, outputDimension, sameDimension, samePixels } from './images';
import { isGap, OBJECT_URI, YES_NO } from './measure';
import type { FilePair, Gap, Measure, Outcome } from './measure';

const NUMBERED = 'http://purl.org/DP/quality/measures#';
const POSITIVE: Scale = { kind: 'positiveFloat' };
const COUNT: Scale = { kind: 'positiveInteger' };
const RESULT_SCALES = {
  bool: YES_NO,
  int: { kind: 'integer' },
  rational: { kind: 'float' },
} as const;

const higher = (value: number): number => value;
const lower = (value: number): number => -value;

function row(
  path: string,
  number: number,
  scale: Scale,
  run: Measure['run'],
  badness?: Measure['badness'],
): Measure {
  return { uri: OBJECT_URI + path, numberedUri: NUMBERED + number, scale, run, badness };
}

const MEASURES: readonly Measure[] = [
  row('image/similarity#ssimSimple', 1, { kind: 'float', unit: 'SSIM' }, FIGURES.ssim, lower),
  row('image/similarity#equal', 2, YES_NO, samePixels),
  row('image/similarity#rmse', 3, POSITIVE, FIGURES.rmse, higher),
  row('image/similarity#ae', 4, COUNT, FIGURES.ae, higher),
  row('image/similarity#mae', 5, POSITIVE, FIGURES.mae, higher),
  row('image/similarity#mse', 6, POSITIVE, FIGURES.mse, higher),
  row('image/similarity#pae', 7, POSITIVE, FIGURES.pae, higher),
  row('image/similarity#psnr', 8, { ...POSITIVE, unit: 'dB' }, FIGURES.psnr, lower),
  row('image/width', 50, COUNT, outputDimension('width'), lower),
  row('image/width#equal', 51, YES_NO, sameDimension('width')),
  row('image/height', 52, COUNT, outputDimension('height'), lower),
  row('image/height#equal', 53, YES_NO, sameDimension('height')),
  row('compression', 117, { kind: 'ordinal', restriction: 'none/lossless/lossy' }, compression),
  row('relativeFileSize', 123, { ...POSITIVE, unit: 'output/input ratio' }, sizeRatio, higher),
];

function sizeRatio({ sampleSize, outputSize }: FilePair): Outcome[] {
  return [sampleSize === 0 ? { reason: 'the sample is empty' } : outputSize / sampleSize];
}

/** What a criterion's URI stands for, in any version's form. */
export function measureOf(uri: string): Measure | Gap {
  const key = uri.trim().toLowerCase().replace('/image/dimension/', '/image/');
  const known = MEASURES.find((each) =>
    [each.uri, each.numberedUri].some((name) => name?.toLowerCase() === key),
  );
  if (known) return known;
  const [, property, name = ''] = /^outcome:\/\/object\/xcl\/([^#]+)(?:#(.*))?$/i.exec(uri) ?? [];
  if (property === undefined) return { reason: 'its criterion is not one that can be computed' };
  const metric = findMetric(name);
  if (!metric) return { reason: name ? `there is no metric ${name}` : 'it names no metric' };
  return {
    uri: `${OBJECT_URI}xcl/${property}#${metric.name}`,
    scale: RESULT_SCALES[metric.resultType],
    badness: /diff|distance|deviation|rmse/i.test(metric.name) ? Math.abs : undefined,
    run: (pair) => xclOutcomes(pair, property, metric),
  };
}

async function xclOutcomes(
  { sample, output, limits }: FilePair,
  name: string,
  metric: Metric,
): Promise<Outcome[]> {
  if (isGap(sample)) return [sample];
  const compare = (requested?: readonly RequestedProperty[]): Promise<ComparisonSet[]> =>
    comparePair(
      { name: 'sample', description: sample },
      { name: 'output', description: output },
      requested,
      { limits },
    );
  const known = findProperty(name);
  const request = { id: '0', name, metrics: [{ id: String(metric.id), name: metric.name }] };
  const sets = await compare([request]);
  const oneSided = sets.some(({ properties: [{ missing }] }) => missing && missing !== 'both');
  const whole = oneSided && metric.name === 'equal' && known?.usual?.length ? await compare() : [];
  /** Whether the side that has the property only says what goes without saying, such as upright. */
  const isImplied = (object: number): boolean =>
    (whole.at(object)?.properties ?? []).some(
      (each) => findProperty(each.name) === known && each.uncounted !== undefined,
    );
  const outcomes = sets.flatMap(({ properties: [{ missing, metrics }] }, object): Outcome[] => {
    // A picture in a document has no font, and its text no width.
    if (missing === 'both') return [];
    if (missing && metric.name === 'equal' && isImplied(object)) return [true];
    if (missing === 'target' && metric.name === 'equal') return [false];
    if (missing)
      return [{ reason: `the ${missing === 'source' ? 'sample' : 'output'} lacks ${name}` }];
    const [{ value, error }] = metrics;
    if (value === undefined) return [{ reason: `${metric.name} cannot run: ${error?.reason}` }];
    return [typeof value === 'bigint' ? Number(value) : value];
  });
  return outcomes.length > 0 ? outcomes : [{ reason: `neither file has ${name}` }];
}
