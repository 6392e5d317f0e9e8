import type { Bytes } from '../../../io/bytes';
import type { SourceFile } from '../../source-file';

export interface Chunk {
  readonly type: string;
  readonly content: Bytes;
}

/** The RIFF chunks that fill `bytes`. */
export function chunksOf(bytes: Bytes, file: SourceFile): Chunk[] {
  const chunks: Chunk[] = [];
  for (let at = 0; at < bytes.size;) {
    const head = bytes.read(at, 8);
    const type = head.toString('latin1', 0, 4);
    if (head.length < 8 || !/^[ -~]{4}$/.test(type)) {
      throw file.fault('damaged WebP: a chunk is cut off or has no name');
    }
    const end = at + 8 + head.readUInt32LE(4);
    if (end > bytes.size) throw file.fault(`damaged WebP: the ${type.trim()} chunk is cut off`);
    file.checkObjects(chunks.push({ type, content: bytes.slice(at + 8, end) }));
    at = end + (end % 2);
  }
  return chunks;
}

export function dataOf({ content }: Chunk): Buffer {
  return content.read(0, content.size);
}

export function writeChunk(type: string, ...content: readonly Uint8Array[]): Buffer {
  const length = content.reduce((sum, each) => sum + each.length, 0);
  const head = Buffer.from(`${type}size`, 'latin1');
  head.writeUInt32LE(length, 4);
  return Buffer.concat([head, ...content, Buffer.alloc(length % 2)]);
}
