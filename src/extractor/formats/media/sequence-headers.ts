/** What the files of a sequence hold beside their pixels. DPX is read after SMPTE 268M. */
import { memoryBytes } from '../../../io/bytes';
import { DESCRIPTIVE, NAMED } from '../../../xcl/crosswalk';
import { otherData, valuesOf, type Digest, type Fields } from '../../fields';
import { readToEnd, surplusOf } from '../../guarded-flow';
import type { SourceFile } from '../../source-file';
import { spelling } from '../../values';
import { distinct, tag } from '../audio/tags';
import { unusedFields } from '../audio/unused';
import { TIMECODE_BREAK, packedTimecode, TimecodeRun } from './timecode';

export interface Headers {
  readonly fields: Fields;
  /** Frames a second. */
  readonly rate?: number;
  readonly puid?: string;
  /** The codes of black and white, in hex. */
  readonly levels?: string;
}

/** Name, offset and length. A file's own name and time of writing are storage. */
const DPX_TEXTS = [
  ['project', 260, 200],
  ['copyright', 460, 200],
  ['description', 820, 32],
  ['input device', 1556, 32],
  ['input device serial number', 1588, 32],
  ['film edge code', 1664, 12],
  ['film format', 1680, 32],
  ['slate', 1764, 100],
] as const;
/** From and to: the scanner's geometry, the borders, the film's counts and the television's levels. */
const DPX_UNREAD = [
  [1408, 1432],
  [1620, 1628],
  [1712, 1724],
  [1728, 1764],
  [1924, 1940],
  [1944, 1972],
] as const;
/** From and to: what is reserved, with the seven image elements that are not in use. */
const DPX_RESERVED = [
  [664, 768],
  [852, 1408],
  [1644, 1664],
  [1864, 1920],
  [1972, 2048],
] as const;
/** The samples of a pixel, by an element's descriptor. Any other has one. */
const DPX_SAMPLES: Partial<Record<number, number>> = {
  50: 3,
  51: 4,
  52: 4,
  100: 2,
  101: 3,
  102: 3,
  103: 4,
};
/** Printing density and logarithmic, for which ffmpeg has no transfer curve. */
const DPX_DENSITIES = [1, 3];
const GENERIC_BYTES = 1664;
const HEADER_BYTES = 2048;
const UNSET = 0xffffffff;
/** A value that differs from frame to frame is kept for so many, which shows that it is lost. */
const MOST_VALUES = 100;

export async function frameHeaders(
  format: 'DPX' | 'TIFF',
  names: readonly string[],
  open: (name: string) => SourceFile,
): Promise<Headers> {
  const headerOf = (name: string): Headers | Promise<Headers> =>
    format === 'DPX' ? dpxHeader(open(name)) : tiffHeader(open(name));
  const first = await headerOf(names[0]);
  let { fields } = first;
  const showings = new Set([`${first.levels} ${first.rate}`]);
  const timecodes = [...valuesOf(fields.timecode)];
  for (const name of names.slice(1)) {
    const next = await headerOf(name);
    const { timecode, ...more } = next.fields;
    showings.add(`${next.levels} ${next.rate ?? first.rate}`);
    timecodes.push(...valuesOf(timecode));
    fields = distinct([fields, more, { timecode: fields.timecode ? undefined : timecode }]);
    if (Object.values(fields).some((field) => valuesOf(field).length > MOST_VALUES)) {
      const unread = otherData("the frames' own headers", open(name).bytes.read(0, HEADER_BYTES));
      fields = distinct([first.fields, { otherData: unread }]);
    }
  }
  const change = otherData('a change of levels or frame rate', Buffer.from([...showings].join()));
  const changes = [
    showings.size > 1 ? { otherData: change } : {},
    breakIn(timecodes.map(spelling), first.rate),
  ];
  return { ...first, fields: distinct([fields, ...changes]) };
}

function breakIn(timecodes: readonly string[], rate?: number): Fields {
  const run = new TimecodeRun(rate);
  for (const timecode of timecodes)
    run.add(packedTimecode(Buffer.from(timecode.replaceAll(':', ''), 'hex').reverse(), 0));
  return run.broken ? { otherData: otherData(TIMECODE_BREAK, Buffer.from(timecodes.join())) } : {};
}

