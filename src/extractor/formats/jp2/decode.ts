/** Decodes an image's pieces in order, some ahead of their reader, on the cores that are free. */
import { setMaxListeners } from 'node:events';
import { packagePath } from '../../../io/package-files';
import { onFreeCore, usableCores } from '../../../pool/cores';
import { Threads } from '../../../pool/threads';
import type { SourceFile } from '../../source-file';
import {
  BundledDecoder,
  decodedBytes,
  HEAP_BYTES,
  heapBytes,
  type Decoding,
} from './bundled-decoder';
import type { Codestream } from './codestream';
import type { DecoderJob } from './decoder-thread';
import { decodeInstalled, installedDecoderFor } from './installed-decoder';
import { measure, readPiece, sampleBytesOf, type Coded, type Piece } from './pieces';
import { isSubsampled, replicate } from './subsampling';
import type { Plane } from './grid';

/** A signed sample is raised by half its range. */
export interface Decoded {
  readonly width: number;
  readonly height: number;
  readonly samples: Uint8Array | Uint16Array;
  readonly planes: readonly Plane[];
}

/** A codestream's pieces, row by row. */
export interface Plan {
  readonly stream: Codestream;
  readonly rows: readonly (readonly Piece[])[];
  /** For the piece that takes most. */
  readonly heap: number;
}

/** Fewer samples are decoded sooner than a thread or a program starts. */
const SMALL_IMAGE_SAMPLES = 2 ** 19;
/** What the pieces that are being decoded may take together, however many cores there are. */
const AHEAD_BYTES = 2 ** 29;

const threads = new Threads<DecoderJob, Decoding>(
  packagePath('dist/extractor/formats/jp2/decoder-thread.js'),
);

/** Refuses a piece that is too large for the bundled decoder, whatever else is installed. */
export function planOf(stream: Codestream, rows: Plan['rows'], file: SourceFile): Plan {
  const heap = rows.flat().reduce((most, piece) => {
    const shape = measure(stream, piece);
    return Math.max(most, heapBytes(shape, shape.size));
  }, 0);
  if (heap > HEAP_BYTES) throw tooLarge(stream, file);
  return { stream, rows, heap };
}

/** Each row of pieces, which is valid until the next is taken. */
export async function* decodeRows(plan: Plan, file: SourceFile): AsyncGenerator<Decoded[], void> {
  const { stream, rows, heap } = plan;
  const pieces = rows.flat();
  const small = stream.width * stream.height * stream.components.length < SMALL_IMAGE_SAMPLES;
  const cores = small ? 1 : usableCores();
  const ahead = cores === 1 ? 1 : Math.min(2 * cores, Math.ceil(AHEAD_BYTES / heap));
  const local = cores === 1 ? new BundledDecoder() : undefined;
  let program = small ? undefined : await installedDecoderFor(stream);
  const stop = new AbortController();
  const { signal } = stop;
  setMaxListeners(ahead, signal);
  // Memory is used again, as a thread that only runs WebAssembly seldom collects its garbage.
  const spare: ArrayBufferLike[] = [];
  const spareCoded: ArrayBufferLike[] = [];

  async function decode(piece: Piece): Promise<Decoded> {
    signal.throwIfAborted();
    const coded = readPiece(stream, piece, (size) => take(spareCoded, size, 2 * size));
    try {
      const decoded = await decodeCoded(coded);
      stream.steps.forEach((steps, n) => {
        if (isSubsampled(steps)) replicate(decoded.samples, decoded.planes[n], piece, steps);
      });
      return decoded;
    } finally {
      spareCoded.push(coded.bytes.buffer);
    }
  }

  async function decodeCoded(coded: Coded): Promise<Decoded> {
    const { width, height, depths } = coded;
    const buffer = take(spare, decodedBytes(coded));
    const into = new Uint8Array(buffer);
    const samples = sampleBytesOf(depths) === 2 ? new Uint16Array(buffer) : into;
    if (program) {
      const share = Math.floor(cores / Math.min(ahead, pieces.length));
      const options = { threads: share, seconds: file.limits.maxSeconds, signal };
      const planes = await decodeInstalled(program, coded, into, options);
      if (planes) return { width, height, samples, planes };
      program = undefined;
      signal.throwIfAborted();
    }
    const decoding = await (local?.decode(coded, into) ?? threads.run({ coded, into }));
    if ('complaint' in decoding) throw faultOf(decoding.complaint, plan, file);
    return { width, height, samples, planes: decoding.planes };
  }

  const started: Promise<Decoded>[] = [];
  let next = 0;
  try {
    for (const { length } of rows) {
      const row: Decoded[] = [];
      while (row.length < length) {
        while (started.length < ahead && next < pieces.length) {
          const piece = pieces[next++];
          const decoded = small ? decode(piece) : onFreeCore(() => decode(piece));
          // Its error is taken when its turn comes.
          decoded.catch(() => undefined);
          started.push(decoded);
        }
        row.push(await started[0]);
        void started.shift();
      }
      yield row;
      spare.push(...row.map(({ samples }) => samples.buffer));
    }
  } finally {
    stop.abort();
    await Promise.allSettled(started);
  }
}

/** A spare buffer of at least `size` bytes, or else a new one of `room`. */
function take(spare: ArrayBufferLike[], size: number, room = size): ArrayBufferLike {
  const fitting = spare.findIndex(({ byteLength }) => byteLength >= size);
  return fitting < 0 ? new SharedArrayBuffer(room) : spare.splice(fitting, 1)[0];
}

function faultOf(complaint: string, { stream, heap }: Plan, file: SourceFile): Error {
  // OpenJPEG's own buffers come on top of the estimate, and it does not always say why it fails.
  return heap > HEAP_BYTES / 2 && /memory|gave up|size|failed to decode/i.test(complaint)
    ? tooLarge(stream, file)
    : file.fault(`damaged JPEG 2000: ${complaint}`);
}

function tooLarge({ width, height, components }: Codestream, file: SourceFile): Error {
  return file.tooLarge(
    `JPEG 2000 of ${width} by ${height} pixels in ${components.length} components ` +
      'needs more than the 2 GiB of memory that the decoder can use',
  );
}
