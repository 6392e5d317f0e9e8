import { constants } from 'node:buffer';
import { createHash } from 'node:crypto';
import { InputError } from '../../../errors';
import { inflateWithin, type Inflated } from '../../inflate';
import type { SourceFile } from '../../source-file';
import { FILTERS, type OnEnd } from './filters';
import { Dict, dictOf, EMPTY, textOf, unlessBroken, type Item } from './objects';

/** Streams whose inflation has been counted against the file's limit. */
const claimed = new WeakSet<Dict>();

export interface Unfiltered {
  readonly bytes: Buffer;
  /** The first filter that was not undone, such as DCTDecode, and its parameters. */
  readonly codec?: string;
  readonly parameters?: Dict;
}

/** A stream whose last predictor is still to be undone. */
export interface Expanded extends Unfiltered {
  readonly parameters: Dict;
  readonly predictor: Dict;
  /** What followed the end of each filter's data. */
  readonly tails: readonly Buffer[];
}

/** Undoes a stream's filters, as far as the first that is an image codec or unknown. */
export function unfilter(stream: Dict, file: SourceFile): Unfiltered {
  const found = expanded(stream, file);
  const { codec, parameters } = found;
  return { bytes: unpredict(found, file), ...(codec !== undefined && { codec, parameters }) };
}

export function expanded(stream: Dict, file: SourceFile): Expanded {
  if (!stream.stored) throw file.fault('damaged PDF: a stream is missing');
  if (stream.get('F') !== undefined)
    throw file.unsupported('the PDF keeps a stream in another file');
  const counts = !claimed.has(stream);
  claimed.add(stream);
  let [bytes, predictor] = [stream.stored(), EMPTY];
  const tails: Buffer[] = [];
  for (const [index, filter] of stream.list('Filter').entries()) {
    const codec = textOf(filter) ?? '';
    const parameters = dictOf(stream.list('DecodeParms')[index]);
    if (codec === 'Crypt') continue;
    if (!isGeneral(codec)) return { bytes, predictor, tails, codec, parameters };
    const coded = unpredict({ bytes, predictor }, file);
    let end = coded.length;
    bytes = end > 0 ? expand(coded, codec, parameters, file, (taken) => (end = taken)) : coded;
    if (counts) file.claim('maxInflatedBytes', bytes.length);
    tails.push(coded.subarray(end));
    predictor = parameters;
  }
  return { bytes, predictor, tails, parameters: EMPTY };
}

/** What `unfilter` would stop at, without reading the stream. */
export function codecOf(stream: Dict): string | undefined {
  return stream
    .list('Filter')
    .map(textOf)
    .find((filter = '') => filter !== 'Crypt' && !isGeneral(filter));
}

function isGeneral(filter: string): boolean {
  return filter === 'FlateDecode' || FILTERS.has(filter);
}

export function streamBytes(stream: Dict, file: SourceFile): Buffer {
  const { bytes, codec } = unfilter(stream, file);
  if (codec !== undefined) throw file.unsupported(`a PDF stream has the unknown filter ${codec}`);
  return bytes;
}

/** What a stream that nothing draws holds: decoded if it can be, and otherwise as it is stored. */
export function contentOf(stream: Dict, file: SourceFile): Buffer {
  const decoded = unlessBroken(() => unfilter(stream, file.again()).bytes);
  return decoded ?? stream.stored?.() ?? Buffer.alloc(0);
}

function expand(
  bytes: Buffer,
  codec: string,
  parameters: Dict,
  file: SourceFile,
  onEnd: OnEnd,
): Buffer {
  const { maxInflatedBytes, maxDecodedBytes } = file.limits;
  const maxOutputLength = Math.min(maxInflatedBytes, maxDecodedBytes, constants.MAX_LENGTH) || 1;
  const filter = FILTERS.get(codec);
  const found = filter
    ? within(maxOutputLength, () => filter(bytes, maxOutputLength, parameters, onEnd))
    : inflateWithin(bytes, maxOutputLength, file, { onEnd });
  if (found.bytes) return found.bytes;
  if (!found.tooLarge) {
    throw file.fault(`damaged PDF: a ${codec} stream cannot be decoded (${found.reason})`);
  }
  file.claim('maxInflatedBytes', maxOutputLength + 1);
  file.claim('maxDecodedBytes', maxOutputLength + 1);
  throw file.tooLarge(`a ${codec} stream holds more than Node.js can keep in one piece`);
}

