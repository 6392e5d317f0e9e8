import { oncePer } from '../../../io/once-per';
import { sha256 } from '../../fields';
import type { FoundPart } from '../../reader';
import type { SourceFile } from '../../source-file';
import { colourSpaceOf } from './colour';
import { readImage } from './image-part';
import type { Dict } from './objects';
import { digestOf } from './streams';

const storedDigest = oncePer((image: Dict) => image.stored && sha256(image.stored()));

/** The pictures of one PDF. Images that are stored alike are one part, numbered as first met. */
export class Pictures {
  private readonly found = new Map<string, { part: number; image: Dict; resources: Dict }>();

  constructor(private readonly file: SourceFile) {}

  /**
   * The index, from 1, of the part that an image becomes.
   * @param resources Where its colour space may be named.
   */
  partOf(image: Dict, resources: Dict): number {
    const keys = image.keys.filter((key) => !/^(Length|Name|Type|Subtype)$/.test(key)).sort();
    const { definition } = colourSpaceOf(image, resources);
    const entries = keys.flatMap((key) => [key, image.get(key)]);
    const key = digestOf([storedDigest(image), definition, ...entries], this.file);
    const known = this.found.get(key) ?? { part: this.found.size + 1, image, resources };
    this.file.checkObjects(this.found.set(key, known).size);
    return known.part;
  }

  /** Those met so far, in order. Their samples are decoded only when they are read. */
  async parts(): Promise<FoundPart[]> {
    const parts: FoundPart[] = [];
    for (const { part, image, resources } of this.found.values()) {
      const inner = this.file.inner(`picture ${part}`, this.file.bytes);
      parts.push(await readImage(image, resources, inner));
    }
    return parts;
  }
}
