import { collect, type Flow } from '../io/flow';
import { LimitError, type Limits } from '../limits';
import type { PropertyOperand } from '../metrics/operand';
import { flowOf, type NormData } from '../xcl/description';
import type { ComparedValues, NormDataEcho } from './comparison';

const ECHO_BYTES = 4096;

/** The values of both sides as a result shows them. */
export function echoValues(source: PropertyOperand, target: PropertyOperand): ComparedValues {
  const [a, b] = [source, target].map(({ valueSets }) =>
    valueSets.map(({ values, opaque }) =>
      values.length > 0 ? values.map(({ text }) => text).join(' ') : (opaque ?? ''),
    ),
  );
  return { type: source.valueSets[0].values[0]?.type ?? 'string', source: a, target: b };
}

/** The first bytes of the flows that `notingStart` made, once they have passed. */
const starts = new WeakMap<Flow, Uint8Array>();

/** The same normData, which notes its start as it is read, so that an echo need not decode it again. */
export function notingStart(data: NormData): NormData {
  const inner = data.flow;
  if (!inner) return data;
  const flow: Flow = {
    size: inner.size,
    async *bands() {
      const start = new Uint8Array(Math.min(ECHO_BYTES, inner.size));
      let filled = 0;
      for await (const band of inner.bands()) {
        if (filled < start.length) {
          start.set(band.subarray(0, start.length - filled), filled);
          filled += band.length;
          if (filled >= start.length) starts.set(flow, start);
        }
        yield band;
      }
    },
  };
  return { ...data, bytes: undefined, flow };
}

/** The normData of both sides, which came through `notingStart`, as a result shows it. */
export async function echoContent(
  source: readonly NormData[],
  target: readonly NormData[],
  { echoNormData, limits }: { readonly echoNormData?: boolean; readonly limits: Limits },
): Promise<ComparedValues> {
  const echo = (parts: readonly NormData[]): Promise<NormDataEcho[]> =>
    echoNormData ? wholeOf(parts, limits) : startOf(parts);
  return {
    type: source.every(({ type }) => type === 'text') ? 'string' : 'hex',
    source: await echo(source),
    target: await echo(target),
  };
}

async function wholeOf(parts: readonly NormData[], limits: Limits): Promise<NormDataEcho[]> {
  const echoes = [];
  for (const part of parts) {
    const bytes = await collect(flowOf(part), (length) => {
      if (length > limits.maxDecodedBytes) throw new LimitError('maxDecodedBytes', limits);
      return Buffer.alloc(length);
    });
    echoes.push({ size: bytes.length, bytes, text: part.type === 'text' });
  }
  return echoes;
}

async function startOf(parts: readonly NormData[]): Promise<NormDataEcho[]> {
  const echoes = [];
  let room = ECHO_BYTES;
  for (const part of parts) {
    const flow = flowOf(part);
    const bytes = flow.held ?? (room > 0 ? await notedStart(flow) : new Uint8Array(0));
    const text = part.type === 'text';
    let end = Math.min(room, bytes.length);
    while (text && end > 0 && (bytes[end] & 0xc0) === 0x80) end--;
    room -= end;
    // A copy, so that the result does not keep all of the normData in memory.
    const start = new Uint8Array(bytes.subarray(0, end));
    echoes.push({ size: flow.size, bytes: start, text });
  }
  return echoes;
}

async function notedStart(flow: Flow): Promise<Uint8Array> {
  const bands = flow.bands()[Symbol.asyncIterator]();
  while (!starts.has(flow) && !(await bands.next()).done);
  await bands.return?.();
  return starts.get(flow) ?? new Uint8Array(0);
}
