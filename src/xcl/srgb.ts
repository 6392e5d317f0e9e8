// An image that says nothing of its colours is shown as sRGB. So to say sRGB changes
// nothing. A profile of sRGB may give way to any other statement of it, but not to silence.

/** Programs round sRGB's own values to three places, and keep others to four or more. */
export const SRGB_ROUNDING = 6e-4;

/** The `colourEncoding` that a reader gives beside each ICC profile whose colours are sRGB's. */
export const SRGB_BY_PROFILE = 'sRGBProfile';

/** The values that an image has of a property, as text. */
export type Stated = (property: string) => readonly string[];

/** Whether an image has a profile, and none that is not sRGB. Their names play no part. */
export function hasSrgbProfile(stated: Stated): boolean {
  const { length } = stated('ICCProfileDigest');
  const found = stated('colourEncoding').filter((each) => each === SRGB_BY_PROFILE);
  return length > 0 && found.length >= length;
}

/** Whether an image says that it is sRGB: by a profile, a JP2 colour box, a PNG chunk or Exif. */
export function statesSrgb(stated: Stated): boolean {
  if (stated('ICCProfileDigest').length > 0) return hasSrgbProfile(stated);
  return (
    stated('colourEncoding').includes('sRGB') ||
    stated('renderingIntent').length > 0 ||
    stated('exif').includes('ColorSpace=1')
  );
}
