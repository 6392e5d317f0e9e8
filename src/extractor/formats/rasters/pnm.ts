import { rasterBytes, type RasterShape } from '../../../xcl/samples';
import { mergeFields } from '../../fields';
import type { FoundPart, Found } from '../../reader';
import type { SourceFile } from '../../source-file';
import { imageOfRows, type RowWriter } from '../bitmap/bands';
import { Cursor, plainRows } from '../bitmap/cursor';
import { trailingData } from '../bitmap/leftovers';
import { packedSample, scaled } from '../bitmap/packed';

/** For P1 to P7. */
const PUIDS = ['x-fmt/164', 'fmt/407', 'x-fmt/178', 'fmt/409', 'fmt/406', 'fmt/408', 'fmt/405'];
const LABELS = ['greyscale', 'greyscaleAlpha', 'truecolour', 'truecolourAlpha'];
const TUPLES = new Map<string, [RasterShape['colour'], number]>([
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
    for (let byte; isSpace((byte = this.peek())) || byte === HASH;) {
      const start = ++this.at;
      if (byte !== HASH) continue;
      while (![10, 13, -1].includes(this.peek())) this.at++;
      this.comments.push(this.between(start, this.at).toString('latin1').trim());
    }
  }

  word(longest = 64): string {
    this.skip();
    this.need(1, 'the next number');
    let word = '';
    for (let byte; word.length < longest && (byte = this.peek()) >= 0; this.at++) {
      if (isSpace(byte) || byte === HASH) break;
      word += String.fromCharCode(byte);
    }
    return word;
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
    /^P[1-7]\s/.test(words.between(words.at, words.at + 3).toString('latin1'));
  do {
    file.checkObjects(parts.push(readImage(words)));
    while (isSpace(words.peek())) words.at++;
  } while (atImage());
  parts[0] = { ...parts[0], fields: mergeFields(parts[0].fields, trailingData(file, words.at)) };
  return { puid: PUIDS[file.take(start + 1, 1, 'the header')[0] - 0x31], parts };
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
  if (words.atEnd && sample > 0 && sample * 10 <= max) {
    throw words.fault('the file may end inside its last sample: no line end follows it');
  }
  return sample;
}

/** Writes `next` samples, scaled to their bytes. */
function rowWriter(next: () => number, max: number, fault: (reason: string) => Error): RowWriter {
  const sampleBytes = max > 255 ? 2 : 1;
  return (row) => {
    for (let to = 0; to < row.length; to += sampleBytes) {
      const sample = next();
      if (sample >>> 0 !== sample || sample > max) throw fault(`a sample is over ${max}`);
      const level = scaled(sample, max, sampleBytes);
      row[to] = level >> 8;
      row[to + sampleBytes - 1] = level;
    }
  };
}

/** Passes over samples in digits, whose end only reading shows. In PBM 1 is black. */
function plainSamples(words: Words, type: number, header: Header): () => RowWriter {
  const { width, height, channels, max } = header;
  const { file, at: start } = words;
  words.need(width * height * channels, 'the image data');
  const writerFor = (own: Words): RowWriter =>
    rowWriter(type === 1 ? () => own.number(1) ^ 1 : () => plainSample(own, max), max, (reason) =>
      own.fault(reason),
    );
  const row = file.workingMemory(width * channels * (max > 255 ? 2 : 1));
  const write = writerFor(words);
  for (let y = 0; y < height; y++) write(row, y);
  return () => writerFor(new Words(file, start));
}

function rawSamples(words: Words, type: number, header: Header): () => RowWriter {
  const { width, height, channels, max } = header;
  if (!isSpace(words.byte('the header'))) throw words.fault('no white space ends the header');
  const stride = type === 4 ? Math.ceil(width / 8) : width * channels * (max > 255 ? 2 : 1);
  const openRows = plainRows(words, height, stride);
  const { file, at: end } = words;
  return () => {
    const rowAt = openRows();
    if (max === 255 || max === 65535) return (row, y) => row.set(rowAt(y));
    return (row, y) => {
      const data = rowAt(y);
      let at = 0;
      const sample = max > 255 ? () => data.readUInt16BE(2 * at++) : () => data[at++];
      const next = type === 4 ? () => packedSample(data, at++, 1) ^ 1 : sample;
      rowWriter(next, max, (reason) => file.fault(reason, end))(row, y);
    };
  };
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
  const open = (type <= 3 ? plainSamples : rawSamples)(words, type, header);
  const sampleBytes = max > 255 ? 2 : 1;
  const bits = Math.log2(max + 1);
  const depth = Number.isInteger(bits) ? bits : sampleBytes * 8;
  const shape: RasterShape = { kind: 'image', width, height, colour, alpha, sampleBytes, depth };
  file.claimFlow(rasterBytes(shape));
  return {
    content: imageOfRows(file, shape, open),
    fields: {
      bitsPerSample: Math.ceil(bits),
      colourSpaceName: colour === 'CMYK' ? colour : LABELS[channels - 1],
      maxSampleValue: Number.isInteger(bits) ? undefined : max,
      comment: words.comments.filter((comment) => comment !== ''),
    },
  };
}