function within(most: number, decode: () => Buffer): Inflated {
  try {
    const bytes = decode();
    return bytes.length > most ? { tooLarge: true, reason: `more than ${most} bytes` } : { bytes };
  } catch (error) {
    if (error instanceof InputError) return { tooLarge: false, reason: error.reason };
    throw error;
  }
}

type Predicted = Pick<Expanded, 'bytes' | 'predictor'>;

/** The bytes of a pixel and of a row, and of the tag before each row. */
function rowsOf(predictor: Dict): { bits: number; step: number; row: number; tag: number } {
  const bits = predictor.number('BitsPerComponent', 8);
  const pixelBits = bits * predictor.number('Colors', 1);
  const row = Math.ceil((pixelBits * predictor.number('Columns', 1)) / 8);
  const tag = [1, 2].includes(predictor.number('Predictor', 1)) ? 0 : 1;
  return { bits, step: Math.ceil(pixelBits / 8), row, tag };
}

/** How many bytes `unpredict` gives. */
export function sizeOf({ bytes, predictor }: Predicted): number {
  const { row, tag } = rowsOf(predictor);
  return bytes.length - (tag && Math.ceil(bytes.length / (row + tag)));
}

export function unpredict(predicted: Predicted, file: SourceFile): Buffer {
  const { bytes } = predicted;
  const predictor = predicted.predictor.number('Predictor', 1);
  if (predictor === 1) return bytes;
  const { bits, step, row, tag } = rowsOf(predicted.predictor);
  if (!(row > 0 && step > 0) || (tag === 0 && bits < 8)) {
    throw file.unsupported(
      `the PDF predictor ${predictor} is not read for rows of ${bits}-bit samples`,
    );
  }
  const out = Buffer.alloc(sizeOf(predicted));
  for (let from = 0, to = 0; to < out.length;) {
    const kind = tag ? bytes[from++] : 1;
    if (kind > 4) throw file.fault(`damaged PDF: a row has the unknown predictor ${kind}`);
    for (let x = 0; x < row && to < out.length; x++, to++) {
      const left = x < step ? 0 : out[to - step];
      const up = to < row ? 0 : out[to - row];
      let guess = kind === 1 ? left : kind === 2 ? up : kind === 3 ? (left + up) >> 1 : 0;
      if (kind === 4) guess = paeth(left, up, x < step || to < row ? 0 : out[to - row - step]);
      const sum = bytes[from++] + guess;
      out[to] = sum;
      if (tag === 0 && bits === 16 && x % 2 === 1) out[to - 1] += sum >> 8;
    }
  }
  return out;
}

function paeth(left: number, up: number, corner: number): number {
  const [a, b] = [Math.abs(up - corner), Math.abs(left - corner)];
  const c = Math.abs(left + up - 2 * corner);
  return a <= b && a <= c ? left : b <= c ? up : corner;
}

const STORAGE_KEYS = ['Length', 'Filter', 'DecodeParms', 'DL', 'Parent'];
const digests = new WeakMap<Dict, string>();

/** Lets a digest tell which page an object points to. What is on the page is no part of it. */
export function numberPages(pages: readonly Dict[]): void {
  for (const [index, page] of pages.entries()) digests.set(page, `page ${index + 1}`);
}

/** A digest of an object and all that it holds, whatever its numbering and compression. */
export function digestOf(item: Item, file: SourceFile): string {
  const hash = createHash('sha256');
  if (item instanceof Dict) {
    const known = digests.get(item);
    if (known !== undefined) return known;
    digests.set(item, 'cycle');
    for (const key of item.keys.filter((each) => !STORAGE_KEYS.includes(each)).sort()) {
      hash.update(`/${key} ${digestOf(item.get(key), file)}`);
    }
    if (item.stored) {
      const { bytes, codec, parameters } = unfilter(item, file);
      hash.update(`${codec} ${digestOf(parameters, file)}`).update(bytes);
    }
  } else if (Buffer.isBuffer(item)) hash.update('(').update(item);
  else if (typeof item === 'object') hash.update(item.map((each) => digestOf(each, file)).join());
  // Programs write a fraction with as many digits as a 32-bit float is sure of, or more.
  else if (typeof item === 'number' && item % 1 !== 0) hash.update(item.toPrecision(6));
  else hash.update(`${typeof item} ${item}`);
  const digest = hash.digest('hex');
  if (item instanceof Dict) digests.set(item, digest);
  return digest;
}
