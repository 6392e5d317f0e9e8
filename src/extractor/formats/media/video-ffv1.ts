/**
 * From version 3 on, each slice of FFV1 states a field order and an aspect (RFC 9043). They are among
 * the first numbers of a frame, so we read them there and need no second decoding.
 */
import { gather, inspect, linesOf, type MediaFile } from './ffmpeg';
import type { Stream } from './probe';

/** The range coder's state after a 1, for each state (section 3.8.1.5). */
const DEFAULT_STATES = Buffer.from(
  [
    '00000000000000001415161718191a1b1c1d1e1f20212223242525262728292a',
    '2b2c2d2e2f30313233343536373838393a3b3c3d3e3f40414243444546474849',
    '4a4b4b4c4d4e4f505152535455565758595a5b5c5d5e5e5f6061626364656667',
    '68696a6b6c6d6e6f70717272737475767778797a7b7c7d7e7f80818283848585',
    '868788898a8b8c8d8e8f90919293949596979898999a9b9c9d9e9fa0a1a2a3a4',
    'a5a6a7a8a9aaababacadaeafb0b1b2b3b4b5b6b7b8b9babbbcbdbebebfc0c2c2',
    'c3c4c5c6c7c8c9cacacccdcecfd0d1d1d2d3d4d5d7d7d8d9dadbdcdcdedfe0e1',
    'e2e3e3e5e5e6e7e8eaeaebecedeeeff0f1f2f3f4f5f6f7f8f800000000000000',
  ].join(''),
  'hex',
);
const CUSTOM_STATES = 2;
const HEAD_BYTES = 64;
/** ffprobe gives the place of a Matroska block, which begins with its track, time and flags. */
const BLOCK_HEADER_BYTES = 4;

/** What changes in the course of an FFV1 track, if anything. */
export async function changeInFfv1(media: MediaFile, stream: Stream): Promise<string | undefined> {
  const settings = stream.extradata_size ? settingsOf(await recordOf(media, stream)) : undefined;
  if (!settings) return undefined;
  const options = [...only(stream), '-show_entries', 'packet=pos'];
  const skipped = media.container.demuxer === 'matroska' ? BLOCK_HEADER_BYTES : 0;
  const [orders, aspects] = [new Set<number>(), new Set<number>()];
  for await (const line of linesOf(inspect(media, options))) {
    if (!line.startsWith('pos=')) continue;
    const at = Number(line.slice(4)) + skipped;
    const decoder = new RangeDecoder(media.file.bytes.read(at || 0, HEAD_BYTES));
    // Whether it is a key frame.
    decoder.bit(Uint8Array.of(128), 0);
    decoder.transitions = settings.transitions;
    // The slice's place and size, and a table for each plane.
    const [x, y] = Array.from({ length: 4 + settings.planes }, () => decoder.number());
    if (x !== 0 || y !== 0) return 'FFV1 headers that are not read';
    orders.add(decoder.number());
    aspects.add(decoder.number() / decoder.number() || 1);
    if (orders.size > 1) return 'a change of field order';
    if (aspects.size > 1) return 'a change of sample aspect ratio';
  }
  return undefined;
}

/** Left to itself, ffprobe would first decode some frames. */
function only({ index }: Stream): string[] {
  return ['-nofind_stream_info', '-select_streams', `${index}`];
}

/** The configuration record, from ffprobe's hex dump. */
async function recordOf(media: MediaFile, stream: Stream): Promise<Buffer> {
  const options = [...only(stream), '-show_data', '-show_entries', 'stream=extradata'];
  const dump = (await gather(media, inspect(media, options))).toString('latin1');
  const rows = [...dump.matchAll(/^[\da-f]{8}: (.{40})/gm)].map(([, row]) => row);
  return Buffer.from(rows.join('').replaceAll(' ', ''), 'hex');
}

function settingsOf(record: Buffer): { transitions: Uint8Array; planes: number } | undefined {
  const decoder = new RangeDecoder(record);
  const version = decoder.number();
  if (version < 3) return undefined;
  const [, coder] = [decoder.number(), decoder.number()];
  const transitions = Uint8Array.from(DEFAULT_STATES, (state, n) =>
    coder === CUSTOM_STATES && n > 0 ? state + decoder.number(true) : state,
  );
  // Colour space and depth, chroma, its two subsamplings, and alpha.
  const [, , chroma, , , alpha] = [false, false, true, false, false, true].map((flag) =>
    flag ? decoder.bit(decoder.states, 0) : decoder.number(),
  );
  return { transitions, planes: 1 + (version < 4 ? 1 : chroma) + alpha };
}

/** Section 3.8.1. */
class RangeDecoder {
  transitions: Uint8Array = DEFAULT_STATES;
  readonly states = new Uint8Array(32).fill(128);
  private range = 0xff00;
  private low: number;
  private at = 2;

  constructor(private readonly bytes: Buffer) {
    this.low = 256 * (bytes.at(0) ?? 0) + (bytes.at(1) ?? 0);
  }

  bit(states: Uint8Array, n: number): number {
    const ofOne = (this.range * states[n]) >> 8;
    const ofZero = this.range - ofOne;
    const one = this.low >= ofZero;
    if (one) this.low -= ofZero;
    this.range = one ? ofOne : ofZero;
    states[n] = one ? this.transitions[states[n]] : 256 - this.transitions[256 - states[n]];
    if (this.range < 256) {
      this.range *= 256;
      this.low = 256 * this.low + (this.bytes.at(this.at++) ?? 0);
    }
    return Number(one);
  }

  number(signed = false): number {
    const { states } = this;
    if (this.bit(states, 0)) return 0;
    let exponent = 0;
    while (exponent < 32 && this.bit(states, 1 + Math.min(exponent, 9))) exponent++;
    let value = 1;
    for (let n = exponent - 1; n >= 0; n--)
      value = 2 * value + this.bit(states, 22 + Math.min(n, 9));
    return signed && this.bit(states, 11 + Math.min(exponent, 10)) ? -value : value;
  }
}
