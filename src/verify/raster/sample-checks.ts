import { inWords } from '../../io/table';
import { changed, readingContent, type Check, type Observation } from '../check';
import type { Measured } from '../../samples/raster/differences';
import { digestsOf } from '../part-values';
import { observed, onEachPage } from './page-checks';
import { alignmentOf } from './pages';
import { differenceInWords, differsByRounding } from './rounding';
import { sizeOf } from '../../samples/raster/pixels';

const NO_IMAGE = changed('pixels: the target has no image');

export const samePixels = readingContent(async (pair) => {
  const { pairs } = await alignmentOf(pair);
  if (pairs.length === 0) return [NO_IMAGE];
  return pairs.map((pages) => {
    const { source, place, comparison } = pages;
    const { outcome, differences } = comparison;
    const message = differenceInWords(pages);
    return {
      outcome: source.converted && outcome === 'same' ? 'changed' : outcome,
      tolerated: differsByRounding(pages),
      message: message && (place || 'pixels: ') + message,
      differences: differences && { object: source.number, ...differences },
    };
  });
});

export const sameDimensions = onEachPage(({ raster: a }, { raster: b }, turn) =>
  a && b
    ? observed(
        'dimensions',
        sizeOf(a),
        sizeOf(turn?.transposed ? { width: b.height, height: b.width } : b),
      )
    : { outcome: 'unknown', message: 'dimensions: the image cannot be read' },
);

export const sameTransparency: Check = async (pair) =>
  (await alignmentOf(pair)).pairs.flatMap((pages): Observation[] => {
    const { source, target, place, comparison } = pages;
    if (digestsOf(target.object, 'otherData').some(({ name }) => /^S?Mask$/.test(name))) {
      const message = `${place}transparency: the target has a mask that is not interpreted`;
      return [{ outcome: 'unknown', message }];
    }
    const { outcome, differingAlpha, transparent } = comparison;
    if (outcome === 'same') return source.raster?.alpha ? [{ outcome }] : [];
    const [had, has] = transparent;
    const say = (outcome: Observation['outcome'], what: string): Observation[] => [
      { outcome, message: `${place}transparency: ${what}` },
    ];
    if (!had && !has) return [];
    if (had && target.raster && !target.raster.alpha)
      return say('changed', 'alpha channel removed');
    if (has && !source.raster?.alpha) return say('changed', 'alpha added to an opaque image');
    if (differingAlpha === undefined) return say('unknown', 'the alpha samples cannot be compared');
    if (differingAlpha === 0) return [{ outcome: 'same' }];
    const verb = differingAlpha === 1 ? 'sample differs' : 'samples differ';
    const [found] = say('changed', `${inWords(differingAlpha)} alpha ${verb}`);
    return [{ ...found, tolerated: differsByRounding(pages) }];
  });

/**
 * A check whose value is a measure of each page's error, for a profile to bound.
 *
 * @param perfect The value for equal images.
 */
function bounded(
  subject: string,
  unit: string,
  perfect: number,
  valueOf: (measured: Pick<Measured, 'differences' | 'worstBlockPsnr'>) => number | undefined,
): Check {
  return readingContent(async (pair) => {
    const { pairs } = await alignmentOf(pair);
    if (pairs.length === 0) return [NO_IMAGE];
    return pairs.flatMap(({ source, place, comparison }): Observation[] => {
      const { outcome, message, differences, worstBlockPsnr = 0 } = comparison;
      if (outcome === 'same' && source.converted) {
        return [{ ...changed(`${place}${subject}: YCbCr samples became RGB`), value: perfect }];
      }
      if (outcome === 'same') return [{ outcome, value: perfect }];
      if (!differences) {
        return [
          { outcome: 'unknown', message: `${place}${subject} cannot be measured: ${message}` },
        ];
      }
      const value = valueOf({ differences, worstBlockPsnr });
      if (value === undefined) return [];
      const target = inWords(+value.toPrecision(4)) + unit;
      const found = { object: source.number, ...differences };
      return [
        { outcome, value, target, message: `${place}${subject}: ${target}`, differences: found },
      ];
    });
  });
}

export const imagePsnr = bounded('PSNR', ' dB', Infinity, (m) => m.differences.psnr ?? Infinity);
export const imageSsim = bounded('SSIM', '', 1, (m) => m.differences.ssim);
export const worstBlockPsnr = bounded(
  'PSNR of the worst block',
  ' dB',
  Infinity,
  (m) => m.worstBlockPsnr,
);
export const imageRmse = bounded(
  'RMSE',
  ' of the range',
  0,
  ({ differences: d }) => d.rmse / d.peak,
);
export const largestPixelError = bounded(
  'largest error',
  ' of the range',
  0,
  ({ differences: d }) => d.largestError / d.peak,
);
