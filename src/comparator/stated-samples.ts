import { channelCount, rasterLayoutOf, type Raster, type Sound } from '../xcl/samples';
import { numberIn, onlyText, type Entry, type Side } from './operands';

/** How to read normData as samples: a real file's own, or what our XCDL states beside the bytes. */
export function samplesOf(side: Side, { parts }: Entry): Raster | Sound | undefined {
  if (parts?.length !== 1) return undefined;
  const [data] = parts;
  if (data.samples) return data.samples;
  if (data.type === 'image') return statedRaster(side, data.bytes);
  return data.type === 'audio' ? statedSound(side, data.bytes) : undefined;
}

function statedRaster(side: Side, bytes: Uint8Array): Raster | undefined {
  const layout = rasterLayoutOf(onlyText(side, 'normDataLayout') ?? '');
  // With such a digest, the normData is not all of the picture.
  if (!layout || side.find('exactSamplesDigest') || side.find('alphaTransparency'))
    return undefined;
  const [width, height] = ['imageWidth', 'imageHeight'].map((name) => count(side, name));
  const raster = { kind: 'image', width, height, ...layout, bytes } as const;
  const fits = bytes.length === width * height * channelCount(raster) * raster.sampleBytes;
  return fits ? raster : undefined;
}

function statedSound(side: Side, bytes: Uint8Array): Sound | undefined {
  const coding = onlyText(side, 'sampleCoding');
  const [channels, frames, depth] = ['numberOfChannels', 'numSampleFrames', 'bitsPerSample'].map(
    (name) => count(side, name),
  );
  const sampleBytes = bytes.length / channels / frames;
  const widths = coding === 'float' ? [4, 8] : [1, 2, 3, 4, 5, 6, 7, 8];
  if ((coding !== 'signed' && coding !== 'float') || !widths.includes(sampleBytes))
    return undefined;
  const rate = numberIn(onlyText(side, 'sampleRate'));
  return { kind: 'audio', channels, rate, coding, sampleBytes, depth, bytes };
}

/** NaN unless it is a whole number from 1. */
function count(side: Side, name: string): number {
  const number = numberIn(onlyText(side, name));
  return Number.isInteger(number) && number > 0 ? number : NaN;
}
