/**
 * Old clients send the XCEL that came with Planets for a file's format. Some of those use methods
 * that the engine lacks, and the one for TIFF decompresses nothing. What such a client wants is the
 * file's description, so a built-in reader stands in. Our own service never does this.
 */
import { InputError } from '../../errors';
import { extract, type ExtractOptions } from '../../extractor/extract';
import { binaryFormatOf } from '../../extractor/identify';
import { SourceFile } from '../../extractor/source-file';
import { flowOf, type Description, type XclObject } from '../../xcl/description';
import { openDocument } from '../../xcl/documents';
import { token, type ByteDocument, type XmlElement } from '../../xml/element';

export interface Extraction {
  readonly description: Description;
  /** Why the XCEL was not used. */
  readonly warning?: string;
}

/** Describes a file by the XCEL, or by a built-in reader if there is none or it cannot be run. */
export async function extractOrFallBack(
  file: ByteDocument,
  options: ExtractOptions,
): Promise<Extraction> {
  const { xcel, limits } = options;
  if (!xcel) return { description: await extract(file, options) };
  // What is no XCEL at all is the caller's mistake, and stays a fault.
  const { root } = await openDocument(xcel, ['XCEL'], { limits, validate: false });
  const known = binaryFormatOf(new SourceFile(file.name, file.bytes, limits)) !== undefined;
  let cause: string | undefined;
  try {
    const description = await extract(file, { ...options, xcel: { name: xcel.name, root } });
    if (known) cause = description.objects.map((object) => flaw(object, root)).find(Boolean);
    if (cause === undefined) return { description };
  } catch (error) {
    // A file of the XCEL's own format that does not match it must not pass as plain text.
    if (!(error instanceof InputError) || !(known || error.document === xcel.name)) throw error;
    cause = error.message;
  }
  try {
    return {
      description: await extract(file, { ...options, xcel: undefined }),
      warning: `the XCEL could not be run, so the built-in reader was used (${cause})`,
    };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`${error.reason}; nor could the XCEL be run (${cause})`, error);
  }
}

/** Why the normData that an XCEL gave for an image cannot be its pixels. */
function flaw({ normData, properties }: XclObject, xcel: XmlElement): string | undefined {
  if (!normData.some((data) => data.type === 'image' && flowOf(data).size > 0)) return undefined;
  const compression = properties
    .find(({ name }) => name === 'compressionAlgorithm')
    ?.valueSets.flatMap(({ values }) => values)
    .find(({ text }) => !/^(uncompressed|none)$/i.test(text));
  if (compression && !decompresses(xcel)) {
    return `it does not undo the compression ${compression.text}`;
  }
  // The language has no filter that joins tiles into rows.
  return properties.some(({ name }) => name === 'tileWidth') ? 'it cannot join tiles' : undefined;
}

function decompresses(element: XmlElement): boolean {
  if (token(element, 'name') !== 'addFilter') return element.children.some(decompresses);
  return element.children.slice(0, 1).some((kind) => token(kind, 'value') === 'compression');
}
