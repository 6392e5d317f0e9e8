import type { Bytes } from '../../../io/bytes';
import type { SourceFile } from '../../source-file';

export interface Box {
  readonly type: string;
  readonly content: Bytes;
}

/** The boxes that fill `bytes`. What follows the codestream and is no box has the type ''. */
export function boxesOf(bytes: Bytes, file: SourceFile): Box[] {
  const boxes: Box[] = [];
  for (let at = 0; at < bytes.size;) {
    const rest = bytes.slice(at, bytes.size);
    const head = rest.read(0, 16);
    const type = head.toString('latin1', 4, 8);
    if (!/^[ -~]{4}$/.test(type)) {
      if (boxes.some((box) => box.type === 'jp2c')) return [...boxes, { type: '', content: rest }];
      throw file.fault('damaged JPEG 2000: a box is cut off or has no name');
    }
    const stated = head.readUInt32BE(0);
    const header = stated === 1 ? 16 : 8;
    const length = stated === 1 ? Number(head.readBigUInt64BE(8)) : stated || rest.size;
    if (length < header) throw file.fault(`damaged JPEG 2000: the ${type} box is too short`);
    if (length > rest.size) {
      throw file.fault(
        `the file ends early: the ${type} box needs ${length} bytes, and there are ${rest.size}`,
      );
    }
    file.checkObjects(boxes.push({ type, content: rest.slice(header, length) }));
    at += length;
  }
  return boxes;
}

export function dataOf({ content }: Box): Buffer {
  return content.read(0, content.size);
}

export function findBox(boxes: readonly Box[], wanted: string): Buffer | undefined {
  const box = boxes.find(({ type }) => type === wanted);
  return box && dataOf(box);
}

export function writeBox(type: string, ...content: readonly Uint8Array[]): Buffer {
  const box = Buffer.concat([Buffer.from(`size${type}`, 'latin1'), ...content]);
  box.writeUInt32BE(box.length);
  return box;
}
