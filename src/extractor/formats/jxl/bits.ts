/** One of the four codings that a number may have: an offset, and the bits that are added to it. */
type Coding = number | readonly [offset: number, bits: number];

/** Reads the fields of JPEG XL's headers, lowest bit first. */
export class Bits {
  private at = 0;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly ended: () => Error,
  ) {}

  take(count: number): number {
    if (this.at + count > this.bytes.length * 8) throw this.ended();
    let value = 0;
    for (let n = 0; n < count; n++, this.at++) {
      value += ((this.bytes[this.at >> 3] >> (this.at & 7)) & 1) * 2 ** n;
    }
    return value;
  }

  flag(): boolean {
    return this.take(1) === 1;
  }

  /** The standard's U32: two bits choose the coding. */
  number(...codings: readonly [Coding, Coding, Coding, Coding]): number {
    const coding = codings[this.take(2)];
    return typeof coding === 'number' ? coding : coding[0] + this.take(coding[1]);
  }

  choice(): number {
    return this.number(0, 1, [2, 4], [18, 6]);
  }

  halfFloat(): number {
    const [fraction, exponent, sign] = [this.take(10), this.take(5), this.take(1)];
    const size = exponent ? (1024 + fraction) * 2 ** (exponent - 25) : fraction * 2 ** -24;
    return sign ? -size : size;
  }
}
