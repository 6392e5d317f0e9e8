import { simd, SIMD_BYTES } from '../wasm/simd';

/** How an element's bulk content is spelled. */
export type BulkEncoding = 'hex' | 'base64' | 'text';

/** Turns character data into bytes, a run at a time, wherever the runs happen to end. */
export abstract class BulkDecoder {
  /** Line feeds seen. */
  lines = 0;
  /** The first thing wrong with the data, and the line feeds before it. */
  fault?: { readonly reason: string; readonly lines: number };

  /** @param end Where the next byte goes in `out`, which has room for every input byte. */
  constructor(
    protected out: Buffer,
    public end: number,
  ) {}

  abstract write(run: Buffer): void;

  /**
   * Decodes the start of a run by a faster way, if there is one, and says how many bytes that took.
   * Unlike `write`, it counts a lone CR as a line end, so it can read XML as it stands in a file.
   */
  skim?(run: Buffer): number;

  /** Called after the last run. */
  finish(): void {}

  /** Writes from the start of `out` again, with room for so many bytes of input. */
  restart(length: number): void {
    if (this.out.length < length) this.out = Buffer.allocUnsafeSlow(length);
    this.end = 0;
  }

  /** All of `out` that has been written. */
  decoded(): Buffer {
    return this.out.subarray(0, this.end);
  }

  protected fail(reason: string): void {
    this.fault ??= { reason, lines: this.lines };
  }
}

const LINE_FEED = 0x0a;
const SPACE = 0x20;
const BLANK = -1;
const OTHER = -2;

/** A shorter run is not worth a call into WebAssembly. */
const SHORTEST_SKIM = 64;

function digitTable(...alphabets: readonly string[]): Int8Array {
  const table = new Int8Array(256).fill(OTHER);
  for (const blank of Buffer.from(' \t\r\n')) table[blank] = BLANK;
  for (const alphabet of alphabets) {
    Buffer.from(alphabet).forEach((digit, value) => (table[digit] = value));
  }
  return table;
}

const HEX = digitTable('0123456789abcdef', '0123456789ABCDEF');
const BASE64 = digitTable('ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/');

function characterAt(run: Buffer, at: number): string {
  return JSON.stringify([...run.toString('utf8', at, at + 4)][0]);
}

class HexDecoder extends BulkDecoder {
  protected high = BLANK;

  override skim(run: Buffer): number {
    let at = 0;
    while (run.length - at >= SHORTEST_SKIM) {
      const done = simd()?.decodeHex(run.subarray(at, at + SIMD_BYTES), this.high);
      // The parser refuses data that overflows `out`, once `write` has counted it.
      if (!done?.taken || this.end + done.bytes.length > this.out.length) break;
      this.out.set(done.bytes, this.end);
      this.end += done.bytes.length;
      this.lines += done.lines;
      this.high = done.high;
      at += done.taken;
    }
    return at;
  }

  write(run: Buffer): void {
    const { out } = this;
    const lastTriple = run.length - 3;
    let { end } = this;
    for (let at = 0; at < run.length; at++) {
      // Nearly all of a real file is two digits and a space.
      while (this.high === BLANK && at < lastTriple && run[at + 2] === SPACE) {
        const byte = (HEX[run[at]] << 4) | HEX[run[at + 1]];
        if (byte < 0) break;
        out[end++] = byte;
        at += 3;
      }
      const digit = HEX[run[at]];
      if (digit === BLANK) {
        this.finish();
        if (run[at] === LINE_FEED) this.lines++;
      } else if (digit === OTHER) {
        if (!this.fault) this.fail(`${characterAt(run, at)} is not a hex digit`);
      } else if (this.high === BLANK) {
        this.high = digit;
      } else {
        out[end++] = (this.high << 4) | digit;
        this.high = BLANK;
      }
    }
    this.end = end;
  }

  override finish(): void {
    if (this.high === BLANK) return;
    this.fail('odd number of hex digits: a byte takes two');
    this.high = BLANK;
  }
}

/** Checks hex, and counts its bytes in `end`. With no room in `out`, it keeps none of them. */
export class HexCounter extends HexDecoder {
  constructor() {
    super(Buffer.alloc(0), 0);
  }

  override skim(run: Buffer): number {
    let at = 0;
    while (run.length - at >= SHORTEST_SKIM) {
      const done = simd()?.countHex(run.subarray(at, at + SIMD_BYTES), this.high);
      if (!done?.taken) break;
      this.end += done.count;
      this.lines += done.lines;
      this.high = done.high;
      at += done.taken;
    }
    return at;
  }
}

class Base64Decoder extends BulkDecoder {
  private group = 0;
  private digits = 0;
  private padding = 0;

  write(run: Buffer): void {
    const { out } = this;
    const lastQuad = run.length - 4;
    let { end } = this;
    for (let at = 0; at < run.length; at++) {
      while (this.digits + this.padding === 0 && at < lastQuad) {
        const group =
          (BASE64[run[at]] << 18) |
          (BASE64[run[at + 1]] << 12) |
          (BASE64[run[at + 2]] << 6) |
          BASE64[run[at + 3]];
        if (group < 0) break;
        out[end++] = group >> 16;
        out[end++] = group >> 8;
        out[end++] = group;
        at += 4;
      }
      const digit = BASE64[run[at]];
      if (digit === BLANK) {
        if (run[at] === LINE_FEED) this.lines++;
      } else if (run[at] === 0x3d && this.digits >= 2 && this.digits + this.padding < 4) {
        this.padding++;
      } else if (digit === OTHER || this.padding > 0) {
        if (!this.fault) this.fail(`${characterAt(run, at)} does not belong in base64 here`);
      } else {
        this.group = (this.group << 6) | digit;
        // The second, third and fourth digit of a group each complete a byte.
        if (this.digits > 0) out[end++] = this.group >> (6 - 2 * this.digits);
        this.digits = (this.digits + 1) % 4;
      }
    }
    this.end = end;
  }

  override finish(): void {
    if ((this.digits + this.padding) % 4 !== 0) this.fail('the base64 is cut short');
  }
}

class TextDecoder extends BulkDecoder {
  write(run: Buffer): void {
    for (let at = 0; at < run.length; at++) {
      const byte = run[at];
      if (byte >= SPACE && byte !== 0xef) continue;
      if (byte === LINE_FEED) this.lines++;
      const forbidden =
        byte === 0xef ? run[at + 1] === 0xbf && run[at + 2] >= 0xbe : HEX[byte] !== BLANK;
      if (forbidden && !this.fault) this.fail(`XML does not allow ${characterAt(run, at)}`);
    }
    this.end += run.copy(this.out, this.end);
  }
}

const DECODERS = { hex: HexDecoder, base64: Base64Decoder, text: TextDecoder };

export function bulkDecoder(encoding: BulkEncoding, out: Buffer, start: number): BulkDecoder {
  return new DECODERS[encoding](out, start);
}

/** Decodes data that is all at hand, or gives the reason why it cannot be decoded. */
export function decodeBulk(encoding: BulkEncoding, data: Buffer): Buffer | string {
  const out = Buffer.allocUnsafe(data.length);
  const decoder = bulkDecoder(encoding, out, 0);
  decoder.write(data.subarray(decoder.skim?.(data)));
  decoder.finish();
  return decoder.fault?.reason ?? out.subarray(0, decoder.end);
}
