import { asBuffer } from '../../io/bytes';
import { SRGB_BY_PROFILE } from '../../xcl/srgb';
import { otherData, sha256, type Fields } from '../fields';
import { paddingFields } from '../slack';
import type { SourceFile } from '../source-file';
import { colourSpaceOf, isSrgb } from './icc-colours';
import { storedText, withoutPadding } from './stored-text';

const HEADER_BYTES = 128;
const TAG_BYTES = 12;
const MOST_TAGS = 4096;

/** A profile's digest, name and whether it is sRGB, or otherData for what is no whole profile. */
export const iccFields: (profile: Uint8Array, file: SourceFile) => Fields = (profile) => {
  const bytes = asBuffer(profile);
  const size = bytes.length > HEADER_BYTES ? bytes.readUInt32BE(0) : 0;
  if (size <= HEADER_BYTES || size > bytes.length || bytes.toString('latin1', 36, 40) !== 'acsp') {
    return { otherData: otherData('damaged ICC profile', profile) };
  }
  // Some containers pad a profile, which must not make it another one.
  const whole = bytes.subarray(0, size + withoutPadding(bytes.subarray(size)).length);
  const tags = tagsOf(whole);
  const description = tags.get('desc');
  const [digest, space] = [sha256(whole), colourSpaceOf(whole, tags)];
  return {
    ICCProfileDigest: space ? { digest, space, intent: whole.readUInt32BE(64) } : digest,
    ICCProfileName: (description && descriptionOf(description)) || undefined,
    colourEncoding: isSrgb(space) ? SRGB_BY_PROFILE : undefined,
    ...paddingFields('an ICC profile', unusedIn(whole, tags)),
  };
};

/** The profile with zeros for its header, its table and every tag. */
function unusedIn(profile: Buffer, tags: ReadonlyMap<string, Buffer>): Buffer {
  const rest = Buffer.from(profile);
  rest.subarray(0, HEADER_BYTES + 4 + tags.size * TAG_BYTES).fill(0);
  for (const { byteOffset, length } of new Set(tags.values())) {
    const start = byteOffset - profile.byteOffset;
    rest.fill(0, start, start + length);
  }
  return rest;
}

/** Of tags with one name, the first. */
function tagsOf(profile: Buffer): Map<string, Buffer> {
  const tags = new Map<string, Buffer>();
  const first = HEADER_BYTES + 4;
  if (profile.length < first) return tags;
  const count = Math.min(profile.readUInt32BE(HEADER_BYTES), MOST_TAGS);
  const end = Math.min(first + count * TAG_BYTES, profile.length);
  for (let at = first; at + TAG_BYTES <= end; at += TAG_BYTES) {
    const [name, start] = [profile.toString('latin1', at, at + 4), profile.readUInt32BE(at + 4)];
    const tag = profile.subarray(start, start + profile.readUInt32BE(at + 8));
    if (!tags.has(name)) tags.set(name, tag);
  }
  return tags;
}

/** Version 2 stores ASCII, version 4 a list of translations, of which this takes the first. */
function descriptionOf(tag: Buffer): string | undefined {
  const type = tag.toString('latin1', 0, 4);
  if (type === 'desc' && tag.length >= 12) {
    return storedText(tag.subarray(12, 12 + tag.readUInt32BE(8)));
  }
  if (type !== 'mluc' || tag.length < 28) return undefined;
  const start = tag.readUInt32BE(24);
  const text = Buffer.from(tag.subarray(start, start + tag.readUInt32BE(20)));
  return text.length % 2 === 0 ? text.swap16().toString('utf16le').split('\0')[0] : undefined;
}
