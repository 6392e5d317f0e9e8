/*
 * A picture in a pattern, a glyph, a soft mask or an appearance is judged by the look of its page,
 * and is no part. So nothing else looks at what it holds beside its samples.
 */
import { InputError } from '../../../errors';
import { memoryBytes } from '../../../io/bytes';
import { valuesOf, valuesWith, type Digest } from '../../fields';
import { surplusOf } from '../../guarded-flow';
import { LEAST_CONTENT_BYTES } from '../../slack';
import type { SourceFile } from '../../source-file';
import { spelling } from '../../values';
import { segmentsOf } from '../jpeg/segments';
import type { Leftovers } from './leftovers';
import { dictOf, entryOf, type Dict } from './objects';
import { codecOf, contentOf } from './streams';

const METADATA = 'metadata of a picture in a pattern, glyph or annotation';

/** Adds its XMP, and of a JPEG or JPEG 2000 the surplus, the unread parts and any long text. */
export async function addUnshownOfPicture(
  image: Dict,
  leftovers: Leftovers,
  file: SourceFile,
): Promise<void> {
  leftovers.add(METADATA, contentOf(dictOf(entryOf(image, 'Metadata')), file));
  const codec = codecOf(image);
  if (codec !== 'DCTDecode' && codec !== 'JPXDecode') return;
  const bytes = contentOf(image, file);
  try {
    // What follows a JPEG is found with the leftovers of every picture.
    const own = codec === 'DCTDecode' ? bytes.subarray(0, segmentsOf(bytes, file).end) : bytes;
    const reading = await file.again().readPicture(codec, memoryBytes(own));
    if (!reading) throw file.fault(`damaged PDF: the ${codec} data is no image`);
    for (const part of reading.parts) {
      const unread: Digest[] = valuesWith(part.fields.otherData, 'sha256');
      for (const each of [...unread, ...(await surplusOf(part))]) leftovers.addDigest(each);
      for (const text of Object.values(part.fields).flatMap(valuesOf).map(spelling)) {
        if (text.length >= LEAST_CONTENT_BYTES) leftovers.add(METADATA, Buffer.from(text));
      }
    }
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    leftovers.add('picture that cannot be decoded', bytes);
  }
}
