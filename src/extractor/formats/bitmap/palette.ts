import type { Raster } from '../../../xcl/samples';
import type { SourceFile } from '../../source-file';

export interface Indexed {
  readonly width: number;
  readonly height: number;
  readonly indices: Uint8Array | Uint32Array;
  /** R, G and B of each entry. */
  readonly palette: Uint8Array;
  /** The opacity of the first entries. The others are opaque. */
  readonly opacity?: Uint8Array;
}

/** Writes a palette out as RGB. */
export function expandPalette(file: SourceFile, image: Indexed): Raster {
  const { width, height, indices, palette, opacity } = image;
  const bytes = file.allocate(indices.length * 3);
  for (let at = 0, to = 0; at < indices.length; at++) {
    const entry = indices[at] * 3;
    if (entry >= palette.length) {
      throw file.fault(`a pixel uses entry ${indices[at]} of a palette of ${palette.length / 3}`);
    }
    bytes[to++] = palette[entry];
    bytes[to++] = palette[entry + 1];
    bytes[to++] = palette[entry + 2];
  }
  const raster = byteRaster(width, height, 'RGB', bytes);
  if (!opacity) return raster;
  const alpha = file.allocate(indices.length);
  for (let at = 0; at < indices.length; at++) {
    alpha[at] = indices[at] < opacity.length ? opacity[indices[at]] : 255;
  }
  return withTransparency(file, raster, alpha);
}

/** An image of 8 bits a sample. */
export function byteRaster(
  width: number,
  height: number,
  colour: Raster['colour'],
  bytes: Uint8Array,
): Raster {
  return { kind: 'image', width, height, colour, sampleBytes: 1, depth: 8, bytes };
}

/**
 * Adds keyed or palette transparency as `exact`, if any pixel has it.
 * @param alpha One byte a pixel.
 */
export function withTransparency(file: SourceFile, raster: Raster, alpha: Uint8Array): Raster {
  if (alpha.every((value) => value === 255)) return raster;
  const { bytes: colours, sampleBytes } = raster;
  const length = colours.length + alpha.length * sampleBytes;
  file.claim('maxDecodedBytes', length);

  function exact(): Raster {
    const step = colours.length / alpha.length;
    const bytes = Buffer.alloc(length);
    for (let pixel = 0, from = 0, to = 0; pixel < alpha.length; pixel++) {
      for (let byte = 0; byte < step; byte++) bytes[to++] = colours[from++];
      for (let byte = 0; byte < sampleBytes; byte++) bytes[to++] = alpha[pixel];
    }
    return { ...raster, alpha: 'straight', bytes };
  }
  return { ...raster, exact };
}
