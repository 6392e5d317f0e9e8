import { WHOLE_SCALE, type Errors } from '../../samples/sound/exact';
import type { SoundShape } from '../../xcl/samples';
import type { SampleDifferences } from '../verification';

/** In steps of the deeper sound, or from -1 to 1 when either is of floats. */
export function differencesOf(
  errors: Errors,
  source: SoundShape,
  target: SoundShape,
): SampleDifferences {
  const whole = source.coding === 'signed' && target.coding === 'signed';
  const scale = whole ? 2 ** (Math.max(source.depth, target.depth) - 1) : 1;
  const peak = whole ? 2 * scale - 1 : WHOLE_SCALE;
  const rmse = Math.sqrt(errors.squares / Math.max(errors.samples, 1)) * scale;
  return {
    object: 1,
    samples: errors.samples,
    differingSamples: errors.differing,
    peak,
    largestError: errors.largest * scale,
    rmse,
    psnr: rmse > 0 ? 20 * Math.log10(peak / rmse) : undefined,
  };
}
