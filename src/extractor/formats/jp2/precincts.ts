/** The precincts of a tile, and the order in which their packets come (ISO 15444-1, B.5 to B.7 and B.12). */
import type { Codestream } from './codestream';
import type { Axis } from './grid';

export interface Precinct {
  readonly component: number;
  readonly resolution: number;
  /** Where it starts on the reference grid. */
  readonly x: number;
  readonly y: number;
  /** For each sub-band, its code-blocks across and down. */
  readonly bands: readonly (readonly number[])[];
  /** The flags of its code-blocks. */
  readonly style: number;
}

/** The packets below these bounds that have not come yet, in one of the five orders. */
export interface Progression {
  readonly order: number;
  readonly layers: number;
  readonly resolutions: readonly [number, number];
  readonly components: readonly [number, number];
}

const ORDERS = [
  ['resolution', 'component', 'y', 'x'],
  ['resolution', 'component', 'y', 'x'],
  ['resolution', 'y', 'x', 'component'],
  ['y', 'x', 'component', 'resolution'],
  ['component', 'y', 'x', 'resolution'],
] as const;
const [LAYER_FIRST, RESOLUTION_THEN_LAYER] = [0, 1];
/** Whether a sub-band is the high-pass one, across and down. */
const LOWEST_BAND = [[0, 0]];
const HIGHER_BANDS = [
  [1, 0],
  [0, 1],
  [1, 1],
];
const WHOLE_RESOLUTION = 0xff;

/** @param styles For each component: its levels, code-block width, height and flags, wavelet and precincts. */
export function* precinctsOf(
  { axes, steps }: Codestream,
  tile: number,
  styles: readonly Buffer[],
): Generator<Precinct, void> {
  const extents = [tile % axes[0].tiles, Math.floor(tile / axes[0].tiles)].map((place, n) =>
    extentOf(axes[n], place),
  );
  for (const [component, style] of styles.entries()) {
    for (let resolution = 0; resolution <= style[0]; resolution++) {
      const sizes = style.at(5 + resolution) ?? WHOLE_RESOLUTION;
      const [columns, rows] = [sizes & 15, sizes >> 4].map(
        (exponent, n) => () =>
          along(extents[n], steps[component][n], {
            reduction: 2 ** (style[0] - resolution),
            halved: resolution > 0,
            precinct: 2 ** exponent,
            block: 2 ** ((style[1 + n] & 15) + 2),
          }),
      );
      for (const row of rows()) {
        for (const column of columns()) {
          const bands = (resolution > 0 ? HIGHER_BANDS : LOWEST_BAND).map(([across, down]) => [
            column.blocks[across],
            row.blocks[down],
          ]);
          yield { component, resolution, x: column.start, y: row.start, bands, style: style[3] };
        }
      }
    }
  }
}

function extentOf({ start, end, tileStart, tileSize }: Axis, place: number): number[] {
  const from = tileStart + place * tileSize;
  return [Math.max(start, from), Math.min(end, from + tileSize)];
}

interface Sizes {
  readonly reduction: number;
  /** Whether the sub-bands have half the resolution's size. */
  readonly halved: boolean;
  readonly precinct: number;
  readonly block: number;
}

/** A resolution's precincts along one axis, each with its code-blocks in the low and the high band. */
function* along(
  tile: readonly number[],
  step: number,
  { reduction, halved, precinct, block }: Sizes,
): Generator<{ start: number; blocks: number[] }, void> {
  const [from, to] = tile.map((each) => Math.ceil(Math.ceil(each / step) / reduction));
  const side = Math.max(1, Math.min(block, halved ? precinct / 2 : precinct));
  for (let at = from - (from % precinct); Math.max(at, from) < to; at += precinct) {
    const own = [Math.max(from, at), Math.min(to, at + precinct)];
    const blocks = [0, 1].map((high) => {
      const [a, b] = halved ? own.map((each) => Math.ceil((each - high) / 2)) : own;
      return b > a ? Math.ceil(b / side) - Math.floor(a / side) : 0;
    });
    yield { start: Math.max(tile[0], at * reduction * step), blocks };
  }
}

/** Each packet, as its precinct and layer. */
export function* packetsOf(
  precincts: readonly Precinct[],
  progressions: readonly Progression[],
): Generator<[Precinct, number], void> {
  const next = new Map<Precinct, number>();
  const within = (value: number, [from, to]: readonly number[]): boolean =>
    value >= from && value < to;
  for (const { order, layers, resolutions, components } of progressions) {
    const keys = ORDERS.at(order) ?? ORDERS[0];
    const sorted = precincts
      .filter((each) => within(each.resolution, resolutions) && within(each.component, components))
      .sort((a, b) => keys.reduce((sign, key) => sign || a[key] - b[key], 0));
    for (const group of layeredTogether(sorted, order)) {
      for (let layer = 0; layer < layers; layer++) {
        for (const precinct of group) {
          if ((next.get(precinct) ?? 0) > layer) continue;
          next.set(precinct, layer + 1);
          yield [precinct, layer];
        }
      }
    }
  }
}

/** The precincts that all give one layer before any gives the next. */
function layeredTogether(sorted: Precinct[], order: number): Precinct[][] {
  if (order === LAYER_FIRST) return [sorted];
  if (order !== RESOLUTION_THEN_LAYER) return sorted.map((each) => [each]);
  const resolutions = new Set(sorted.map(({ resolution }) => resolution));
  return [...resolutions].map((own) => sorted.filter(({ resolution }) => resolution === own));
}
