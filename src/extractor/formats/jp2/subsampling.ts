/** A subsampled component has a sample at every second or fourth place of the grid (15444-1, B.2). */
import type { Axis, Plane } from './grid';

/** The distance between a component's samples: across, then down. */
export type Steps = readonly [number, number];

export function isSubsampled([across, down]: Steps): boolean {
  return across * down > 1;
}

export function samplesAlong({ start, end }: Axis, step: number): number {
  return Math.ceil(end / step) - Math.ceil(start / step);
}

/**
 * Repeats each sample up to the next, which loses none and invents no value. The samples lie at the
 * start of their plane, so it is filled from its end.
 */
export function replicate(
  samples: Uint8Array | Uint16Array,
  { offset, stride }: Plane,
  axes: readonly [Axis, Axis],
  steps: Steps,
): void {
  const [columns, rows] = axes.map(({ start, end }, n) =>
    Uint32Array.from({ length: end - start }, (_, at) =>
      Math.max(0, Math.floor((start + at) / steps[n]) - Math.ceil(start / steps[n])),
    ),
  );
  const storedWidth = samplesAlong(axes[0], steps[0]);
  for (let y = rows.length - 1; y >= 0; y--) {
    const [from, to] = [rows[y] * storedWidth, y * columns.length];
    for (let x = columns.length - 1; x >= 0; x--) {
      samples[offset + (to + x) * stride] = samples[offset + (from + columns[x]) * stride];
    }
  }
}
