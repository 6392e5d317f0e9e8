import type { Raster } from '../../../xcl/samples';
import { mergeFields } from '../../fields';
import type { FoundPart, Found } from '../../reader';
import type { SourceFile } from '../../source-file';
import { Cursor } from '../bitmap/cursor';
import { trailingData } from '../bitmap/leftovers';
import { packedSample, scaled } from '../bitmap/packed';

/** For P1 to P7. */
const PUIDS = ['x-fmt/164', 'fmt/407', 'x-fmt/178', 'fmt/409', 'fmt/406', 'fmt/408', 'fmt/405'];
const LABELS = ['greyscale', 'greyscaleAlpha', 'truecolour', 'truecolourAlpha'];
const TUPLES = new Map<string, [Raster['colour'], number]>([
  ['BLACKANDWHITE', ['grey', 1]],
  ['GRAYSCALE', ['grey', 1]],
  ['RGB', ['RGB', 3]],
  ['CMYK', ['CMYK', 4]],
]);
const HASH = 0x23;

interface Header {
  readonly width: number;
  readonly height: number;
  readonly max: number;
  readonly tuple: string;
  readonly channels: number;
}

const isSpace = (byte: number): boolean => byte === 32 || (byte >= 9 && byte <= 13);

/** The words of a header or of plain samples, and the comments between them. */
class Words extends Cursor {
  comments: string[] = [];

  skip(): void {
    const { bytes } = this;
    for (; isSpace(bytes[this.at]) || bytes[this.at] === HASH; this.at++) {
      if (bytes[this.at] !== HASH) continue;
      const start = this.at + 1;
      while (![10, 13, undefined].includes(bytes[this.at + 1])) this.at++;
      this.comments.push(bytes.toString('latin1', start, this.at + 1).trim());
    }
  }

  word(longest = 64): string {
    this.skip();
    this.need(1, 'the next number');
    const { bytes, at: start } = this;
    const end = Math.min(bytes.length, start + longest);
    while (this.at < end && !isSpace(bytes[this.at]) && bytes[this.at] !== HASH) this.at++;
    return bytes.toString('latin1', start, this.at);
  }

  number(longest?: number): number {
    const word = this.word(longest);
    if (!/^\d+$/.test(word)) throw this.fault(`${JSON.stringify(word)} is not a number`);
    return Number(word);
  }
}

/** Reads PBM, PGM, PPM and PAM, with every image that follows the first. */
export function read(file: SourceFile): Found {
  const start = file.take(0, 3, 'the header').toString() === '\ufeff' ? 3 : 0;
  const words = new Words(file, start);
  const parts: FoundPart[] = [];
  const atImage = (): boolean =>
    /^P[1-7]\s/.test(words.bytes.toString('latin1', words.at, words.at + 3));
  do {
    file.checkObjects(parts.push(readImage(words)));
    while (isSpace(words.bytes[words.at])) words.at++;
  } while (atImage());
  parts[0] = { ...parts[0], fields: mergeFields(parts[0].fields, trailingData(file, words.at)) };
  return { puid: PUIDS[words.bytes[start + 1] - 0x31], parts };
}

function readHeader(words: Words, type: number): Header {
  if (type < 7) {
    const [width, height] = [words.number(), words.number()];
    const [tuple, channels] = type % 3 === 0 ? ['RGB', 3] : ['GRAYSCALE', 1];
    return { width, height, max: type % 3 === 1 ? 1 : words.number(), tuple, channels };
  }
  const keys = ['WIDTH', 'HEIGHT', 'DEPTH', 'MAXVAL'];
  const numbers = [0, 0, 0, 0];
  let tuple = '';
  for (let key = words.word(); key !== 'ENDHDR'; key = words.word()) {
    if (key === 'TUPLTYPE') tuple += words.word();
    else if (keys.includes(key)) numbers[keys.indexOf(key)] = words.number();
    else throw words.fault(`a PAM header has no ${JSON.stringify(key)}`);
  }
  const [width, height, channels, max] = numbers;
  return { width, height, max, tuple, channels };
}

function plainSample(words: Words, max: number): number {
  const sample = words.number();
  if (words.at === words.bytes.length && sample > 0 && sample * 10 <= max) {
    throw words.fault('the file may end inside its last sample: no line end follows it');
  }
  return sample;
}

/** Gives the next sample at each call. In PBM 1 is black. */
function sampleSource(words: Words, type: number, header: Header): () => number {
  const { width, height, channels, max } = header;
  const count = width * height * channels;
  if (type <= 3) {
    words.need(count, 'the image data');
    return type === 1 ? () => words.number(1) ^ 1 : () => plainSample(words, max);
  }
  if (!isSpace(words.byte('the header'))) throw words.fault('no white space ends the header');
  let at = 0;
  if (type === 4) {
    const stride = Math.ceil(width / 8);
    const rows = words.take(stride * height, 'the image data');
    return () => packedSample(rows, Math.floor(at / width) * stride * 8 + (at++ % width), 1) ^ 1;
  }
  const data = words.take(max > 255 ? count * 2 : count, 'the image data');
  return max > 255 ? () => data.readUInt16BE(2 * at++) : () => data[at++];
}

function readImage(words: Words): FoundPart {
  const { file } = words;
  words.comments = [];
  const type = Number(words.word()[1]);
  const header = readHeader(words, type);
  const { width, height, max, tuple, channels } = header;
  const alpha = tuple.endsWith('_ALPHA') ? 'straight' : undefined;
  const [colour, colours] = TUPLES.get(tuple.replace(/_ALPHA$/, '')) ?? [];
  if (!colour || colours !== channels - (alpha ? 1 : 0)) {
    throw words.fault(`the tuple type ${JSON.stringify(tuple)} with depth ${channels} is unknown`);
  }
  if (max < 1 || max > 65535) throw words.fault(`the largest sample cannot be ${max}`);
  file.claimPixels(width, height);
  const next = sampleSource(words, type, header);
  const sampleBytes = max > 255 ? 2 : 1;
  const bytes = file.allocate(width * height * channels * sampleBytes);
  for (let to = 0; to < bytes.length; to += sampleBytes) {
    const sample = next();
    if (sample >>> 0 !== sample || sample > max) throw words.fault(`a sample is over ${max}`);
    const level = scaled(sample, max, sampleBytes);
    bytes[to] = level >> 8;
    bytes[to + sampleBytes - 1] = level;
  }
  const bits = Math.log2(max + 1);
  const depth = Number.isInteger(bits) ? bits : sampleBytes * 8;
  return {
    content: { kind: 'image', width, height, colour, alpha, sampleBytes, depth, bytes },
    fields: {
      bitsPerSample: Math.ceil(bits),
      colourSpaceName: colour === 'CMYK' ? colour : LABELS[channels - 1],
      maxSampleValue: Number.isInteger(bits) ? undefined : max,
      comment: words.comments.filter((comment) => comment !== ''),
    },
  };
}
