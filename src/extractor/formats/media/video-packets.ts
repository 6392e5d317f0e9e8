import { linesOf } from './ffmpeg';

/** A line of ffmpeg's `framehash` format. Times are in seconds, by the clock of the first stream. */
export interface Packet {
  readonly stream: number;
  readonly time: number;
  readonly duration: number;
  readonly size: number;
  readonly digest: string;
}

export async function* packetsIn(output: AsyncIterable<Buffer>): AsyncGenerator<Packet, void> {
  let tick = NaN;
  for await (const line of linesOf(output)) {
    const base = /^#tb 0: (\d+)\/(\d+)/.exec(line);
    if (base) tick = Number(base[1]) / Number(base[2]);
    if (line.startsWith('#')) continue;
    const [stream, , time, duration, size, digest] = line.trim().split(/, */);
    yield {
      stream: Number(stream),
      time: Number(time) * tick,
      duration: Number(duration) * tick,
      size: Number(size),
      digest,
    };
  }
}
