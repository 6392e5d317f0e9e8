import { memoryBytes } from '../../../io/bytes';
import { otherData, type Fields } from '../../fields';
import type { SourceFile } from '../../source-file';
import { aiffChunkFields } from './aiff-metadata';
import { contentOf, unlessDamaged, unread, type Form } from './chunks';
import { id3Fields } from './id3';
import { distinct } from './tags';
import { unusedFields } from './unused';
import { wavChunkReader, type StoredChunk } from './wav-metadata';

export type Container = 'RIFF' | 'RIFX' | 'AIFF';

const PADDING = ['JUNK', 'junk', 'PAD ', 'FLLR'];

/** The chunks that describe the sound's storage. They need only a few dozen bytes for that. */
function isStructure(id: string, container: Container): boolean {
  const own = container === 'AIFF' ? ['COMM', 'SSND', 'FVER'] : ['fmt ', 'data', 'fact', 'ds64'];
  return own.includes(id);
}

/** Everything in a WAV or AIFF file apart from its sound. */
export async function formFields(
  file: SourceFile,
  { chunks, rest }: Form,
  container: Container,
): Promise<Fields> {
  const stored = chunks
    .filter(({ id }) => id !== (container === 'AIFF' ? 'SSND' : 'data'))
    .map((chunk) => ({ id: chunk.id, bytes: contentOf(file, chunk) }));
  return distinct([await chunkFields(file, stored, container), unread('trailingData', rest)]);
}

/** The same for chunks in memory, such as those that a FLAC file carries. */
export async function chunkFields(
  file: SourceFile,
  chunks: readonly StoredChunk[],
  container: Container,
): Promise<Fields> {
  const read =
    container === 'AIFF' ? aiffChunkFields : wavChunkReader(chunks, container === 'RIFF');
  const isSpare = ({ id }: StoredChunk): boolean =>
    PADDING.includes(id) || isStructure(id, container);
  const spare = chunks.filter(isSpare).map(({ bytes }) => memoryBytes(bytes));
  const found = [unusedFields('padding', spare)];
  for (const chunk of chunks.filter((each) => !isSpare(each))) {
    const { bytes } = chunk;
    const name = chunk.id.trim();
    if (name === '_PMX') {
      const { xmpFields } = await import('../../metadata/xmp.js');
      found.push(await xmpFields(bytes, file));
    } else if (name.toUpperCase() === 'ID3') found.push(id3Fields(bytes));
    else {
      const digest = (): Fields => ({ otherData: otherData(name, withoutPadding(name, bytes)) });
      found.push(unlessDamaged(name, bytes, () => read(chunk) ?? digest()));
    }
  }
  return distinct(found);
}

/** Recorders leave room after their XML for it to grow. */
function withoutPadding(name: string, bytes: Buffer): Buffer {
  if (name !== 'iXML' && name !== 'axml') return bytes;
  let end = bytes.length;
  while (end > 0 && bytes[end - 1] <= 0x20) end--;
  return bytes.subarray(0, end);
}
