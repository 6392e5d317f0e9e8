// An image that says nothing of its colours is shown as sRGB. So to say sRGB, or to stop saying
// it, changes nothing.

/** Programs round sRGB's own values to three places, and keep others to four or more. */
export const SRGB_ROUNDING = 6e-4;

/** The names of sRGB's ICC profiles. */
export const SRGB_PROFILE =
  /^(sRGB|sRGB2014|sRGB IEC ?61966-2[.-]1|sRGB built-in|GIMP built-in sRGB)$/i;
