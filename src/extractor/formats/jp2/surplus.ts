/**
 * Finds what a tile has after its last packet, as when the number of layers was made smaller. OpenJPEG
 * says nothing of that. The packets are stepped over by the lengths in their headers, and none is decoded.
 */
import { windowOn } from '../../../io/window';
import { memoryBytes, type Bytes } from '../../../io/bytes';
import { digestUnlessSlack } from '../../slack';
import type { SourceFile } from '../../source-file';
import type { Codestream } from './codestream';
import { COC, COD, contentOf, EPH, headerSegments, POC, PPM, PPT } from './markers';
import { SOD, SOP, SOT, WINDOW_BYTES, type Range, type Segment } from './markers';
import { HeaderBits, headerReader } from './packet-header';
import { packetsOf, precinctsOf, type Precinct, type Progression } from './precincts';

const SOT_BYTES = 12;
const OWN_PRECINCTS = 1;

/** A place in the stretches that together hold a tile's packets, or their headers. */
class Place {
  private at = 0;
  private part = 0;

  constructor(private readonly parts: readonly Bytes[]) {}

  get ended(): boolean {
    for (; this.part < this.parts.length && this.at >= this.parts[this.part].size; this.part++) {
      this.at -= this.parts[this.part].size;
    }
    return this.part === this.parts.length;
  }

  byte(): number {
    return this.ended ? 0 : this.parts[this.part].read(this.at++, 1)[0];
  }

  pass(length: number): void {
    this.at += length;
  }

  /** Passes over a marker, if it stands here. */
  passMarker(marker: number, length: number): void {
    const next = this.ended ? undefined : this.parts[this.part].read(this.at, 2);
    if (next?.length === 2 && next.readUInt16BE(0) === marker) this.pass(length);
  }

  rest(): Bytes[] {
    if (this.ended) return [];
    const [first, ...later] = this.parts.slice(this.part);
    return [first.slice(this.at, first.size), ...later];
  }
}

/** The SHA-256 of those bytes, unless they are slack. */
export function surplusOf(codestream: Codestream, file: SourceFile): string | undefined {
  const { bytes, tileParts } = codestream;
  const stream = windowOn(bytes, WINDOW_BYTES);
  const main = [...headerSegments(stream, [2, stream.size], SOT, file)];
  const packed = headersInMain(stream, main, tileParts.flat());
  const unused: Bytes[] = [];
  for (const [tile, ranges] of tileParts.entries()) {
    const own: Segment[] = [];
    const bodies = ranges.map(([start, end]) => {
      const from = start + SOT_BYTES;
      const segments = end > from ? [...headerSegments(stream, [from, end], SOD, file)] : [];
      for (const segment of segments) own.push(segment);
      return windowOn(
        bytes.slice(Math.min(end, (segments.at(-1)?.range[1] ?? from) + 2), end),
        WINDOW_BYTES,
      );
    });
    const apart = packed
      ? ranges.flatMap((range) => packed.get(range) ?? [])
      : [joined(stream, own, PPT)];
    const data = new Place(bodies);
    const headers = apart.some(({ length }) => length > 0)
      ? new Place(apart.map(memoryBytes))
      : data;
    const coding = codingOf(stream, main, own, codestream.components.length);
    const most = bodies.reduce((sum, { size }) => sum + size, Buffer.concat(apart).length);
    const precincts = firstOf(precinctsOf(codestream, tile, coding.styles), most);
    claimWork(file, precincts, coding.progressions);
    const lengthOf = headerReader(new HeaderBits(() => headers.byte()));
    for (const [precinct, layer] of packetsOf(precincts, coding.progressions)) {
      if (headers.ended) break;
      data.passMarker(SOP, 6);
      const length = lengthOf(precinct, layer);
      headers.passMarker(EPH, 2);
      data.pass(length);
    }
    unused.push(...data.rest(), ...(headers === data ? [] : headers.rest()));
  }
  return digestUnlessSlack(function* () {
    for (const each of unused) yield* each.chunks();
  });
}

/** A packet takes at least a byte, so a tile that claims more precincts has no use for them. */
function firstOf(precincts: Iterable<Precinct>, most: number): Precinct[] {
  const found: Precinct[] = [];
  for (const precinct of precincts) if (found.push(precinct) > most) break;
  return found;
}

/** A few bytes of header can ask for any number of passes over any number of code-blocks. */
function claimWork(
  file: SourceFile,
  precincts: readonly Precinct[],
  progressions: readonly Progression[],
): void {
  const blocks = precincts
    .flatMap(({ bands }) => bands)
    .reduce((sum, [across, down]) => sum + 1 + across * down, 0);
  file.claim(
    'maxInflatedBytes',
    blocks * progressions.reduce((sum, { layers }) => sum + 1 + layers, 0),
  );
}

/** The content of each segment of one kind. */
function contentsOf(stream: Bytes, segments: readonly Segment[], wanted: number): Buffer[] {
  return segments.filter(({ marker }) => marker === wanted).map((each) => contentOf(stream, each));
}

/** The same for segments that are numbered parts of a whole. */
function joined(stream: Bytes, segments: readonly Segment[], wanted: number): Buffer {
  const all = contentsOf(stream, segments, wanted).sort((a, b) => a[0] - b[0]);
  return Buffer.concat(all.map((each) => each.subarray(1)));
}

/** The packet headers of each tile-part, where the main header has them. */
function headersInMain(
  stream: Bytes,
  main: readonly Segment[],
  parts: Range[],
): Map<Range, Buffer> | undefined {
  const all = joined(stream, main, PPM);
  if (all.length === 0) return undefined;
  const headers = new Map<Range, Buffer>();
  let at = 0;
  for (const part of parts.sort((a, b) => a[0] - b[0])) {
    const length = at + 4 <= all.length ? all.readUInt32BE(at) : 0;
    headers.set(part, all.subarray(at + 4, (at += 4 + length)));
  }
  return headers;
}

/** A tile's header overrules the main one, and within each a component's style overrules the common one. */
function codingOf(
  stream: Bytes,
  main: readonly Segment[],
  own: readonly Segment[],
  components: number,
): { styles: Buffer[]; progressions: Progression[] } {
  const styleOf = (flags: number, style: Buffer): Buffer =>
    flags & OWN_PRECINCTS ? style : style.subarray(0, 5);
  const styles = Array<Buffer>(components).fill(Buffer.alloc(5));
  let common: Buffer = Buffer.alloc(5);
  for (const segments of [main, own]) {
    for (common of contentsOf(stream, segments, COD))
      styles.fill(styleOf(common[0], common.subarray(5)));
    for (const data of contentsOf(stream, segments, COC)) {
      if (data[0] < components) styles[data[0]] = styleOf(data[1], data.subarray(2));
    }
  }
  const layers = common.readUInt16BE(2);
  const changes = Buffer.concat(
    contentsOf(stream, contentsOf(stream, own, POC).length > 0 ? own : main, POC),
  );
  const progressions = Array.from({ length: changes.length / 7 }, (_, n): Progression => {
    const data = changes.subarray(7 * n);
    return {
      order: data[6],
      layers: Math.min(layers, data.readUInt16BE(2)),
      resolutions: [data[0], data[4]],
      components: [data[1], data[5] || components],
    };
  });
  const all: Progression = {
    order: common[1],
    layers,
    resolutions: [0, Infinity],
    components: [0, Infinity],
  };
  return { styles, progressions: progressions.length > 0 ? progressions : [all] };
}
