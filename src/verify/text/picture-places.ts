import { valuesOf, valuesWith, type Fields } from '../../extractor/fields';
import type { Part } from '../../extractor/reader';
import { spelling } from '../../extractor/values';
import { oncePer } from '../../io/once-per';
import type { FilePair, Observation } from '../check';
import { numbersOf, spansOf } from '../part-values';
import type { Alignment } from './alignment';
import { GAP } from './letters';
import type { Picture, PicturePair } from './picture-pairs';
import { changed, unknown } from './stated';

/** Why the place of a picture that is in both files is wrong or in doubt, if it is. */
export function misplaced(
  alignment: Alignment,
  files: FilePair,
  { mine, theirs }: PicturePair,
): Observation | undefined {
  const { source, target } = alignment;
  const [from, to] = [files.source.objects[0], files.target.objects[0]];
  const subject = `image ${mine[0].number}`;
  if (source.paged) {
    const [was, is] = [
      valuesOn(from, mine, 'imageObstruction'),
      valuesOn(to, theirs, 'imageObstruction'),
    ];
    return is.length > was.length ? unknown(`${subject}: ${is[0]} in the target`) : undefined;
  }
  const running = valuesOn(from, mine, 'textRole').length;
  const [places, shown] = [mine, theirs].map((pictures) =>
    pictures.flatMap((each) => each.places).sort((a, b) => a - b),
  );
  const body = places.slice(0, places.length - running);
  if (target.paged) {
    const [pages] = numbersOf(to, 'numberOfPages');
    if (running === 0 || shown.length >= body.length + running * pages) return undefined;
    const amidText = body.every((place) => {
      const [begin, end] = gapFor(alignment, place);
      const edge = begin === 0 || end === target.text.length;
      if (edge || target.gaps.subarray(begin, end + 1).includes(GAP.page)) return false;
      const at = shown.findIndex((each) => begin <= each && each <= end);
      return at >= 0 && shown.splice(at, 1).length > 0;
    });
    return amidText
      ? undefined
      : unknown(`${subject}: may be lost from the body, since a header or footer shows it too`);
  }
  const moved = body.some((place, n) => {
    if (place > source.bodyEnd || (place === source.bodyEnd && source.sides.length > 0))
      return false;
    const [begin, end] = gapFor(alignment, place);
    return shown[n] < begin || shown[n] > end;
  });
  if (!moved) return undefined;
  // Formats differ in where they anchor a floating picture.
  const alike = files.source.format.name === files.target.format.name;
  return (alike ? changed : unknown)(`${subject}: stands beside other words`);
}

/** The first and last place in the target between the letters that are around this place. */
function gapFor({ source, target, places }: Alignment, place: number): [number, number] {
  const before = places.subarray(0, place).findLast((at) => at >= 0) ?? -1;
  const after = places.subarray(place, source.bodyEnd).find((at) => at >= 0);
  return [before + 1, after ?? target.text.length];
}

const indexOf = oncePer(readIndex);

/** The fields of each showing of these pictures. */
export function marksOf(text: Part, pictures: readonly Picture[]): Fields[] {
  const index = indexOf(text);
  return pictures.flatMap(({ object }) => index.get(object.index) ?? []);
}

/** A property's value for each time that one of the pictures is shown with it. */
function valuesOn(text: Part, pictures: readonly Picture[], property: string): string[] {
  return marksOf(text, pictures).flatMap((fields) => valuesOf(fields[property]).map(spelling));
}

/** The fields of each span that shows a picture, by the index of the picture. */
function readIndex(text: Part): Map<number, Fields[]> {
  const index = new Map<number, Fields[]>();
  for (const { fields } of spansOf(text)) {
    const picture = valuesWith(fields.imageData, 'part').at(0)?.part;
    if (picture === undefined) continue;
    const shown = index.get(picture) ?? [];
    shown.push(fields);
    index.set(picture, shown);
  }
  return index;
}
