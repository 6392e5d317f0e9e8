import type { Found } from '../../reader';
import type { SourceFile } from '../../source-file';
import { formFields } from './chunk-metadata';
import { contentOf, onlyChunk, readForm, uintAt, unread, type Chunk, type Form } from './chunks';
import { checkStorage, compressionOf, readPcm, type Storage } from './pcm';
import { channelLayout, plainMask, soundFields } from './sound';
import { distinct } from './tags';

const PCM = 1;
const EXTENSIBLE = 0xfffe;
const ALL_ONES = 0xffffffff;

/** What ffmpeg, SoX, arecord and others state for a size that they do not know yet. */
const UNKNOWN_SIZES = [ALL_ONES, 0x7fffffff, 0x80000000];
/** SoX rounds this down to whole frames. */
const SOX_UNKNOWN_SIZE = 0x7ffff000;

const CODINGS: Partial<Record<number, Storage['coding']>> = {
  1: 'signed',
  3: 'float',
  6: 'aLaw',
  7: 'muLaw',
};

const OTHER_CODECS: Partial<Record<number, string>> = {
  0x02: 'Microsoft ADPCM',
  0x11: 'IMA ADPCM',
  0x22: 'TrueSpeech',
  0x31: 'GSM 6.10',
  0x40: 'G.721 ADPCM',
  0x50: 'MPEG audio',
  0x55: 'MP3',
  0xff: 'AAC',
  0x161: 'Windows Media Audio',
  0x2000: 'AC-3',
};

/** What follows the format tag in a sub-format's GUID: in RIFF, and the two ways RIFX has it. */
const GUID_TAILS = /^0000(00001000|00000010)800000aa00389b71$/;

/** Reads WAV in its RIFF, RIFX, RF64 and BW64 containers. */
export async function read(file: SourceFile): Promise<Found> {
  const header = file.take(0, 12, 'the header');
  const container = header.toString('latin1', 0, 4);
  const littleEndian = container !== 'RIFX';
  const formSize = uintAt(header, 4, 4, littleEndian);
  const long = container.endsWith('64');
  const form = long ? readLongForm(file) : readShortForm(file, littleEndian, formSize);
  const fmt = contentOf(file, onlyChunk(file, form, 'fmt '));
  const { storage, mask, formatTag } = readFormat(file, fmt, littleEndian);
  const data = onlyChunk(file, form, 'data');
  const frames = data.size / (storage.channels * storage.sampleBytes);
  if (!Number.isInteger(frames)) {
    throw file.fault('the data chunk ends inside a sample frame', data.start + data.size);
  }
  if (frames === 0 && form.rest.length > 0) {
    throw file.fault('the data chunk is empty but bytes follow: the file was never finished');
  }
  const sound = readPcm(file, storage, data.start, frames);
  const fields = distinct([
    soundFields(sound),
    {
      channelLayout: channelLayout(mask, sound.channels),
      compressionAlgorithm: compressionOf(storage),
    },
    unread('fmt', fmt.subarray(formatTag === EXTENSIBLE ? 40 : 18)),
    await formFields(file, form, littleEndian ? 'RIFF' : 'RIFX'),
  ]);
  const bext = form.chunks.find(({ id, size }) => id === 'bext' && size >= 348);
  const version = bext && contentOf(file, bext).readUInt16LE(346);
  const puid = `fmt/${long ? (bext ? 713 : 712) : puidNumber(formatTag, fmt.length, version)}`;
  return { puid, version: version?.toString(), parts: [{ content: sound, fields }] };
}

