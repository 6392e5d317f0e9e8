import { simd, SIMD_BYTES, type DifferenceSums } from '../wasm/simd';

export interface ByteDifferences {
  /** Positions whose bytes differ. */
  readonly differing: number;
  readonly absoluteSum: bigint;
  readonly squareSum: bigint;
}

/** The squared differences of this many bytes always add up to less than 2^31. */
const BLOCK = Math.min(32768, SIMD_BYTES);

/** The one pass over two byte arrays of the same length that the distances share. */
export function byteDifferences(a: Uint8Array, b: Uint8Array): ByteDifferences {
  let differing = 0;
  let absoluteSum = 0n;
  let squareSum = 0n;
  for (let at = 0; at < a.length; at += BLOCK) {
    const blockA = a.subarray(at, at + BLOCK);
    const blockB = b.subarray(at, at + BLOCK);
    if (Buffer.compare(blockA, blockB) === 0) continue;
    const [count, absolute, squares] =
      simd()?.differences(blockA, blockB) ?? blockDifferences(blockA, blockB);
    differing += count;
    absoluteSum += BigInt(absolute);
    squareSum += BigInt(squares);
  }
  return { differing, absoluteSum, squareSum };
}

function blockDifferences(a: Uint8Array, b: Uint8Array): DifferenceSums {
  let count = 0;
  let absolute = 0;
  let squares = 0;
  // No branches: after lossy compression, whether two bytes differ cannot be predicted.
  for (let i = 0; i < a.length; i++) {
    const difference = a[i] - b[i];
    const sign = difference >> 31;
    const distance = (difference ^ sign) - sign;
    count = (count + ((distance + 255) >> 8)) | 0;
    absolute = (absolute + distance) | 0;
    squares = (squares + Math.imul(distance, distance)) | 0;
  }
  return [count, absolute, squares];
}
