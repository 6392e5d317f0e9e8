// Adds up unread pieces that are each too short to be content.
import type { Digest } from './fields';
import { couldHoldContent } from './slack';

/** A few counters or a checksum. More digits than that are data. */
const MOST_DIGITS = 32;

/** What stays the same in a note that a program writes over and over, with other numbers. */
export function withoutNumbers(note: string): string {
  const bare = note.replace(/[\da-f]{32}|\d+/g, '');
  return note.length - bare.length > MOST_DIGITS ? note : bare;
}

/** Pieces of one wording count once. No more is kept of them than it takes to be content. */
export class Scraps {
  private readonly wordings = new Set<string>();
  private enough = false;
  /** Of the pieces' digests, so that their order does not matter. */
  private sum = 0n;

  constructor(private readonly isContent = (distinct: Buffer) => couldHoldContent([distinct])) {}

  /** @param wording A character for each byte. */
  add(sha256: string, wording: string): void {
    this.sum = BigInt.asUintN(256, this.sum + BigInt(`0x${sha256}`));
    if (this.enough || this.wordings.has(wording)) return;
    this.wordings.add(wording);
    this.enough = this.isContent(Buffer.from([...this.wordings].join(''), 'latin1'));
  }

  /** One digest of all the pieces, if together they could be content. */
  digests(name: string): Digest[] {
    return this.enough ? [{ name, sha256: this.sum.toString(16).padStart(64, '0') }] : [];
  }
}
