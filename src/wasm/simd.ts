import { instantiate } from './instantiate';

/** The most bytes that one call takes from an array. */
export const SIMD_BYTES = 32768;

/** How many differ, the sum of the distances, and the sum of their squares. */
export type DifferenceSums = readonly [count: number, absolute: number, squares: number];

export interface HexProgress {
  /** Bytes of the text read. */
  readonly taken: number;
  /** Valid only until the next call. */
  readonly bytes: Uint8Array;
  readonly lines: number;
  readonly high: number;
}

/** The loops of simd.wat, which says what each does. */
export interface Simd {
  decodeHex(text: Uint8Array, high: number): HexProgress;
  /** As `decodeHex`, but for the bytes. Of `high` only the sign is right. */
  countHex(text: Uint8Array, high: number): Omit<HexProgress, 'bytes'> & { readonly count: number };
  differences(a: Uint8Array, b: Uint8Array): DifferenceSums;
}

interface Exports {
  readonly memory: { readonly buffer: ArrayBuffer };
  decodeHex(
    at: number,
    end: number,
    out: number,
    high: number,
    keep: 0 | 1,
  ): [number, number, number, number];
  differences(a: number, b: number, length: number): DifferenceSums;
}

const VECTOR_BYTES = 16;
const FIRST = 2048;
const SECOND = FIRST + SIMD_BYTES + 2048;

let loaded: { readonly simd?: Simd } | undefined;

/** Undefined where WebAssembly cannot run: callers then use their plain loops. */
export function simd(): Simd | undefined {
  return (loaded ??= { simd: load() }).simd;
}

function load(): Simd | undefined {
  const wasm = instantiate<Exports>('simd');
  if (!wasm) return undefined;
  const memory = new Uint8Array(wasm.memory.buffer);
  return {
    decodeHex(text, waiting) {
      memory.set(text, FIRST);
      const [at, out, lines, high] = wasm.decodeHex(FIRST, FIRST + text.length, SECOND, waiting, 1);
      return { taken: at - FIRST, bytes: memory.subarray(SECOND, out), lines, high };
    },
    countHex(text, waiting) {
      memory.set(text, FIRST);
      const [at, count, lines, high] = wasm.decodeHex(FIRST, FIRST + text.length, 0, waiting, 0);
      return { taken: at - FIRST, count, lines, high };
    },
    differences(a, b) {
      const padded = Math.max(1, Math.ceil(a.length / VECTOR_BYTES)) * VECTOR_BYTES;
      memory.fill(0, FIRST + a.length, FIRST + padded).set(a, FIRST);
      memory.fill(0, SECOND + a.length, SECOND + padded).set(b, SECOND);
      return wasm.differences(FIRST, SECOND, padded);
    },
  };
}
