import { memoryBytes } from '../../../io/bytes';
import type { SourceFile } from '../../source-file';
import { boxesOf, findBox, type Box } from './boxes';
import { layoutOf, type Layout } from './channels';
import { readCodestream, SIGNATURE, type Codestream } from './codestream';
import { isSubsampled } from './subsampling';

/** A JP2 or JPX file, or a bare codestream, which has no boxes. */
export interface Structure {
  readonly boxes: readonly Box[];
  /** The boxes inside the JP2 header. */
  readonly header: readonly Box[];
  readonly codestream: Codestream;
  readonly layout: Layout;
}

const OTHER_BRANDS: Readonly<Record<string, string | undefined>> = {
  'jpm ': 'JPM (JPEG 2000 compound documents)',
  mjp2: 'Motion JPEG 2000',
  mj2s: 'Motion JPEG 2000',
};

export function structureOf(file: SourceFile): Structure {
  const { bytes } = file;
  const bare = bytes.read(0, 4).equals(SIGNATURE);
  const boxes = bare ? [] : boxesOf(bytes, file);
  const brand = OTHER_BRANDS[findBox(boxes, 'ftyp')?.toString('latin1', 0, 4) ?? ''];
  if (brand) throw file.unsupported(`${brand} is not supported`);
  const streams = boxes.filter(({ type }) => type === 'jp2c' || type === 'ftbl');
  if (streams.length > 1 || streams[0]?.type === 'ftbl') {
    throw file.unsupported('JPEG 2000 with several or fragmented codestreams is not supported');
  }
  if (!bare && streams.length === 0) throw file.fault('the file ends early: it has no codestream');
  const jp2h = findBox(boxes, 'jp2h');
  if (!bare && !jp2h) throw file.fault('damaged JPEG 2000: it has no header box');
  const header = jp2h ? boxesOf(memoryBytes(jp2h), file) : [];
  const codestream = readCodestream(bare ? bytes : streams[0].content, file);
  const ihdr = findBox(header, 'ihdr');
  const { width, height, components } = codestream;
  if (!bare && (ihdr?.readUInt32BE(0) !== height || ihdr.readUInt32BE(4) !== width)) {
    throw file.fault('damaged JPEG 2000: the header box and the codestream differ in size');
  }
  if (ihdr && ihdr.readUInt16BE(8) !== components.length) {
    throw file.fault('damaged JPEG 2000: the header box and the codestream differ in components');
  }
  const layout = layoutOf(header, components, file);
  // Nothing names the colours of a bare codestream, but only chroma is ever subsampled.
  const ycc = bare && layout.colour === 'RGB' && codestream.steps.slice(1, 3).every(isSubsampled);
  return { boxes, header, codestream, layout: ycc ? { ...layout, colour: 'YCbCr' } : layout };
}
