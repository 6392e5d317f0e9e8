import { sha256Of } from '../../../io/digest';
import { CHUNK_BYTES, memoryBytes, type Bytes } from '../../../io/bytes';
import { sha256, type Digest } from '../../fields';
import { Scraps, withoutNumbers } from '../../scraps';
import { couldHoldContent, isRemark } from '../../slack';

const SPACE = 0x20;
const LINE_ENDS_AND_TABS = new Set(Buffer.from('\t\n\f\r'));
const LINE = /[^\0\t\n\f\r ][^\n\r]*/g;
const PADDING = /[\0\t\n\f\r \x55\xaa\xff]+/g;

/**
 * Gathers the bytes of a PDF that nothing reads. A stretch that could be content has a digest of
 * its own. Shorter ones are added up for each kind of place, since a rewriting may keep those of
 * one kind and drop those of another.
 */
export class Leftovers {
  private readonly long = new Map<string, Digest>();
  private readonly short = new Map<string, { data: Scraps; remarks: Scraps }>();

  /** @param name The kind of place. */
  add(name: string, stretch: Bytes | Uint8Array): void {
    const bytes = stretch instanceof Uint8Array ? memoryBytes(stretch) : stretch;
    const comments = commentLines(bytes);
    if (!comments) return this.addData(name, bytes);
    for (const line of comments) {
      if (!isRemark(line)) this.addData(name, memoryBytes(line));
      else this.scrapsOf(name).remarks.add(sha256(line), withoutNumbers(line.toString('latin1')));
    }
  }

  /** For what another reader has found. */
  addDigest({ name, sha256 }: Digest): void {
    this.long.set(sha256, { name, sha256 });
  }

  digests(): Digest[] {
    const added = [...this.short].flatMap(([name, { data, remarks }]) => [
      ...data.digests(name),
      ...remarks.digests(name),
    ]);
    return [...this.long.values(), ...added];
  }

  private addData(name: string, bytes: Bytes): void {
    const digest = sha256Of([bytes]);
    if (couldHoldContent(blanked(bytes))) this.addDigest({ name, sha256: digest });
    else this.scrapsOf(name).data.add(digest, withoutPadding(bytes));
  }

  private scrapsOf(name: string): { data: Scraps; remarks: Scraps } {
    const scraps = this.short.get(name) ?? {
      data: new Scraps(),
      remarks: new Scraps((distinct) => !isRemark(distinct)),
    };
    this.short.set(name, scraps);
    return scraps;
  }
}

/** The lines of a stretch that is only white space and comments, unless they say more than a remark. */
function commentLines(bytes: Bytes): Buffer[] | undefined {
  if (bytes.size >= CHUNK_BYTES) return undefined;
  const texts = bytes.read(0, bytes.size).toString('latin1').match(LINE);
  if (!texts) return [];
  if (!texts.every((text) => text.startsWith('%'))) return undefined;
  const lines = texts.map((text) => Buffer.from(text, 'latin1'));
  return isRemark(Buffer.concat(lines.filter(isRemark))) ? lines : undefined;
}

/** A PDF may be padded with any of its white space. */
function* blanked(bytes: Bytes): Generator<Uint8Array> {
  for (const chunk of bytes.chunks()) {
    yield chunk.map((byte) => (LINE_ENDS_AND_TABS.has(byte) ? SPACE : byte));
  }
}

function withoutPadding(bytes: Bytes): string {
  return Array.from(bytes.chunks(), (chunk) =>
    Buffer.from(chunk).toString('latin1').replace(PADDING, ' '),
  ).join('');
}
