import { allocate } from './refusal';
import { withoutCommonEnds, type Symbols } from './text';

/** A step is one comparison of two characters. Either method's inner loop costs about this many. */
const STEPS_PER_CELL = 6;
const WORD = 32;
const UNREACHED = -(2 ** 30);

/** Enough steps for any two texts of these lengths. */
export function worstEditSteps(a: number, b: number): number {
  return Math.ceil(Math.min(a, b) / WORD) * Math.max(a, b) * STEPS_PER_CELL;
}

/** The Levenshtein distance, or undefined if it takes more than `maxSteps` to find. */
export function editDistance(a: Symbols, b: Symbols, maxSteps: number): number | undefined {
  const [short, long] = withoutCommonEnds(a, b).sort((x, y) => x.length - y.length);
  if (short.length === 0) return long.length;
  const worst = worstEditSteps(short.length, long.length);
  if (worst > maxSteps) return byDiagonals(short, long, maxSteps);
  // How alike the texts are is not known beforehand, so the method for like texts gets a short try.
  const trial = Math.min(worst / 4, maxSteps - worst);
  return byDiagonals(short, long, trial) ?? byBitVectors(short, long);
}

/**
 * Ukkonen's diagonal transitions in the order of Berghel and Roach: the work grows with the
 * distance, not with the product of the lengths. Diagonal k pairs short[i] with long[i + k].
 * Round r finds the furthest i on each diagonal from which gap + r edits in all could still do.
 */
function byDiagonals(short: Symbols, long: Symbols, maxSteps: number): number | undefined {
  const gap = long.length - short.length;
  if (gap * STEPS_PER_CELL > maxSteps) return undefined;
  const rounds = Math.min(short.length, Math.ceil(Math.sqrt((2 * maxSteps) / STEPS_PER_CELL)));
  const origin = Math.floor(rounds / 2) + 1;
  const newFront = (): Front =>
    allocate<Front>(short.length < 2 ** 31 ? Int32Array : Float64Array, gap + 2 * origin + 1).fill(
      UNREACHED,
    );
  let [front, last] = [newFront(), newFront()];
  last[origin] = -1;
  let steps = 0;
  for (let round = 0; round <= rounds; round++) {
    const reach = Math.floor(round / 2);
    const width = gap + 2 * reach + 1;
    // From both edges towards the final diagonal. `front` is updated in place: the neighbour
    // further out is then of this round, and the one further in of the round before the last.
    for (let n = 0; n < width; n++) {
      const k = n < gap + reach ? n - reach : 2 * gap + 2 * reach - n;
      const at = origin + k;
      const end = Math.min(short.length, long.length - k);
      const from = Math.min(end, Math.max(last[at] + 1, front[at - 1], front[at + 1] + 1));
      let i = from;
      while (i < end && short[i] === long[i + k]) i++;
      front[at] = i;
      steps += STEPS_PER_CELL + i - from;
      if (steps > maxSteps) return undefined;
    }
    if (front[origin + gap] === short.length) return gap + round;
    [front, last] = [last, front];
  }
  return undefined;
}

type Front = Int32Array | Float64Array;

function largest(symbols: Symbols): number {
  let most = 0;
  for (let i = 0; i < symbols.length; i++) if (symbols[i] > most) most = symbols[i];
  return most;
}

/** Myers' bit-parallel method, 32 rows of the table at a time. Its work depends on lengths alone. */
function byBitVectors(short: Symbols, long: Symbols): number {
  const rowsWith = new Int32Array(Math.max(largest(short), largest(long)) + 1);
  // Along the row above the block: bit 0 where the distance rises, bit 1 where it falls.
  const carries = allocate(Uint8Array, long.length).fill(1);
  for (let top = 0; top < short.length; top += WORD) {
    const block = short.subarray(top, top + WORD);
    block.forEach((symbol, row) => (rowsWith[symbol] |= 1 << row));
    sweep(long, rowsWith, carries, block.length - 1);
    block.forEach((symbol) => (rowsWith[symbol] = 0));
  }
  return carries.reduce((distance, carry) => distance + (carry & 1) - (carry >> 1), short.length);
}

function sweep(long: Symbols, rowsWith: Int32Array, carries: Uint8Array, lastRow: number): void {
  let plusV = -1;
  let minusV = 0;
  for (let j = 0; j < long.length; j++) {
    const rises = carries[j] & 1;
    const falls = carries[j] >> 1;
    const matches = rowsWith[long[j]];
    const xV = matches | minusV;
    const xH = ((((matches | falls) & plusV) + plusV) ^ plusV) | matches | falls;
    const plusH = minusV | ~(xH | plusV);
    const minusH = plusV & xH;
    carries[j] = ((plusH >>> lastRow) & 1) | (((minusH >>> lastRow) & 1) << 1);
    const shiftedPlus = (plusH << 1) | rises;
    plusV = (minusH << 1) | falls | ~(xV | shiftedPlus);
    minusV = shiftedPlus & xV;
  }
}
