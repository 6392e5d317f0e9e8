import { otherData, type Fields } from '../../fields';
import { paddingFields } from '../../slack';
import type { SourceFile } from '../../source-file';

/** Bytes that the format gives no meaning. Zeros are padding. */
export function leftovers(name: string, bytes: Uint8Array): Fields {
  return bytes.every((byte) => byte === 0) ? {} : { otherData: otherData(name, bytes) };
}

/** Whatever follows the image. */
export function trailingData(file: SourceFile, end: number): Fields {
  return leftovers('trailing data', file.bytes.read(end, Math.max(0, file.bytes.size - end)));
}

/** The entries of an RGB palette that no index of a byte can reach. */
export function unreachableColours(palette: Uint8Array = new Uint8Array()): Fields {
  return paddingFields('the palette', palette.subarray(3 * 256));
}
