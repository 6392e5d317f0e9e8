/** A line of ffmpeg's `framehash` format. Times are in seconds. */
export interface Packet {
  readonly time: number;
  readonly duration: number;
  readonly size: number;
  readonly digest: string;
}

/** Reads the `framehash` of one stream. */
export async function* packetsIn(output: AsyncIterable<Buffer>): AsyncGenerator<Packet, void> {
  let tick = NaN;
  let rest = '';
  for await (const chunk of output) {
    const lines = (rest + chunk.toString('latin1')).split('\n');
    rest = lines.pop() ?? '';
    for (const line of lines) {
      const base = /^#tb 0: (\d+)\/(\d+)/.exec(line);
      if (base) tick = Number(base[1]) / Number(base[2]);
      if (line.startsWith('#')) continue;
      const [, , time, duration, size, digest] = line.trim().split(/, */);
      yield {
        time: Number(time) * tick,
        duration: Number(duration) * tick,
        size: Number(size),
        digest,
      };
    }
  }
}
