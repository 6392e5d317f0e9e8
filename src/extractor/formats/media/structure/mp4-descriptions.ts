/** A track's sample descriptions, which name its codec and say how it is to be shown. */
import type { Fields } from '../../../fields';
import type { SourceFile } from '../../../source-file';
import { box } from './mp4-boxes';
import { after, allOf, contentOf, digestOf, REST, unusedIn } from './units';
import type { HeaderReader, Unit } from './units';

/** What comes before the boxes in a description of a picture, and in each version of one of sound. */
const PICTURE_BYTES = 78;
const SOUND_BYTES = [28, 44, 64];
const INDEXED_DEPTHS = [1, 2, 4, 8];

/** The boxes that can be large and that ffmpeg reads: a codec's settings, a profile, a layout. */
const READ = /^(avcC|hvcC|av1C|vvcC|esds|glbl|wave|dfLa|SMI |strf|colr|chan|sv3d|ARES)$/;
const OF_SHOWING = /^(pasp|fiel|colr|clap|gama)$/;

/** Writers leave odd bytes after a description's boxes, which are no damage. */
const fittingBox: HeaderReader = (head, at, end) => {
  const unit = box(head, at, end);
  return unit && unit.start <= unit.end && unit.end <= end ? unit : undefined;
};

/** ffmpeg takes one description for the whole track, and does not crop to its clean aperture. */
export function descriptionFields(
  file: SourceFile,
  handler: string | undefined,
  list: Unit,
): Fields[] {
  if (handler !== 'vide' && handler !== 'soun') return [];
  const all = [...allOf(file, fittingBox, after(list, 8))];
  const entries = all.filter(({ id }) => id !== REST);
  const unused = all.filter(({ id }) => id === REST);
  const found: Fields[] = [];
  const showings = new Set<string>();
  for (const entry of entries) {
    const bytes = contentOf(file, entry);
    const fixed = handler === 'vide' ? pictureBytes(bytes) : SOUND_BYTES[bytes.readUInt16BE(8)];
    const boxes = [...allOf(file, fittingBox, after(entry, fixed ?? Infinity))];
    unused.push(...boxes.filter(({ id }) => !READ.test(id)));
    const showing = boxes.filter(({ id }) => OF_SHOWING.test(id));
    showings.add(entry.id + showing.map((each) => contentOf(file, each).toString('hex')).join());
    const aperture = showing.find(({ id }) => id === 'clap');
    if (aperture && crops(contentOf(file, aperture), bytes))
      found.push(digestOf(file, { ...aperture, id: 'clean aperture' }));
  }
  if (showings.size > 1)
    found.push(digestOf(file, { ...list, id: 'a change of codec, aspect, field order or colour' }));
  return [...found, unusedIn(file, 'a sample description', unused)];
}

/** A palette of its own follows the description of an indexed picture that names no other. */
function pictureBytes(entry: Buffer): number {
  const own = INDEXED_DEPTHS.includes(entry.readUInt16BE(74) & 31) && entry.readUInt16BE(76) === 0;
  if (!own || entry.length < PICTURE_BYTES + 8) return PICTURE_BYTES;
  return PICTURE_BYTES + 8 + 8 * (entry.readUInt16BE(PICTURE_BYTES + 6) + 1);
}

/** An aperture begins with its width and height, as fractions. */
function crops(aperture: Buffer, entry: Buffer): boolean {
  const side = (at: number): number => aperture.readUInt32BE(at) / aperture.readUInt32BE(at + 4);
  return side(0) < entry.readUInt16BE(24) || side(8) < entry.readUInt16BE(26);
}
