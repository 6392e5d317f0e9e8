import {
  mergeFields,
  otherData,
  valuesWith,
  type Digest,
  type Fields,
  type Named,
} from '../../fields';
import { exifFields } from '../../metadata/exif';
import { iccFields } from '../../metadata/icc';
import { photoshopFields } from '../../metadata/photoshop';
import { storedText, withoutPadding } from '../../metadata/stored-text';
import { jpegThumbnail, rgbThumbnail } from '../../metadata/thumbnail';
import { xmpFields } from '../../metadata/xmp';
import type { SourceFile } from '../../source-file';
import { sorted } from '../../values';
import { ADOBE, APP0, COMMENT, isApplication, type Segment } from './segments';

/** The segments that are understood: their marker, and the name that they start with. */
const KINDS = {
  jfif: [APP0, 'JFIF\0'],
  jfxx: [APP0, 'JFXX\0'],
  pictureList: [APP0 + 2, 'MPF\0'],
  exif: [APP0 + 1, 'Exif\0'],
  xmp: [APP0 + 1, 'http://ns.adobe.com/xap/1.0/\0'],
  extendedXmp: [APP0 + 1, 'http://ns.adobe.com/xmp/extension/\0'],
  icc: [APP0 + 2, 'ICC_PROFILE\0'],
  photoshop: [APP0 + 13, 'Photoshop 3.0\0'],
  adobe: [ADOBE, 'Adobe'],
  comment: [COMMENT, ''],
} as const;

type Kind = keyof typeof KINDS;

/** What follows the name in a JFIF segment, up to the thumbnail's pixels. */
export const JFIF_BYTES = 9;
const ADOBE_BYTES = 7;
const GUID_BYTES = 32;
const EXTENSION_BYTES = GUID_BYTES + 8;

function isKind({ marker, data }: Segment, kind: Kind): boolean {
  const [wanted, name] = KINDS[kind];
  return marker === wanted && data.toString('latin1', 0, name.length) === name;
}

/** The content of each segment of a kind, after its name. */
export function payloadsOf(segments: readonly Segment[], kind: Kind): Buffer[] {
  return segments
    .filter((segment) => isKind(segment, kind))
    .map(({ data }) => data.subarray(KINDS[kind][1].length));
}

/** What the application and comment segments say, apart from JFIF's version and density. */
export async function metadataOf(segments: readonly Segment[], file: SourceFile): Promise<Fields> {
  const of = (kind: Kind): Buffer[] => payloadsOf(segments, kind);
  const [exif, ...moreExif] = of('exif').map((payload) => payload.subarray(1));
  const [jfif, ...moreJfif] = of('jfif');
  const unknown = segments.filter(
    (segment) =>
      isApplication(segment) && !Object.keys(KINDS).some((kind) => isKind(segment, kind as Kind)),
  );
  const unread: [string, Buffer | undefined][] = [
    ['damaged JFIF', jfif?.length < JFIF_BYTES ? jfif : undefined],
    ...moreJfif.map((data): [string, Buffer] => ['further JFIF', data]),
    ...moreExif.map((data): [string, Buffer] => ['further Exif', data]),
    ...of('adobe').map((data): [string, Buffer] => ['APP14 Adobe', data.subarray(ADOBE_BYTES)]),
    ...unknown.map((segment): [string, Buffer] => [segmentName(segment), segment.data]),
  ];
  return mergeFields(
    exif && exifFields(exif, file),
    profileFields(of('icc'), file),
    await packetFields(of('xmp'), of('extendedXmp'), file),
    await photoshopFields(Buffer.concat(of('photoshop')), file),
    { otherData: [...jfifThumbnail(jfif), ...of('jfxx').map(extensionThumbnail)] },
    {
      comment: of('comment').map(storedText),
      otherData: unread.flatMap(([name, data]) =>
        data && withoutPadding(data).length > 0 ? otherData(name, data) : [],
      ),
    },
  );
}

