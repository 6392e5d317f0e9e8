/** What coded frames carry beside the picture, and no decoder uses. */
import { createHash, type Hash } from 'node:crypto';
import { withoutPadding } from '../../metadata/stored-text';
import { memoryBytes } from '../../../io/bytes';
import { mergeFields, type Fields } from '../../fields';
import { UnusedBytes } from '../audio/unused';

/** How encoders sign their work. Only text that begins so is storage. */
const BANNER =
  /^\W*(x26[45]\b|Lavc|FFmpe|XviD|DivX|CS=ITU601|AVID|Kvazaar|Intel\(R\)|(\w+ (by|with) )?(TMPGEnc|MainConcept|Elemental|Ateme))/i;
/** x265 writes some 2,500. */
const MOST_BANNER_BYTES = 4096;
/** User data is written on purpose, so even a counter in each frame adds up. */
const LEAST_USER_BYTES = 4;

export class FrameExtras {
  private readonly spare = new UnusedBytes();
  private readonly binary = new UnusedBytes(LEAST_USER_BYTES);
  private readonly known = new Map<string, Hash>();

  /** Bytes that may be mere padding. */
  addUnused(bytes: Buffer): void {
    this.spare.add(memoryBytes(bytes));
  }

  /** Text counts however short it is, and other data once it could hold content. */
  addUserData(bytes: Buffer): void {
    const text = bytes.length > MOST_BANNER_BYTES ? undefined : textIn(bytes);
    if (text === undefined) this.binary.add(memoryBytes(bytes));
    else if (!BANNER.test(text)) this.addKnown('text in the coded frames', bytes);
  }

  /** Bytes that are known to say something. */
  addKnown(name: string, bytes: Uint8Array): void {
    this.known.set(name, (this.known.get(name) ?? createHash('sha256')).update(bytes));
  }

  fields(): Fields {
    return mergeFields(
      { otherData: [...this.known].map(([name, hash]) => ({ name, sha256: hash.digest('hex') })) },
      this.binary.fields("the frames' user data"),
      this.spare.fields('unused parts of the coded frames'),
    );
  }
}

/** Words in UTF-8 or a Latin code page, which zeros may follow. */
function textIn(bytes: Buffer): string | undefined {
  const text = withoutPadding(bytes).toString();
  const odd = text.split('\ufffd').length - 1;
  return text.length >= 8 && odd <= text.length / 8 && !/[^\P{Cc}\t\r\n]/u.test(text)
    ? text
    : undefined;
}
