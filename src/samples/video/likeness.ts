import { inStep, type Flow } from '../../io/flow';

export interface WorstFrame {
  /** From 0. */
  readonly frame: number;
  /** The peak signal-to-noise ratio of its worst plane. */
  readonly decibels: number;
}

/** The least alike of the frames that two flows of planar 8-bit 4:2:0 both have. */
export async function worstFrame(
  flows: readonly [Flow, Flow],
  pixels: number,
): Promise<WorstFrame> {
  const edges = [0, pixels, pixels * 1.25, pixels * 1.5];
  const frameBytes = edges[3];
  let [frame, worst, largest] = [0, 0, 0];
  for await (const [a, b] of inStep(flows, [frameBytes, frameBytes])) {
    for (let start = 0; start < Math.min(a.length, b.length); start += frameBytes, frame++) {
      for (let plane = 0; plane < 3; plane++) {
        const [from, to] = [start + edges[plane], start + edges[plane + 1]];
        let sum = 0;
        for (let at = from; at < to; at++) sum += (a[at] - b[at]) * (a[at] - b[at]);
        if (sum / (to - from) > largest) [worst, largest] = [frame, sum / (to - from)];
      }
    }
  }
  return { frame: worst, decibels: 10 * Math.log10(255 ** 2 / largest) };
}
