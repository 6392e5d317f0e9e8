import { setImmediate } from 'node:timers/promises';
import { BAND_BYTES } from '../../../io/flow';
import { LimitError } from '../../../limits';
import {
  COLOUR_CHANNELS,
  depthOfChannels,
  rasterBytes,
  rowBytesOf,
  type RasterFlow,
  type RasterShape,
} from '../../../xcl/samples';
import type { SourceFile } from '../../source-file';
import type { Channel, Layout } from './channels';
import { decodeRows, planOf, type Decoded, type Plan } from './decode';
import { lengthOf, stretchesOf } from './pieces';
import type { Structure } from './structure';
import type { Plane } from './grid';

/** Writes row `y` of a piece in the normal form. */
type RowWriter = (piece: Decoded, y: number, target: Uint8Array) => void;

export function rasterOf({ codestream, layout }: Structure, file: SourceFile): RasterFlow {
  const { channels, colour, alpha } = layout;
  if (new Set(channels.map(({ signed }) => signed)).size > 1) {
    throw file.unsupported('JPEG 2000 with both signed and unsigned channels is not supported');
  }
  const sampleBytes = channels.some(({ depth }) => depth > 8) ? 2 : 1;
  const [columns, rows] = stretchesOf(codestream);
  const pieces = rows.map((down) => columns.map((across) => [across, down] as const));
  const plan = planOf(codestream, pieces, file);
  const build = (chosen: Layout, size: number): RasterFlow => flowOf(plan, chosen, size, file);
  const paletted = channels.every(({ column }) => column);
  if (!paletted || (colour !== 'grey' && colour !== 'RGB')) return build(layout, sampleBytes);

  const all = colour === 'grey' ? [channels[0], channels[0], ...channels] : channels;
  const exact = build({ colour: 'RGB', alpha, channels: all }, sampleBytes);
  if (sampleBytes === 1 && all.length === 3) return exact;
  return { ...build({ colour: 'RGB', channels: all.slice(0, 3) }, 1), exact };
}

function flowOf(
  plan: Plan,
  { channels, colour, alpha }: Layout,
  sampleBytes: number,
  file: SourceFile,
): RasterFlow {
  const shape: RasterShape = {
    kind: 'image',
    width: plan.stream.width,
    height: plan.stream.height,
    colour,
    otherChannels: channels.length - COLOUR_CHANNELS[colour] - (alpha ? 1 : 0) || undefined,
    alpha,
    coding: channels[0].signed ? 'signed' : undefined,
    sampleBytes,
    depth: depthOfChannels(channels.map(({ depth }) => Math.min(depth, 8 * sampleBytes))),
  };
  const [size, rowBytes] = [rasterBytes(shape), rowBytesOf(shape)];
  file.claimFlow(size);
  // One row of pieces is in memory at a time.
  if (plan.rows.some(([[, down]]) => lengthOf(down) * rowBytes > file.limits.maxDecodedBytes)) {
    throw new LimitError('maxDecodedBytes', file.limits, { document: file.name });
  }

  async function* bands(): AsyncGenerator<Uint8Array> {
    const write = rowWriter(channels, sampleBytes, file);
    const bandRows = Math.min(shape.height, Math.ceil(BAND_BYTES / rowBytes));
    const band = Buffer.alloc(bandRows * rowBytes);
    for await (const pieces of decodeRows(plan, file)) {
      const [{ height }] = pieces;
      for (let top = 0; top < height; top += bandRows) {
        let at = 0;
        for (let y = top; y < Math.min(top + bandRows, height); y++) {
          for (const piece of pieces) {
            write(piece, y, band.subarray(at, (at += piece.width * channels.length * sampleBytes)));
          }
        }
        yield band.subarray(0, at);
        // Lets a decoder that has finished be given its next piece.
        await setImmediate();
      }
    }
  }
  // The next entry of a palette may be any colour.
  const approximate = plan.stream.irreversible && !channels.some(({ column }) => column);
  return { ...shape, size, bands, approximate: approximate || undefined };
}

function rowWriter(channels: readonly Channel[], sampleBytes: number, file: SourceFile): RowWriter {
  const tables = channels.map((channel) => valueTable(channel, sampleBytes));
  const step = channels.length * sampleBytes;
  const plain = channels.every(({ depth, signed, column }) => depth === 8 && !signed && !column);
  return ({ width, samples, planes }, y, target) => {
    const used = channels.map(({ component }) => planes[component]);
    const start = ({ offset, stride }: Plane): number => offset + y * width * stride;
    const inOrder = used.every(
      ({ offset, stride }, index) => stride === step && offset === used[0].offset + index,
    );
    if (plain && inOrder) {
      target.set(samples.subarray(start(used[0]), start(used[0]) + target.length));
      return;
    }
    used.forEach((plane, index) => {
      const { stride } = plane;
      const { length } = target;
      const table = tables[index];
      for (
        let from = start(plane), to = index * sampleBytes;
        to < length;
        from += stride, to += step
      ) {
        const sample = samples[from];
        if (sample >= table.length) {
          throw file.fault('damaged JPEG 2000: a pixel is outside the palette');
        }
        const value = table[sample];
        if (sampleBytes === 2) target[to] = value >> 8;
        target[to + sampleBytes - 1] = value;
      }
    });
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
