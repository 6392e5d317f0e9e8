/*
 * A DOCX, ODT, web page or text has no page to compare with a PDF's. So each page of the PDF is
 * rendered, once for all checks, and held against what the source says of its letters and pictures.
 */
import type { Pages, ShownPage } from '../../../extractor/pages';
import { oncePer } from '../../../io/once-per';
import type { FilePair, Observation } from '../../check';
import { isPaged } from '../../part-values';
import { alignmentOf } from '../alignment';
import { changed, SAME } from '../stated';
import { cellsOf, tablesShown } from './cells';
import { misplacedCells } from './columns';
import { Findings } from './findings';
import { misspelt, wrongGlyphs } from './glyphs';
import { lostUnderlines, wrongPositions, wrongStrikes } from './marks';
import { outOfOrder } from './order';
import { overprinted } from './overprint';
import { PictureFindings } from './picture-findings';
import { wantedPictures } from './pictures';
import { contentsOf, missingRunningText, type PageContents } from './running';
import { unmarkedLetters, unshadedBlanks, wrongShading } from './shading';
import { sheetOf } from './sheet';
import { letterFinder } from './shown-letters';
import { sourceLookOf } from './source-look';
import { unseenLetters } from './visibility';

export type Subject =
  | 'legibility'
  | 'strike'
  | 'underline'
  | 'textPosition'
  | 'shading'
  | 'columns'
  | 'pictures'
  | 'running';

type Survey = Readonly<Record<Subject, readonly Observation[]>>;

/** Whether the target has pages to look at, and the source has none. */
export function isExport(pair: FilePair): boolean {
  return pagesOf(pair) !== undefined;
}

/** What the pages of an export show of a subject. Nothing for other pairs. */
export async function seenOnPages(
  pair: FilePair,
  subject: Subject,
): Promise<readonly Observation[]> {
  return (await surveyOf(pair))?.[subject] ?? [];
}

function pagesOf({ source, target }: FilePair): Pages | undefined {
  const [from, { content }] = [source.objects[0], target.objects[0]];
  return from.content.kind === 'text' && !isPaged(from) && content.kind === 'text'
    ? content.pages
    : undefined;
}

const surveyOf = oncePer(async (pair: FilePair): Promise<Survey | undefined> => {
  const pages = pagesOf(pair);
  return pages && survey(pair, pages);
});

async function survey(pair: FilePair, pages: Pages): Promise<Survey> {
  const [text] = pair.source.objects;
  const alignment = alignmentOf(text, pair.target.objects[0]);
  const { source } = alignment;
  const [look, cells, lettersAmong] = [
    sourceLookOf(pair.source, source),
    cellsOf(text),
    letterFinder(alignment),
  ];
  const [legibility, strikes, underlines, positions, shading, columns] = [
    'legibility',
    'strike-through',
    'underlining',
    'superscript or subscript',
    'shading',
    'table',
  ].map((subject) => new Findings(subject, source));
  const pictures = new PictureFindings(await wantedPictures(pair), look);
  const blanks: Observation[] = [];
  const contents: PageContents[] = [];

  async function examine(page: ShownPage, number: number): Promise<void> {
    const glyphs = page.glyphs();
    const letters = lettersAmong(glyphs);
    contents.push(contentsOf(letters, glyphs, alignment));
    const sheet = sheetOf(
      page,
      letters.map(({ glyph }) => glyph),
    );
    legibility.add(number, [
      ...wrongGlyphs(letters, look, sheet, page),
      ...misspelt(letters, glyphs, alignment.target),
      ...unseenLetters(letters, glyphs, look, sheet),
      ...outOfOrder(letters, look),
      ...overprinted(letters, glyphs, look),
    ]);
    strikes.add(number, wrongStrikes(letters, look, sheet));
    underlines.add(number, lostUnderlines(letters, look, sheet));
    positions.add(number, wrongPositions(letters, look));
    shading.add(number, unmarkedLetters(letters, look, sheet));
    for (const table of tablesShown(letters, cells)) {
      columns.add(number, misplacedCells(table, look, sheet));
      shading.add(number, wrongShading(table, look, sheet));
      const lost = unshadedBlanks(cells.blank.get(table[0].table) ?? [], table, sheet).at(0);
      if (!lost) continue;
      const place = `row ${lost.row}, column ${lost.column} of table ${lost.table}`;
      blanks.push(
        changed(`shading: on page ${number}, the empty cell in ${place} has lost its shading`),
      );
    }
    await pictures.add(number, page.pictures(), sheet);
  }

  for (let index = 0; index < pages.count; index++) {
    await pages.open(index, (page) => examine(page, index + 1));
  }
  const orSame = (found: Observation[], stated: boolean): Observation[] =>
    found.length === 0 && stated ? [SAME] : found;
  const has = (property: string): boolean => source.stretches(property).length > 0;
  return {
    legibility: orSame(
      legibility.observations(),
      contents.some(({ body }) => body),
    ),
    strike: orSame(strikes.observations(), has('strike')),
    underline: orSame(underlines.observations(), has('underline')),
    textPosition: orSame(positions.observations(), has('textPosition')),
    shading: orSame(
      [...shading.observations(), ...blanks],
      ['cellShading', 'paragraphShading', 'highlightColour'].some(has),
    ),
    columns: columns.observations(),
    pictures: pictures.observations(),
    running: ['header', 'footer'].flatMap((role) =>
      missingRunningText(text, alignment, contents, role),
    ),
  };
}
