import type { Fields } from '../../fields';
import type { Span } from '../../reader';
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
  /** The index of its glyph among those of its page. */
  readonly glyph?: number;
}

export interface Mark {
  readonly page: Dict;
  readonly id: number;
}

export type Extent = [begin: number, end: number];

type OpenSpan = { -readonly [Key in keyof Span]: Span[Key] };

const GAPS = [undefined, 'word', 'lineBreak', 'pageBreak'] as const;
const BREAKS = [undefined, undefined, { lineBreak: true }, { pageBreak: true }];

/** Joins pieces as the normal form of text. It keeps none of them, so a page's can go once added. */
export class Flow {
  readonly spans: Span[] = [];
  /** Where each marked content ended up. */
  readonly marks = new Map<Mark, Extent>();
  private readonly blocks: string[] = [];
  private clusters: string[] = [];
  private length = 0;
  private gap = 0;
  private style?: OpenSpan;
  private link?: OpenSpan;
  private role?: OpenSpan;

  get text(): string {
    return this.blocks.join('');
  }

  /** Gives where each piece's text begins, or -1 for one that has no letters. */
  add(pieces: readonly Piece[]): Int32Array {
    const places = new Int32Array(pieces.length);
    for (let at = 0; at < pieces.length; at++)
      places[at] = this.addPiece(pieces[at], pieces.at(at + 1));
    this.blocks.push(this.clusters.join(''));
    this.clusters = [];
    return places;
  }

  private addPiece(piece: Piece, next?: Piece): number {
    const { text, picture, gap } = piece;
    if (gap) this.gap = Math.max(this.gap, GAPS.indexOf(gap));
    if (picture) this.spans.push({ begin: this.length, end: this.length, fields: picture });
    if (text.length === 1 && text > ' ' && text <= '~') return this.append(text, piece);
    // Some programs give the hyphen that they draw at a line's end as a soft one.
    if (text === '\xad' && GAPS.indexOf(next?.gap) > 1) return this.append('-', piece);
    const words = text
      .replaceAll('\xad', '')
      .replace(/[\ufb00-\ufb06]/g, (ligature) => ligature.normalize('NFKC'))
      .split(/\s+/);
    let first = -1;
    for (const [index, word] of words.entries()) {
      if (index > 0) this.gap ||= 1;
      if (word === '') continue;
      // An accent that is a glyph of its own composes with the letter before it.
      const composes = this.gap === 0 && /^[\p{M}\u1160-\u11ff]/u.test(word);
      const base = composes ? (this.clusters.pop() ?? '') : '';
      this.length -= base.length;
      const begin = this.append((base + word).normalize(), piece);
      if (first < 0) first = begin;
    }
    return first;
  }

  private append(cluster: string, { style, link, role, mark }: Piece): number {
    if (this.gap > 0 && this.length > 0) {
      const fields = BREAKS[this.gap];
      if (fields) this.spans.push({ begin: this.length, end: this.length + 1, fields });
      this.clusters.push(' ');
      this.length++;
    }
    this.gap = 0;
    const begin = this.length;
    this.clusters.push(cluster);
    this.length += cluster.length;
    this.style = this.extended(this.style, style, begin);
    this.link = this.extended(this.link, link, begin);
    this.role = this.extended(this.role, role, begin);
    const extent = mark && this.marks.get(mark);
    if (extent) extent[1] = this.length;
    else if (mark) this.marks.set(mark, [begin, this.length]);
    return begin;
  }

  private extended(
    span: OpenSpan | undefined,
    fields: Fields | undefined,
    begin: number,
  ): OpenSpan | undefined {
    if (!fields) return undefined;
    const open = span?.fields === fields ? span : { begin, end: begin, fields };
    if (open !== span) this.spans.push(open);
    open.end = this.length;
    return open;
  }
}
