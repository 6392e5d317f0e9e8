/** Cuts a picture track's coded data into its units, without decoding it. */
import { decode, type MediaFile } from './ffmpeg';
import type { Stream } from './probe';

const START_CODE = Buffer.from([0, 0, 1]);

/** What follows each start code of MPEG video, H.264 or HEVC, some units at a time. */
export async function* codedUnitsIn(
  media: MediaFile,
  { index }: Stream,
  options: readonly string[] = [],
): AsyncGenerator<Buffer[], void> {
  const output = decode(media, ['-map', `0:${index}`, '-c', 'copy', ...options, '-f', 'data']);
  let open: Buffer[] | undefined;
  let openBytes = 0;
  // The end of a chunk may be the beginning of a start code.
  let rest: Buffer = Buffer.alloc(0);
  for await (const chunk of output) {
    const bytes = Buffer.concat([rest, chunk]);
    const units: Buffer[] = [];
    let from = 0;
    for (let at; (at = bytes.indexOf(START_CODE, from)) >= 0; from = at + START_CODE.length) {
      const end = bytes.subarray(from, at);
      if (open) units.push(open.length > 0 ? Buffer.concat([...open, end]) : end);
      [open, openBytes] = [[], 0];
    }
    rest = bytes.subarray(Math.max(from, bytes.length - START_CODE.length + 1));
    open?.push(bytes.subarray(from, bytes.length - rest.length));
    media.file.checkWorkingMemory((openBytes += chunk.length));
    yield units;
  }
  if (open) yield [Buffer.concat([...open, rest])];
}

/** Each packet. ffmpeg's multipart format puts its length before it. */
export async function* codedFramesIn(
  media: MediaFile,
  { index }: Stream,
): AsyncGenerator<Buffer, void> {
  let pieces: Buffer[] = [];
  let [size, wanted] = [0, 0];
  for await (const chunk of decode(media, ['-map', `0:${index}`, '-c', 'copy', '-f', 'mpjpeg'])) {
    pieces.push(chunk);
    size += chunk.length;
    if (size < wanted) continue;
    let bytes = Buffer.concat(pieces);
    for (;;) {
      const head = /^[^]*?length: (\d+)\r\n\r\n/.exec(bytes.toString('latin1', 0, 128));
      wanted = head ? head[0].length + Number(head[1]) : 0;
      if (!head || bytes.length < wanted) break;
      yield bytes.subarray(head[0].length, wanted);
      bytes = bytes.subarray(wanted);
    }
    media.file.checkWorkingMemory(wanted);
    [pieces, size] = [[bytes], bytes.length];
  }
}