function dpxHeader(file: SourceFile): Headers {
  const generic = file.take(0, GENERIC_BYTES, 'the DPX header');
  const magic = generic.toString('latin1', 0, 4);
  if (magic !== 'SDPX' && magic !== 'XPDS') throw file.fault('is not a DPX, as the first frame is');
  const big = magic === 'SDPX';
  const imageAt = big ? generic.readUInt32BE(4) : generic.readUInt32LE(4);
  // The film and television headers are optional.
  const header = Buffer.alloc(HEADER_BYTES, 0xff);
  header.set(file.bytes.read(0, imageAt < HEADER_BYTES ? GENERIC_BYTES : HEADER_BYTES));
  const view = new DataView(header.buffer, header.byteOffset, HEADER_BYTES);
  if (view.getUint16(770, !big) > 1)
    throw file.unsupported('a DPX of several elements is not read');
  const texts = DPX_TEXTS.map(([name, at, length]) =>
    tag(name, header.toString('latin1', at, at + length).replace(/[\0\xff][^]*/, '')),
  );
  const code = view.getUint32(1920, !big);
  const digits = code.toString(16).padStart(8, '0');
  const user = file.take(0, imageAt, 'the DPX header').subarray(HEADER_BYTES);
  const turned = view.getUint16(768, !big);
  const rest = Buffer.concat(DPX_UNREAD.map(([from, to]) => header.subarray(from, to)));
  const ifSet = (name: string, bytes: Buffer): Digest[] =>
    bytes.some((byte) => byte !== 0 && byte !== 0xff) ? [otherData(name, bytes)] : [];
  const unread = [
    ...ifSet('DPX user data', user),
    ...ifSet('DPX film and television header', rest),
    ...(DPX_DENSITIES.includes(header[801])
      ? ifSet('DPX densities', header.subarray(784, 803))
      : []),
    ...(turned > 0 && turned < 8 ? [otherData('DPX orientation', header.subarray(768, 770))] : []),
  ];
  const unused = [
    ...DPX_RESERVED.map(([from, to]) => memoryBytes(header.subarray(from, to))),
    file.bytes.slice(GENERIC_BYTES, imageAt < HEADER_BYTES ? imageAt : 0),
    file.bytes.slice(imageAt + imageBytes(view, !big), file.bytes.size),
  ];
  const timecode = code === UNSET || code === 0 ? undefined : digits.replace(/..(?!$)/g, '$&:');
  return {
    fields: distinct([
      ...texts,
      { timecode, otherData: unread },
      unusedFields('DPX padding', unused),
    ]),
    rate: [1724, 1940]
      .map((at) => view.getFloat32(at, !big))
      .find((each) => each > 0 && each < 1e4),
    levels: [784, 792].map((at) => header.toString('hex', at, at + 4)).join(),
    puid: header.toString('latin1', 8, 10) === 'V1' ? 'fmt/193' : undefined,
  };
}

/** A row is whole words of 32 bits. Samples of 10 or 12 bits cross them only where they are packed. */
function imageBytes(header: DataView, littleEndian: boolean): number {
  const [width, height] = [772, 776].map((at) => header.getUint32(at, littleEndian));
  const [samples, depth] = [width * (DPX_SAMPLES[header.getUint8(800)] ?? 1), header.getUint8(803)];
  const filled = header.getUint16(804, littleEndian) !== 0;
  const words = filled && depth < 16 ? samples / Math.floor(32 / depth) : (samples * depth) / 32;
  return 4 * Math.ceil(words) * height;
}

async function tiffHeader(file: SourceFile): Promise<Headers> {
  const reading = await file.readPicture('header', file.bytes);
  if (!reading) throw file.fault('is not a TIFF, as the first frame is');
  if (reading.parts.length > 1) throw file.unsupported('a frame of several pages is not read');
  await readToEnd(reading);
  const { fields } = reading.parts[0];
  const kept = [...DESCRIPTIVE.keys(), ...NAMED.keys(), 'otherData'];
  // A video file has no place that we read for these.
  const unread = ['ICCProfileDigest', 'imageOrientation'].flatMap((name) =>
    valuesOf(fields[name])
      .map(spelling)
      .filter((value) => value !== 'topLeft' && value !== 'undefined')
      .map((value) => otherData(name.replace('Digest', ''), Buffer.from(value))),
  );
  unread.push(...(await surplusOf(reading.parts[0])));
  const described = Object.fromEntries(kept.map((name) => [name, fields[name]]));
  return { fields: distinct([described, { otherData: unread }]) };
}
