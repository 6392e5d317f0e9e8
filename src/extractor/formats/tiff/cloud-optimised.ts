import type { TiffStructure } from '../../metadata/ifd';
import type { Layout } from './layout';

const ANNOUNCEMENT = /^GDAL_STRUCTURAL_METADATA_SIZE=000\d{3} bytes\n([A-Z_]+=[A-Z_\d]+\n *)+/;
const WORD = 4;

/**
 * A Cloud Optimized GeoTIFF says after its header how it is laid out, and has each tile's length
 * before the tile and its last bytes once more after it. No field points to any of these.
 */
export function accountForGhostArea(tiff: TiffStructure, layouts: readonly Layout[]): void {
  const start = tiff.bigTiff ? 16 : 8;
  const found = ANNOUNCEMENT.exec(tiff.file.bytes.read(start, 512).toString('latin1'))?.[0];
  if (!found) return;
  tiff.account(start, found.length);
  for (const { offsets, byteCounts } of layouts) {
    for (const [n, length] of byteCounts.slice(0, offsets.length).entries()) {
      tiff.account(offsets[n] - WORD, WORD);
      tiff.account(offsets[n] + length, WORD);
    }
  }
}
