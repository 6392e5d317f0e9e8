import type { SourceFile } from '../../source-file';

export interface Box {
  readonly type: string;
  readonly data: Buffer;
}

/** The boxes that fill `bytes`. What follows the codestream and is no box has the type ''. */
export function boxesOf(bytes: Buffer, file: SourceFile): Box[] {
  const boxes: Box[] = [];
  for (let at = 0; at < bytes.length;) {
    const rest = bytes.subarray(at);
    const type = rest.toString('latin1', 4, 8);
    if (!/^[ -~]{4}$/.test(type)) {
      if (findBox(boxes, 'jp2c')) return [...boxes, { type: '', data: rest }];
      throw file.fault('damaged JPEG 2000: a box is cut off or has no name');
    }
    const stated = rest.readUInt32BE(0);
    const header = stated === 1 ? 16 : 8;
    const length = stated === 1 ? Number(rest.readBigUInt64BE(8)) : stated || rest.length;
    if (length < header) throw file.fault(`damaged JPEG 2000: the ${type} box is too short`);
    if (length > rest.length) {
      throw file.fault(
        `the file ends early: the ${type} box needs ${length} bytes, and there are ${rest.length}`,
      );
    }
    file.checkObjects(boxes.push({ type, data: rest.subarray(header, length) }));
    at += length;
  }
  return boxes;
}

export function findBox(boxes: readonly Box[], wanted: string): Buffer | undefined {
  return boxes.find(({ type }) => type === wanted)?.data;
}

export function writeBox(type: string, ...content: readonly Uint8Array[]): Buffer {
  const box = Buffer.concat([Buffer.from(`size${type}`, 'latin1'), ...content]);
  box.writeUInt32BE(box.length);
  return box;
}
