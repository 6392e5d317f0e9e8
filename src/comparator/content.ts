import type { Limits } from '../limits';
import type { NormDataOperand } from '../metrics/operand';
import { pairOf, type Pair } from '../metrics/pair';
import type { Raster, Sound } from '../xcl/samples';
import { inCommonLayout } from '../samples/raster/common-layout';
import { sameRasters } from '../samples/raster/pixels';
import { inCommonWidth, sameSounds } from '../samples/sound/common-width';

/**
 * Two images or two sounds as normData that the metrics can take. They are equal when their samples
 * are, however stored. Otherwise both are laid out alike where that can be done, so that a distance
 * measures the damage and not the storage.
 */
export function samplesPair(
  source: Raster | Sound,
  target: Raster | Sound,
  limits: Limits,
): Pair | undefined {
  const pair = ([a, b]: readonly Uint8Array[], knownToDiffer: boolean): Pair => {
    const operand = (bytes: Uint8Array): NormDataOperand => ({
      kind: 'normData',
      parts: [{ type: source.kind, bytes }],
    });
    return { ...pairOf(operand(a), operand(b), limits), knownToDiffer };
  };
  const unchanged = (): Pair => pair([source.bytes, source.bytes], false);
  const stored = [source.bytes, target.bytes];
  if (source.kind === 'image' && target.kind === 'image') {
    if (sameRasters(source, target)) return unchanged();
    return pair(inCommonLayout(source, target) ?? stored, true);
  }
  if (source.kind === 'audio' && target.kind === 'audio') {
    if (sameSounds(source, target)) return unchanged();
    return pair(inCommonWidth(source, target) ?? stored, true);
  }
  return undefined;
}
