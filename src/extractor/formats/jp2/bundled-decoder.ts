/** OpenJPEG as npm supplies it. Its word on whether a piece is damaged is final. */
import loadWebAssembly from '@cornerstonejs/codec-openjpeg/decodewasmjs';
import { writeBox } from './boxes';
import { sampleBytesOf, type Coded } from './pieces';
import type { Plane } from './grid';

export type Decoding = { readonly planes: readonly Plane[] } | { readonly complaint: string };

type Library = Awaited<ReturnType<typeof loadWebAssembly>>;
type Shape = Omit<Coded, 'bytes'>;

/** All that the WebAssembly build of OpenJPEG can address. */
export const HEAP_BYTES = 2 ** 31;
/** Its memory never shrinks, so an instance that has grown past this is not used again. */
const KEPT_HEAP_BYTES = 2 ** 28;
const HARMLESS = /^\[INFO\]|^\s*$|Empty SOT marker/;

/** The library hands over one or three components of one depth. */
function isDirect({ depths, subsampled }: Shape): boolean {
  return [1, 3].includes(depths.length) && new Set(depths).size === 1 && !subsampled;
}

/**
 * Any other set is decoded three components at a time. The library turns three into RGB if the
 * second is subsampled, so that place then goes to the first component, which never is.
 */
function passesOf({ depths: { length }, subsampled }: Shape): number[][] {
  if (subsampled) {
    return Array.from({ length: length >> 1 }, (_, pass) => [
      2 * pass + 1,
      0,
      Math.min(2 * pass + 2, length - 1),
    ]);
  }
  return Array.from({ length: Math.ceil(length / 3) }, (_, pass) =>
    length - 3 * pass === 1 ? [3 * pass] : [0, 1, 2].map((n) => Math.min(3 * pass + n, length - 1)),
  );
}

/** The room that `decode` needs for a piece's samples. */
export function decodedBytes(shape: Shape): number {
  const { width, height, depths } = shape;
  return width * height * passesOf(shape).flat().length * sampleBytesOf(depths);
}

/** About what the library allocates for a piece of `size` coded bytes. */
export function heapBytes(shape: Shape, size: number): number {
  const { width, height, gridPixels, depths } = shape;
  const handed = passesOf(shape)[0].length;
  const held = depths.length + (isDirect(shape) ? 0 : handed);
  return width * height * held * 4 + gridPixels * handed * sampleBytesOf(depths) + size;
}

/** Decodes one piece at a time. */
export class BundledDecoder {
  private library?: Library;
  private complaint?: string;

  async decode(coded: Coded, into: Uint8Array): Promise<Decoding> {
    const { width, height, depths } = coded;
    const sampleBytes = sampleBytesOf(depths);
    const planes: Plane[] = [];
    let offset = 0;
    for (const chosen of passesOf(coded)) {
      const library = (this.library ??= await this.load());
      const stride = chosen.length;
      const end = offset + width * height * stride;
      const boxes = isDirect(coded)
        ? Buffer.alloc(0)
        : choosingBoxes(coded, chosen, sampleBytes > 1);
      this.run(library, boxes, coded, into.subarray(offset * sampleBytes, end * sampleBytes));
      const { complaint } = this;
      if (complaint || library.HEAPU8.length > KEPT_HEAP_BYTES) this.library = undefined;
      if (complaint) return { complaint };
      for (const [index, component] of chosen.entries())
        planes[component] ??= { offset: offset + index, stride };
      offset = end;
    }
    return { planes };
  }

  private readonly print = (line: string): void => {
    if (!HARMLESS.test(line)) this.complaint ??= line.replace(/^\[\w+\] /, '').trim() || line;
  };

  private async load(): Promise<Library> {
    const output = { print: this.print, printErr: this.print };
    try {
      return await loadWebAssembly({ ...output });
    } catch {
      // WebAssembly reserves 10 GB of address space, which `ulimit -v` may forbid.
      const { default: loadJavaScript } = await import('@cornerstonejs/codec-openjpeg/decode');
      return loadJavaScript(output);
    }
  }

  private run(library: Library, boxes: Buffer, coded: Coded, into: Uint8Array): void {
    this.complaint = undefined;
    try {
      makeRoom(library, coded);
      const decoder = new library.J2KDecoder();
      const input = decoder.getEncodedBuffer(boxes.length + coded.bytes.length);
      input.set(boxes);
      input.set(coded.bytes, boxes.length);
      decoder.decode();
      if (this.complaint) return;
      const { buffer, byteOffset, length } = decoder.getDecodedBuffer();
      if (length < into.length) return this.print('it decodes to too few samples');
      into.set(new Uint8Array(buffer, byteOffset, into.length));
      decoder.delete();
    } catch {
      // What C++ throws arrives as a bare address.
      this.print('the decoder gave up');
    }
  }
}

/**
 * The library copies four bytes for each pixel of the grid out of a component that may have fewer
 * pixels. We ignore the surplus, but the heap must reach that far.
 */
function makeRoom(library: Library, coded: Coded): void {
  const surplus = 4 * (coded.gridPixels - coded.fewestSamples);
  const room = 2 * heapBytes({ ...coded, gridPixels: 0 }, coded.bytes.length) + surplus;
  if (surplus === 0 || room <= library.HEAPU8.length || room > HEAP_BYTES / 2) return;
  const filler = new library.J2KDecoder();
  filler.getEncodedBuffer(room);
  filler.delete();
}

/** The start of a JP2 file whose component mapping passes the chosen components through. */
function choosingBoxes(
  { width, height, depths: stored }: Coded,
  chosen: readonly number[],
  wide: boolean,
): Buffer {
  const header = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, 0, stored.length, 255, 7, 0, 0]);
  header.writeUInt32BE(height, 0);
  header.writeUInt32BE(width, 4);
  const depths = chosen.map(() => (wide ? 15 : 7));
  const unusedEntry = Buffer.alloc(chosen.length * (wide ? 2 : 1));
  return Buffer.concat([
    writeBox('jP  ', Buffer.from('0d0a870a', 'hex')),
    writeBox('ftyp', Buffer.from('jp2 \0\0\0\0jp2 ')),
    writeBox(
      'jp2h',
      writeBox('ihdr', header),
      writeBox('bpcc', Buffer.from(stored.map((depth) => depth - 1))),
      writeBox('colr', Buffer.of(1, 0, 0, 0, 0, 0, 16)),
      writeBox('pclr', Buffer.of(0, 1, chosen.length, ...depths), unusedEntry),
      writeBox('cmap', ...chosen.map((component) => Buffer.of(0, component, 0, 0))),
    ),
    Buffer.from('\0\0\0\0jp2c'),
  ]);
}
