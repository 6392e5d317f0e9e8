import type { Channel, ChannelPair } from './channels';

/**
 * The ways in which programs widen a sample without loss. One way must explain a whole image, or
 * a sample that is off by one could hide between two of them.
 */
const WIDENINGS = ['scaled', 'replicated', 'through16Bits'] as const;

export type Widening = (typeof WIDENINGS)[number];

/** Marks with 1 the samples of the row `y` that differ, and with 0 the others. */
export type RowMatcher = (y: number, differs: Uint8Array) => void;

/** Signed samples have no agreed black and white, and 64-bit ones do not fit a double. */
export function canMatch({ source, target, isAlpha }: ChannelPair): boolean {
  const plain = ({ coding, sampleBytes }: Channel): boolean =>
    coding === 'float' || (coding === 'unsigned' && sampleBytes < 8);
  return isAlpha || storedAlike(source, target) || (plain(source) && plain(target));
}

/** The ways that can give different results for these channels. */
export function wideningsFor(pairs: readonly ChannelPair[]): readonly Widening[] {
  const oneWay = pairs.every(({ source, target }) => {
    const [narrow, wide] = byWidth(source, target);
    return narrow.coding === wide.coding && wide.depth % narrow.depth === 0;
  });
  return oneWay ? ['scaled'] : WIDENINGS;
}

export function rowMatcher(pair: ChannelPair, widening: Widening, width: number): RowMatcher {
  const [narrow, wide] = byWidth(pair.source, pair.target);
  const [a, b] = [new Float64Array(width), new Float64Array(width)];
  if (storedAlike(narrow, wide)) {
    return (y, differs) => {
      differs.fill(0);
      for (let word = 0; word * 4 < narrow.sampleBytes; word++) {
        narrow.readWords(y, a, word);
        wide.readWords(y, b, word);
        for (let x = 0; x < width; x++) if (a[x] !== b[x]) differs[x] = 1;
      }
    };
  }
  const widen = widener(narrow, wide, widening);
  return (y, differs) => {
    narrow.read(y, a);
    wide.read(y, b);
    if (narrow.coding === 'float') {
      for (let x = 0; x < width; x++) differs[x] = Object.is(a[x], b[x]) ? 0 : 1;
    } else for (let x = 0; x < width; x++) differs[x] = widen(a[x]) === b[x] ? 0 : 1;
  };
}

function storedAlike(a: Channel, b: Channel): boolean {
  return a.coding === b.coding && a.sampleBytes === b.sampleBytes && a.depth === b.depth;
}

function byWidth(a: Channel, b: Channel): [narrow: Channel, wide: Channel] {
  const rank = ({ coding, depth }: Channel): number => depth + (coding === 'float' ? 64 : 0);
  return rank(a) <= rank(b) ? [a, b] : [b, a];
}

/** From a stored value of the narrow channel to that of the wide one. NaN where there is none. */
function widener(narrow: Channel, wide: Channel, widening: Widening): (stored: number) => number {
  const top = 2 ** narrow.depth - 1;
  const widen = (stored: number): number => {
    const code = rescaled(stored, narrow.full, top);
    if (rescaled(code, top, narrow.full) !== stored) return NaN;
    if (wide.coding === 'float') return asFloat(code, top, wide.sampleBytes, widening);
    const wideTop = 2 ** wide.depth - 1;
    const wideCode =
      widening === 'replicated'
        ? replicated(code, narrow.depth, wide.depth)
        : widening === 'scaled' || narrow.depth > 16
          ? rescaled(code, top, wideTop)
          : rescaled(rescaled(code, top, 65535), 65535, wideTop);
    return rescaled(wideCode, wideTop, wide.full);
  };
  if (narrow.coding !== 'unsigned' || narrow.sampleBytes > 2) return widen;
  // Filled as values turn up, so that a small image does not pay for 65,536 of them.
  const known = new Float64Array(narrow.full + 1);
  return (stored) => known[stored] || (known[stored] = widen(stored));
}

function rescaled(value: number, from: number, to: number): number {
  return from === to ? value : Math.round((value * to) / from);
}

function replicated(code: number, from: number, to: number): number {
  let result = 0;
  for (let shift = to - from; shift > -from; shift -= from) result += Math.floor(code * 2 ** shift);
  return result;
}

/** The nearest float to the fraction, provided that it is no neighbour's nearest too. */
function asFloat(code: number, top: number, sampleBytes: number, widening: Widening): number {
  const fraction =
    widening === 'through16Bits' && top <= 65535
      ? rescaled(code, top, 65535) * (1 / 65535)
      : code / top;
  if (sampleBytes !== 4) return fraction;
  return top < 2 ** 24 ? Math.fround(fraction) : fraction;
}
