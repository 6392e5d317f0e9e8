/** A frame that breaks RFC 9639. The caller knows the file and the place. */
export class FrameError extends Error {}

/** The frame goes on past the bytes at hand. */
export class CutShort extends FrameError {}

/** Reads bits from the top of each byte. */
export class Bits {
  at = 0;

  constructor(readonly bytes: Buffer) {}

  /** Up to 40 bits. */
  unsigned(count: number): number {
    if (count > 24) return this.unsigned(count - 16) * 65536 + this.unsigned(16);
    if (count === 0) return 0;
    const value = this.peek() >>> (32 - count);
    this.skip(count);
    return value;
  }

  signed(count: number): number {
    const value = this.unsigned(count);
    return count > 0 && value >= POWERS[count - 1] ? value - POWERS[count] : value;
  }

  /** The number of zeros before the next one. */
  unary(): number {
    for (let count = 0; ; count += 24) {
      const zeros = Math.clz32(this.peek());
      this.skip(zeros < 24 ? zeros + 1 : 24);
      if (zeros < 24) return count + zeros;
    }
  }

  /** At least the next 25 bits, at the top of a word. */
  private peek(): number {
    const { bytes } = this;
    const at = this.at >>> 3;
    const word = (bytes[at] << 24) | (bytes[at + 1] << 16) | (bytes[at + 2] << 8) | bytes[at + 3];
    return word << (this.at & 7);
  }

  private skip(count: number): void {
    this.at += count;
    if (this.at > this.bytes.length * 8) throw new CutShort('is cut short');
  }
}

export const POWERS = Float64Array.from({ length: 41 }, (_, power) => 2 ** power);

const FIXED_PREDICTORS = [[], [1], [2, -1], [3, -3, 1], [4, -6, 4, -1]];

/** Fills `samples`. Doubles are exact here: 33-bit samples make predictions under 2 ** 52. */
export function readSubframe(bits: Bits, fullDepth: number, samples: Float64Array): void {
  const type = bits.unsigned(7);
  const wasted = bits.unsigned(1) ? bits.unary() + 1 : 0;
  const depth = fullDepth - wasted;
  if (depth < 1) throw new FrameError('has more wasted bits than bits');
  if (type === 0) samples.fill(bits.signed(depth));
  else if (type === 1) readPlain(bits, depth, samples, 0, samples.length);
  else if ((type >= 8 && type <= 12) || (type >= 32 && type < 64)) {
    readPredicted(bits, type, depth, samples);
  } else throw new FrameError(`has the reserved subframe type ${type}`);
  if (wasted > 0) for (let at = 0; at < samples.length; at++) samples[at] *= POWERS[wasted];
}

function readPlain(bits: Bits, depth: number, to: Float64Array, start: number, end: number): void {
  for (let at = start; at < end; at++) to[at] = bits.signed(depth);
}

function readPredicted(bits: Bits, type: number, depth: number, samples: Float64Array): void {
  const order = type < 32 ? type - 8 : type - 31;
  readPlain(bits, depth, samples, 0, order);
  const weights = new Float64Array(order);
  let shift = 0;
  if (type < 32) weights.set(FIXED_PREDICTORS[order]);
  else {
    const precision = bits.unsigned(4) + 1;
    shift = bits.signed(5);
    if (precision === 16 || shift < 0) throw new FrameError('has a forbidden predictor');
    readPlain(bits, precision, weights, 0, order);
  }
  readResidual(bits, order, samples);
  const scale = 1 / POWERS[shift];
  for (let at = order; at < samples.length; at++) {
    let sum = 0;
    for (let back = 0; back < order; back++) sum += weights[back] * samples[at - 1 - back];
    samples[at] += Math.floor(sum * scale);
  }
}

function readResidual(bits: Bits, order: number, samples: Float64Array): void {
  const method = bits.unsigned(2);
  const length = samples.length / POWERS[bits.unsigned(4)];
  if (method > 1 || !Number.isInteger(length) || length < order) {
    throw new FrameError('has a residual that does not fit its block');
  }
  for (let start = order, end = length; end <= samples.length; start = end, end += length) {
    const parameter = bits.unsigned(4 + method);
    if (parameter === (method ? 31 : 15)) {
      readPlain(bits, bits.unsigned(5), samples, start, end);
      continue;
    }
    for (let at = start; at < end; at++) {
      const folded = bits.unary() * POWERS[parameter] + bits.unsigned(parameter);
      if (folded > 0xffffffff) throw new FrameError('has a residual of over 32 bits');
      samples[at] = (folded >>> 1) ^ -(folded & 1);
    }
  }
}
