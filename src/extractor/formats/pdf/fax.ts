import { InputError } from '../../../errors';
import type { SourceFile } from '../../source-file';
import { decodeCcitt } from '../tiff/ccitt';
import type { Dict } from './objects';

/** Whether the coded rows are as wide as the image's. */
export function fitsFax(parameters: Dict, width: number): boolean {
  return Math.ceil(parameters.number('Columns', 1728) / 8) === Math.ceil(width / 8);
}

/** What CCITTFaxDecode gives. */
export function faxRows(
  bytes: Uint8Array,
  parameters: Dict,
  width: number,
  height: number,
  file: SourceFile,
): Uint8Array {
  const columns = parameters.number('Columns', 1728);
  const stride = Math.ceil(columns / 8);
  // A row takes at least one bit.
  if (height > bytes.length * 8) {
    throw file.fault(`damaged PDF: too little image data for ${width} by ${height} pixels`);
  }
  const rows = file.workingMemory(stride * height);
  const k = parameters.number('K');
  const withLineEnds = k >= 0 && bytes[0] === 0 && bytes[1] < 32;
  const byteAligned = parameters.get('EncodedByteAlign') === true && !withLineEnds;
  try {
    const count = decodeCcitt(bytes, rows, { width: columns, k, byteAligned });
    const whole = rows.subarray(0, count * stride);
    return parameters.get('BlackIs1') === true ? whole : whole.map((byte) => ~byte);
  } catch (error) {
    throw error instanceof InputError ? file.fault(error.reason) : error;
  }
}
