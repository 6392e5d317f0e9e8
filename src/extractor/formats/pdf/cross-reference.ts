import type { Bytes } from '../../../io/bytes';
import type { SourceFile } from '../../source-file';
import { checkCount, type Dict, type Written } from './objects';
import { parseAt, type Parser } from './parser';
import { streamBytes } from './streams';

/** An object's offset in the file, or the number of the object stream that holds it. */
export type Place = number | { readonly within: number } | 'free';

export interface CrossReference {
  readonly places: ReadonlyMap<number, Place>;
  /** The latest first. */
  readonly trailers: readonly Dict[];
  /** What lies before this offset belongs to earlier revisions. */
  readonly updateStart: number;
}

interface Section {
  readonly entries: Iterable<readonly [number, Place]>;
  readonly trailer: Dict;
}

/** How to read what a section is made of, before any object can be looked up. */
export interface SectionReader {
  streamAt(offset: number): Dict;
  dictionary(written: Written): Dict;
}

/** Where each object stands (ISO 32000, 7.5.4 to 7.5.8). A later revision overrules an earlier. */
export function readCrossReference(
  bytes: Bytes,
  start: number,
  reader: SectionReader,
  file: SourceFile,
): CrossReference {
  const places = new Map<number, Place>();
  const trailers: Dict[] = [];
  const seen = new Set<number>();
  for (let offset = start; !seen.has(offset);) {
    seen.add(offset);
    const table = parseAt(bytes, offset, file, (parser) => readTable(parser, reader));
    const { entries, trailer } = table ?? readStream(reader.streamAt(offset), file);
    // A table for old viewers calls free what it leaves to a stream beside it.
    const beside = table && trailer.number('XRefStm');
    const hidden = new Map(beside ? readStream(reader.streamAt(beside), file).entries : []);
    for (const list of [entries, hidden]) {
      for (const [number, place] of list) {
        if (places.has(number)) continue;
        places.set(number, place === 'free' ? (hidden.get(number) ?? place) : place);
      }
    }
    trailers.push(trailer);
    offset = trailer.number('Prev') || offset;
  }
  // The first table of a linearized file points forward, to the rest of the same revision.
  const before = [...seen].slice(1).reduce((last, offset) => Math.max(last, offset), 0);
  return { places, trailers, updateStart: before < start ? before : 0 };
}

/** Undefined where an object stands instead. */
function readTable(parser: Parser, reader: SectionReader): Section | undefined {
  const first = parser.next();
  if (first.keyword === 'obj' && first.values.length === 2) return undefined;
  if (first.keyword !== 'xref') throw parser.fault('the cross-reference table is not');
  const entries: [number, Place][] = [];
  for (let number = 0; ; number++) {
    const { keyword, values } = parser.next();
    if (keyword === 'trailer') {
      return { entries, trailer: reader.dictionary(parser.next().values[0]) };
    }
    if (!/^[nf]$/.test(keyword) || values.length < 2 || values.length % 2) {
      throw parser.fault('the cross-reference table breaks off');
    }
    // The first entry of a run has the run's first number and length before it.
    if (values.length > 2) number = Number(values.at(-4));
    const offset = Number(values.at(-2));
    entries.push([number, keyword === 'n' && offset !== 0 ? offset : 'free']);
  }
}

/** The first object and the length of each run of rows in a cross-reference stream, by turns. */
export function rowRuns(stream: Dict): number[] {
  return stream.get('Index') ? stream.numbers('Index') : [0, stream.number('Size')];
}

function readStream(trailer: Dict, file: SourceFile): Section {
  const widths = trailer.numbers('W');
  const sound = widths.length === 3 && widths.every((each) => Number.isInteger(each) && each >= 0);
  if (trailer.get('Type') !== 'XRef' || !sound || widths[1] === 0) {
    throw file.fault('damaged PDF: the cross-reference table is not where the file says');
  }
  const rows = streamBytes(trailer, file);
  const runs = rowRuns(trailer);
  const entries: [number, Place][] = [];
  let at = 0;
  function field(width: number): number {
    if (at + width > rows.length) {
      throw file.fault('damaged PDF: the cross-reference stream ends early');
    }
    return rows.subarray(at, (at += width)).reduce((value, byte) => value * 256 + byte, 0);
  }
  for (let run = 0; run < runs.length; run += 2) {
    for (let number = runs[run]; number < runs[run] + runs[run + 1]; number++) {
      const [given, value] = widths.map(field);
      const type = widths[0] === 0 ? 1 : given;
      entries.push([number, type === 2 ? { within: value } : (type === 1 && value) || 'free']);
      checkCount(entries.length, file);
    }
  }
  return { entries, trailer };
}
