import { collect, heldFlow, inStep, type Flow } from '../io/flow';
import { ByteFold, type Needs } from './byte-fold';
import type { NormDataPair } from './pair';
import { allocate, Refusal } from './refusal';
import { groupSizeOf } from './sequence-metrics';
import { findMetric } from './table';

export function needsOf(metrics: readonly { name: string; param?: string }[]): Needs {
  const needing = (what: string): typeof metrics =>
    metrics.filter(({ name }) => findMetric(name)?.needs === what);
  return {
    counts: needing('counts').length > 0,
    groupSizes: needing('groups')
      .map(({ param }) => groupSizeOf(param))
      .filter((size) => size > 1),
    whole: needing('whole').length > 0,
  };
}

/** Reads what still flows, once and in step, so that the metrics can run on the pair. */
export async function foldPair(given: NormDataPair, needs: Needs): Promise<NormDataPair> {
  if (given.typeClash) return given;
  const pair = needs.whole ? await collected(given) : given;
  if (pair.folded || [...pair.a, ...pair.b].every(({ held }) => held)) return pair;
  const fold = new ByteFold(needs);
  for await (const bands of inStep([joined(pair.a), joined(pair.b)])) fold.add(bands);
  return { ...pair, folded: fold.result() };
}

/** The pair in memory. One that is too large is left as it is, for the metric to refuse. */
async function collected(pair: NormDataPair): Promise<NormDataPair> {
  if ([pair.a, pair.b].some((parts) => joined(parts).size > pair.limits.maxDecodedBytes)) {
    return pair;
  }
  const held = new Map<Flow, Flow>();
  try {
    for (const flow of new Set([...pair.a, ...pair.b])) {
      held.set(flow, heldFlow(await collect(flow, (length) => allocate(Uint8Array, length))));
    }
  } catch (error) {
    if (error instanceof Refusal) return pair;
    throw error;
  }
  const [a, b] = [pair.a, pair.b].map((parts) => parts.map((flow) => held.get(flow) ?? flow));
  return { ...pair, a, b };
}

function joined(parts: readonly Flow[]): Flow {
  if (parts.length === 1) return parts[0];
  return {
    size: parts.reduce((sum, { size }) => sum + size, 0),
    async *bands() {
      for (const part of parts) yield* part.bands();
    },
  };
}
