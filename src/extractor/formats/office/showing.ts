import { valuesOf, type Fields } from '../../fields';
import type { FoundPart } from '../../reader';
import { numbersIn, spelling } from '../../values';

/** How a document shows a picture. It is cropped, then flipped, then turned. */
export interface Showing {
  /** The fractions cut from the left, top, right and bottom. */
  readonly crop?: readonly number[];
  /** The same in points of the picture's own size, as ODF gives them. */
  readonly clip?: readonly number[];
  readonly mirrored?: boolean;
  readonly upsideDown?: boolean;
  /** Degrees clockwise. */
  readonly turn?: number;
  /** In points, before the turn. */
  readonly size?: readonly (number | undefined)[];
  /** Why it may not be seen. */
  readonly obstruction?: string;
  /** What is done to its colours, with the percentage where there is one. */
  readonly effects?: Readonly<Record<string, number | boolean | undefined>>;
}

/** What word processors take for a picture that states no resolution. */
const SCREEN_PIXELS_PER_INCH = 96;
const UNITS_PER_INCH: readonly [RegExp, number][] = [
  [/inch/i, 1],
  [/centi|^cm$/i, 2.54],
  [/met(er|re)/i, 0.0254],
];

export function rounded(value: number, places = 2): number {
  return Math.round(value * 10 ** places) / 10 ** places + 0;
}

/** The fields of a picture's mark. One that says nothing unusual is left out. */
export function fieldsOfShowing(showing: Showing): Fields {
  const { crop, mirrored, upsideDown, turn = 0, size = [], effects = {} } = showing;
  const cut = crop?.map((side) => rounded(side, 4));
  const sides = size.flatMap((side) => (side !== undefined && side >= 0 ? rounded(side) : []));
  const flip = mirrored ? (upsideDown ? 'both' : 'horizontal') : 'vertical';
  return {
    imageCrop: cut?.some(Boolean) ? { list: cut } : undefined,
    imageFlip: mirrored || upsideDown ? flip : undefined,
    imageTurn: rounded((turn % 360) + (turn < 0 ? 360 : 0)) % 360 || undefined,
    imageDisplaySize: sides.length === 2 ? { list: sides } : undefined,
    imageObstruction: showing.obstruction && `is ${showing.obstruction}`,
    imageEffect: Object.entries(effects).flatMap(([name, amount]) => {
      if (amount === true) return name;
      return amount && Math.round(amount) ? `${name} ${Math.round(amount)}%` : [];
    }),
  };
}

/** A clip as fractions of a picture. Undefined if the picture's own size is not known. */
export function cropOf(
  clip: readonly number[],
  picture: FoundPart,
  bytes: Buffer,
): number[] | undefined {
  const size = ownSize(picture, bytes);
  return size?.every((side) => side > 0) ? clip.map((cut, at) => cut / size[at % 2]) : undefined;
}

/** In points. */
function ownSize({ content, fields }: FoundPart, bytes: Buffer): number[] | undefined {
  if (content.kind !== 'image') return metafileSize(bytes.subarray(0, 44));
  const unit = valuesOf(fields.resolutionUnit).map(spelling).join();
  const perInch = UNITS_PER_INCH.find(([name]) => name.test(unit))?.[1] ?? NaN;
  const stated = [fields.resolutionX, fields.resolutionY].map(
    (each) => valuesOf(each).flatMap(numbersIn)[0] * perInch,
  );
  const resolution = bytes[0] === 0xff && bytes[1] === 0xd8 ? jfifResolution(bytes) : stated;
  return [content.width, content.height].map(
    (pixels, at) => (72 * pixels) / (resolution[at] || SCREEN_PIXELS_PER_INCH),
  );
}

/** LibreOffice sizes a JPEG by its JFIF header alone, whatever Exif says. */
function jfifResolution(bytes: Buffer): number[] {
  if (bytes.length < 18 || bytes.toString('latin1', 6, 11) !== 'JFIF\0') return [];
  const perInch = [0, 1, 2.54][bytes[13]];
  return [14, 16].map((at) => bytes.readUInt16BE(at) * perInch);
}

/** An EMF has a frame in hundredths of a millimetre, and a placeable WMF a box in its own units. */
function metafileSize(head: Buffer): number[] | undefined {
  if (head.length < 44) return undefined;
  if (head.toString('latin1', 40) === ' EMF') {
    return [24, 28].map((at) => ((head.readInt32LE(at + 8) - head.readInt32LE(at)) * 72) / 2540);
  }
  const perInch = head.readUInt16LE(14);
  if (head.readUInt32LE(0) !== 0x9ac6cdd7 || perInch === 0) return undefined;
  return [6, 8].map((at) => ((head.readInt16LE(at + 4) - head.readInt16LE(at)) * 72) / perInch);
}

/** A cell with no words is still seen if it is shaded or merged. */
export function showsWhenEmpty(cell: Fields): boolean {
  return !!(cell.cellShading ?? cell.mergedCellsHorizontal ?? cell.mergedCellsVertical);
}
