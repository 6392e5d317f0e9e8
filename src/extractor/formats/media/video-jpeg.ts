/** What the frames of Motion JPEG hold beside their picture. Decoders forgive much, and so do we. */
import { APP0, END_OF_IMAGE, endOfScan, isFrame, START_OF_SCAN } from '../jpeg/segments';
import type { MediaFile } from './ffmpeg';
import type { Stream } from './probe';
import { FrameExtras } from './video-extras';
import type { Course } from './video-facts';
import { codedFramesIn } from './video-units';

const START_OF_IMAGE = Buffer.from([0xff, 0xd8]);
/** Segments that tell the coding, or where the fields of a frame lie, and the most that they need. */
const CODING = /^(JFIF\0|Adobe|AVI1|AVID|[^]{4}mjpg)/;
const CODING_BYTES = 40;

export async function courseOfJpeg(media: MediaFile, stream: Stream): Promise<Course> {
  const extras = new FrameExtras();
  for await (const frame of codedFramesIn(media, stream)) {
    const first = addImage(extras, frame);
    // An image that is much lower than the track is one of two fields.
    const isField = first.height < 0.75 * (stream.height ?? 0);
    extras.addUnused(isField ? addImage(extras, first.rest).rest : first.rest);
  }
  return { fields: extras.fields() };
}

/** Goes through the first image in these bytes. */
function addImage(extras: FrameExtras, bytes: Buffer): { height: number; rest: Buffer } {
  let [at, height] = [bytes.indexOf(START_OF_IMAGE), 0];
  if (at < 0) return { height, rest: bytes };
  extras.addUnused(bytes.subarray(0, at));
  at += START_OF_IMAGE.length;
  for (let offset; (offset = nextMarker(bytes, at)) + 2 <= bytes.length;) {
    extras.addUnused(bytes.subarray(at, offset));
    const marker = bytes[offset + 1];
    if (marker === END_OF_IMAGE || offset + 4 > bytes.length)
      return { height, rest: bytes.subarray(offset + 2) };
    at = offset + 2 + bytes.readUInt16BE(offset + 2);
    const data = bytes.subarray(offset + 4, at);
    if (marker >= APP0) addNote(extras, data);
    else if (marker === START_OF_SCAN) at = endOfScan(bytes, at);
    else if (isFrame({ marker, offset, data }) && data.length > 2) height = data.readUInt16BE(1);
  }
  return { height, rest: bytes.subarray(at) };
}

function nextMarker(bytes: Buffer, from: number): number {
  let at = endOfScan(bytes, from);
  while (at < bytes.length && bytes[at + 1] < 0xc0) at = endOfScan(bytes, at + 1);
  return at;
}

function addNote(extras: FrameExtras, data: Buffer): void {
  const head = data.toString('latin1', 0, 8);
  if (CODING.test(head)) extras.addUnused(data.subarray(CODING_BYTES));
  else if (head.startsWith('Exif\0')) extras.addKnown('Exif in the coded frames', data);
  else extras.addUserData(data);
}
