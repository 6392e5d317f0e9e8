import { InputError } from '../../../errors';
import type { SourceFile } from '../../source-file';
import { FaxDecoder } from '../tiff/ccitt';
import { Stored } from '../tiff/stored';
import type { Dict } from './objects';

/** Whether the coded rows are as wide as the image's. */
export function fitsFax(parameters: Dict, width: number): boolean {
  return Math.ceil(parameters.number('Columns', 1728) / 8) === Math.ceil(width / 8);
}

/** What CCITTFaxDecode gives, and the coded data that follows the last row. */
export function faxRows(
  bytes: Uint8Array,
  parameters: Dict,
  width: number,
  height: number,
  file: SourceFile,
): { rows: Uint8Array; rest: Uint8Array } {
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
    const stored = Stored.of(bytes);
    const count = new FaxDecoder(stored, { width: columns, k, byteAligned }).decode(rows);
    const whole = rows.subarray(0, count * stride);
    if (parameters.get('BlackIs1') !== true)
      for (let at = 0; at < whole.length; at++) whole[at] ^= 0xff;
    return { rows: whole, rest: stored.bytes };
  } catch (error) {
    throw error instanceof InputError ? file.fault(error.reason) : error;
  }
}
