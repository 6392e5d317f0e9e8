/**
 * Compares two images in one pass over their rows, whatever their storage.
 *
 * Rows with the same bytes cost one memory comparison. Any other row is matched sample by sample.
 * SSIM's window reaches six rows to each side of a difference, so the last six rows of every band
 * are kept, to be measured should the next band begin with one.
 */
import { inWords } from '../../io/table';
import { rowBytesOf, type Raster, type RasterShape } from '../../xcl/samples';
import { dependsOnAlphaKind, isTransparent, pairChannels } from './channels';
import { ErrorMeter, type Measured, type Size } from './differences';
import { WINDOW } from './ssim';
import { canMatch, wideningsFor } from './widening';

/** It has the measures when the images could be laid over each other and differ. */
export interface RasterComparison extends Partial<Measured> {
  readonly outcome: 'same' | 'changed' | 'unknown';
  /** What differs, as in "1 of 3,828 samples differs". Absent for `same`. */
  readonly message?: string;
  /** Whether any pixel of the source, and of the target, is less than opaque. */
  readonly transparent: readonly [boolean, boolean];
}

type Both<T> = readonly [T, T];

const REACH = WINDOW - 1;

export class RasterComparer {
  private readonly obstacle: string | undefined;
  private readonly transparent: [boolean, boolean] = [false, false];
  private alphaKindMatters = false;
  /** The layouts are such that the same bytes are the same samples. */
  private readonly alike: boolean;
  private identical: boolean;
  /** One row of each image, for the meter to read. */
  private readonly row: Both<Raster>;
  private readonly comparable: boolean;
  private readonly skipsSameBytes: boolean;
  private meter?: ErrorMeter;
  private past?: Both<Uint8Array>;
  /** The first row of the next band, and the first that SSIM has not been given or spared. */
  private top = 0;
  private fed = 0;
  private lastDiffering = -Infinity;

  constructor(private readonly shapes: Both<RasterShape>) {
    const [a, b] = shapes;
    this.obstacle = obstacleBetween(a, b);
    this.identical = this.alike = layoutKey(a) === layoutKey(b);
    const rowOf = (shape: RasterShape): Raster =>
      bandOf(shape, new Uint8Array(this.obstacle ? 0 : rowBytesOf(shape)));
    this.row = [rowOf(a), rowOf(b)];
    const pairs = this.obstacle ? [] : pairChannels(...this.row);
    this.comparable = !this.obstacle && pairs.every(canMatch);
    // Otherwise a row of the same bytes fits one way of widening only, and must count against the rest.
    this.skipsSameBytes = this.alike && wideningsFor(pairs).length === 1;
  }

  /** Whether the outcome can no longer be `same`. */
  get differs(): boolean {
    if (this.identical) return false;
    return !this.comparable || this.alphaKindMatters || (this.meter?.differs ?? false);
  }

  /** Takes the next rows of both images. */
  add(bytes: Both<Uint8Array>): void {
    const [a, b] = this.shapes.map((shape, n) => bandOf(shape, bytes[n]));
    this.transparent[0] ||= isTransparent(a);
    this.transparent[1] ||= isTransparent(b);
    if (this.obstacle) return;
    if (a.alpha && b.alpha && a.alpha !== b.alpha) this.alphaKindMatters ||= dependsOnAlphaKind(a);
    const sameBytes = this.alike && Buffer.compare(a.bytes, b.bytes) === 0;
    this.identical &&= sameBytes;
    if (!this.comparable) return;
    const end = this.top + a.height;
    const quiet = sameBytes && this.skipsSameBytes;
    const last = quiet ? Math.min(end, this.lastDiffering + REACH + 1) : end;
    for (let y = this.top; y < last; y++) this.addRow(bytes, y);
    if (end < this.shapes[0].height) this.keepLastRows(bytes, end);
    this.top = end;
  }

