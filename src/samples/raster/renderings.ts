// Two renderings of the same page seldom have the same pixels: an edge falls a little to one side,
// and is smoothed differently. So a pixel counts as different only if it is a stray: its tone is
// outside the range of the tones around the same place in the other rendering.

import type { Raster } from '../../xcl/samples';

/** 8-bit RGB. Where two differ in size, what they share from the top left is compared. */
export type Rendering = Pick<Raster, 'width' | 'height' | 'bytes'>;

export interface Tolerance {
  /** How many pixels an edge may move. */
  readonly reach: number;
  /** By how many of 255 levels a flat tone may differ. */
  readonly levels: number;
  /** The share of the contrast around a pixel that is allowed on top of that. */
  readonly share: number;
  /** A pixel that differs from its counterpart by more than this is a stray, whatever is around it. */
  readonly outright?: number;
  /** Forgives a hairline for lying on one row of pixels here and across two there. */
  readonly hairlines?: boolean;
}

export function identical(a: Rendering, b: Rendering): boolean {
  return a.width === b.width && Buffer.compare(a.bytes, b.bytes) === 0;
}

/** Calls `found` for each stray of either rendering. Pixels that `skips` names are not tried. */
export function findStrays(
  a: Rendering,
  b: Rendering,
  tolerance: Tolerance,
  found: (x: number, y: number) => void,
  skips: (x: number, y: number) => boolean,
): void {
  const { reach, levels, outright = 255, hairlines } = tolerance;
  const edge = reach + (hairlines ? 1 : 0);
  const [width, height] = [Math.min(a.width, b.width), Math.min(a.height, b.height)];
  const [p, q] = [a.bytes, b.bytes];
  const [wordsP, wordsQ] = [p, q].map((each) => new DataView(each.buffer, each.byteOffset));
  const end = (width - edge) * 3;
  for (let y = edge; y < height - edge; y++) {
    const [rowP, rowQ] = [y * a.width * 3, y * b.width * 3];
    if (Buffer.compare(p.subarray(rowP, rowP + end), q.subarray(rowQ, rowQ + end)) === 0) continue;
    for (let at = edge * 3; at < end; at++) {
      while (at + 4 < end && wordsP.getInt32(rowP + at, true) === wordsQ.getInt32(rowQ + at, true))
        at += 4;
      const gap = Math.abs(p[rowP + at] - q[rowQ + at]);
      if (gap <= levels) continue;
      const x = (at / 3) | 0;
      if (skips(x, y)) continue;
      const stray =
        gap > outright ||
        (strays(a, b, rowP + at, rowQ + at, tolerance, toneAt) &&
          (!hairlines || strays(a, b, rowP + at, rowQ + at, tolerance, softToneAt)));
      if (stray) found(x, y);
    }
  }
}

function toneAt({ bytes }: Rendering, at: number): number {
  return bytes[at];
}

/** The mean of three by three pixels, whose peak is the same wherever a hairline falls. */
function softToneAt({ bytes, width }: Rendering, at: number): number {
  let sum = 0;
  for (let row = at - width * 3; row <= at + width * 3; row += width * 3) {
    sum += bytes[row - 3] + bytes[row] + bytes[row + 3];
  }
  return (sum / 9) | 0;
}

function strays(
  a: Rendering,
  b: Rendering,
  atA: number,
  atB: number,
  { reach, levels, share }: Tolerance,
  tone: typeof toneAt,
): boolean {
  const ownA = tone(a, atA);
  const ownB = tone(b, atB);
  let lowA = ownA;
  let highA = ownA;
  let lowB = ownB;
  let highB = ownB;
  // From the middle row outwards, since most pixels are explained by their own row.
  for (let down = 0; down >= -reach; down = down < 0 ? -down : -down - 1) {
    for (let across = -reach; across <= reach; across++) {
      const nearA = tone(a, atA + (down * a.width + across) * 3);
      const nearB = tone(b, atB + (down * b.width + across) * 3);
      lowA = Math.min(lowA, nearA);
      highA = Math.max(highA, nearA);
      lowB = Math.min(lowB, nearB);
      highB = Math.max(highB, nearB);
    }
    const excess = Math.max(lowB - ownA, ownA - highB, lowA - ownB, ownB - highA);
    if (excess <= levels + share * Math.max(highA - lowA, highB - lowB)) return false;
  }
  return true;
}

/**
 * A rendering as seen from afar: each square of `step` pixels becomes one, and is blended with the
 * two on each side. A stroke's tone then tells its weight.
 */
export function fromAfar(rendering: Rendering, step: number): Rendering {
  const { bytes } = rendering;
  const [width, height] = [rendering.width, rendering.height].map((side) =>
    Math.floor(side / step),
  );
  const sums = new Float32Array(width * height * 3);
  for (let y = 0; y < height * step; y++) {
    let at = y * rendering.width * 3;
    const first = Math.floor(y / step) * width * 3;
    for (let cell = first; cell < first + width * 3; cell += 3) {
      let red = 0;
      let green = 0;
      let blue = 0;
      for (const last = at + step * 3; at < last; at += 3) {
        red += bytes[at];
        green += bytes[at + 1];
        blue += bytes[at + 2];
      }
      sums[cell] += red;
      sums[cell + 1] += green;
      sums[cell + 2] += blue;
    }
  }
  const blended = blend(blend(sums, 3, width), width * 3, height);
  const means = new Uint8Array(blended.length);
  for (let at = 0; at < means.length; at++) means[at] = blended[at] / (step * step) + 0.5;
  return { width, height, bytes: means };
}

/** Along lines of `length` values that lie `stride` apart, with the weights 1, 2, 3, 2, 1. */
function blend(values: Float32Array, stride: number, length: number): Float32Array {
  const blended = new Float32Array(values.length);
  for (let at = 0; at < values.length; at++) {
    const place = Math.floor(at / stride) % length;
    let sum = 0;
    for (let by = -2; by <= 2; by++) {
      const within = Math.max(-place, Math.min(by, length - 1 - place));
      sum += (3 - Math.abs(by)) * values[at + within * stride];
    }
    blended[at] = sum / 9;
  }
  return blended;
}
