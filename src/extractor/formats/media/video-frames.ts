/**
 * Decodes a picture track. ffmpeg digests each frame itself, so that no frame crosses a pipe. Its
 * own conversions are switched off: a track that changes its pixel format midway is an error, and
 * is never quietly converted.
 */
import { heldFlow } from '../../../io/flow';
import type { RasterFlow } from '../../../xcl/samples';
import { FRAME_DIGEST_BYTES } from '../../moving-picture';
import type { FrameForm, Frames, MovingPicture } from '../../moving-picture';
import type { SourceFile } from '../../source-file';
import { formOf } from './video-form';
import { changeShownBy, markOptions } from './video-marks';
import { packetsIn } from './video-packets';

/** Runs ffmpeg on one picture track. With `only`, it gives that frame alone. */
export type FrameDecoder = (options: {
  readonly filters: readonly string[];
  readonly output: readonly string[];
  readonly upright: boolean;
  readonly only?: number;
}) => AsyncIterable<Buffer>;

export interface FrameShape {
  readonly width: number;
  readonly height: number;
  readonly pixelFormat: string;
  readonly fullRange: boolean;
}

/** Each frame once, with its own time. */
const EVERY_FRAME = ['-vsync', 'passthrough', '-enc_time_base', '-1'];
const MATRICES = /^(bt709|fcc|smpte240m|bt2020)/;

export function picking(frame: number): string {
  return `select=eq(n\\,${frame})`;
}

/** @param marked The index of the stream, if it is to be watched for a change in how it is shown. */
export async function movingPicture(
  file: SourceFile,
  shape: FrameShape,
  decoder: FrameDecoder,
  marked?: number,
): Promise<{ picture: MovingPicture; change?: string }> {
  const { width, height, pixelFormat } = shape;
  file.claimPixels(width, height);
  const form = formOf(pixelFormat);
  const marks = marked === undefined ? [] : markOptions(marked);
  const { change, ...frames } = await digested(file, digestsOf(decoder, shape, form, false, marks));
  const raw = [...EVERY_FRAME, '-f', 'rawvideo'];
  const picture: MovingPicture = {
    ...frames,
    form,
    timed: true,
    digestsAs: async (other, upright) =>
      (await digested(file, digestsOf(decoder, shape, other, upright))).digests,
    reduced(across, down, matrix = '') {
      const named = form.sampling === 'RGB' && MATRICES.exec(matrix)?.[0];
      const scale = `scale=${across}:${down}:flags=bicubic+accurate_rnd:out_range=tv`;
      const filters = [named ? `${scale}:out_color_matrix=${named}` : scale, 'format=yuv420p'];
      return {
        size: frames.times.length * across * down * 1.5,
        bands: () => decoder({ filters, output: raw, upright: true }),
      };
    },
    async frame(only): Promise<RasterFlow> {
      const filters = ['scale=flags=neighbor+accurate_rnd+full_chroma_int', 'format=rgb48be'];
      const output = ['-frames:v', '1', ...raw];
      const bytes = file.workingMemory(width * height * 6);
      let at = 0;
      for await (const band of decoder({ filters, output, upright: false, only })) {
        at += band.copy(bytes, at);
      }
      const layout = { colour: 'RGB', sampleBytes: 2, depth: 16 } as const;
      return { kind: 'image', width, height, ...layout, ...heldFlow(bytes) };
    },
  };
  return { picture, change };
}

function digestsOf(
  decoder: FrameDecoder,
  { pixelFormat, fullRange }: FrameShape,
  { name }: FrameForm,
  upright: boolean,
  marks: readonly string[] = [],
): AsyncIterable<Buffer> {
  // With one range on both sides, the scaler only repacks.
  const range = fullRange ? 'pc' : 'tv';
  const repack = name === pixelFormat ? [] : [`scale=in_range=${range}:out_range=${range}`];
  const hashing = ['-f', 'framehash', '-hash', 'murmur3'];
  return decoder({
    filters: [`format=${pixelFormat}`, ...repack],
    output: [...EVERY_FRAME, '-autoscale', '0', '-pix_fmt:v:0', `+${name}`, ...marks, ...hashing],
    upright,
  });
}

async function digested(
  file: SourceFile,
  output: AsyncIterable<Buffer>,
): Promise<Frames & { change?: string }> {
  const times: number[] = [];
  let digests = Buffer.alloc(1024 * FRAME_DIGEST_BYTES);
  let frameBytes: number | undefined;
  const firstMarks: string[] = [];
  let change: string | undefined;
  for await (const { stream, time, size, digest } of packetsIn(output)) {
    if (stream > 0) {
      if (digest !== (firstMarks[stream] ??= digest)) change ??= changeShownBy(stream);
      continue;
    }
    if (size !== (frameBytes ??= size)) {
      throw file.unsupported(`the picture changes its size at frame ${times.length + 1}`);
    }
    file.claimFlow(FRAME_DIGEST_BYTES);
    const at = times.length * FRAME_DIGEST_BYTES;
    if (at === digests.length) digests = Buffer.concat([digests], 2 * at);
    digests.write(digest, at, 'hex');
    times.push(time);
  }
  if (times.length === 0) throw file.fault('the picture track has no frame');
  return { times, digests: digests.subarray(0, times.length * FRAME_DIGEST_BYTES), change };
}
