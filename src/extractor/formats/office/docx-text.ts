import { LimitError } from '../../../limits';
import type { XmlElement } from '../../../xml/element';
import type { Fields } from '../../fields';
import type { SideRole, TextBuilder } from '../../text-builder';
import type { Container } from './container';
import { branchOf, readDrawing } from './docx-drawing';
import { fieldsOfCode, OpenFields } from './docx-fields';
import type { DocxNumbering } from './docx-numbering';
import { referencesOf, type Relationships } from './docx-parts';
import { val, type DocxStyles, type Inherited } from './docx-styles';
import { all, at, attribute, below, integer } from './markup';
import { scriptRuns } from './typography';

/** Markup with the relationships of the part that holds it. */
export interface Story {
  readonly root: XmlElement;
  readonly relationships: Relationships;
}

export interface WordDocument {
  readonly container: Container;
  readonly styles: DocxStyles;
  readonly numbering: DocxNumbering;
  /** Reads the note that a reference calls, and gives its number. */
  callNote(reference: XmlElement): string;
}

interface Flow extends Inherited {
  readonly document: WordDocument;
  readonly relationships: Relationships;
  readonly out: TextBuilder;
  readonly fields: OpenFields;
  readonly run?: XmlElement;
  readonly noteNumber?: string;
}

type Handler = (element: XmlElement, flow: Flow) => void;

/** Properties, which are read with what they describe, and marks that show nothing. */
const SILENT = new Set(
  `pPr rPr tblPr tblPrEx tblGrid trPr tcPr sectPr sdtEndPr smartTagPr customXmlPr rubyPr proofErr
  bookmarkStart bookmarkEnd permStart permEnd commentRangeStart commentRangeEnd commentReference
  annotationRef lastRenderedPageBreak softHyphen separator continuationSeparator
  moveFromRangeStart moveFromRangeEnd moveToRangeStart moveToRangeEnd`.split(/\s+/),
);
const WRAPPERS = new Set('sdt sdtContent smartTag customXml dir bdo ruby rubyBase rt'.split(' '));

/** Reads a body, header, note or other story into a builder. */
export function readStory(
  document: WordDocument,
  { root, relationships }: Story,
  out: TextBuilder,
  noteNumber?: string,
): void {
  const fields = new OpenFields(out);
  children(root, { document, relationships, out, fields, noteNumber });
  fields.closeAll();
}

function revision(kind: string, element: XmlElement): Fields {
  return { trackedChange: { name: kind, value: attribute(element, 'author') ?? '' } };
}

function children(element: XmlElement | undefined, flow: Flow): void {
  for (const child of element?.children ?? []) {
    if (Object.hasOwn(HANDLERS, child.name)) HANDLERS[child.name](child, flow);
    else if (!SILENT.has(child.name)) other(child, flow);
  }
}

function other(element: XmlElement, flow: Flow): void {
  const { container } = flow.document;
  if (!WRAPPERS.has(element.name)) container.keep(element);
  for (const { target, external } of referencesOf(container, flow.relationships, element)) {
    if (external) container.keepLink(target);
  }
  children(element, flow);
}

function under(fields: Fields, element: XmlElement, flow: Flow): void {
  const close = flow.out.open(fields, true);
  children(element, flow);
  close();
}

function aside(role: SideRole, element: XmlElement, flow: Flow, fields: Fields = {}): void {
  const out = flow.out.side(role);
  const inherited = role === 'textBox' ? { table: undefined, run: undefined } : {};
  const side = { ...flow, ...inherited, out, fields: new OpenFields(out) };
  under(fields, element, side);
  side.fields.closeAll();
}

function write(text: string, flow: Flow, more?: Fields): void {
  if (flow.fields.takes(text)) return;
  for (const [piece, script] of scriptRuns(text)) {
    flow.out.append(piece, { ...flow.document.styles.fields(flow.run, flow, script), ...more });
  }
}

function label(text: string, flow: Flow): void {
  write(text, flow, { textRole: 'label' });
}

function paragraph(element: XmlElement, outer: Flow): void {
  const { out, document } = outer;
  const properties = at(element, 'pPr');
  const line = document.styles.line('paragraph', val(properties, 'pStyle'));
  const flow = { ...outer, paragraph: line.map((style) => at(style, 'rPr')) };
  out.boundary();
  const close = out.open({ paragraph: true });
  const deleted = at(properties, 'rPr', 'del') ?? at(properties, 'rPr', 'moveFrom');
  const item = deleted ? undefined : document.numbering.next(properties, line);
  if (item) {
    const paragraph = [at(properties, 'rPr'), ...flow.paragraph];
    label(item.text, { ...flow, paragraph, run: at(item.level, 'rPr') });
    if (val(item.level, 'suff') !== 'nothing') out.boundary();
  }
  children(element, flow);
  close();
  out.boundary();
}

