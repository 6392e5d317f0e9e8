import { valuesOf, valuesWith } from '../../extractor/fields';
import type { Part } from '../../extractor/reader';
import { numbersIn, spelling } from '../../extractor/values';
import { oncePer } from '../../io/once-per';
import { isPaged, numbersOf, spansOf } from '../part-values';
import type { Page } from './pages';

/** How a PDF shows a picture. It pays no heed to the picture's own resolution and orientation. */
export interface Placement {
  /** In points: the lengths of a row and of a column. */
  readonly size: readonly [number, number];
  /** A label of `imageOrientation`. Absent for a slant, or where the pages are turned unevenly. */
  readonly orientation?: string;
  readonly hidden: boolean;
  /** Why it may not be seen whole, such as "may be covered". */
  readonly obstruction?: string;
}

/** Clockwise from upright, and the same for a mirror image. */
const TURNED = ['topLeft', 'rightTop', 'bottomRight', 'leftBottom'];
const MIRRORED = ['bottomLeft', 'leftTop', 'topRight', 'rightBottom'];

const indexOf = oncePer(readIndex);

/** Undefined unless the file has fixed pages. */
export function placementsOf({ file, object }: Page): readonly Placement[] | undefined {
  const [text] = file.objects;
  return isPaged(text) ? (indexOf(text).get(object.index) ?? []) : undefined;
}

/** By the index of the picture. The same placement on several pages counts once. */
function readIndex(text: Part): Map<number, Placement[]> {
  const rotations = [...new Set(numbersOf(text, 'rotationPrint'))];
  const rotation = rotations.length > 1 ? NaN : (rotations.at(0) ?? 0);
  const index = new Map<number, Placement[]>();
  const seen = new Set<string>();
  for (const { fields } of spansOf(text)) {
    const { imageData, imagePlacement, hidden, imageObstruction } = fields;
    const picture = valuesWith(imageData, 'part').at(0)?.part;
    if (picture === undefined || !imagePlacement) continue;
    const key = JSON.stringify(fields);
    if (seen.has(key)) continue;
    seen.add(key);
    // Adding 0 turns -0 into 0, which atan2 tells apart.
    const [a, b, c, d] = valuesOf(imagePlacement)
      .flatMap(numbersIn)
      .map((each) => each + 0);
    const square = (b === 0 && c === 0) || (a === 0 && d === 0);
    const quarters = Math.round(-Math.atan2(b, a) / (Math.PI / 2)) + rotation / 90 + 4;
    const placement: Placement = {
      size: [Math.hypot(a, b), Math.hypot(c, d)],
      orientation: square ? (a * d > b * c ? TURNED : MIRRORED)[quarters % 4] : undefined,
      hidden: hidden === true,
      obstruction: valuesOf(imageObstruction).map(spelling).at(0),
    };
    index.set(picture, [...(index.get(picture) ?? []), placement]);
  }
  return index;
}
