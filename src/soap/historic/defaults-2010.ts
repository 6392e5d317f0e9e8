import { sideOf } from '../../comparator/operands';
import { findMetric } from '../../metrics/table';
import { findProperty } from '../../xcl/catalogue';
import type { Description } from '../../xcl/description';
import type { RequestedProperty } from '../../xcl/request';

const WHOLE = ['equal', 'intDiff', 'percDeviation'];
const FRACTION = ['equal', 'ratDiff', 'percDeviation'];

/** What the 2010 Compare asked of images, less two metrics that cannot run on pixels. */
const IMAGE_METRICS: Readonly<Record<string, readonly string[]>> = {
  normData: ['hammingDistance', 'euclidDistance', 'RMSE'],
  filter: ['equal'],
  interlace: ['equal'],
  imageHeight: [...WHOLE, 'intRatio'],
  imageWidth: WHOLE,
  bitsPerSample: ['equal', 'intDiff'],
  backgroundColour: ['equal'],
  compression: ['equal'],
  gamma: WHOLE,
  imageType: ['equal'],
  planarConfiguration: ['equal'],
  orientation: ['equal'],
  resolutionUnit: ['equal'],
  resolutionX: FRACTION,
  resolutionY: FRACTION,
  scanDocName: ['levenstheinDistance'],
  transparency: ['equal'],
};

function idOf(name: string): string {
  return String(findProperty(name)?.id ?? 0);
}

/**
 * Compare's default for images: the historic list, and whatever else either side has. For anything
 * else undefined, which asks for all that either side has.
 */
export function imageDefault(sides: readonly Description[]): RequestedProperty[] | undefined {
  const parts = sides.flatMap(({ objects }) => objects.flatMap(({ normData }) => normData));
  if (parts.length === 0 || parts.some(({ type = 'image' }) => type !== 'image')) return undefined;
  const requested: RequestedProperty[] = Object.entries(IMAGE_METRICS).map(([name, metrics]) => ({
    id: idOf(name),
    name,
    metrics: metrics.map((metric) => ({ id: String(findMetric(metric)?.id), name: metric })),
  }));
  for (const description of sides) {
    for (const object of description.objects) {
      const side = sideOf(description, object);
      const covered = new Set(requested.map(({ name }) => side.find(name)?.name));
      for (const { name } of side.entries) {
        if (!covered.has(name)) requested.push({ id: idOf(name), name });
      }
    }
  }
  return requested;
}
