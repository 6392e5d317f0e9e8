import { instantiate } from './instantiate';

/** In the order of PNG's filter types 1 to 4. TIFF's horizontal predictor is `sub`. */
export const ROW_FILTERS = ['sub', 'up', 'average', 'paeth'] as const;

export type RowFilter = (typeof ROW_FILTERS)[number];

type Exports = Record<
  RowFilter,
  (row: number, above: number, out: number, length: number, step: number) => void
> & {
  readonly memory: { readonly buffer: ArrayBuffer };
  spread(from: number, to: number, end: number, width: number, invert: number): void;
  lzw(bit: number, endBit: number, at: number, end: number): number;
  readonly lzwBit: { readonly value: number };
};

/** Under this the call costs more than it saves. */
const LEAST_BYTES = 256;
const LARGEST_PIXEL = 8;
/** A longer row is taken in stretches. Pixels of every size divide it. */
const STRETCH = 840 * 32;
const LZW_BYTES = 8 * 1024 * 1024 - 8192;

const PAGE = 65536;
const [ROW, ABOVE, OUT] = [0, 1, 2].map((n) => PAGE + LARGEST_PIXEL + n * (STRETCH + 1024));
const [CODES, STRINGS] = [PAGE, PAGE + LZW_BYTES + 8192];

let loaded: { readonly loops?: { wasm: Exports; memory: Uint8Array } } | undefined;

function loops(): NonNullable<typeof loaded>['loops'] {
  if (!loaded) {
    const wasm = instantiate<Exports>('raster-loops');
    loaded = { loops: wasm && { wasm, memory: new Uint8Array(wasm.memory.buffer) } };
  }
  return loaded.loops;
}

/**
 * Undoes a filter in place, with pixels of `step` bytes. `sub` does not read `above`. False leaves
 * the row to the plain loop.
 */
export function quickUnfilter(
  filter: RowFilter,
  row: Uint8Array,
  step: number,
  above: Uint8Array,
): boolean {
  const found = row.length >= LEAST_BYTES && step <= LARGEST_PIXEL && loops();
  if (!found) return false;
  const { wasm, memory } = found;
  memory.fill(0, OUT - step, OUT).fill(0, ABOVE - step, ABOVE);
  for (let at = 0; at < row.length; at += STRETCH) {
    const end = Math.min(at + STRETCH, row.length);
    const left = Math.min(at, step);
    memory.set(row.subarray(at, end), ROW);
    if (left > 0) memory.set(row.subarray(at - left, at), OUT - left);
    if (filter !== 'sub') memory.set(above.subarray(at - left, end), ABOVE - left);
    wasm[filter](ROW, ABOVE, OUT, end - at, step);
    row.set(memory.subarray(OUT, OUT + end - at), at);
  }
  return true;
}

/**
 * Makes a byte, 0 or 255, of each bit of some rows, each of which starts on a byte. False leaves
 * them to the plain loop.
 */
export function quickSpread(
  packed: Uint8Array,
  target: Uint8Array,
  width: number,
  inverted: boolean,
): boolean {
  const found = target.length >= LEAST_BYTES && target.length <= LZW_BYTES && loops();
  if (!found) return false;
  const { wasm, memory } = found;
  memory.set(packed, CODES);
  wasm.spread(CODES, STRINGS, STRINGS + target.length, width, inverted ? 255 : 0);
  target.set(memory.subarray(STRINGS, STRINGS + target.length));
  return true;
}

/**
 * Like `decodeLzw` with its defaults. Undefined leaves it to that, which also names any damage.
 */
export function quickLzw(
  input: Uint8Array,
  output: Uint8Array,
  onEnd?: (taken: number) => void,
): number | undefined {
  const fits = output.length >= LEAST_BYTES && Math.max(input.length, output.length) <= LZW_BYTES;
  const found = fits && loops();
  if (!found) return undefined;
  const { wasm, memory } = found;
  memory.set(input, CODES);
  const end = wasm.lzw(CODES * 8, (CODES + input.length) * 8, STRINGS, STRINGS + output.length);
  if (end < 0) return undefined;
  onEnd?.((wasm.lzwBit.value >> 3) - CODES);
  const written = Math.min(end - STRINGS, output.length);
  output.set(memory.subarray(STRINGS, STRINGS + written));
  return written;
}
