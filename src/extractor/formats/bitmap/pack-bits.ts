const LONGEST_RUN = 128;

/** The code that stands for nothing. */
export const NO_RUN = 128;

/**
 * Decodes PackBits until the input ends or the output is full. A last run that does not fit is cut,
 * and shows as a count past the end of the input or the output.
 * @param more Whether the data goes on. If so, it stops before any run that might not fit.
 */
export function unpackBits(
  input: Uint8Array,
  output: Uint8Array,
  more = false,
): { read: number; written: number } {
  const reserve = more ? LONGEST_RUN : 0;
  let read = 0;
  let written = 0;
  while (read < input.length - 1 - reserve && written < output.length - reserve) {
    const head = input[read++];
    if (head < NO_RUN) {
      const count = Math.min(head + 1, input.length - read);
      const fitting = Math.min(count, output.length - written);
      for (let n = 0; n < fitting; n++) output[written + n] = input[read + n];
      read += head + 1;
      written += count;
    } else if (head > NO_RUN) {
      const value = input[read++];
      const end = Math.min(written + 257 - head, output.length);
      for (let at = written; at < end; at++) output[at] = value;
      written += 257 - head;
    }
  }
  return { read, written };
}