function jfifThumbnail(jfif: Buffer | undefined): Digest[] {
  if (!jfif || withoutPadding(jfif.subarray(JFIF_BYTES)).length === 0) return [];
  return [rgbThumbnail('JFIF thumbnail', jfif.subarray(JFIF_BYTES), jfif[7], jfif[8])];
}

/** JFXX has a code, and then a JPEG stream, or a size with a palette and its indices, or with RGB. */
function extensionThumbnail(data: Buffer): Digest {
  const name = 'JFXX thumbnail';
  const [code, width, height] = data;
  if (code === 0x10 && data[1] === 0xff && data[2] === 0xd8) return jpegThumbnail(name, data, 1);
  if (code === 0x13) return rgbThumbnail(name, data.subarray(3), width, height);
  if (code !== 0x11) return otherData('APP0 JFXX', data);
  const colours = [...data.subarray(3 + 768)].map((n) => data.subarray(3 + 3 * n, 6 + 3 * n));
  return rgbThumbnail(name, Buffer.concat(colours), width, height);
}

function segmentName({ marker, data }: Segment): string {
  const name = /^[\w .:/-]{3,}(?=\0)/.exec(data.toString('latin1', 0, 40))?.[0] ?? '';
  return `APP${marker - APP0} ${name}`.trim();
}

/** Each piece starts with its number from 1, and the count of pieces. */
function profileFields(pieces: readonly Buffer[], file: SourceFile): Fields {
  if (pieces.length === 0) return {};
  const sorted = pieces.toSorted((a, b) => a[0] - b[0]);
  const profile = Buffer.concat(sorted.map((piece) => piece.subarray(2)));
  return sorted.every((piece, index) => piece[0] === index + 1 && piece[1] === pieces.length)
    ? iccFields(profile, file)
    : { otherData: otherData('damaged ICC profile', profile) };
}

/** The main packet names its extension by a GUID, which is storage once the two are joined. */
async function packetFields(
  packets: readonly Buffer[],
  pieces: readonly Buffer[],
  file: SourceFile,
): Promise<Fields> {
  const main = mergeFields(...(await Promise.all(packets.map((each) => xmpFields(each, file)))));
  if (pieces.length === 0) return main;
  const guid = pieces[0].toString('latin1', 0, GUID_BYTES);
  const isPointer = ({ name, value }: Named): boolean =>
    name === 'xmpNote:HasExtendedXMP' && value === guid;
  const entries = valuesWith(main.xmp_Metadata, 'value');
  const extension = entries.some(isPointer) ? joinExtension(pieces) : undefined;
  if (!extension) {
    return mergeFields(main, { otherData: otherData('damaged XMP', Buffer.concat(pieces)) });
  }
  const all = mergeFields(main, await xmpFields(extension, file));
  const joined = valuesWith(all.xmp_Metadata, 'value').filter((entry) => !isPointer(entry));
  return { ...all, xmp_Metadata: sorted(joined) };
}

/** Each piece starts with the GUID, the whole length and its own offset. */
function joinExtension(pieces: readonly Buffer[]): Buffer | undefined {
  const header = pieces[0].subarray(0, GUID_BYTES + 4);
  const belongs = (piece: Buffer): boolean =>
    piece.length >= EXTENSION_BYTES && piece.subarray(0, header.length).equals(header);
  if (!pieces.every(belongs)) return undefined;
  const offsetOf = (piece: Buffer): number => piece.readUInt32BE(header.length);
  const sorted = pieces.toSorted((a, b) => offsetOf(a) - offsetOf(b));
  let length = 0;
  for (const piece of sorted) {
    if (offsetOf(piece) !== length) return undefined;
    length += piece.length - EXTENSION_BYTES;
  }
  if (length !== header.readUInt32BE(GUID_BYTES)) return undefined;
  return Buffer.concat(sorted.map((piece) => piece.subarray(EXTENSION_BYTES)));
}
