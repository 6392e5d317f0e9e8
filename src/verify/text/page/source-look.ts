import { numbersIn } from '../../../extractor/values';
import type { Examined } from '../../check';
import { digestsOf } from '../../part-values';
import type { Letters, Marking } from '../letters';
import { isOffice } from '../office/passages';
import { hasStyleSheet, markingsAt } from '../stated';
import { colourOf, contrast, WHITE, type Colour } from './sheet';

/** How the source says that each of its letters looks. */
export interface SourceLook {
  readonly letters: Letters;
  /** A style sheet, which is not read, may give any letter any look. */
  readonly styled: boolean;
  /** It has shapes or equations, which may lie over words or move them. */
  readonly drawn: boolean;
  /** Its format may set a paragraph in a frame, anywhere on the page. */
  readonly framed: boolean;
  font(at: number): string | undefined;
  size(at: number): number | undefined;
  struck(at: number): boolean;
  underlined(at: number): boolean;
  position(at: number): string | undefined;
  /** Whether it is highlighted, or its paragraph is shaded. */
  isMarked(at: number): boolean;
  ground(at: number): Colour;
  /** The `contrast` of a letter with its ground. */
  contrast(at: number): number;
}

export function sourceLookOf(file: Examined, letters: Letters): SourceLook {
  const [fonts, sizes, strikes, underlines, positions, colours, highlights, paragraphs, cells] = [
    'fontName',
    'fontSize',
    'strike',
    'underline',
    'textPosition',
    'fontColour',
    'highlightColour',
    'paragraphShading',
    'cellShading',
  ].map((property) => markingsAt(letters, property));
  const highlight = (at: number): Colour | undefined => colourIn(highlights[at]);
  const ground = (at: number): Colour =>
    colourIn(highlights[at] ?? paragraphs[at] ?? cells[at]) ?? WHITE;
  return {
    letters,
    styled: hasStyleSheet(file),
    drawn: digestsOf(file.objects[0], 'otherData').some(({ name }) =>
      /drawing|shape|equation|svg|math|ruby/i.test(name),
    ),
    framed: isOffice(file),
    font: (at) => fonts[at]?.value,
    size: (at) => sizes[at] && numbersIn(sizes[at].fact)[0],
    struck: (at) => strikes[at] !== undefined,
    underlined: (at) => underlines[at] !== undefined && underlines[at].fact !== false,
    position: (at) => positions[at]?.value,
    isMarked: (at) => (highlights[at] ?? paragraphs[at]) !== undefined,
    ground,
    contrast(at) {
      // A word processor turns text of no stated colour white in a dark cell.
      const ink = colourIn(colours[at]);
      if (ink === undefined) return contrast(0, highlight(at) ?? WHITE);
      return contrast(ink, ground(at));
    },
  };
}

function colourIn(marking: Marking | undefined): Colour | undefined {
  const numbers = marking ? numbersIn(marking.fact) : [];
  return numbers.length === 3 ? colourOf(numbers) : undefined;
}
