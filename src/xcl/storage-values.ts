import { createHash } from 'node:crypto';
import { isDescriptive, keyOf, NAMED } from './crosswalk';

/** Thumbnails, which verify holds against their image, and leftovers of an earlier saving. */
const DERIVATIVE = /^((Exif|JFIF|JFXX) thumbnail|page \d+ Thumb|unreferenced (Exif )?bytes)$/;

/** Photoshop's resources that say nothing of the picture, by their ids. */
const EDITOR_SETTINGS = new Set(
  Object.values({
    copies: [1005, 1033, 1036, 1057],
    printing: [
      1001, 1010, 1011, 1012, 1013, 1014, 1015, 1016, 1017, 1043, 1062, 1071, 1082, 1083, 1084,
      1085, 1086, 10000,
    ],
    workspace: [1022, 1024, 1026, 1032, 1037, 1042, 1044, 1049, 1069, 1072],
    saving: [1030, 1041],
  }).flat(),
);

/** ImageMagick notes sRGB's gamma in every GIF, and an untagged image counts as sRGB. */
const USUAL_GAMMA = ['gamma=0.45455', 'gamma=0.454545'].map((note) =>
  createHash('sha256').update(note).digest('hex'),
);

/** Fields that describe nothing, and yet say how a picture is shown. */
const SHOWN = /^exif:(colorspace|interoperabilityindex|[xy]resolution|resolutionunit|orientation)$/;

/** Whether a value of `otherData` holds nothing that is not elsewhere in the file. */
export function isDerivative(name: string, sha256: string): boolean {
  return (
    DERIVATIVE.test(name) ||
    EDITOR_SETTINGS.has(Number(/^Photoshop resource (\d+)/.exec(name)?.[1])) ||
    (name === 'application ImageMagick' && USUAL_GAMMA.includes(sha256))
  );
}

/** Whether one value of a list property in XCDL says only how, when or by what this copy was written. */
export function isStorageValue(property: string, text: string): boolean {
  if (property === 'otherData') {
    const digest = /^(.*)=sha256:(\w+)$/.exec(text);
    return digest !== null && isDerivative(digest[1], digest[2]);
  }
  if (property === 'comment') return !isDescriptive('comment', text, false);
  const prefix = NAMED.get(property);
  if (prefix === undefined || !text.includes('=')) return false;
  const at = text.indexOf('=');
  const key = keyOf(prefix + text.slice(0, at));
  return !SHOWN.test(key) && !isDescriptive(key, text.slice(at + 1), false);
}
