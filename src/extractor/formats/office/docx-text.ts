import { LimitError } from '../../../limits';
import { XML_NAMESPACE, type XmlElement } from '../../../xml/element';
import type { Fields } from '../../fields';
import type { SideRole, TextBuilder } from '../../text-builder';
import type { Container } from './container';
import { branchOf, readDrawing } from './docx-drawing';
import { fieldsOfCode, OpenFields } from './docx-fields';
import type { DocxNumbering } from './docx-numbering';
import { referencesOf, type Relationships } from './docx-parts';
import { shading, val, type DocxStyles, type Inherited } from './docx-styles';
import { tableOf } from './docx-tables';
import { all, at, attribute, below } from './markup';
import { showsWhenEmpty } from './showing';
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
  /** Call after a paragraph that may hold a section's properties. */
  endSection(section: XmlElement | undefined): void;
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
const XML_SPACE = `{${XML_NAMESPACE}}space`;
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
  const layers = [properties, ...line.map((style) => at(style, 'pPr'))];
  const paragraphShading = shading(layers.map((layer) => at(layer, 'shd')).find(Boolean));
  const close = out.open({ paragraph: true, paragraphShading });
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
  document.endSection(at(properties, 'sectPr'));
}

function table(element: XmlElement, flow: Flow): void {
  const { fields, cells } = tableOf(element, flow.document.styles);
  flow.out.boundary();
  const close = flow.out.open(fields, true);
  for (const cell of cells) {
    const closeCell = flow.out.open(cell.fields, showsWhenEmpty(cell.fields));
    children(cell.element, { ...flow, table: cell.styles.map((style) => at(style, 'rPr')) });
    closeCell();
  }
  close();
}

/** White space at either end counts only under xml:space="preserve". */
const text: Handler = (element, flow) => {
  let around: XmlElement | undefined = element;
  while (around && !around.attributes.has(XML_SPACE)) around = around.parent;
  const kept = around?.attributes.get(XML_SPACE) === 'preserve';
  write(
    kept ? element.text : element.text.replace(/^[ \t\r\n]+|(?<![ \t\r\n])[ \t\r\n]+$/g, ''),
    flow,
  );
};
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
