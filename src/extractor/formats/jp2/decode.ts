import { COLOUR_CHANNELS, depthOfChannels, type Raster } from '../../../xcl/samples';
import type { SourceFile } from '../../source-file';
import { boxesOf, findBox, type Box } from './boxes';
import { layoutOf, type Channel, type Layout } from './channels';
import { readCodestream, SIGNATURE, type Codestream } from './codestream';
import { decodePlanes, type Plane } from './planes';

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

export function structureOf(bytes: Buffer, file: SourceFile): Structure {
  const bare = bytes.subarray(0, 4).equals(SIGNATURE);
  const boxes = bare ? [] : boxesOf(bytes, file);
  const brand = OTHER_BRANDS[findBox(boxes, 'ftyp')?.toString('latin1', 0, 4) ?? ''];
  if (brand) throw file.fault(`${brand} is not supported`);
  const streams = boxes.filter(({ type }) => type === 'jp2c' || type === 'ftbl');
  if (streams.length > 1 || findBox(streams, 'ftbl')) {
    throw file.fault('JPEG 2000 with several or fragmented codestreams is not supported');
  }
  if (!bare && streams.length === 0) throw file.fault('the file ends early: it has no codestream');
  const jp2h = findBox(boxes, 'jp2h');
  if (!bare && !jp2h) throw file.fault('damaged JPEG 2000: it has no header box');
  const header = jp2h ? boxesOf(jp2h, file) : [];
  const codestream = readCodestream(bare ? bytes : streams[0].data, file);
  const ihdr = findBox(header, 'ihdr');
  const { width, height, components } = codestream;
  if (!bare && (ihdr?.readUInt32BE(0) !== height || ihdr.readUInt32BE(4) !== width)) {
    throw file.fault('damaged JPEG 2000: the header box and the codestream differ in size');
  }
  return { boxes, header, codestream, layout: layoutOf(header, components, file) };
}

export async function rasterOf(
  { codestream, layout }: Structure,
  file: SourceFile,
): Promise<Raster> {
  const { channels, colour, alpha } = layout;
  if (new Set(channels.map(({ signed }) => signed)).size > 1) {
    throw file.fault('JPEG 2000 with both signed and unsigned channels is not supported');
  }
  const sampleBytes = channels.some(({ depth }) => depth > 8) ? 2 : 1;
  const planes = await decodePlanes(codestream, file);
  const build = (chosen: Layout, size: number): Raster =>
    interleave(codestream, planes, chosen, size, file);
  const paletted = channels.every(({ column }) => column);
  if (!paletted || (colour !== 'grey' && colour !== 'RGB')) return build(layout, sampleBytes);

  const all = colour === 'grey' ? [channels[0], channels[0], ...channels] : channels;
  const whole = build({ colour: 'RGB', alpha, channels: all }, sampleBytes);
  if (sampleBytes === 1 && all.length === 3) return whole;
  return { ...build({ colour: 'RGB', channels: all.slice(0, 3) }, 1), exact: () => whole };
}

function interleave(
  { width, height }: Codestream,
  planes: readonly Plane[],
  { channels, colour, alpha }: Layout,
  sampleBytes: number,
  file: SourceFile,
): Raster {
  const step = channels.length * sampleBytes;
  const bytes = file.allocate(width * height * step);
  channels.forEach((channel, index) => {
    const { samples, offset, stride } = planes[channel.component];
    const table = valueTable(channel, sampleBytes);
    for (
      let from = offset, to = index * sampleBytes;
      to < bytes.length;
      from += stride, to += step
    ) {
      const sample = samples[from];
      if (sample >= table.length)
        throw file.fault('damaged JPEG 2000: a pixel is outside the palette');
      const value = table[sample];
      if (sampleBytes === 2) bytes[to] = value >> 8;
      bytes[to + sampleBytes - 1] = value;
    }
  });
  const depths = channels.map(({ depth }) => Math.min(depth, 8 * sampleBytes));
  return {
    kind: 'image',
    width,
    height,
    colour,
    otherChannels: channels.length - COLOUR_CHANNELS[colour] - (alpha ? 1 : 0) || undefined,
    alpha,
    coding: channels[0].signed ? 'signed' : undefined,
    sampleBytes,
    depth: depthOfChannels(depths),
    bytes,
  };
}

/** The normal form of each value that the channel's plane can hold. */
function valueTable({ depth, signed, column }: Channel, sampleBytes: number): Uint16Array {
  const top = 2 ** depth - 1;
  const normal = (value: number): number =>
    signed ? value - 2 ** (depth - 1) : Math.round((value * (256 ** sampleBytes - 1)) / top);
  return column
    ? Uint16Array.from(column, normal)
    : new Uint16Array(top + 1).map((_, value) => normal(value));
}
