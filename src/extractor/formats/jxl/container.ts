import { brotliDecompressSync, type Zlib } from 'node:zlib';
import { mergeFields, otherData, type Fields } from '../../fields';
import { couldHoldContent, paddingFields } from '../../slack';
import type { SourceFile } from '../../source-file';
import { profileFields } from '../png/text';

export interface Container {
  readonly codestream: Buffer;
  /** Whether it can give back the JPEG file that it was made from. */
  readonly holdsJpeg: boolean;
  readonly fields: Fields;
}

const CODED = ['jbrd', 'jxlc', 'jxlp'];
/** The signature, file type, level and frame index, which take a few bytes each. */
const STORAGE = ['JXL ', 'ftyp', 'jxll', 'jxli'];
const LAST_PART = 2 ** 31;
/** A box that expands to more than this is kept by its digest. */
const LONGEST = 64 * 1024 * 1024;

interface Box {
  readonly type: string;
  readonly data: Buffer;
}

export async function readContainer(bytes: Buffer, file: SourceFile): Promise<Container> {
  const boxes = boxesOf(bytes, file);
  if (boxes[0].data.toString('latin1') !== '\r\n\x87\n' || boxes.at(1)?.type !== 'ftyp') {
    throw file.fault('damaged JPEG XL: the signature or the file type box is wrong');
  }
  const found: Fields[] = [];
  for (const box of boxes.filter(({ type }) => !CODED.includes(type))) {
    found.push(await boxFields(box.type === 'brob' ? expanded(box, file) : box, file));
  }
  const holdsJpeg = boxes.some(({ type }) => type === 'jbrd');
  return { codestream: codestreamOf(boxes, file), holdsJpeg, fields: mergeFields(...found) };
}

function boxesOf(bytes: Buffer, file: SourceFile): Box[] {
  const boxes: Box[] = [];
  for (let at = 0; at < bytes.length;) {
    const head = file.take(at, 8, 'the next box');
    const [stated, type] = [head.readUInt32BE(0), head.toString('latin1', 4)];
    const start = at + (stated === 1 ? 16 : 8);
    const long = stated === 1 && file.take(at + 8, 8, 'the next box').readBigUInt64BE(0);
    const end = at + (long === false ? stated || bytes.length - at : Number(long));
    if (end < start || !/^[ -~]{4}$/.test(type)) {
      throw file.fault('damaged JPEG XL: a box has no valid length or name', at);
    }
    if (end > bytes.length) throw file.fault(`the file ends early, in the ${type} box`, at);
    file.checkObjects(boxes.push({ type, data: bytes.subarray(start, end) }));
    at = end;
  }
  return boxes;
}

function codestreamOf(boxes: readonly Box[], file: SourceFile): Buffer {
  const parts = boxes.filter(({ type }) => type === 'jxlc' || type === 'jxlp');
  if (parts.length === 1 && parts[0].type === 'jxlc') return parts[0].data;
  const inOrder = ({ type, data }: Box, n: number): boolean =>
    type === 'jxlp' &&
    data.length >= 4 &&
    data.readUInt32BE(0) === n + (n === parts.length - 1 ? LAST_PART : 0);
  if (parts.length === 0 || !parts.every(inOrder)) {
    throw file.fault('damaged JPEG XL: a part of the codestream is missing or out of order');
  }
  return Buffer.concat(parts.map(({ data }) => data.subarray(4)));
}

/** The box that a Brotli box stands for, or itself if that cannot be had. */
function expanded(box: Box, file: SourceFile): Box {
  let data: Buffer | undefined;
  try {
    const options = { info: true, maxOutputLength: LONGEST };
    // Node's types do not know that `info` changes the result.
    const { buffer, engine } = brotliDecompressSync(box.data.subarray(4), options) as unknown as {
      buffer: Buffer;
      engine: Zlib;
    };
    data = couldHoldContent([box.data.subarray(4 + engine.bytesWritten)]) ? undefined : buffer;
  } catch {
    data = undefined;
  }
  file.claim('maxInflatedBytes', data?.length ?? LONGEST);
  const type = box.data.toString('latin1', 0, 4);
  return data && /^[ -~]{4}$/.test(type) ? { type, data } : box;
}

async function boxFields({ type, data }: Box, file: SourceFile): Promise<Fields> {
  if (STORAGE.includes(type)) return paddingFields(`the ${type.trim()} box`, data);
  let fields: Fields | undefined;
  if (type === 'xml ') fields = await profileFields('xmp', data, file);
  if (type === 'Exif' && data.length > 4) {
    // The box says how far in the TIFF header is. Only JPEG's marker is known to stand before it.
    const start = 4 + data.readUInt32BE(0);
    const known = /^(Exif)?\0*$/.test(data.toString('latin1', 4, start)) && start < data.length;
    if (known) fields = await profileFields('exif', data.subarray(start), file);
  }
  return fields ?? { otherData: otherData(type.trim(), data) };
}
