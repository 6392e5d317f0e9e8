import { crc32 } from 'node:zlib';
import { quoted } from '../../errors';
import { otherData } from '../fields';
import { spelling } from '../values';
import { inflateWithin } from '../inflate';
import type { Budget } from './budget';
import type { Fault } from './fault';
import type { Param } from './grammar';
import { compilePattern } from './patterns';
import * as samples from './sample-filters';
import { countOf } from './values';
import type { Filter, FilterCall } from './filter-call';

/** A parameter with its value. */
export interface Argument {
  readonly param: Param;
  readonly value: string;
}

interface FilterClass {
  /** Absent where the second parameter is data. */
  readonly variants?: readonly string[];
  readonly further?: readonly string[];
  readonly run: (call: FilterCall) => Buffer;
}

const SIZE = ['imageWidth', 'imageHeight'];

const CLASSES = new Map<string, FilterClass>(
  Object.entries({
    compression: { variants: ['zlibDeflateInflate', 'FlateDecode'], run: inflate },
    pngFilterMethod: {
      variants: ['adaptive'],
      further: [...SIZE, 'bitsPerSample', 'colourSpaceName', 'interlace'],
      run: samples.unfilterPng,
    },
    chunkyPalette: { further: SIZE, run: samples.chunkyPalette },
    planarPalette: { further: [...SIZE, 'bitsPerSample'], run: samples.planarPalette },
    regExp: { run: keepGroups },
    rows: {
      variants: ['topDown', 'bottomUp'],
      further: [...SIZE, 'bitsPerPixel', 'alignment'],
      run: samples.rows,
    },
    reverseBytes: { further: ['keep'], run: samples.reverseBytes },
    signedSamples: { variants: ['uint8'], run: samples.signedSamples },
    checksum: { variants: ['crc32'], run: checkCrc },
    otherData: {
      run: ({ variant, bytes }) => Buffer.from(spelling(otherData(variant, bytes)), 'latin1'),
    },
  } satisfies Record<string, FilterClass>),
);

/** Bytes are filtered many times faster than elements are matched. */
const BYTES_A_STEP = 16;
const STEPS_A_FILTER = 100;

/** The filter that the parameters of addFilter describe. */
export function filterOf(args: readonly Argument[], refuse: Fault): Filter {
  const [{ value: name }, { value: variant }, ...rest] = args;
  const found = CLASSES.get(name);
  if (!found) throw refuse(`the filter ${quoted(name)} is not supported`);
  const { variants, further = [], run } = found;
  if (variants && !variants.includes(variant)) {
    throw refuse(`the filter ${name} does not support ${quoted(variant)}`);
  }
  if (rest.length < further.length) throw refuse(`the filter ${name} needs ${further.join(', ')}`);
  const text = (wanted: string): string =>
    (rest.find(({ param }) => param.text === wanted) ?? rest[further.indexOf(wanted)]).value;
  return (bytes, budget, fault) => {
    const count = (wanted: string): number => countOf(text(wanted), fault);
    budget.step(STEPS_A_FILTER + variant.length + bytes.length / BYTES_A_STEP);
    return run({ bytes, variant, text, count, budget, fault });
  };
}

export function applyFilters(
  filters: Iterable<Filter>,
  bytes: Buffer,
  budget: Budget,
  fault: Fault,
): Buffer {
  return [...filters].reduce((input, filter) => filter(input, budget, fault), bytes);
}

function inflate({ bytes, budget, fault }: FilterCall): Buffer {
  // The pieces and their join are in memory together.
  const found = inflateWithin(bytes, Math.min(budget.bytesLeft / 2, 2 ** 32 - 1), budget.file);
  if (!found.bytes) {
    if (found.tooLarge) throw budget.over('maxXcelBytes');
    throw fault(`the compressed data is damaged: ${found.reason}`);
  }
  const inflated = found.bytes;
  budget.file.claim('maxInflatedBytes', inflated.length);
  // A short result is a view that keeps the whole of zlib's first piece alive.
  budget.hold(inflated.buffer.byteLength);
  return inflated;
}

function keepGroups({ bytes, variant, budget, fault }: FilterCall): Buffer {
  budget.hold(bytes.length * 8);
  const groups = compilePattern(variant, fault).groups(bytes.toString('latin1'), budget);
  return Buffer.from(groups.join(''), 'latin1');
}

/** Checks the last four bytes, a big-endian CRC-32 of the rest, and gives the rest. */
function checkCrc({ bytes, fault }: FilterCall): Buffer {
  const content = bytes.subarray(0, -4);
  if (bytes.length < 4 || crc32(content) !== bytes.readUInt32BE(content.length)) {
    throw fault('the checksum is wrong');
  }
  return content;
}
