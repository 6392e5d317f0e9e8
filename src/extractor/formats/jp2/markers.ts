/** The marker segments of a codestream's headers (ISO 15444-1, Annex A). */
import type { Bytes } from '../../../io/bytes';
import type { SourceFile } from '../../source-file';

/** From one offset in the codestream up to another. */
export type Range = readonly [number, number];

export interface Segment {
  readonly marker: number;
  readonly range: Range;
}

export const [COD, COC, TLM, PLM, POC, PPM, PPT] = [
  0xff52, 0xff53, 0xff55, 0xff57, 0xff5f, 0xff60, 0xff61,
];
export const [COM, SOT, SOP, EPH, SOD, EOC] = [0xff64, 0xff90, 0xff91, 0xff92, 0xff93, 0xffd9];
export const WINDOW_BYTES = 4096;

/** Without the marker and the length. */
export function contentOf(bytes: Bytes, { range: [from, to] }: Segment): Buffer {
  return bytes.read(from + 4, Math.max(0, to - from - 4));
}

export function endsEarly(file: SourceFile, where: string): Error {
  return file.fault(`the file ends early: the JPEG 2000 codestream stops ${where}`);
}

/** The segments before the marker `until`, which must come within the range. */
export function* headerSegments(
  bytes: Bytes,
  [start, end]: Range,
  until: number,
  file: SourceFile,
): Generator<Segment, void> {
  for (let at = start; at + 2 <= end;) {
    const head = bytes.read(at, 4);
    const marker = head.readUInt16BE(0);
    if (marker === until) return;
    if (marker < 0xff00) throw file.fault('damaged JPEG 2000: a header has a gap');
    if (at + 4 > end) break;
    const next = at + 2 + head.readUInt16BE(2);
    yield { marker, range: [at, next] };
    at = next;
  }
  throw endsEarly(file, 'in a header');
}
