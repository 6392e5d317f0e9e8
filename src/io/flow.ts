/**
 * Content that is decoded as it is read, so that memory follows the size of a band and never that
 * of the file. Its size is known beforehand. Damage is thrown, as an InputError, when it is reached.
 */
export interface Flow {
  /** Of all the bands together, in bytes. */
  readonly size: number;
  /**
   * Decodes the content from its start, anew for each call. A band is valid only until the next is
   * taken, must not be written to, and may end anywhere.
   */
  bands(): AsyncIterable<Uint8Array>;
  /** All of it, where that is in memory anyway. */
  readonly held?: Uint8Array;
}

/** A good size for a band: one of each side stays in the processor's cache. */
export const BAND_BYTES = 256 * 1024;

export function heldFlow(held: Uint8Array): Flow {
  return {
    size: held.length,
    held,
    // eslint-disable-next-line @typescript-eslint/require-await -- a flow is asynchronous
    async *bands() {
      for (let at = 0; at < held.length; at += BAND_BYTES) yield held.subarray(at, at + BAND_BYTES);
    },
  };
}

/** All of a flow in one piece. `allocate` is where a caller holds that against its limits. */
export async function collect(
  flow: Flow,
  allocate: (length: number) => Uint8Array,
): Promise<Uint8Array> {
  if (flow.held) return flow.held;
  const whole = allocate(flow.size);
  let at = 0;
  for await (const band of flow.bands()) {
    whole.set(band, at);
    at += band.length;
  }
  return whole;
}

/** Reads a flow for its errors alone. */
export async function drain(flow: Flow): Promise<void> {
  if (flow.held) return;
  const bands = flow.bands()[Symbol.asyncIterator]();
  while (!(await bands.next()).done);
}

/** The bands, cut so that each holds whole units, such as rows. Only a split unit is copied. */
export async function* inUnits(flow: Flow, unit: number): AsyncGenerator<Uint8Array, void> {
  let split: Uint8Array | undefined;
  let filled = 0;
  for await (let band of flow.bands()) {
    if (split && filled > 0) {
      const rest = band.subarray(0, unit - filled);
      split.set(rest, filled);
      filled = (filled + rest.length) % unit;
      if (filled > 0) continue;
      yield split;
      band = band.subarray(rest.length);
    }
    filled = band.length % unit;
    if (band.length > filled) yield band.subarray(0, band.length - filled);
    if (filled > 0) (split ??= new Uint8Array(unit)).set(band.subarray(band.length - filled));
  }
}

/**
 * Two flows side by side, as many units of one as of the other, both decoding at once. Where one
 * ends first, the rest of the other comes beside empty bands, so both are read to their ends.
 */
export async function* inStep(
  flows: readonly [Flow, Flow],
  units: readonly [number, number] = [1, 1],
): AsyncGenerator<readonly [Uint8Array, Uint8Array], void> {
  const readers = flows.map((flow, n) => inUnits(flow, units[n]));
  const left: Uint8Array[] = [new Uint8Array(0), new Uint8Array(0)];
  const refill = async (n: number): Promise<void> => {
    if (left[n].length === 0) left[n] = (await readers[n].next()).value ?? left[n];
  };
  try {
    for (;;) {
      for (const result of await Promise.allSettled([refill(0), refill(1)])) {
        if (result.status === 'rejected') throw result.reason;
      }
      const counts = left.map(({ length }, n) => length / units[n] || Infinity);
      const count = Math.min(...counts);
      if (count === Infinity) return;
      const [a, b] = left.map((band, n) => band.subarray(0, count * units[n]));
      [left[0], left[1]] = [left[0].subarray(a.length), left[1].subarray(b.length)];
      yield [a, b];
    }
  } finally {
    await Promise.all(readers.map((reader) => reader.return()));
  }
}
