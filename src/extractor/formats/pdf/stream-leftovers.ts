/** What a stream holds beyond what is read from it: after the end of its coding, or of its rows. */
import { InputError } from '../../../errors';
import type { Digest } from '../../fields';
import { LEAST_CONTENT_BYTES } from '../../slack';
import type { SourceFile } from '../../source-file';
import { segmentsOf } from '../jpeg/segments';
import { colourSpaceOf } from './colour';
import { rowRuns } from './cross-reference';
import { faxRows } from './fax';
import { unshownSegments } from './jbig2';
import { leftover } from './leftovers';
import { membersOf } from './object-streams';
import type { Dict } from './objects';
import { Parser } from './parser';
import { expanded, sizeOf, unpredict, type Expanded } from './streams';

/** Throws if the stream cannot be decoded. */
export function leftoversOfStream(stream: Dict, file: SourceFile): Digest[] {
  const found = expanded(stream, file);
  const bytes = unpredict(found, file);
  const type = stream.get('Type');
  const packed = type === 'ObjStm' ? betweenMembers(stream, bytes, file) : [];
  return [
    ...tailsOf(found),
    ...packed.flatMap((each) => leftover('bytes between the objects', each)),
    ...commentsIn(stream, bytes, file).flatMap((each) => leftover('comment in a page', each)),
    ...(type === 'XRef' ? leftover('data after the last row', afterTable(stream, bytes)) : []),
  ];
}

/**
 * A picture is held to the limits, and its damage is told, only where it is drawn. So one that
 * cannot be decoded here is left over as a whole.
 */
export function leftoversOfImage(image: Dict, resources: Dict, file: SourceFile): Digest[] {
  const [width, height] = [image.number('Width'), image.number('Height')];
  if (width * height > file.limits.maxPixels) return [];
  try {
    const found = expanded(image, file.again());
    const rests = afterPicture(image, resources, found, file);
    return [...tailsOf(found), ...rests.flatMap((each) => leftover('data after a picture', each))];
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return leftover('picture that cannot be decoded', image.stored?.() ?? Buffer.alloc(0));
  }
}

function tailsOf({ tails }: Expanded): Digest[] {
  return tails.flatMap((each) => leftover('data after the end of a stream', each));
}

function afterPicture(
  image: Dict,
  resources: Dict,
  found: Expanded,
  file: SourceFile,
): Uint8Array[] {
  const [width, height] = [image.number('Width'), image.number('Height')];
  const { codec, parameters } = found;
  if (codec === undefined) {
    const { channels, bits } = colourSpaceOf(image, resources);
    const needed = Math.ceil((width * (channels || 1) * bits) / 8) * height;
    // Undoing the predictor is most of the work, and is seldom called for.
    if (sizeOf(found) < needed + LEAST_CONTENT_BYTES) return [];
    return [unpredict(found, file).subarray(needed)];
  }
  const bytes = unpredict(found, file);
  if (codec === 'DCTDecode') return [bytes.subarray(segmentsOf(bytes, file).end)];
  if (codec === 'JBIG2Decode') return unshownSegments(bytes);
  if (codec === 'CCITTFaxDecode') return [faxRows(bytes, parameters, width, height, file).rest];
  // The reader of JPEG 2000 finds its own.
  return [];
}

/** Those of a form, a pattern or a Type 3 glyph, as far as its instructions are plain syntax. */
function commentsIn(stream: Dict, bytes: Buffer, file: SourceFile): Buffer[] {
  const isGlyph = /^[\s\d.+-]+d[01]\s/.test(bytes.toString('latin1', 0, 100));
  const draws = isGlyph || stream.get('Subtype') === 'Form' || stream.get('PatternType');
  if (!draws || !bytes.includes('%')) return [];
  const parser = new Parser(bytes, file, String);
  parses(() => {
    while (!['', 'ID'].includes(parser.next().keyword));
  });
  return parser.comments;
}

function parses(parse: () => unknown): boolean {
  try {
    parse();
    return true;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

function afterTable(stream: Dict, rows: Buffer): Buffer {
  const width = stream.numbers('W').reduce((sum, each) => sum + each, 0);
  const count = rowRuns(stream).reduce((sum, each, at) => sum + (at % 2) * each, 0);
  return rows.subarray(count * width);
}

/** All of an object stream but its index and its objects, and the comments inside those. */
function betweenMembers(stream: Dict, bytes: Buffer, file: SourceFile): Buffer[] {
  const { indexEnd, members, parserAt } = membersOf(stream, bytes, file);
  const pieces: Buffer[] = [];
  let at = indexEnd;
  const begins = members.map(({ begin }) => begin).sort((a, b) => a - b);
  for (const [index, begin] of begins.entries()) {
    const parser = parserAt(begin, begins[index + 1]);
    // A broken member is damage only if it counts, and is then refused where it is read.
    if (!parses(() => parser.value())) continue;
    pieces.push(bytes.subarray(at, begin));
    for (const each of parser.comments) pieces.push(each);
    at = Math.max(at, begin + parser.at);
  }
  return [...pieces, bytes.subarray(at)].filter(({ length }) => length >= LEAST_CONTENT_BYTES);
}