function table(element: XmlElement, flow: Flow): void {
  const rows = below(element, 'tr');
  const width = (cell: XmlElement): number => integer(at(cell, 'tcPr', 'gridSpan'), 'val') ?? 1;
  const columns = rows.reduce(
    (most, row) => Math.max(most, sum(below(row, 'tc').map(width))),
    all(at(element, 'tblGrid'), 'gridCol').length,
  );
  const size = { tableNumberOfRows: rows.length, tableNumberOfColumns: columns };
  flow.out.boundary();
  const close = flow.out.open(size, true);
  rows.forEach((row, y) => {
    let column = 1 + (integer(at(row, 'trPr', 'gridBefore'), 'val') ?? 0);
    below(row, 'tc').forEach((cell, x, cells) => {
      const table = flow.document.styles.cell(at(element, 'tblPr'), {
        firstRow: y === 0,
        lastRow: y === rows.length - 1,
        firstCol: x === 0,
        lastCol: x === cells.length - 1,
      });
      const closeCell = flow.out.open({ tableCell: { list: [y + 1, column] } });
      children(cell, { ...flow, table });
      closeCell();
      column += width(cell);
    });
  });
  close();
}

function sum(numbers: readonly number[]): number {
  return numbers.reduce((total, each) => total + each, 0);
}

const text: Handler = (element, flow) => write(element.text, flow);
const space: Handler = (_, flow) => write(' ', flow);
const insertion: Handler = (element, flow) => under(revision('insertion', element), element, flow);
const deletion: Handler = (element, flow) =>
  aside('deletion', element, flow, revision('deletion', element));

const code: Handler = (element, { fields, out }) => {
  if (!fields.takes(element.text)) out.mark(fieldsOfCode(element.text));
};

const drawing: Handler = (element, flow) => {
  const boxes = readDrawing(element, flow.document.container, flow.relationships, flow.out);
  for (const box of boxes) aside('textBox', box, flow);
};

const noteCall: Handler = (element, flow) => {
  flow.out.mark({ footnote: true });
  label(flow.document.callNote(element), flow);
};

const noteNumber: Handler = (_, flow) => label(`${flow.noteNumber ?? ''} `, flow);

/** The text alone does not tell a fraction from a product, so the structure is recorded too. */
const equation: Handler = (element, flow) => {
  flow.document.container.keep(element, 'equation');
  for (const piece of below(element, 't')) text(piece, flow);
};

const HANDLERS: Readonly<Record<string, Handler>> = {
  p: paragraph,
  tbl: table,
  r: (element, flow) => children(element, { ...flow, run: at(element, 'rPr') }),
  t: text,
  delText: text,
  instrText: code,
  delInstrText: code,
  tab: space,
  ptab: space,
  br: space,
  cr: space,
  noBreakHyphen: (_, flow) => write('\u2011', flow),
  ins: insertion,
  moveTo: insertion,
  del: deletion,
  moveFrom: deletion,
  drawing,
  pict: drawing,
  object: drawing,
  footnoteReference: noteCall,
  endnoteReference: noteCall,
  footnoteRef: noteNumber,
  endnoteRef: noteNumber,
  oMath: equation,
  oMathPara: equation,
  AlternateContent: (element, flow) => children(branchOf(element), flow),
  fldSimple: (element, flow) =>
    under(fieldsOfCode(attribute(element, 'instr') ?? ''), element, flow),
  fldChar(element, { fields, document: { container } }) {
    for (const form of all(element, 'ffData')) container.keep(form, 'form field');
    const { limits, name } = container.file;
    if (fields.step(attribute(element, 'fldCharType')) > limits.maxDepth) {
      throw new LimitError('maxDepth', limits, { document: name });
    }
  },
  sdtPr(element, { document }) {
    for (const list of all(element, 'dropDownList', 'comboBox')) {
      document.container.keep(list, 'form field');
    }
  },
  sym(element, flow) {
    const point = attribute(element, 'char') ?? '';
    if (!/^(?!d[89a-f]..)[\da-f]{1,4}$/i.test(point)) return flow.document.container.keep(element);
    write(String.fromCharCode(parseInt(point, 16)), flow, { fontName: attribute(element, 'font') });
  },
  hyperlink(element, flow) {
    const id = attribute(element, 'id');
    const target = id ? flow.relationships.get(id)?.target : '';
    if (target === undefined) throw flow.document.container.missing('relationship', id ?? '');
    const anchor = attribute(element, 'anchor');
    under({ hypertextLink: anchor ? `${target}#${anchor}` : target }, element, flow);
  },
};
