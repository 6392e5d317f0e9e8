import { collect } from '../../../io/flow';
import { rasterBytes, type RasterFlow } from '../../../xcl/samples';
import { mergeFields, type Fields } from '../../fields';
import type { FoundPart } from '../../reader';
import type { SourceFile } from '../../source-file';
import { converted } from '../bitmap/bands';
import { claimFrame, shownFrames, type Layer } from '../bitmap/layered-frames';
import { dataOf, type Chunk } from './chunks';

export const ANIMATION_CHUNKS = ['acTL', 'fcTL', 'fdAT'];
const DISPOSALS = ['keep', 'clear', 'restore'] as const;
const SEQUENCE_BYTES = 4;

export interface Picture {
  readonly content: RasterFlow;
  readonly fields: Fields;
}

/** Reads image data of the file's colour type and of this size. */
type PictureReader = (
  file: SourceFile,
  data: readonly Chunk[],
  size: { readonly width: number; readonly height: number },
) => Promise<Picture>;

interface Frame extends Omit<Layer, 'pixels'> {
  readonly fields: Fields;
  readonly data: Chunk[];
}

/** The frames as they are shown, and last the default image if it is not one of them. */
export async function animationParts(
  file: SourceFile,
  chunks: readonly Chunk[],
  still: Picture,
  readPicture: PictureReader,
): Promise<FoundPart[]> {
  const { frames, loopCount } = framesOf(file, chunks);
  const { kind, width, height, colour, alpha, sampleBytes, depth } = still.content;
  const canvas = { kind, width, height, colour, alpha, sampleBytes, depth };
  const stillShows = frames[0].data[0].type === 'IDAT';
  if (stillShows && (frames[0].width !== width || frames[0].height !== height)) {
    throw file.fault('the first frame does not have the size of the image');
  }
  for (const frame of frames) claimFrame(file, canvas, frame);
  const pictureOf = (frame: Frame): Promise<Picture> =>
    readPicture(file.again(), frame.data, frame);
  const layers = frames.map((frame) => ({
    ...frame,
    pixels: async () => pixelsOf(file, (await pictureOf(frame)).content),
  }));
  const parts: FoundPart[] = [];
  for (const [n, content] of (await shownFrames(file, canvas, layers)).entries()) {
    const { fields } = await pictureOf(frames[n]);
    parts.push({
      content,
      fields: mergeFields(fields, frames[n].fields, n === 0 ? { loopCount } : {}),
    });
  }
  if (stillShows) return parts;
  const metadataField = { name: 'defaultImage', value: 'outside the animation' };
  return [...parts, { ...still, fields: mergeFields(still.fields, { metadataField }) }];
}

function pixelsOf(file: SourceFile, content: RasterFlow): Promise<Uint8Array> {
  const image = content.exact ?? content;
  const step = rasterBytes({ ...image, width: 1, height: 1 });
  const flow = image.alpha
    ? image
    : converted(image, [step, step + image.sampleBytes], (from, to) => {
        to.fill(255);
        for (let read = 0, at = 0; at < to.length; at += image.sampleBytes) {
          for (let n = 0; n < step; n++) to[at++] = from[read++];
        }
      });
  return collect(flow, (length) => file.workingMemory(length));
}

function framesOf(
  file: SourceFile,
  chunks: readonly Chunk[],
): { frames: Frame[]; loopCount: number } {
  const frames: Frame[] = [];
  let control: Buffer | undefined;
  let [sequence, pastStill] = [0, false];
  for (const chunk of chunks) {
    const { type, offset, length } = chunk;
    const fault = (reason: string): Error => file.fault(`the ${type} chunk ${reason}`, offset - 8);
    const last = frames.at(-1);
    if (type === 'acTL') {
      if (control || pastStill || length !== 8)
        throw fault('is repeated, late or not 8 bytes long');
      control = dataOf(file, chunk);
    } else if (type === 'IDAT') {
      pastStill = true;
      last?.data.push(chunk);
    } else if (type === 'fcTL' || type === 'fdAT') {
      if (length < SEQUENCE_BYTES || file.take(offset, 4, type).readUInt32BE(0) !== sequence++) {
        throw fault('is out of sequence');
      }
      if (type === 'fcTL') file.checkObjects(frames.push(frameOf(dataOf(file, chunk), fault)));
      else if (!last || !pastStill || last.data[0]?.type === 'IDAT') throw fault('has no frame');
      else last.data.push({ type, offset: offset + 4, length: length - SEQUENCE_BYTES });
    }
  }
  if (!control) throw file.fault('the animated PNG has no acTL chunk');
  const stated = control.readUInt32BE(0);
  if (stated !== frames.length || stated === 0) {
    throw file.fault(`the animated PNG declares ${stated} frames and has ${frames.length}`);
  }
  const empty = frames.findIndex(({ data }) => data.length === 0);
  if (empty >= 0) throw file.fault(`frame ${empty + 1} has no image data`);
  return { frames, loopCount: control.readUInt32BE(4) };
}

function frameOf(control: Buffer, fault: (reason: string) => Error): Frame {
  if (control.length !== 26) throw fault('is not 26 bytes long');
  const [width, height, left, top] = [4, 8, 12, 16].map((at) => control.readUInt32BE(at));
  const [numerator, denominator] = [control.readUInt16BE(20), control.readUInt16BE(22) || 100];
  const [disposal, blending] = control.subarray(24);
  if (disposal > 2 || blending > 1) throw fault('has an unknown disposal or blending');
  return {
    ...{ left, top, width, height },
    disposal: DISPOSALS[disposal],
    blends: blending === 1,
    fields: { frameDelay: numerator ? { numerator, denominator } : undefined },
    data: [],
  };
}
