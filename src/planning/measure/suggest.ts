import { fpmFormats } from '../../comparator/fpm';
import type { Limits } from '../../limits';
import { findProperty } from '../../xcl/catalogue';
import type { Leaf } from '../plan';
import { YES_OR_OUT } from './mapping';
import { leafName, type Suggestion } from './measurement';
import { isNumeric } from './values';

interface Candidate {
  readonly property: string;
  readonly names: readonly string[];
  /** The metric for a Yes/No leaf, and that for a number. Empty where the property needs none. */
  readonly yesNo?: string;
  readonly numeric?: string;
}

const SIZE: Candidate = {
  property: 'relativeFileSize',
  names: ['file size', 'filesize', 'relative filesize', 'relative size', 'comparative size'],
  numeric: '',
};

const PIXELS: readonly Candidate[] = [
  { property: 'image/similarity', names: ['pixels', 'pixelwise', 'image content'], yesNo: 'equal' },
  { property: 'image/similarity', names: ['ssim', 'similarity'], numeric: 'ssimSimple' },
  { property: 'image/similarity', names: ['psnr'], numeric: 'psnr' },
  { property: 'image/similarity', names: ['rmse'], numeric: 'rmse' },
];

/** Words that say how a property should fare, and not which it is. */
const FILLERS =
  /^(the|of|is|are|per|in|a|same|equal|identical|unchanged|kept|retained|preserved|match|image|document|name|[xy])$/;

/** Above this, two names share most of their words. */
const LEAST_LIKENESS = 0.7;

function wordsOf(name: string): Set<string> {
  const words = name
    .replace(/([a-z])([A-Z])|([A-Z])([A-Z][a-z])/g, '$1$3 $2$4')
    .toLowerCase()
    .replaceAll('color', 'colour')
    .split(/[^\p{L}\p{N}]+/u);
  return new Set(
    words.filter((word) => word && !FILLERS.test(word)).map((word) => word.replace(/s$/, '')),
  );
}

/** Dice's coefficient over the words. */
function likeness(a: ReadonlySet<string>, b: ReadonlySet<string>): number {
  return (2 * [...a].filter((word) => b.has(word)).length) / (a.size + b.size || 1);
}

/** For each leaf, the property of these formats whose name is most like its own. */
export function suggestMappings(
  leaves: readonly Leaf[],
  puids: readonly string[],
  limits: Limits,
): Suggestion[] {
  const properties = puids.flatMap((puid) => fpmFormats([puid], limits)[0].properties);
  const candidates = [
    SIZE,
    ...(properties.some(({ name }) => name === 'imageWidth') ? PIXELS : []),
    ...properties.map(({ name, metrics }): Candidate => ({
      property: name,
      names: [name, ...(findProperty(name)?.aliases ?? [])],
      yesNo: metrics.find(({ type }) => type === 'bool')?.name,
      numeric: metrics.find((metric) => /diff|distance/i.test(metric.name))?.name,
    })),
  ].map((candidate) => ({ ...candidate, words: candidate.names.map(wordsOf) }));
  return leaves.flatMap((leaf) => {
    const { scale } = leaf;
    const own = wordsOf(leaf.name);
    const yesNo = !scale || scale.kind === 'boolean' || scale.kind === 'yan';
    const numeric = !scale || isNumeric(scale);
    let [most, best]: [number, Suggestion?] = [LEAST_LIKENESS];
    for (const each of candidates) {
      const asYesNo = yesNo ? each.yesNo : undefined;
      const metric = asYesNo ?? (numeric ? each.numeric : undefined);
      const score = Math.max(...each.words.map((words) => likeness(own, words)));
      if (metric === undefined || score <= most) continue;
      const transformer = asYesNo && !leaf.transformer && scale?.kind !== 'yan' ? YES_OR_OUT : '';
      [most, best] = [
        score,
        { leaf: leafName(leaf), property: each.property, metric, transformer },
      ];
    }
    return best ?? [];
  });
}
