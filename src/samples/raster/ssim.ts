/** The side of the window. With the constants below, these are scikit-image's defaults. */
export const WINDOW = 7;

const AREA = WINDOW * WINDOW;
const [K1, K2] = [0.01, 0.03];

export interface SsimSink {
  /**
   * Takes the next row of both images. A row that shares no window with a difference may be left
   * out: its windows count as 1, and so do those across the gap.
   */
  add(a: Float64Array, b: Float64Array): void;
  mean(height: number): number;
}

/**
 * The structural similarity of one channel (Wang, Bovik, Sheikh and Simoncelli, 2004): the mean
 * over every whole uniform window, with sample covariances. It keeps one window's height of rows.
 */
export function ssimSink(width: number, peak: number): SsimSink {
  const row = (): Float64Array => new Float64Array(width);
  const [pastA, pastB] = [0, 1].map(() => Array.from({ length: WINDOW }, row));
  const [sumA, sumB, squares, products] = [row(), row(), row(), row()];
  // Scaled so that sums over a window can stand in for its means and variances.
  const c1 = (K1 * peak) ** 2 * AREA * AREA;
  const c2 = (K2 * peak) ** 2 * AREA * (AREA - 1);
  let rows = 0;
  let total = 0;

  function acrossRow(): number {
    let [a, b, aabb, ab, sum] = [0, 0, 0, 0, 0];
    for (let x = 0; x < width; x++) {
      a += sumA[x];
      b += sumB[x];
      aabb += squares[x];
      ab += products[x];
      const first = x - WINDOW + 1;
      if (first < 0) continue;
      const means = a * a + b * b;
      sum +=
        ((2 * a * b + c1) * (2 * (AREA * ab - a * b) + c2)) /
        ((means + c1) * (AREA * aabb - means + c2));
      a -= sumA[first];
      b -= sumB[first];
      aabb -= squares[first];
      ab -= products[first];
    }
    return sum;
  }

  return {
    add(a, b) {
      const [oldA, oldB] = [pastA[rows % WINDOW], pastB[rows % WINDOW]];
      for (let x = 0; x < width; x++) {
        sumA[x] += a[x] - oldA[x];
        sumB[x] += b[x] - oldB[x];
        squares[x] += a[x] * a[x] + b[x] * b[x] - (oldA[x] * oldA[x] + oldB[x] * oldB[x]);
        products[x] += a[x] * b[x] - oldA[x] * oldB[x];
      }
      oldA.set(a);
      oldB.set(b);
      if (++rows >= WINDOW) total += acrossRow();
    },
    mean(height) {
      const [across, down] = [width - WINDOW + 1, height - WINDOW + 1];
      const leftOut = down - Math.max(0, rows - WINDOW + 1);
      return (total + leftOut * across) / (down * across);
    },
  };
}
