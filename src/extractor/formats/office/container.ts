import { quoted } from '../../../errors';
import { LimitError } from '../../../limits';
import { memoryBytes } from '../../../io/bytes';
import type { XmlElement } from '../../../xml/element';
import { parseXml } from '../../../xml/parse';
import {
  mergeFields,
  otherData,
  sha256,
  valuesOf,
  type Digest,
  type Fields,
  type PartLink,
} from '../../fields';
import type { FoundPart, Found } from '../../reader';
import { couldHoldContent } from '../../slack';
import type { SourceFile } from '../../source-file';
import { TextBuilder } from '../../text-builder';
import { withoutRepeats } from '../../values';
import type { Zip } from '../../zip';
import { canonical } from './markup';
import { unreadIn } from './unread';
import { cropOf, fieldsOfShowing, type Showing } from './showing';

interface Picture {
  readonly name: string;
  readonly bytes: Buffer;
  /** Filled when the picture is decoded, since it may have several frames. */
  readonly links: PartLink[];
  /** The marks whose crop waits for the picture's size. */
  readonly clipped: { readonly mark: Fields; readonly clip: readonly number[] }[];
}

export interface Summary extends Omit<Found, 'parts'> {
  readonly fields: Fields;
  /** The files that hold no content, and change with every saving. */
  readonly volatile: RegExp;
  /** The files that the package lists or refers to. Any other is not volatile, whatever its name. */
  readonly named: ReadonlySet<string>;
  readonly embedded: RegExp;
}

/** An office document's files, with what has been made of them, so that none is passed over. */
export class Container {
  readonly body = new TextBuilder();
  private readonly used = new Set<string>();
  private readonly pictures = new Map<string, Picture>();
  private readonly picturesByName = new Map<string, Picture>();
  private readonly others: Digest[] = [];
  private readonly otherElements = new Set<XmlElement>();
  private repeats = 0;

  constructor(
    readonly file: SourceFile,
    readonly zip: Zip,
  ) {}

  read(name: string): Buffer {
    this.used.add(name);
    return this.zip.read(name);
  }

  async xml(name: string): Promise<XmlElement> {
    const bytes = this.read(name);
    const part = this.file.inner(name, memoryBytes(bytes));
    const root = await parseXml(part, { limits: part.limits, keepsOrder: true });
    this.others.push(...unreadIn(name, bytes, root));
    return root;
  }

  async optionalXml(name: string | undefined): Promise<XmlElement | undefined> {
    return name !== undefined && this.zip.has(name) ? this.xml(name) : undefined;
  }

  missing(what: string, name: string): Error {
    return this.file.fault(`the document refers to the ${what} ${quoted(name)}, which it lacks`);
  }

  /** Marks a picture's place in the text. Without `bytes` it is the file of that name. */
  showPicture(out: TextBuilder, name: string, showing: Showing, bytes?: Buffer): void {
    let picture = bytes ? undefined : this.picturesByName.get(name);
    if (!picture) {
      if (!bytes && !this.zip.has(name)) throw this.missing('picture', name);
      const content = bytes ?? this.read(name);
      const digest = sha256(content);
      picture = this.pictures.get(digest) ?? { name, bytes: content, links: [], clipped: [] };
      this.pictures.set(digest, picture);
      if (!bytes) this.picturesByName.set(name, picture);
      this.file.checkObjects(this.pictures.size);
    }
    const mark = { imageData: picture.links, ...fieldsOfShowing(showing) };
    if (showing.clip) picture.clipped.push({ mark, clip: showing.clip });
    out.mark(mark);
  }

  /** Records markup whose meaning is not read. */
  keep(element: XmlElement, name = element.name): void {
    if (this.otherElements.has(element)) return;
    this.otherElements.add(element);
    this.others.push(otherData(name, canonical(element)));
  }

  keepData(digest: Digest): void {
    this.others.push(digest);
  }

  /** Records that content lies outside the file. */
  keepLink(target: string): void {
    this.others.push(otherData(`linked file ${target}`, Buffer.from(target)));
  }

  /** Call for content that a few bytes of markup can ask for any number of times. */
  claimRepeats(count: number): void {
    const { limits, name } = this.file;
    this.repeats += count;
    if (this.repeats > limits.maxNodes)
      throw new LimitError('maxNodes', limits, { document: name });
  }

  async finish({ puid, version, fields, volatile, named, embedded }: Summary): Promise<Found> {
    const parts: FoundPart[] = [];
    for (const { name, bytes, links, clipped } of this.pictures.values()) {
      const reading = await this.file.readPicture(name, memoryBytes(bytes));
      const opaque: FoundPart = { content: { kind: 'object', bytes }, fields: {} };
      const first = parts.length + 1;
      for (const { content, fields } of reading?.parts ?? [opaque]) {
        links.push({ part: parts.push({ content, fields: renumbered(fields, first) }) });
      }
      for (const { mark, clip } of clipped) {
        const crop = cropOf(clip, parts[first - 1], bytes);
        if (crop) Object.assign(mark, { imageCrop: fieldsOfShowing({ crop }).imageCrop });
        else this.others.push(otherData('cropping', Buffer.from(clip.join())));
      }
    }
    const attachment: Digest[] = [];
    for (const name of this.zip.names.filter((each) => !this.used.has(each)).sort()) {
      // A volatile file is read too, for its checksum.
      const bytes = this.zip.read(name);
      if (volatile.test(name) && (named.has(name) || !couldHoldContent([bytes]))) continue;
      if (embedded.test(name)) attachment.push(otherData(name, bytes));
      else this.others.push(otherData(name, bytes));
    }
    this.others.push(...this.zip.leftovers());
    const own = mergeFields(fields, { attachment, otherData: withoutRepeats(this.others) });
    return { puid, version, parts: [{ content: this.body.build(), fields: own }, ...parts] };
  }
}

/** A picture counts its parts from 0, but in the document they start at `first`. */
function renumbered(fields: Fields, first: number): Fields {
  const subImageOf = valuesOf(fields.subImageOf).flatMap((value) =>
    typeof value === 'object' && 'part' in value ? { part: first + value.part } : [],
  );
  return subImageOf.length > 0 ? { ...fields, subImageOf } : fields;
}
