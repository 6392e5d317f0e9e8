/**
 * The JPEG of TIFF 6, section 22, keeps its tables in fields or in a JPEG header somewhere in the
 * file, and bare coded data in the strips. Writers mixed these ways. As in libtiff, a header wins.
 */
import { InputError, UnsupportedError } from '../../../errors';
import { otherData, type Fields } from '../../fields';
import type { SourceFile } from '../../source-file';
import { APP0, COMMENT, isNote } from '../jpeg/segments';
import type { Layout, OldJpegFields } from './layout';

export interface Segment {
  readonly marker: number;
  readonly data: Buffer;
}

export const [SOF0, SOF1, DHT, SOS, DQT, DRI] = [0xc0, 0xc1, 0xc4, 0xda, 0xdb, 0xdd];
const SOI = 0xd8;
const MAX_HEADER_BYTES = 2 ** 20;

/** The segments that start some data, up to that of the scan, and where they end. */
export function leadingSegments(bytes: Buffer): { segments: Segment[]; end: number } {
  const segments: Segment[] = [];
  let end = 0;
  while (end + 4 <= bytes.length && bytes[end] === 0xff && segments.at(-1)?.marker !== SOS) {
    const marker = bytes[end + 1];
    if (marker === 0xff || marker === SOI) {
      end += marker === SOI ? 2 : 1;
      continue;
    }
    if (marker < SOF0 || (marker >= 0xd0 && marker <= 0xd9)) break;
    const next = end + 2 + bytes.readUInt16BE(end + 2);
    if (next < end + 4 || next > bytes.length) {
      throw new InputError('damaged old-style JPEG: a header is cut off');
    }
    segments.push({ marker, data: bytes.subarray(end + 4, next) });
    end = next;
  }
  return { segments, end };
}

/** The comments and application data in the shared header. */
export function headerNotes(file: SourceFile, layout: Layout): Fields {
  const segments = layout.oldJpeg ? sharedSegments(file, layout, layout.oldJpeg) : [];
  const notes = segments.filter(isNote);
  const nameOf = (marker: number): string =>
    marker === COMMENT ? 'comment' : `APP${marker - APP0}`;
  return { otherData: notes.map(({ marker, data }) => otherData(`JPEG ${nameOf(marker)}`, data)) };
}

/**
 * The segments that all strips or tiles share. Of two for the same thing the later holds.
 * @param account Is told of the bytes that they take in the file.
 */
export function sharedSegments(
  file: SourceFile,
  { offsets, byteCounts }: Layout,
  fields: OldJpegFields,
  account?: (offset: number, length: number) => void,
): Segment[] {
  const headerAt = (offset: number, length: number): ReturnType<typeof leadingSegments> =>
    leadingSegments(file.bytes.read(offset, Math.min(length, MAX_HEADER_BYTES)));
  const { headerOffset, headerLength } = fields;
  const segments: Segment[] = [];
  if (headerOffset > 0 && headerOffset < file.bytes.size && headerOffset !== offsets[0]) {
    const header = headerAt(headerOffset, headerLength || Infinity);
    const end = headerOffset + header.end;
    const scanFollows = header.segments.at(-1)?.marker === SOS && headerLength > header.end + 2;
    if (scanFollows && !(offsets[0] > headerOffset && offsets[0] <= end)) {
      throw new UnsupportedError(
        'old-style JPEG with coded data outside its strips is not supported',
      );
    }
    account?.(headerOffset, header.end);
    segments.push(...header.segments);
  }
  segments.push(...headerAt(offsets[0], byteCounts[0]).segments);

  const tablesAt = (places: readonly number[], marker: number, kind: number): Segment[] =>
    places.slice(0, 3).flatMap((offset, index) => {
      if (offset === 0) return [];
      const take = (length: number): Buffer => file.take(offset, length, 'a JPEG table');
      const length = marker === DQT ? 64 : take(16).reduce((sum, count) => sum + count, 16);
      account?.(offset, length);
      return [{ marker, data: Buffer.concat([Buffer.of(kind + index), take(length)]) }];
    });
  const lacks = (wanted: number): boolean => !segments.some(({ marker }) => marker === wanted);
  return [
    ...(lacks(DQT) ? tablesAt(fields.quantisation, DQT, 0) : []),
    ...(lacks(DHT) ? [...tablesAt(fields.dc, DHT, 0), ...tablesAt(fields.ac, DHT, 16)] : []),
    ...segments,
  ];
}
