import { otherData, valuesWith, type Digest, type Fields } from '../fields';

/** A thumbnail as a value of `otherData`. It carries its picture, to be held against the image. */
export interface Thumbnail extends Digest {
  /** A JPEG stream, or with a size, 8-bit RGB. */
  readonly picture: Uint8Array;
  readonly size?: { readonly width: number; readonly height: number };
}

/** Those among a part's other data, and those that its XMP holds in base64. */
export function thumbnailsIn({ otherData: digests, xmp_Metadata: xmp }: Fields): Thumbnail[] {
  const inXmp = valuesWith(xmp, 'value').filter(({ name }) =>
    /^xmp:Thumbnails.*:image$/.test(name),
  );
  return [
    ...valuesWith(digests, 'sha256').filter((digest): digest is Thumbnail => 'picture' in digest),
    ...inXmp.map(({ value }) => jpegThumbnail('XMP thumbnail', Buffer.from(value, 'base64'))),
  ];
}

/** @param start Where the JPEG stream should begin. */
export function jpegThumbnail(name: string, bytes: Uint8Array, start = 0): Thumbnail {
  return { ...otherData(name, bytes), picture: bytes.subarray(start) };
}

export function rgbThumbnail(name: string, picture: Uint8Array, width = 0, height = 0): Thumbnail {
  return { ...otherData(name, picture), picture, size: { width, height } };
}
