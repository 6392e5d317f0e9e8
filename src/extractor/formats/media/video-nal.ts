/** The NAL units of H.264 and HEVC (ITU-T H.264 and H.265, tables 7-1) that give no picture. */
import { withoutPadding } from '../../metadata/stored-text';
import { LEAST_CONTENT_BYTES } from '../../slack';
import type { Media, Stream } from './probe';
import { FrameExtras } from './video-extras';
import type { Course } from './video-facts';
import { codedUnitsIn } from './video-units';

/** The sequence parameter set is the one that holds the aspect. */
type Role = 'slice' | 'sequence' | 'setting' | 'messages' | 'unused';

function roleInH264([first]: Buffer): Role {
  const type = first & 31;
  if (type >= 1 && type <= 5) return 'slice';
  if (type === 6) return 'messages';
  if (type === 7) return 'sequence';
  return type === 8 ? 'setting' : 'unused';
}

function roleInHevc([first, second]: Buffer): Role {
  const [type, layer] = [first >> 1, ((first & 1) << 5) | (second >> 3)];
  if (layer > 0) return 'unused';
  if (type <= 9 || (type >= 16 && type <= 21)) return 'slice';
  if (type === 39 || type === 40) return 'messages';
  if (type === 33) return 'sequence';
  return type === 32 || type === 34 ? 'setting' : 'unused';
}

const [FILLER, REGISTERED, UNREGISTERED] = [3, 4, 5];
const UUID_BYTES = 16;
/** Under this, Apple's encoder notes how it coded a frame. */
const VIDEO_TOOLBOX = '47564adc5c4c433f94efc5113cd143a8';
const ESCAPE = Buffer.from([0, 0, 3]);

export async function courseOfNalUnits(media: Media, stream: Stream): Promise<Course> {
  const { codec_name: codec = '' } = stream;
  const [roleOf, headerBytes] = codec === 'h264' ? [roleInH264, 1] : [roleInHevc, 2];
  const extras = new FrameExtras();
  const firstSets = new Set<string>();
  let [begun, changed] = [false, false];
  for await (const units of codedUnitsIn(media, stream, ['-bsf:v', `${codec}_mp4toannexb`])) {
    for (const padded of units) {
      const unit = withoutPadding(padded);
      const role = roleOf(unit);
      if (role === 'slice') begun = true;
      else if (role === 'unused') extras.addUnused(unit);
      else if (role === 'messages') addMessages(extras, unescaped(unit.subarray(headerBytes)));
      else if (role === 'sequence' && !begun) firstSets.add(unit.toString('hex'));
      else if (role === 'sequence') changed ||= !firstSets.has(unit.toString('hex'));
    }
  }
  // An MPEG stream states no aspect of its own, so there a change shows in the decoded frames.
  const unseen = changed && !media.container.demuxer.startsWith('mpeg');
  return {
    unread: unseen ? ['a change of the sequence parameters'] : [],
    fields: extras.fields(),
  };
}

/** Without the bytes that keep a start code from appearing. */
function unescaped(bytes: Buffer): Buffer {
  const pieces: Buffer[] = [];
  let from = 0;
  for (let at; (at = bytes.indexOf(ESCAPE, from)) >= 0; from = at + ESCAPE.length) {
    pieces.push(bytes.subarray(from, at + 2));
  }
  return Buffer.concat([...pieces, bytes.subarray(from)]);
}

/** Each message of an SEI unit has a type and a size, and a last byte ends them all. */
function addMessages(extras: FrameExtras, bytes: Buffer): void {
  let at = 0;
  const number = (): number => {
    const from = at;
    while (bytes[at] === 0xff) at++;
    return 0xff * (at - from) + (bytes.at(at++) ?? 0);
  };
  while (at < bytes.length - 1) {
    const [type, size] = [number(), number()];
    const payload = bytes.subarray(at, (at += size));
    if (type === UNREGISTERED) addUnregistered(extras, payload);
    else if (type === REGISTERED) extras.addUserData(payload);
    // The others are about coding and showing, and need less room.
    else if (type === FILLER || size >= LEAST_CONTENT_BYTES) extras.addUnused(payload);
  }
}

function addUnregistered(extras: FrameExtras, payload: Buffer): void {
  const data = payload.subarray(UUID_BYTES);
  if (data.toString('latin1', 0, 4) === 'MDPM')
    extras.addKnown("the camera's recording date and settings (MDPM)", data);
  else if (payload.toString('hex', 0, UUID_BYTES) !== VIDEO_TOOLBOX) extras.addUserData(data);
  else if (data.length >= LEAST_CONTENT_BYTES) extras.addUnused(data);
}
