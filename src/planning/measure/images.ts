import type { Measured } from '../../samples/raster/differences';
import { compareRasters, type RasterComparison } from '../../samples/raster/pixels';
import type { Description } from '../../xcl/description';
import type { Raster } from '../../xcl/samples';
import { isGap, type FilePair, type Gap, type Outcome } from './measure';

type Run = (pair: FilePair) => Outcome[];

interface Page extends RasterComparison {
  readonly source: Raster;
  readonly target: Raster;
}

/** Several leaves usually ask about the same pixels. */
const compared = new WeakMap<FilePair, readonly Page[]>();

function rastersOf({ objects }: Description): Raster[] | undefined {
  const rasters = objects.flatMap(({ normData }) =>
    normData.flatMap(({ samples }) => (samples?.kind === 'image' ? [samples] : [])),
  );
  return rasters.length > 0 && rasters.length === objects.length ? rasters : undefined;
}

/** @param unpaired The outcome when the two have different numbers of pages. */
function onPages(
  run: (sources: Raster[], targets: Raster[], pair: FilePair) => Outcome[],
  unpaired?: false,
): Run {
  return (pair) => {
    if (isGap(pair.sample)) return [pair.sample];
    const [sources, targets] = [rastersOf(pair.sample), rastersOf(pair.output)];
    if (!sources || !targets) return [noImage(sources ? 'output' : 'sample')];
    if (sources.length === targets.length) return run(sources, targets, pair);
    return [
      unpaired ?? { reason: `the number of pages was ${sources.length} and is ${targets.length}` },
    ];
  };
}

function noImage(side: string): Gap {
  return { reason: `the ${side} is not an image` };
}

function onPixels(judge: (page: Page) => Outcome, unpaired?: false): Run {
  return onPages((sources, targets, pair) => {
    const pages =
      compared.get(pair) ??
      sources.map((source, n) => ({
        source,
        target: targets[n],
        ...compareRasters(source, targets[n]),
      }));
    compared.set(pair, pages);
    return pages.map((page) =>
      page.outcome === 'unknown' ? { reason: page.message ?? '' } : judge(page),
    );
  }, unpaired);
}

export const samePixels = onPixels(({ outcome }) => outcome === 'same', false);

/** @param ifSame The figure for equal images. */
function figure(
  ifSame: number,
  of: (differences: Measured['differences'], page: Page) => number | Gap,
): Run {
  return onPixels((page) => {
    if (page.outcome === 'same') return ifSame;
    return page.differences ? of(page.differences, page) : { reason: page.message ?? '' };
  });
}

export const FIGURES = {
  ae: figure(0, (_, { differingPixels = NaN }) => differingPixels),
  mae: figure(0, ({ peak }, { meanError = NaN }) => meanError / peak),
  mse: figure(0, ({ rmse, peak }) => (rmse / peak) ** 2),
  rmse: figure(0, ({ rmse, peak }) => rmse / peak),
  pae: figure(0, ({ largestError, peak }) => largestError / peak),
  psnr: figure(
    Infinity,
    ({ psnr }) => psnr ?? { reason: 'the difference is too small to measure' },
  ),
  ssim: figure(1, ({ ssim }) => ssim ?? { reason: 'the image is too small for SSIM' }),
};

export function outputDimension(name: 'width' | 'height'): Run {
  return ({ output }) => rastersOf(output)?.map((raster) => raster[name]) ?? [noImage('output')];
}

export function sameDimension(name: 'width' | 'height'): Run {
  return onPages(
    (sources, targets) => sources.map((source, n) => source[name] === targets[n][name]),
    false,
  );
}
