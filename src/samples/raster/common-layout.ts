import { rowBytesOf, type RasterFlow, type RasterShape } from '../../xcl/samples';
import type { Alignment } from '../alignment';
import { pairChannels } from './channels';
import { bandOf, layoutKey, obstacleBetween, RasterComparer } from './comparer';

const NOTHING = new Uint8Array(0);

/**
 * The common layout has the channels and the sample size of the richer image. There is none where
 * their samples do not stand for each other, or are unlike and not unsigned numbers of up to 32 bits.
 */
export function alignImages(source: RasterFlow, target: RasterFlow): Alignment {
  const [a, b] = [source.exact ?? source, target.exact ?? target];
  const comparer = new RasterComparer([a, b]);
  return {
    flows: [a, b],
    units: [rowBytesOf(a), rowBytesOf(b)],
    commonUnit: commonRowBytes(a, b),
    widen: (side, band) => widened([a, b], side, band),
    add: (bands) => comparer.add(bands),
    differs: () => comparer.differs,
  };
}

function commonRowBytes(a: RasterShape, b: RasterShape): number | undefined {
  if (layoutKey(a) === layoutKey(b)) return rowBytesOf(a);
  const plain = ({ coding = 'unsigned', sampleBytes }: RasterShape): boolean =>
    coding === 'unsigned' && sampleBytes <= 4;
  if (!plain(a) || !plain(b) || obstacleBetween(a, b)) return undefined;
  const { length } = pairChannels(bandOf(a, NOTHING), bandOf(b, NOTHING));
  return a.width * length * Math.max(a.sampleBytes, b.sampleBytes);
}

function widened(shapes: readonly RasterShape[], side: number, band: Uint8Array): Uint8Array {
  const [a, b] = shapes.map((shape, n) => bandOf(shape, n === side ? band : NOTHING));
  const channels = pairChannels(a, b).map(({ source, target }) => (side === 0 ? source : target));
  const { width, height } = side === 0 ? a : b;
  const size = Math.max(a.sampleBytes, b.sampleBytes);
  const step = channels.length * size;
  const row = new Float64Array(width);
  const wide = new Uint8Array(width * height * step);
  channels.forEach((channel, index) => {
    const scale = (2 ** (8 * size) - 1) / channel.full;
    for (let y = 0, at = index * size; y < height; y++) {
      channel.read(y, row);
      for (let x = 0; x < width; x++, at += step) {
        for (let byte = size - 1, rest = row[x] * scale; byte >= 0; byte--, rest >>>= 8) {
          wide[at + byte] = rest;
        }
      }
    }
  });
  return wide;
}
