import type { Fields } from '../../fields';
import type { Span, Text } from '../../reader';
import type { Dict } from './objects';

/** A glyph, a picture's place or a stretch of text, in the order of reading. */
export interface Piece {
  readonly text: string;
  /** Neighbours that share this object share a span. */
  readonly style?: Fields;
  /** What parts this piece from the one before. */
  readonly gap?: 'word' | 'lineBreak' | 'pageBreak';
  readonly picture?: Fields;
  readonly link?: Fields;
  readonly role?: Fields;
  /** The page, and the id of the marked content, that the structure tree knows it by. */
  readonly mark?: Mark;
}

export interface Mark {
  readonly page: Dict;
  readonly id: number;
}

export type Extent = [begin: number, end: number];

const GAPS = [undefined, 'word', 'lineBreak', 'pageBreak'] as const;

/** Joins pieces as the normal form of text, and says where each marked content ended up. */
export function joinPieces(pieces: readonly Piece[]): Text & { marks: Map<Mark, Extent> } {
  const spans: Span[] = [];
  const marks = new Map<Mark, Extent>();
  const open = new Map<string, { begin: number; end: number; fields: Fields }>();
  const clusters: string[] = [];
  let length = 0;
  let gap = 0;

  function append(word: string, piece: Piece): void {
    if (gap > 0 && length > 0) {
      if (gap > 1)
        spans.push({ begin: length, end: length + 1, fields: { [`${GAPS[gap]}`]: true } });
      clusters.push(' ');
      length++;
    }
    gap = 0;
    // An accent that is a glyph of its own composes with the letter before it.
    const base = /^[\p{M}\u1160-\u11ff]/u.test(word) ? (clusters.pop() ?? '') : '';
    const cluster = (base + word).normalize();
    const begin = length - base.length;
    clusters.push(cluster);
    length = begin + cluster.length;
    for (const layer of ['style', 'link', 'role'] as const) {
      const [fields, span] = [piece[layer], open.get(layer)];
      if (span && span.fields === fields) span.end = length;
      else if (fields) {
        const started = { begin, end: length, fields };
        open.set(layer, started);
        spans.push(started);
      } else open.delete(layer);
    }
    if (piece.mark) marks.set(piece.mark, [marks.get(piece.mark)?.[0] ?? begin, length]);
  }

  for (const [at, piece] of pieces.entries()) {
    gap = Math.max(gap, GAPS.indexOf(piece.gap));
    if (piece.picture) spans.push({ begin: length, end: length, fields: piece.picture });
    // Some programs give the hyphen that they draw at a line's end as a soft one.
    const drawn = piece.text === '\xad' && GAPS.indexOf(pieces.at(at + 1)?.gap) > 1;
    const text = (drawn ? '-' : piece.text)
      .replaceAll('\xad', '')
      .replace(/[\ufb00-\ufb06]/g, (ligature) => ligature.normalize('NFKC'));
    for (const [index, word] of text.split(/\s+/).entries()) {
      if (index > 0) gap ||= 1;
      if (word !== '') append(word, piece);
    }
  }
  return { kind: 'text', text: clusters.join(''), spans, marks };
}
