import { findEntry, type Directory, type TiffStructure } from '../../metadata/ifd';
import type { Layout } from './layout';

const DESCRIPTION = 270;

/**
 * ImageJ may write one directory for a whole stack, with the other frames straight after the
 * first. Copies keep the description without the frames, so only those that are there count.
 */
export function furtherFrames(tiff: TiffStructure, directory: Directory, first: Layout): Layout[] {
  const description = findEntry(directory, DESCRIPTION)?.bytes?.toString('latin1') ?? '';
  if (!description.startsWith('ImageJ=') || first.compression !== 'uncompressed') return [];
  const { width, height, depths, offsets } = first;
  const size = Math.ceil((width * depths.reduce((a, b) => a + b)) / 8) * height;
  const stated = Number(/^images=(\d+)/m.exec(description)?.[1] ?? 1);
  const count = Math.min(stated - 1, Math.floor(tiff.unusedFrom(offsets[0] + size) / size));
  if (count < 1 || first.tiled || first.planar) return [];
  tiff.file.checkObjects(count + 1);
  return Array.from({ length: count }, (_, n) => ({
    ...first,
    pieceHeight: height,
    offsets: [offsets[0] + (n + 1) * size],
    byteCounts: [size],
  }));
}
