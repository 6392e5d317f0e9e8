/*
 * Two pages of one book have the same tones, margins and lines. What tells them apart is where the
 * words lie. So each cell of a fine grid is taken less its neighbours across and down, which leaves
 * nothing of a level line or an upright edge, and what remains must agree tile by tile.
 */
import { oncePer } from '../../io/once-per';
import type { RasterFlow } from '../../xcl/samples';
import { cellsOf } from './cells';

/** In cells a side. A cell is at least two pixels wide. */
const [FEWEST_CELLS, MOST_CELLS, TILE] = [16, 512, 24];
/** Root mean squares, of 255: detail that counts if both pictures have it, and if the small one has. */
const [FAINT, STRONG] = [6, 24];
/** Low, since a reduction that only picks pixels is mostly noise. */
const LEAST_CORRELATION = 0.3;
const MOST_UNLIKE_TILES = 0.2;
const SHIFTS = [0, -1, 1];

const detailsOf = oncePer<RasterFlow, Map<string, Promise<Float32Array>>>(() => new Map());

export async function hasSameDetail(small: RasterFlow, large: RasterFlow): Promise<boolean> {
  const [width, height] = (['width', 'height'] as const).map((side) =>
    Math.min(MOST_CELLS, small[side] >> 1, large[side] >> 1),
  );
  if (Math.min(width, height) < FEWEST_CELLS) return true;
  const key = `${width} ${height}`;
  const known = detailsOf(large).get(key) ?? detailOf(large, width, height);
  detailsOf(large).set(key, known);
  const wanted = await known;
  const found = await detailOf(small, width, height);
  let [detailed, unlike] = [0, 0];
  for (const tile of tilesOf(width, height)) {
    const product = (a: Float32Array, b: Float32Array, shift = 0): number =>
      tile.reduce((sum, at) => sum + a[at] * b[at + shift], 0) / tile.length;
    const [mine, theirs] = [found, wanted].map((each) => Math.sqrt(product(each, each)));
    if (mine < STRONG && Math.min(mine, theirs) < FAINT) continue;
    detailed++;
    const agrees = (shift: number): boolean =>
      product(found, wanted, shift) > LEAST_CORRELATION * mine * theirs;
    if (!SHIFTS.some((y) => SHIFTS.some((x) => agrees(y * width + x)))) unlike++;
  }
  return unlike <= MOST_UNLIKE_TILES * detailed;
}

async function detailOf(flow: RasterFlow, width: number, height: number): Promise<Float32Array> {
  const { mean } = await cellsOf(flow, width, height);
  const tone = (at: number): number => (mean[3 * at] + mean[3 * at + 1] + mean[3 * at + 2]) / 3;
  const step = (at: number): number => tone(at + 1) - tone(at - 1);
  const detail = new Float32Array(width * height);
  for (let y = 1; y < height - 1; y++) {
    for (let at = y * width + 1; at < (y + 1) * width - 1; at++) {
      detail[at] = step(at + width) - step(at - width);
    }
  }
  return detail;
}

/** The cells of each tile, without the grid's rim. */
function tilesOf(width: number, height: number): number[][] {
  const [across, down] = [width, height].map((side) => Math.max(1, Math.floor(side / TILE)));
  const tiles = Array.from({ length: across * down }, (): number[] => []);
  for (let y = 1; y < height - 1; y++) {
    const first = Math.floor((y * down) / height) * across;
    for (let x = 1; x < width - 1; x++) {
      tiles[first + Math.floor((x * across) / width)].push(y * width + x);
    }
  }
  return tiles;
}
