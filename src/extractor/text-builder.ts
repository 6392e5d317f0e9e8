import type { Fields } from './fields';
import type { Span, Text } from './reader';

/** Text outside the main flow, in the order in which it follows the body. */
const SIDE_ROLES = [
  'textBox',
  'footnote',
  'endnote',
  'header',
  'footer',
  'comment',
  'deletion',
  'altText',
] as const;

export type SideRole = (typeof SIDE_ROLES)[number];

type OpenSpan = { -readonly [Key in keyof Span]: Span[Key] };

const NOT_BEGUN = -1;
/** Marks, and the Hangul vowels and finals, compose with what stands before them. */
const COMPOSING = /^[\p{M}\u1161-\u11c2]/u;

/**
 * Builds a document's text in the normal form: NFC, ligatures written out, no soft hyphens, and
 * one space for each run of white space and boundaries, with none at either end.
 */
export class TextBuilder {
  private readonly pieces: string[] = [];
  private readonly spaced: string[] = [];
  /** Whether white space that collapses would add nothing here. */
  private collapses = true;
  private length = 0;
  private readonly spans: OpenSpan[] = [];
  private waiting: OpenSpan[] = [];
  /** The fields of the space that is due before the next word. */
  private space?: Fields;
  private run?: { readonly key: string; readonly span: OpenSpan };
  private readonly sides: { readonly role: SideRole; readonly builder: TextBuilder }[] = [];

  /**
   * Adds text. Neighbours with equal fields share a span, with the space between them.
   * @param keepsSpaces Whether the format shows each of its spaces, tabs and line ends.
   */
  append(text: string, fields: Fields = {}, keepsSpaces = false): void {
    this.addSpaced(text, keepsSpaces);
    const plain = text
      .replaceAll('\xad', '')
      .replace(/[\ufb00-\ufb06]/g, (ligature) => ligature.normalize('NFKC'))
      .replace(/\p{White_Space}+/gu, ' ')
      .normalize('NFC');
    if (plain.startsWith(' ')) this.space ??= {};
    const words = plain.replace(/^ | $/g, '');
    if (words !== '') this.addWords(words, fields);
    if (plain.endsWith(' ')) this.space ??= {};
  }

  /** Ends a word, line, paragraph, cell or page. The fields go on the space that stands for it. */
  boundary(fields?: Fields): void {
    this.space = { ...this.space, ...fields };
    this.spaced.push('\n');
    this.collapses = true;
  }

  /**
   * Starts a span at the next word, and gives the function that ends it. A span that gets no
   * text is left out, unless `keepEmpty` says that it matters even so.
   */
  open(fields: Fields, keepEmpty = false): () => void {
    const span = { begin: NOT_BEGUN, end: NOT_BEGUN, fields };
    this.waiting.push(span);
    return () => {
      span.end = this.length;
      if (span.begin !== NOT_BEGUN) return;
      this.waiting = this.waiting.filter((each) => each !== span);
      if (keepEmpty) this.mark(fields);
    };
  }

  /** An empty span, right after the last word. */
  mark(fields: Fields): void {
    this.spans.push({ begin: this.length, end: this.length, fields });
  }

  /** A builder for text that follows the body, under a span with this `textRole`. */
  side(role: SideRole): TextBuilder {
    const builder = new TextBuilder();
    this.sides.push({ role, builder });
    return builder;
  }

  /** Call when every span is closed. */
  build(): Text {
    let text = this.pieces.join('');
    const spans: Span[] = [...this.spans];
    const sides = this.allSides().sort(
      (a, b) => SIDE_ROLES.indexOf(a.role) - SIDE_ROLES.indexOf(b.role),
    );
    for (const { role, builder } of sides) {
      if (text !== '' && builder.length > 0) text += ' ';
      const at = text.length;
      text += builder.pieces.join('');
      if (builder.length > 0) {
        spans.push({ begin: at, end: text.length, fields: { textRole: role } });
      }
      for (const { begin, end, fields } of builder.spans) {
        // A picture or a blank header takes up no text, so its place alone cannot tell its role.
        const placeless = fields.imageData ?? (begin === end ? fields.runningOn : undefined);
        const own =
          placeless && /^(head|foot)er$/.test(role) ? { ...fields, textRole: role } : fields;
        spans.push({ begin: at + begin, end: at + end, fields: own });
      }
    }
    // Composing a letter with the next piece can shorten the text under a span that has ended.
    const within = (at: number): number => Math.min(at, text.length);
    return {
      kind: 'text',
      text,
      spaced: this.spaced.join(''),
      spans: spans.map((span) => ({ ...span, begin: within(span.begin), end: within(span.end) })),
    };
  }

  private allSides(): TextBuilder['sides'] {
    return this.sides.flatMap((side) => [side, ...side.builder.allSides()]);
  }

  private addSpaced(text: string, keepsSpaces: boolean): void {
    const collapsed = keepsSpaces ? text : text.replace(/[ \t\r\n]+/g, ' ');
    const shown = !keepsSpaces && this.collapses ? collapsed.replace(/^ /, '') : collapsed;
    if (shown !== '') this.collapses = !keepsSpaces && shown.endsWith(' ');
    this.spaced.push(shown);
  }

  private addWords(words: string, fields: Fields): void {
    if (this.space && this.length > 0) {
      if (keyOf(this.space) !== '') {
        this.spans.push({ begin: this.length, end: this.length + 1, fields: this.space });
      }
      this.push(' ');
    }
    this.space = undefined;
    const begin = this.length;
    const before = COMPOSING.test(words) ? (this.pieces.pop() ?? '') : '';
    this.length -= before.length;
    this.push(before === '' ? words : (before + words).normalize('NFC'));
    for (const span of this.waiting.splice(0)) {
      span.begin = begin;
      this.spans.push(span);
    }
    const key = keyOf(fields);
    if (this.run?.key !== key) {
      this.run = { key, span: { begin, end: begin, fields } };
      if (key !== '') this.spans.push(this.run.span);
    }
    this.run.span.end = this.length;
  }

  private push(piece: string): void {
    this.pieces.push(piece);
    this.length += piece.length;
  }
}

function keyOf(fields: Fields): string {
  const given = Object.entries(fields).filter(([, value]) => value !== undefined);
  if (given.length === 0) return '';
  given.sort(([a], [b]) => (a < b ? -1 : 1));
  return JSON.stringify(given, (_, each: unknown) =>
    typeof each === 'bigint' ? String(each) : each,
  );
}
