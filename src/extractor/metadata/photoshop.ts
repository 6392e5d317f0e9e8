import { asBuffer } from '../../io/bytes';
import { mergeFields, otherData, type Fields } from '../fields';
import type { SourceFile } from '../source-file';
import { iccFields } from './icc';
import { iptcFields } from './iptc';
import { withoutPadding } from './stored-text';
import { jpegThumbnail } from './thumbnail';
import { xmpFields } from './xmp';

interface Resource {
  readonly id: number;
  readonly name: string;
  readonly data: Buffer;
  readonly end: number;
}

const RESOLUTION = 0x3ed;
const IPTC = 0x404;
const ICC = 0x40f;
const XMP = 0x424;
/** A checksum of the IPTC resource, which is itself compared. */
const IPTC_DIGEST = 0x425;

const THUMBNAILS = [1033, 1036];
const THUMBNAIL_HEADER_BYTES = 28;

const isZero = (data: Buffer): boolean => data.every((byte) => byte === 0);

/** Resources that Photoshop writes even when they say nothing, each with the test for that. */
const UNSET: Readonly<Record<number, ((data: Buffer) => boolean) | undefined>> = {
  // The copyright flag, the watermark flag and the list of addresses.
  1034: isZero,
  1040: isZero,
  1054: isZero,
  // The shape of a pixel.
  1064: (data) => data.length === 12 && data.readDoubleBE(4) === 1,
  1050: hasNoSlices,
};

/** Version 6 has bounds, a name, a count, and then slices, of which origin 0 is the automatic one. */
function hasNoSlices(data: Buffer): boolean {
  if (data.length < 24 || data.readUInt32BE(0) !== 6) return false;
  const at = 24 + 2 * data.readUInt32BE(20);
  return at + 16 <= data.length && data.readUInt32BE(at) === 1 && data.readUInt32BE(at + 12) === 0;
}

/** Photoshop's image resources: IPTC, XMP and ICC are read, and each other one is otherData. */
export async function photoshopFields(resources: Uint8Array, file: SourceFile): Promise<Fields> {
  const bytes = asBuffer(resources);
  const found: Fields[] = [];
  let at = 0;
  for (let next = resourceAt(bytes, at); next; next = resourceAt(bytes, at)) {
    file.checkObjects(found.push(await fieldsOf(next, file)));
    at = next.end;
  }
  const rest = withoutPadding(bytes.subarray(at));
  if (rest.length > 0) found.push({ otherData: otherData('damaged Photoshop resources', rest) });
  return mergeFields(...found);
}

function resourceAt(bytes: Buffer, at: number): Resource | undefined {
  if (bytes.toString('latin1', at, at + 4) !== '8BIM' || at + 12 > bytes.length) return undefined;
  const nameLength = bytes[at + 6];
  const start = at + 6 + even(1 + nameLength) + 4;
  if (start > bytes.length) return undefined;
  const length = bytes.readUInt32BE(start - 4);
  if (start + length > bytes.length) return undefined;
  return {
    id: bytes.readUInt16BE(at + 4),
    name: bytes.toString('latin1', at + 7, at + 7 + nameLength),
    data: bytes.subarray(start, start + length),
    end: start + even(length),
  };
}

function even(length: number): number {
  return length + (length % 2);
}

async function fieldsOf({ id, name, data }: Resource, file: SourceFile): Promise<Fields> {
  if (id === IPTC) return iptcFields(data, file);
  if (id === ICC) return iccFields(data, file);
  if (id === XMP) return xmpFields(data, file);
  if (id === IPTC_DIGEST && data.length === 16) return {};
  if (UNSET[id]?.(data)) return {};
  const title = `Photoshop resource ${id} ${name}`.trim();
  if (id === RESOLUTION && data.length === 16) {
    // Always per inch, whatever unit Photoshop shows.
    const dotsPerInch = [0, 8].map((at) => data.readUInt32BE(at) / 65536);
    return { otherData: { ...otherData(title, data), dotsPerInch } };
  }
  return {
    otherData: THUMBNAILS.includes(id)
      ? jpegThumbnail(title, data, THUMBNAIL_HEADER_BYTES)
      : otherData(title, data),
  };
}
