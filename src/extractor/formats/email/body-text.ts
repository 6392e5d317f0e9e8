import { otherData, type Fields } from '../../fields';
import type { Guess } from '../../reader';
import type { SourceFile } from '../../source-file';
import { decodeIfValid, guessText, normalText, settledText, type Decoded } from '../text/charset';
import { bytesAsText, saysNothing } from './header-text';
import type { Entity } from './mime';

export interface BodyText {
  readonly text: string;
  readonly fields?: Fields;
  readonly guess?: Guess;
}

/**
 * A body in its character set. One that is not in that set is known only by its bytes.
 *
 * @param declaredWithin Decodes a body that says its own character set, as HTML may.
 */
export async function bodyText(
  { type, body }: Entity,
  file: SourceFile,
  declaredWithin?: (first: Decoded) => Decoded,
): Promise<BodyText> {
  const charset = type.parameters.get('charset');
  if (saysNothing(charset)) {
    const first = guessText(body, file);
    return settledText(body, (!charset && declaredWithin?.(first)) || first, file);
  }
  const text = decodeIfValid(body, charset);
  if (text !== undefined) return { text };
  const asText = bytesAsText(body);
  // Bytes that look like white space may be parts of characters, so they too must stay.
  const digest = otherData(
    'body outside its character set',
    Buffer.from(normalText(asText).trimEnd()),
  );
  return { text: asText, fields: { otherData: digest } };
}

/** Undoes format=flowed (RFC 3676): a line that ends in a space goes on in the next. */
export function unflowed(text: string, { parameters }: Entity['type']): string {
  if (parameters.get('format')?.toLowerCase() !== 'flowed') return text;
  const deletesSpace = parameters.get('delsp')?.toLowerCase() === 'yes';
  const pieces: string[] = [];
  /** The quotation marks of a line that goes on. */
  let open: string | undefined;
  for (const line of text.split('\n')) {
    const marks = /^>*/.exec(line)?.[0] ?? '';
    const words = line.slice(marks.length).replace(/^ /, '');
    const isSignature = words === '-- ';
    if (open !== marks || isSignature) pieces.push('\n', marks, marks && words && ' ');
    const goesOn = words.endsWith(' ') && !isSignature;
    pieces.push(goesOn && deletesSpace ? words.slice(0, -1) : words);
    open = goesOn ? marks : undefined;
  }
  return pieces.slice(1).join('');
}