/** A writer to a pipe cannot go back to fill in the sizes, so its sound runs to the file's end. */
function readShortForm(file: SourceFile, littleEndian: boolean, formSize: number): Form {
  const { size: end } = file.bytes;
  const sizeOf = ({ id, start, size }: Chunk, before: readonly Chunk[]): number => {
    const fmt = id === 'data' && before.find((each) => each.id === 'fmt ');
    if (!fmt || (size !== ALL_ONES && start + size <= end)) return size;
    const frameBytes = uintAt(contentOf(file, fmt), 12, 2, littleEndian);
    const sox = size === SOX_UNKNOWN_SIZE - (SOX_UNKNOWN_SIZE % frameBytes);
    if (!sox && !UNKNOWN_SIZES.includes(size)) return size;
    // An odd number of bytes may have been padded.
    return (
      end - start - (frameBytes > 1 && (end - start) % frameBytes === 1 && frameBytes % 2 ? 1 : 0)
    );
  };
  const piped = formSize + 8 > end && formSize >= SOX_UNKNOWN_SIZE - 0x10000;
  if (!piped) return readForm(file, littleEndian, formSize);
  let open = false;
  const form = readForm(file, littleEndian, end - 8, (chunk, before) => {
    const size = sizeOf(chunk, before);
    open ||= size !== chunk.size;
    return size;
  });
  return open ? form : readForm(file, littleEndian, formSize);
}

/** RF64 keeps the sizes that need 64 bits in its first chunk. */
function readLongForm(file: SourceFile): Form {
  const header = file.take(12, 8, 'the ds64 chunk');
  if (header.toString('latin1', 0, 4) !== 'ds64') throw file.fault('there is no ds64 chunk', 12);
  const ds64 = file.take(20, header.readUInt32LE(4), 'the ds64 chunk');
  const sizeAt = (at: number): number => Number(ds64.readBigUInt64LE(at));
  const sizes = new Map([['data', sizeAt(8)]]);
  for (let index = 0, at = 28; at < ds64.length && index < ds64.readUInt32LE(24); index++) {
    sizes.set(ds64.toString('latin1', at, at + 4), sizeAt(at + 4));
    at += 12;
  }
  return readForm(file, true, sizeAt(0), ({ id, size }) =>
    size === ALL_ONES ? (sizes.get(id) ?? size) : size,
  );
}

function readFormat(
  file: SourceFile,
  fmt: Buffer,
  littleEndian: boolean,
): { storage: Storage; mask: number; formatTag: number } {
  const number = (at: number, width = 2): number => uintAt(fmt, at, width, littleEndian);
  const [formatTag, channels, frameBytes, bits] = [number(0), number(2), number(12), number(14)];
  const extensible = formatTag === EXTENSIBLE;
  if (extensible && !GUID_TAILS.test(fmt.toString('hex', 26, 40))) {
    throw file.unsupported(`cannot decode the WAV sub-format ${fmt.toString('hex', 24, 40)}`);
  }
  const codec = extensible ? number(24) : formatTag;
  const coding = CODINGS[codec];
  if (!coding) {
    const name = OTHER_CODECS[codec] ?? 'an unknown codec';
    throw file.unsupported(`cannot decode ${name} (WAV format tag 0x${codec.toString(16)})`);
  }
  const sampleBytes = Math.ceil(bits / 8);
  const storage: Storage = {
    coding: coding === 'signed' && sampleBytes === 1 ? 'unsigned' : coding,
    littleEndian,
    channels,
    rate: number(4, 4),
    sampleBytes,
    depth: (extensible && number(18)) || bits,
  };
  checkStorage(file, storage);
  // Programs disagree on what such a file holds, so any reading of it would be a guess.
  if (frameBytes !== channels * sampleBytes) {
    throw file.fault(`a frame of ${frameBytes} bytes is not ${channels} samples of ${bits} bits`);
  }
  return { storage, mask: extensible ? number(20, 4) : plainMask(channels), formatTag };
}

/** PRONOM tells WAV apart by its format chunk and its Broadcast Wave version. */
function puidNumber(formatTag: number, fmtBytes: number, bextVersion?: number): number {
  if (bextVersion !== undefined && bextVersion <= 2) {
    if (formatTag === EXTENSIBLE) return 709 + bextVersion;
    return formatTag === PCM ? 703 + bextVersion : [1, 2, 527][bextVersion];
  }
  if (formatTag === EXTENSIBLE) return 143;
  if (fmtBytes >= 18) return 142;
  return formatTag === PCM ? 141 : 6;
}
