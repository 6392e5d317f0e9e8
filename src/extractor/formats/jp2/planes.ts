import loadOpenJpeg from '@cornerstonejs/codec-openjpeg/decodewasmjs';
import type { SourceFile } from '../../source-file';
import { writeBox } from './boxes';
import { COMPONENTS_AT, type Codestream } from './codestream';

/** One component: pixel n is `samples[offset + n * stride]`. A signed one is raised by half its range. */
export interface Plane {
  readonly samples: Uint8Array | Uint16Array;
  readonly offset: number;
  readonly stride: number;
}

/** All that the WebAssembly build of OpenJPEG can address. */
const HEAP_BYTES = 2 ** 31;
const HARMLESS = /^\[INFO\]|^\s*$|Empty SOT marker/;

/**
 * The library hands over one or three components of one depth, and clips signed ones. So it is
 * told that all are unsigned, and any other set is decoded three components at a time.
 */
export async function decodePlanes(stream: Codestream, file: SourceFile): Promise<Plane[]> {
  const { components } = stream;
  const depths = components.map(({ depth }) => depth);
  const wide = Math.max(...depths) > 8;
  const direct = [1, 3].includes(depths.length) && new Set(depths).size === 1;
  const planes: Plane[] = [];
  while (planes.length < depths.length) {
    const stride = depths.length - planes.length === 1 ? 1 : 3;
    const chosen = Array.from({ length: stride }, (_, index) =>
      Math.min(planes.length + index, depths.length - 1),
    );
    const wrapper = direct ? Buffer.alloc(0) : choosingBoxes(stream, chosen, wide);
    const held = depths.length + (direct ? 0 : stride);
    const output = stream.gridPixels * stride * (wide ? 2 : 1);
    const needed = stream.width * stream.height * held * 4 + output + stream.bytes.length;
    const bytes = await run(stream, wrapper, needed, file);
    if (bytes.length < stream.width * stream.height * stride * (wide ? 2 : 1)) {
      throw file.fault('damaged JPEG 2000: it decodes to too few samples');
    }
    const samples = wide
      ? new Uint16Array(bytes.buffer, bytes.byteOffset, bytes.length / 2)
      : bytes;
    planes.push(...[...new Set(chosen)].map((_, offset) => ({ samples, offset, stride })));
  }
  return planes;
}

/** A new instance each time, because WebAssembly memory never shrinks. */
async function run(
  { bytes, components, width, height }: Codestream,
  wrapper: Buffer,
  needed: number,
  file: SourceFile,
): Promise<Uint8Array> {
  const tooLarge = (): Error =>
    file.fault(
      `JPEG 2000 of ${width} by ${height} pixels in ${components.length} components ` +
        'needs more than the 2 GiB of memory that the decoder can use',
    );
  if (needed > HEAP_BYTES) throw tooLarge();
  const complaints: string[] = [];
  const print = (line: string): void => {
    if (complaints.length === 0 && !HARMLESS.test(line)) complaints.push(line);
  };
  const decoder = new (await loadOpenJpeg({ print, printErr: print })).J2KDecoder();
  try {
    const input = decoder.getEncodedBuffer(wrapper.length + bytes.length);
    input.set(wrapper);
    input.set(bytes, wrapper.length);
    components.forEach((_, index) => (input[wrapper.length + COMPONENTS_AT + 3 * index] &= 0x7f));
    decoder.decode();
  } catch {
    // What C++ throws arrives as a bare address.
    print('the decoder gave up');
  }
  if (complaints.length === 0) {
    const { buffer, byteOffset, length } = decoder.getDecodedBuffer();
    return new Uint8Array(buffer, byteOffset, length).slice();
  }
  const cause = complaints[0].replace(/^\[\w+\] /, '').trim();
  // OpenJPEG's own buffers come on top of the estimate, and it does not always say why it fails.
  if (needed > HEAP_BYTES / 2 && /memory|gave up|size|failed to decode/i.test(cause))
    throw tooLarge();
  throw file.fault(`damaged JPEG 2000: ${cause}`);
}

/** The start of a JP2 file whose component mapping passes the chosen components through. */
function choosingBoxes(
  { width, height, components }: Codestream,
  chosen: readonly number[],
  wide: boolean,
): Buffer {
  const header = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, 0, components.length, 255, 7, 0, 0]);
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
      writeBox('bpcc', Buffer.from(components.map(({ depth }) => depth - 1))),
      writeBox('colr', Buffer.of(1, 0, 0, 0, 0, 0, 16)),
      writeBox('pclr', Buffer.of(0, 1, chosen.length, ...depths), unusedEntry),
      writeBox('cmap', ...chosen.map((component) => Buffer.of(0, component, 0, 0))),
    ),
    Buffer.from('\0\0\0\0jp2c'),
  ]);
}
