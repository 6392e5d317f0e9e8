import { memoryBytes } from '../../../io/bytes';
import { otherData, type Digest } from '../../fields';
import { couldHoldContent, LEAST_CONTENT_BYTES } from '../../slack';
import { InputError, messageOf } from '../../../errors';
import { refuseIfExhausted } from '../../exhaustion';
import type { SourceFile } from '../../source-file';
import { dataOf, writeChunk, type Chunk } from './chunks';

/** The coded pixels of a still image or of one frame. */
export interface Bitstream {
  readonly width: number;
  readonly height: number;
  readonly lossless: boolean;
  readonly declaresAlpha: boolean;
  /** The chunks that it is made of. */
  readonly chunks: readonly Chunk[];
}

export const ALPHA_FLAG = 0x10;

export function bitstreamOf(chunks: readonly Chunk[], file: SourceFile): Bitstream {
  const images = chunks.filter(({ type }) => type === 'VP8 ' || type === 'VP8L');
  if (images.length !== 1) {
    throw file.fault(`damaged WebP: ${images.length} images stand where one belongs`);
  }
  const [image] = images;
  const head = image.content.read(0, 10);
  if (image.type === 'VP8L' && head.length >= 5 && head[0] === 0x2f) {
    const bits = head.readUInt32LE(1);
    const [width, height] = [0, 14].map((shift) => ((bits >>> shift) & 0x3fff) + 1);
    const declaresAlpha = (head[4] & ALPHA_FLAG) !== 0;
    return { width, height, lossless: true, declaresAlpha, chunks: images };
  }
  if (image.type === 'VP8L' || head.length < 10 || head.readUIntBE(3, 3) !== 0x9d012a) {
    throw file.fault(`damaged WebP: the ${image.type.trim()} chunk has no header`);
  }
  const [width, height] = [6, 8].map((at) => head.readUInt16LE(at) & 0x3fff);
  const alpha = chunks.find(({ type }) => type === 'ALPH');
  if (alpha && chunks.indexOf(alpha) > chunks.indexOf(image)) {
    throw file.fault('damaged WebP: the ALPH chunk follows its image');
  }
  const used = alpha ? [alpha, image] : images;
  return { width, height, lossless: false, declaresAlpha: alpha !== undefined, chunks: used };
}

/** The decoder does not say where it stopped. Only a chunk with a surplus can spare its end. */
export async function surplusOf(stream: Bitstream, file: SourceFile): Promise<Digest[]> {
  const found: Digest[] = [];
  for (const chunk of stream.chunks) {
    const data = dataOf(chunk);
    let end = data.length - LEAST_CONTENT_BYTES;
    while (end > 0 && !couldHoldContent([data.subarray(end)])) end -= data.length - end;
    if (end <= 0) continue;
    const content = memoryBytes(data.subarray(0, end));
    const chunks = stream.chunks.map((each) => (each === chunk ? { ...chunk, content } : each));
    try {
      await decodeBitstream({ ...stream, chunks }, 4, file);
      found.push(otherData(`${chunk.type.trim()} chunk with trailing data`, data));
    } catch (error) {
      if (!(error instanceof InputError && error.reason.startsWith('damaged WebP'))) throw error;
    }
  }
  return found;
}

/** The samples that libwebp gives by default. It sees no metadata, so none can be applied. */
export async function decodeBitstream(
  { width, height, lossless, declaresAlpha, chunks }: Bitstream,
  channels: 3 | 4,
  file: SourceFile,
): Promise<Buffer> {
  file.checkWorkingMemory(width * height * 4);
  const coded = chunks.map((chunk) => writeChunk(chunk.type, dataOf(chunk)));
  // A lossless image has alpha whatever its header hints.
  if (lossless) coded[0][12] |= ALPHA_FLAG;
  else if (declaresAlpha) {
    const header = Buffer.alloc(10);
    header[0] = ALPHA_FLAG;
    header.writeUIntLE(width - 1, 4, 3);
    header.writeUIntLE(height - 1, 7, 3);
    coded.unshift(writeChunk('VP8X', header));
  }
  const { sharp } = await import('../../libvips.js');
  try {
    const input = writeChunk('RIFF', Buffer.from('WEBP'), ...coded);
    const image = sharp(input, { failOn: 'warning', limitInputPixels: false });
    return await (channels === 4 ? image.ensureAlpha() : image).raw().toBuffer();
  } catch (error) {
    refuseIfExhausted(error, file.name);
    throw file.fault(`damaged WebP: ${messageOf(error).split('\n')[0]}`);
  }
}
