import { createHash } from 'node:crypto';
import { isDescriptive, keyOf, NAMED } from './crosswalk';

/** Thumbnails, leftovers of an earlier saving, and Photoshop's copy of the resolution and its version. */
const DERIVATIVE =
  /^((Exif|JFIF) thumbnail|page \d+ Thumb|unreferenced (Exif )?bytes|Photoshop resource (1005|1033|1036|1057)\b.*)$/;

/** ImageMagick notes sRGB's gamma in every GIF, and an untagged image counts as sRGB. */
const USUAL_GAMMA = ['gamma=0.45455', 'gamma=0.454545'].map((note) =>
  createHash('sha256').update(note).digest('hex'),
);

/** Fields that describe nothing, and yet say how a picture is shown. */
const SHOWN = /^exif:(colorspace|interoperabilityindex|[xy]resolution|resolutionunit|orientation)$/;

/** Whether a value of `otherData` holds nothing that is not elsewhere in the file. */
export function isDerivative(name: string, sha256: string): boolean {
  return (
    DERIVATIVE.test(name) || (name === 'application ImageMagick' && USUAL_GAMMA.includes(sha256))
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
