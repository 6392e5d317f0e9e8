import type { SourceFile } from '../../source-file';
import { unreadData } from './scan';
import { endOfScan, HUFFMAN_TABLES, isFrame, PROGRESSIVE, QUANTISATION_TABLES } from './segments';
import { COMMENT, isApplication, START_OF_SCAN, tablesIn, type Segment } from './segments';

/** What stands in a JPEG stream and gives none of its samples, apart from comments and application data. */
export async function unusedParts(
  stream: Buffer,
  segments: readonly Segment[],
  file: SourceFile,
): Promise<Buffer[]> {
  const frame = segments.find(isFrame);
  const scans = segments.filter(({ marker }) => marker === START_OF_SCAN);
  // libjpeg reads any other kind to the end marker, and warns of bytes that it did not need.
  const single = frame && frame.marker !== PROGRESSIVE && scans.at(0)?.data[0] === frame.data[5];
  const last = scans.at(single ? 0 : -1);
  const used = last ? segments.slice(0, segments.indexOf(last)) : [];
  const later = segments
    .slice(last ? used.length + 1 : 0)
    .filter((each) => !isApplication(each) && each.marker !== COMMENT);
  return [
    ...overwrittenTables(used),
    ...(single && last ? await unreadData(stream, used, frame, last, file) : []),
    ...later.map(({ marker, offset, data }) => {
      const end = offset + 4 + data.length;
      return stream.subarray(offset, marker === START_OF_SCAN ? endOfScan(stream, end) : end);
    }),
  ];
}

/** Those that another of their name replaces before any scan has used them. */
function overwrittenTables(segments: readonly Segment[]): Buffer[] {
  const overwritten: Buffer[] = [];
  const waiting = new Map<string, Buffer>();
  for (const segment of segments) {
    const { marker } = segment;
    if (marker === START_OF_SCAN) waiting.clear();
    if (marker !== HUFFMAN_TABLES && marker !== QUANTISATION_TABLES) continue;
    for (const table of tablesIn(segment)) {
      const name = `${marker} ${table[0]}`;
      const earlier = waiting.get(name);
      if (earlier && !earlier.equals(table)) overwritten.push(earlier);
      waiting.set(name, table);
    }
  }
  return overwritten;
}
