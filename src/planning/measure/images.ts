import type { Measured } from '../../samples/raster/differences';
import { compareImages, type RasterComparison } from '../../samples/raster/pixels';
import type { Description } from '../../xcl/description';
import type { RasterFlow } from '../../xcl/samples';
import { isGap, type FilePair, type Gap, type Outcome } from './measure';

type Run = (pair: FilePair) => Outcome[] | Promise<Outcome[]>;

interface Page extends RasterComparison {
  readonly source: RasterFlow;
  readonly target: RasterFlow;
}

/** Several leaves usually ask about the same pixels. */
const compared = new WeakMap<FilePair, readonly Page[]>();

function rastersOf({ objects }: Description): RasterFlow[] | undefined {
  const rasters = objects.flatMap(({ normData }) =>
    normData.flatMap(({ samples }) => (samples?.kind === 'image' ? [samples] : [])),
  );
  return rasters.length > 0 && rasters.length === objects.length ? rasters : undefined;
}

/** @param unpaired The outcome when the two have different numbers of pages. */
function onPages(
  run: (sources: RasterFlow[], targets: RasterFlow[], pair: FilePair) => ReturnType<Run>,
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

async function comparePages(sources: RasterFlow[], targets: RasterFlow[]): Promise<Page[]> {
  const pages: Page[] = [];
  for (const [n, source] of sources.entries()) {
    pages.push({ source, target: targets[n], ...(await compareImages(source, targets[n])) });
  }
  return pages;
}

function onPixels(judge: (page: Page) => Outcome, unpaired?: false): Run {
  return onPages(async (sources, targets, pair) => {
    const pages = compared.get(pair) ?? (await comparePages(sources, targets));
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