  result(): RasterComparison {
    const { transparent, obstacle, meter } = this;
    const [a, b] = this.shapes;
    if (obstacle) return { outcome: 'changed', message: obstacle, transparent };
    if (!this.differs) return { outcome: 'same', transparent };
    if (this.alphaKindMatters) {
      const message = `samples with ${a.alpha} alpha became ${b.alpha}`;
      return { outcome: 'changed', message, transparent };
    }
    if (!meter) {
      const message = `${codingOf(a)} samples cannot be compared with ${codingOf(b)} ones`;
      return { outcome: 'unknown', message, transparent };
    }
    const measured = meter.result(Boolean(a.alpha && b.alpha) || transparent.includes(true));
    const { differingSamples, samples } = measured.differences;
    const verb = differingSamples === 1 ? 'differs' : 'differ';
    const [before, after] = [depthOf(a), depthOf(b)];
    const cut = after < before ? ` (${before} bits cut to ${after})` : '';
    const where = measured.unseen ? ', only in fully transparent pixels' : '';
    const message = `${inWords(differingSamples)} of ${inWords(samples)} samples ${verb}${cut}${where}`;
    return { outcome: 'changed', message, transparent, ...measured };
  }

  private addRow(bytes: Both<Uint8Array>, y: number): void {
    const rows = this.rowsAt(bytes, y);
    if (!this.skipsSameBytes || Buffer.compare(...rows) !== 0) {
      this.load(rows);
      this.meter ??= new ErrorMeter(pairChannels(...this.row), this.shapes[0]);
      if (this.meter.addRow(y)) this.lastDiffering = y;
    }
    if (y > this.lastDiffering + REACH) return;
    for (let near = Math.max(this.fed, y - REACH); near <= y; near++) {
      this.load(this.rowsAt(bytes, near));
      this.meter?.addToSsim();
    }
    this.fed = y + 1;
  }

  /** From the band, or from the rows kept of earlier ones. */
  private rowsAt(bytes: Both<Uint8Array>, y: number): Both<Uint8Array> {
    const [from, at] = y < this.top && this.past ? [this.past, y % REACH] : [bytes, y - this.top];
    const [a, b] = this.row.map(({ bytes: { length } }, n) =>
      from[n].subarray(at * length, (at + 1) * length),
    );
    return [a, b];
  }

  private load(rows: Both<Uint8Array>): void {
    this.row.forEach(({ bytes }, n) => bytes.set(rows[n]));
  }

  private keepLastRows(bytes: Both<Uint8Array>, end: number): void {
    const [a, b] = this.row.map((row) => row.bytes.length);
    const past = (this.past ??= [new Uint8Array(REACH * a), new Uint8Array(REACH * b)]);
    for (let y = Math.max(this.top, end - REACH); y < end; y++) {
      this.rowsAt(bytes, y).forEach((row, n) => past[n].set(row, (y % REACH) * row.length));
    }
  }
}

/** Some whole rows of an image, as an image. */
export function bandOf(shape: RasterShape, bytes: Uint8Array): Raster {
  const { width, colour, otherChannels, alpha, coding, sampleBytes, depth } = shape;
  const height = bytes.length / rowBytesOf(shape);
  return {
    kind: 'image',
    width,
    height,
    colour,
    otherChannels,
    alpha,
    coding,
    sampleBytes,
    depth,
    bytes,
  };
}

export function sizeOf({ width, height }: Size): string {
  return `${inWords(width)} by ${inWords(height)}`;
}

/** The same for images whose bytes mean the same. */
export function layoutKey(shape: RasterShape): string {
  const { width, height, colour, otherChannels = 0, alpha, sampleBytes, depth } = shape;
  const { coding = 'unsigned' } = shape;
  // Only unsigned samples are scaled to the range of their bytes.
  const bits = coding === 'signed' ? depth : '';
  return [width, height, colour, otherChannels, alpha, coding, sampleBytes, bits].join();
}

/** A change after which samples no longer stand for each other. */
export function obstacleBetween(a: RasterShape, b: RasterShape): string | undefined {
  if (sizeOf(a) !== sizeOf(b)) return `${sizeOf(a)} pixels became ${sizeOf(b)}`;
  const light = ({ colour }: RasterShape): boolean => colour === 'grey' || colour === 'RGB';
  if (a.colour !== b.colour && !(light(a) && light(b))) {
    return `${a.colour} samples became ${b.colour}`;
  }
  const [before, after] = [a.otherChannels ?? 0, b.otherChannels ?? 0];
  if (before !== after) return `the number of extra channels was ${before} and is ${after}`;
  return undefined;
}

function depthOf({ depth }: RasterShape): number {
  return Math.max(...[depth].flat());
}

function codingOf(shape: RasterShape): string {
  return `${shape.coding ?? 'unsigned'} ${depthOf(shape)}-bit`;
}
