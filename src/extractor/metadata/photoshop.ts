import { asBuffer } from '../../io/bytes';
import { mergeFields, otherData, type Fields } from '../fields';
import type { SourceFile } from '../source-file';
import { iccFields } from './icc';
import { iptcFields } from './iptc';
import { withoutPadding } from './stored-text';
import { xmpFields } from './xmp';

interface Resource {
  readonly id: number;
  readonly name: string;
  readonly data: Buffer;
  readonly end: number;
}

const IPTC = 0x404;
const ICC = 0x40f;
const XMP = 0x424;
/** A checksum of the IPTC resource, which is itself compared. */
const IPTC_DIGEST = 0x425;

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
  return { otherData: otherData(`Photoshop resource ${id} ${name}`.trim(), data) };
}
