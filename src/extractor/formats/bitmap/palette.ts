import { inUnits, type Flow } from '../../../io/flow';
import type { RasterFlow } from '../../../xcl/samples';
import type { SourceFile } from '../../source-file';
import { byteShape, converted } from './bands';

export interface Indexed {
  readonly width: number;
  readonly height: number;
  /** A byte for each pixel, or the bytes of a Uint32Array. */
  readonly indices: Flow;
  /** R, G and B of each entry. */
  readonly palette: Uint8Array;
  /** The opacity of the first entries. The others are opaque. */
  readonly opacity?: Uint8Array;
}

export function missingEntry(file: SourceFile, index: number, palette: Uint8Array): Error {
  return file.fault(`a pixel uses entry ${index} of a palette of ${palette.length / 3}`);
}

/** Writes a palette out as RGB. The caller has claimed those samples. */
export async function expandPalette(file: SourceFile, image: Indexed): Promise<RasterFlow> {
  const { width, height, indices, palette, opacity = new Uint8Array(0) } = image;
  const indexBytes = indices.size / (width * height);

  function expanded(channels: number): Flow {
    return converted(indices, [indexBytes, channels], (from, bytes) => {
      const entries =
        indexBytes === 1 ? from : new Uint32Array(from.buffer, from.byteOffset, from.length / 4);
      for (let at = 0, to = 0; at < entries.length; at++) {
        const index = entries[at];
        if (index * 3 >= palette.length) throw missingEntry(file, index, palette);
        bytes[to++] = palette[index * 3];
        bytes[to++] = palette[index * 3 + 1];
        bytes[to++] = palette[index * 3 + 2];
        if (channels === 4) bytes[to++] = index < opacity.length ? opacity[index] : 255;
      }
    });
  }
  const raster = { ...byteShape(width, height, 'RGB'), ...expanded(3) };
  if (opacity.every((value) => value === 255)) return raster;
  return withTransparency(file, raster, expanded(4));
}

/**
 * Adds keyed or palette transparency as `exact`, if any pixel has it. To find that out, it reads
 * as far as the first such pixel.
 * @param withAlpha The image's samples with an alpha channel.
 */
export async function withTransparency(
  file: SourceFile,
  raster: RasterFlow,
  withAlpha: Flow,
): Promise<RasterFlow> {
  const step = withAlpha.size / (raster.width * raster.height);
  for await (const pixels of inUnits(withAlpha, step)) {
    for (let at = step - 1; at < pixels.length; at += step) {
      if (pixels[at] === 255) continue;
      file.claimFlow(withAlpha.size);
      return { ...raster, exact: { ...raster, alpha: 'straight', held: undefined, ...withAlpha } };
    }
  }
  return raster;
}
