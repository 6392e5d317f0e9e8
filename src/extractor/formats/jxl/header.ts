/** The headers of a JPEG XL codestream (ISO/IEC 18181-1), which say what a decoder must give. */
import type { RasterShape } from '../../../xcl/samples';
import type { Named } from '../../fields';
import type { SourceFile } from '../../source-file';
import { Bits } from './bits';
import { DEFAULT_COLOUR, readColour, type Colour } from './colour';

export interface Header {
  /** As stored, before the orientation is applied. */
  readonly shape: RasterShape;
  /** Of the colour channels. Alpha may have another. */
  readonly depth: number;
  /** 1 to 8, as in Exif. */
  readonly orientation: number;
  readonly colour: Colour;
  /** Whether the samples are coded in XYB, which is lossy. */
  readonly xyb: boolean;
  readonly notes: readonly Named[];
}

const RATIOS = [
  [1, 1],
  [12, 10],
  [4, 3],
  [3, 2],
  [16, 9],
  [5, 4],
  [2, 1],
];

export function readHeader(codestream: Buffer, file: SourceFile): Header {
  const bits = new Bits(codestream, () => file.fault('the file ends early, in the JPEG XL header'));
  const refuse = (what: string): never => {
    throw file.unsupported(`JPEG XL with ${what} cannot be read`);
  };
  if (bits.take(16) !== 0x0aff) throw file.fault('damaged JPEG XL: there is no codestream');
  const [width, height] = readSize(bits);
  const notes: Named[] = [];
  let [orientation, depth, alpha, xyb, colour] = [1, 8, 0, true, DEFAULT_COLOUR];
  if (!bits.flag()) {
    const extraFields = bits.flag();
    if (extraFields) {
      orientation = bits.take(3) + 1;
      if (bits.flag()) notes.push({ name: 'intrinsicSize', value: readSize(bits).join(' ') });
      if (bits.flag()) refuse('a preview');
      if (bits.flag()) refuse('an animation');
    }
    depth = readDepth(bits, refuse);
    bits.flag(); // Whether a decoder may use 16-bit buffers.
    alpha = readAlpha(bits, refuse);
    xyb = bits.flag();
    colour = readColour(bits, file);
    if (extraFields && !bits.flag()) {
      const values = [bits.halfFloat(), bits.halfFloat(), bits.take(1), bits.halfFloat()];
      notes.push({ name: 'toneMapping', value: values.join(' ') });
    }
    if (bits.take(2) !== 0) refuse('extensions');
  }
  const shape = {
    kind: 'image',
    width,
    height,
    colour: colour.grey ? 'grey' : 'RGB',
    alpha: alpha ? 'straight' : undefined,
    sampleBytes: Math.ceil(Math.max(depth, alpha) / 8),
    depth:
      alpha && alpha !== depth ? [...Array<number>(colour.grey ? 1 : 3).fill(depth), alpha] : depth,
  } as const;
  return { shape, depth, orientation, colour, xyb, notes };
}

function readSize(bits: Bits): [number, number] {
  const small = bits.flag();
  const side = (): number =>
    small ? (bits.take(5) + 1) * 8 : bits.number([1, 9], [1, 13], [1, 18], [1, 30]);
  const [height, ratio] = [side(), bits.take(3)];
  if (ratio === 0) return [side(), height];
  const [across, down] = RATIOS[ratio - 1];
  return [Math.floor((height * across) / down), height];
}

function readDepth(bits: Bits, refuse: (what: string) => never): number {
  if (bits.flag()) refuse('floating-point samples');
  const depth = bits.number(8, 10, 12, [1, 6]);
  return depth > 16 ? refuse(`${depth}-bit samples`) : depth;
}

/** The depth of alpha, which is the one extra channel that is read, or 0. */
function readAlpha(bits: Bits, refuse: (what: string) => never): number {
  const count = bits.number(0, 1, [2, 4], [1, 12]);
  if (count === 0) return 0;
  const usual = bits.flag();
  if (count > 1 || (!usual && bits.choice() !== 0)) refuse('CMYK, spot or other extra channels');
  const own = usual ? 8 : readDepth(bits, refuse);
  // Its subsampling and the length of its name take two bits each if they are zero.
  if (!usual && bits.take(5) !== 0) refuse('subsampled, named or premultiplied alpha');
  return own;
}
