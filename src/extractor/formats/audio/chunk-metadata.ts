import { otherData, type Fields } from '../../fields';
import { paddingFields } from '../../slack';
import type { SourceFile } from '../../source-file';
import { aiffChunkFields } from './aiff-metadata';
import { contentOf, unlessDamaged, unread, type Form } from './chunks';
import { id3Fields } from './id3';
import { distinct } from './tags';
import { wavChunkReader, type StoredChunk } from './wav-metadata';

export type Container = 'RIFF' | 'RIFX' | 'AIFF';

const PADDING = ['JUNK', 'junk', 'PAD ', 'FLLR'];

/** The sound, and what describes its storage. */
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
    .filter(({ id }) => !isStructure(id, container))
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
  const found: Fields[] = [];
  for (const chunk of chunks.filter(({ id }) => !isStructure(id, container))) {
    const { bytes } = chunk;
    const name = chunk.id.trim();
    if (PADDING.includes(chunk.id)) found.push(paddingFields('padding', bytes));
    else if (name === '_PMX') {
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
