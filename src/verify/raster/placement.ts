import { oncePer } from '../../io/once-per';
import { numberOf, textsOf } from '../check';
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

/** Undefined unless the file is a PDF. */
export function placementsOf({ file, object }: Page): readonly Placement[] | undefined {
  if (file.format?.name !== 'PDF') return undefined;
  return indexOf(file).get(`.:${object.id}`) ?? [];
}

function readIndex({ objects: [text] }: Page['file']): Map<string, Placement[]> {
  const values = new Map(
    text.properties.flatMap(({ valueSets }) =>
      valueSets.map(({ id, objectRef, values }) => [id, objectRef ?? values.at(0)?.text] as const),
    ),
  );
  const rotations = [...new Set(textsOf(text, 'rotationPrint'))];
  const rotation = rotations.length > 1 ? NaN : Number(rotations[0] ?? 0);
  const index = new Map<string, Placement[]>();
  for (const { members } of text.propertySets) {
    const [picture, matrix, hidden, obstruction] = [
      'imageData',
      'imagePlacement',
      'hidden',
      'imageObstruction',
    ].map((wanted) => values.get(members.find(({ name }) => name === wanted)?.valueSetId ?? ''));
    if (!picture || !matrix) continue;
    const [a, b, c, d] = matrix.split(' ').map(numberOf);
    const square = (b === 0 && c === 0) || (a === 0 && d === 0);
    const quarters = Math.round(-Math.atan2(b, a) / (Math.PI / 2)) + rotation / 90 + 4;
    const placement: Placement = {
      size: [Math.hypot(a, b), Math.hypot(c, d)],
      orientation: square ? (a * d > b * c ? TURNED : MIRRORED)[quarters % 4] : undefined,
      hidden: hidden === 'true',
      obstruction,
    };
    index.set(picture, [...(index.get(picture) ?? []), placement]);
  }
  return index;
}
