const STRETCH_BYTES = 512 * 1024;
const AHEAD_BYTES = 8 * STRETCH_BYTES;

/** Less data than this is not worth the threads. */
export const WARM_FROM_BYTES = 2 * 1024 * 1024;

/**
 * The first write to a fresh page of memory costs more than decoding its bytes. This has Node's
 * thread pool make those writes, a little ahead of a writer who fills a buffer from its start.
 */
export class PageWarmer {
  private readonly stretches: { readonly start: number; readonly done: Promise<unknown> }[] = [];
  private next = 0;

  constructor(private readonly buffer: Buffer) {}

  /** Hands the writer all bytes before `end`. To write further without asking would lose data. */
  async claim(end: number): Promise<void> {
    // The one portable call that writes to memory from the thread pool. What it writes is no matter.
    const { randomFill } = process.getBuiltinModule('node:crypto');
    this.next = Math.max(this.next, end);
    while (this.next < Math.min(end + AHEAD_BYTES, this.buffer.length)) {
      const stretch = this.buffer.subarray(this.next, this.next + STRETCH_BYTES);
      const done = new Promise((resolve) => randomFill(stretch, resolve));
      this.stretches.push({ start: this.next, done });
      this.next += stretch.length;
    }
    while (this.stretches.length > 0 && this.stretches[0].start < end) {
      await this.stretches.shift()?.done;
    }
  }
}
