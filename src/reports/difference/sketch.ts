import { inUnits } from '../../io/flow';
import { pairChannels } from '../../samples/raster/channels';
import { bandOf, obstacleBetween } from '../../samples/raster/comparer';
import { compareImages, type BandWatcher } from '../../samples/raster/pixels';
import { canMatch } from '../../samples/raster/widening';
import { rowBytesOf, type RasterFlow } from '../../xcl/samples';
import { HeatMap } from './heat';
import { Preview } from './preview';

const PREVIEW_SIDE = 480;

type Images = readonly [source?: RasterFlow, target?: RasterFlow];

/** All that a report shows of two images, gathered at its reduced size as their bands pass. */
export interface Sketch {
  readonly images: Images;
  readonly previews: readonly (Preview | undefined)[];
  readonly heat: HeatMap;
  readonly watch: BandWatcher;
}

function emptySketch([source, target]: Images): Sketch {
  const images = [source?.exact ?? source, target?.exact ?? target] as const;
  const sideOf = (image?: RasterFlow): number => Math.max(image?.width ?? 1, image?.height ?? 1);
  const previews = images.map(
    (each) => each && new Preview(each, Math.ceil(sideOf(each) / PREVIEW_SIDE)),
  );
  // A cell is large enough to survive the browser's own reduction.
  const heat = new HeatMap(Math.ceil((2 * sideOf(source)) / PREVIEW_SIDE));
  const overlaid = images[0] && images[1] && !obstacleBetween(images[0], images[1]);
  const watch: BandWatcher = (a, b, top) => {
    [a, b].forEach((band, n) => previews[n]?.add(band, top));
    if (overlaid && pairChannels(a, b).every(canMatch)) heat.add(a, b, top);
  };
  return { images, previews, heat, watch };
}

/**
 * Sketches the first pairs of images while they are compared. A report shows only a few, so one
 * that lies further into a long file is read again when it turns out to be wanted.
 */
export class Sketchbook {
  private readonly sketches: { readonly of: Images; readonly sketch: Sketch }[] = [];

  constructor(private readonly room: number) {}

  watchersOf(source: RasterFlow, target: RasterFlow): BandWatcher[] {
    if (this.sketches.length >= this.room) return [];
    const sketch = emptySketch([source, target]);
    this.sketches.push({ of: [source, target], sketch });
    return [sketch.watch];
  }

  async sketchOf([source, target]: Images): Promise<Sketch> {
    const made = this.sketches.find(({ of }) => of[0] === source && of[1] === target);
    if (made) return made.sketch;
    const sketch = emptySketch([source, target]);
    if (source && target) await compareImages(source, target, [sketch.watch]);
    else {
      const side = source ? 0 : 1;
      await sketchAlone(sketch.images[side], sketch.previews[side]);
    }
    return sketch;
  }
}

async function sketchAlone(image?: RasterFlow, preview?: Preview): Promise<void> {
  if (!image || !preview) return;
  let top = 0;
  for await (const bytes of inUnits(image, rowBytesOf(image))) {
    const band = bandOf(image, bytes);
    preview.add(band, top);
    top += band.height;
  }
}
