import { asBuffer } from '../../io/bytes';
import { otherData, sha256, type Fields } from '../fields';
import type { SourceFile } from '../source-file';
import { storedText, withoutPadding } from './stored-text';

const HEADER_BYTES = 128;
const TAG_BYTES = 12;

/** ICCProfileDigest and ICCProfileName, or otherData for what is no whole profile. */
export const iccFields: (profile: Uint8Array, file: SourceFile) => Fields = (profile) => {
  const bytes = asBuffer(profile);
  const size = bytes.length > HEADER_BYTES ? bytes.readUInt32BE(0) : 0;
  if (size <= HEADER_BYTES || size > bytes.length || bytes.toString('latin1', 36, 40) !== 'acsp') {
    return { otherData: otherData('damaged ICC profile', profile) };
  }
  // Some containers pad a profile, which must not make it another one.
  const whole = bytes.subarray(0, size + withoutPadding(bytes.subarray(size)).length);
  return { ICCProfileDigest: sha256(whole), ICCProfileName: nameOf(whole) || undefined };
};

function nameOf(profile: Buffer): string | undefined {
  const first = HEADER_BYTES + 4;
  if (profile.length < first) return undefined;
  const end = Math.min(first + profile.readUInt32BE(HEADER_BYTES) * TAG_BYTES, profile.length);
  for (let at = first; at + TAG_BYTES <= end; at += TAG_BYTES) {
    if (profile.toString('latin1', at, at + 4) !== 'desc') continue;
    const start = profile.readUInt32BE(at + 4);
    return descriptionOf(profile.subarray(start, start + profile.readUInt32BE(at + 8)));
  }
  return undefined;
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
