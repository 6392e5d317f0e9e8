import type { Flow } from '../io/flow';
import { flowOf, type NormData } from '../xcl/description';
import { rasterBytes, rasterLayoutOf, type RasterFlow, type SoundFlow } from '../xcl/samples';
import { numberIn, onlyText, type Side } from './operands';

/** How to read normData as samples: a real file's own, or what our XCDL states beside the bytes. */
export function samplesOf(
  side: Side,
  parts: readonly NormData[],
): RasterFlow | SoundFlow | undefined {
  if (parts.length !== 1) return undefined;
  const [data] = parts;
  const flow = flowOf(data);
  if (data.samples) return { ...data.samples, ...flow };
  if (data.type === 'image') return statedRaster(side, flow);
  return data.type === 'audio' ? statedSound(side, flow) : undefined;
}

function statedRaster(side: Side, flow: Flow): RasterFlow | undefined {
  const layout = rasterLayoutOf(onlyText(side, 'normDataLayout') ?? '');
  // With such a digest, the normData is not all of the picture.
  if (!layout || side.find('exactSamplesDigest') || side.find('alphaTransparency'))
    return undefined;
  const [width, height] = ['imageWidth', 'imageHeight'].map((name) => count(side, name));
  const raster = { kind: 'image', width, height, ...layout, ...flow } as const;
  return flow.size === rasterBytes(raster) ? raster : undefined;
}

function statedSound(side: Side, flow: Flow): SoundFlow | undefined {
  const coding = onlyText(side, 'sampleCoding');
  const [channels, frames, depth] = ['numberOfChannels', 'numSampleFrames', 'bitsPerSample'].map(
    (name) => count(side, name),
  );
  const sampleBytes = flow.size / channels / frames;
  const widths = coding === 'float' ? [4, 8] : [1, 2, 3, 4, 5, 6, 7, 8];
  if ((coding !== 'signed' && coding !== 'float') || !widths.includes(sampleBytes))
    return undefined;
  const rate = numberIn(onlyText(side, 'sampleRate'));
  return { kind: 'audio', channels, rate, coding, sampleBytes, depth, ...flow };
}

/** NaN unless it is a whole number from 1. */
function count(side: Side, name: string): number {
  const number = numberIn(onlyText(side, name));
  return Number.isInteger(number) && number > 0 ? number : NaN;
}
