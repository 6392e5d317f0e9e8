/** What a stream holds beyond what is read from it: after the end of its coding, or of its rows. */
import { InputError } from '../../../errors';
import type { SourceFile } from '../../source-file';
import { segmentsOf } from '../jpeg/segments';
import { colourSpaceOf } from './colour';
import { rowRuns } from './cross-reference';
import { faxRows } from './fax';
import { unshownSegments } from './jbig2';
import type { Leftovers } from './leftovers';
import { membersOf } from './object-streams';
import { unlessBroken, type Dict } from './objects';
import { Parser } from './parser';
import { expanded, sizeOf, unpredict, type Expanded } from './streams';

/** A checksum that a decoder did not ask for. */
const CHECKSUM_BYTES = 4;

/** Throws if the stream cannot be decoded. */
export function addLeftoversOfStream(stream: Dict, leftovers: Leftovers, file: SourceFile): void {
  const found = expanded(stream, file);
  const bytes = unpredict(found, file);
  const type = stream.get('Type');
  addTails(found, leftovers);
  addComments(stream, bytes, leftovers, file);
  if (type === 'ObjStm') addBetweenMembers(stream, bytes, leftovers, file);
  if (type === 'XRef') leftovers.add('data after the last row', afterTable(stream, bytes));
}

/**
 * A picture is held to the limits, and its damage is told, only where it is drawn. So one that
 * cannot be decoded here is left over as a whole.
 */
export function addLeftoversOfImage(
  image: Dict,
  resources: Dict,
  leftovers: Leftovers,
  file: SourceFile,
): void {
  const [width, height] = [image.number('Width'), image.number('Height')];
  if (width * height > file.limits.maxPixels) return;
  try {
    const found = expanded(image, file.again());
    const rests = afterPicture(image, resources, found, file);
    addTails(found, leftovers);
    for (const each of rests) leftovers.add('data after a picture', each);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    leftovers.add('picture that cannot be decoded', image.stored?.() ?? Buffer.alloc(0));
  }
}

function addTails({ tails }: Expanded, leftovers: Leftovers): void {
  for (const each of tails) {
    if (each.length > CHECKSUM_BYTES) leftovers.add('data after the end of a stream', each);
  }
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
    if (sizeOf(found) <= needed) return [];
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
function addComments(stream: Dict, bytes: Buffer, leftovers: Leftovers, file: SourceFile): void {
  const isGlyph = /^[\s\d.+-]+d[01]\s/.test(bytes.toString('latin1', 0, 100));
  const draws = isGlyph || stream.get('Subtype') === 'Form' || stream.get('PatternType');
  if (!draws || !bytes.includes('%')) return;
  const parser = new Parser(bytes, file, String);
  parser.onComments = (comments) => leftovers.add('comment in a page', comments);
  unlessBroken(() => {
    while (!['', 'ID'].includes(parser.next().keyword));
  });
}

function afterTable(stream: Dict, rows: Buffer): Buffer {
  const width = stream.numbers('W').reduce((sum, each) => sum + each, 0);
  const count = rowRuns(stream).reduce((sum, each, at) => sum + (at % 2) * each, 0);
  return rows.subarray(count * width);
}

/** All of an object stream but its index and its objects, and the comments inside those. */
function addBetweenMembers(
  stream: Dict,
  bytes: Buffer,
  leftovers: Leftovers,
  file: SourceFile,
): void {
  const { indexEnd, members, parserAt } = membersOf(stream, bytes, file);
  const leave = (piece: Buffer): void => leftovers.add('bytes between the objects', piece);
  let at = indexEnd;
  const begins = members.map(({ begin }) => begin).sort((a, b) => a - b);
  for (const [index, begin] of begins.entries()) {
    const parser = parserAt(begin, begins[index + 1]);
    parser.onComments = leave;
    // A broken member is damage only if it counts, and is then refused where it is read.
    if (!unlessBroken(() => [parser.value()])) continue;
    leave(bytes.subarray(at, begin));
    at = Math.max(at, begin + parser.at);
  }
  leave(bytes.subarray(at));
}
