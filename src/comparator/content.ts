import { inStep, inUnits, type Flow } from '../io/flow';
import type { Limits } from '../limits';
import { ByteFold, foldedWithItself, type Folded, type Needs } from '../metrics/byte-fold';
import { foldPair } from '../metrics/fold-pair';
import type { NormDataPair } from '../metrics/pair';
import type { Alignment } from '../samples/alignment';
import { alignImages } from '../samples/raster/common-layout';
import { alignSounds } from '../samples/sound/common-width';
import type { RasterFlow, SoundFlow } from '../xcl/samples';

type Samples = RasterFlow | SoundFlow;

/**
 * Two images or two sounds as normData that the metrics can take. They are equal when their samples
 * are, however stored. Otherwise both are laid out alike where that can be done, so that a distance
 * measures the damage and not the storage. One pass finds out which, and folds for the metrics.
 */
export async function samplesPair(
  source: Samples,
  target: Samples,
  needs: Needs,
  limits: Limits,
): Promise<NormDataPair | undefined> {
  const alignment = alignmentOf(source, target);
  if (!alignment) return undefined;
  const { flows, units, commonUnit } = alignment;
  const fold = commonUnit === undefined ? undefined : new ByteFold(needs);
  if (fold || !alignment.differs()) {
    for await (const bands of inStep(flows, units)) {
      if (!alignment.differs()) alignment.add(bands);
      if (fold) fold.add([laidOut(alignment, 0, bands[0]), laidOut(alignment, 1, bands[1])]);
      else if (alignment.differs()) break;
    }
  }
  const pair = (a: Flow, b: Flow, folded?: Folded): Promise<NormDataPair> => {
    const knownToDiffer = alignment.differs();
    return foldPair(
      { kind: 'normData', a: [a], b: [b], isText: false, limits, knownToDiffer, folded },
      needs,
    );
  };
  if (alignment.differs()) {
    if (!fold) return pair(source, target);
    return pair(commonFlow(alignment, 0), commonFlow(alignment, 1), fold.result());
  }
  const counts = commonFlow(alignment, 0) === source ? fold?.result().counts?.[0] : undefined;
  return pair(source, source, needs.counts && !counts ? undefined : foldedWithItself(counts));
}

function alignmentOf(source: Samples, target: Samples): Alignment | undefined {
  if (source.kind === 'image' && target.kind === 'image') return alignImages(source, target);
  if (source.kind === 'audio' && target.kind === 'audio') return alignSounds(source, target);
  return undefined;
}

function laidOut(alignment: Alignment, side: number, band: Uint8Array): Uint8Array {
  return alignment.units[side] === alignment.commonUnit ? band : alignment.widen(side, band);
}

function commonFlow(alignment: Alignment, side: number): Flow {
  const [flow, unit] = [alignment.flows[side], alignment.units[side]];
  const { commonUnit = unit } = alignment;
  if (commonUnit === unit) return flow;
  return {
    size: (flow.size / unit) * commonUnit,
    async *bands() {
      for await (const band of inUnits(flow, unit)) yield alignment.widen(side, band);
    },
  };
}
