import { otherData, type Digest } from '../fields';

/** A thumbnail as a value of `otherData`. It carries its picture, to be held against the image. */
export interface Thumbnail extends Digest {
  /** A JPEG stream, or with a size, 8-bit RGB. */
  readonly picture: Uint8Array;
  readonly size?: { readonly width: number; readonly height: number };
}

export function isThumbnail(digest: Digest): digest is Thumbnail {
  return 'picture' in digest;
}

/** @param start Where the JPEG stream should begin. */
export function jpegThumbnail(name: string, bytes: Uint8Array, start = 0): Digest | Thumbnail {
  const picture = bytes.subarray(start);
  const digest = otherData(name, bytes);
  return picture[0] === 0xff && picture[1] === 0xd8 ? { ...digest, picture } : digest;
}

export function rgbThumbnail(name: string, picture: Uint8Array, width = 0, height = 0): Thumbnail {
  return { ...otherData(name, picture), picture, size: { width, height } };
}
