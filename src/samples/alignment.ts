import type { Flow } from '../io/flow';

type Both<T> = readonly [T, T];

/** How to read two images or two sounds in step, and to bring their bands to one layout. */
export interface Alignment {
  readonly flows: Both<Flow>;
  /** The bytes of a row, or of a sample, as they flow. */
  readonly units: Both<number>;
  /** The same in the common layout, or undefined if there is none. */
  readonly commonUnit: number | undefined;
  /** A side's band in the common layout, which is wider than its own. */
  widen(side: number, band: Uint8Array): Uint8Array;
  /** Takes the next bands of both. */
  add(bands: Both<Uint8Array>): void;
  /** Whether the shapes, or any samples so far, differ in more than their storage. */
  differs(): boolean;
}
