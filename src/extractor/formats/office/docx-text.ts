import { LimitError } from '../../../limits';
import { XML_NAMESPACE, type XmlElement } from '../../../xml/element';
import type { Fields } from '../../fields';
import type { SideRole, TextBuilder } from '../../text-builder';
import type { Container } from './container';
import { branchOf, groundOfBox, readDrawing } from './docx-drawing';
import { fromOmml } from './docx-equation';
import { fieldsOfCode, OpenFields } from './docx-fields';
import type { DocxNumbering } from './docx-numbering';
import { referencesOf, type Relationships } from './docx-parts';
import { fixedSizeOf, floatOf, placeOf } from './docx-showing';
import { shading, val, type DocxStyles, type Inherited } from './docx-styles';
import { tableOf } from './docx-tables';
import { showEquation } from './equation';
import { all, at, attribute, below } from './markup';
import { beyondPage, measureOf, type Page } from './obstruction';
import { showsWhenEmpty } from './showing';
import { scriptRuns, twips } from './typography';

/** Markup with the relationships of the part that holds it. */
export interface Story {
  readonly root: XmlElement;
  readonly relationships: Relationships;
}

export interface WordDocument {
  readonly container: Container;
  readonly styles: DocxStyles;
  readonly numbering: DocxNumbering;
  /** That of the section that is being read. */
  page(): Page;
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
  readonly more?: Fields;
  /** The drop capitals, by the paragraphs that they begin. */
  readonly capitals: Map<XmlElement, XmlElement>;
}

type Handler = (element: XmlElement, flow: Flow) => void;

/** Properties, which are read with what they describe, and marks that show nothing. */
const SILENT = new Set(
  `pPr rPr tblPr tblPrEx tblGrid trPr tcPr sectPr sdtEndPr smartTagPr customXmlPr rubyPr oMathParaPr proofErr
  bookmarkStart bookmarkEnd permStart permEnd commentRangeStart commentRangeEnd commentReference
  annotationRef lastRenderedPageBreak softHyphen separator continuationSeparator
  moveFromRangeStart moveFromRangeEnd moveToRangeStart moveToRangeEnd`.split(/\s+/),
);
const XML_SPACE = `{${XML_NAMESPACE}}space`;
const WRAPPERS = new Set(
  'oMathPara sdt sdtContent smartTag customXml dir bdo ruby rubyBase rt'.split(' '),
);

/** Reads a body, header, note or other story into a builder. */
export function readStory(
  document: WordDocument,
  { root, relationships }: Story,
  out: TextBuilder,
  noteNumber?: string,
): void {
  const fields = new OpenFields(out);
  children(root, { document, relationships, out, fields, noteNumber, capitals: new Map() });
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
    flow.out.append(
      piece,
      {
        ...flow.document.styles.fields(flow.run, flow, script),
        ...flow.more,
        ...more,
      },
      true,
    );
  }
}

function label(text: string, flow: Flow): void {
  write(text, flow, { textRole: 'label' });
}

/** A flow under a paragraph's properties and styles. */
function within(
  element: XmlElement,
  flow: Flow,
): Flow & Required<Pick<Flow, 'paragraph' | 'layout'>> {
  const line = flow.document.styles.line('paragraph', val(element, 'pPr', 'pStyle'));
  const layout = [element, ...line].map((each) => at(each, 'pPr'));
  return { ...flow, layout, paragraph: line.map((style) => at(style, 'rPr')) };
}

function paragraph(element: XmlElement, outer: Flow): void {
  const { out, document, capitals } = outer;
  const properties = at(element, 'pPr');
  const line = document.styles.line('paragraph', val(properties, 'pStyle'));
  const flow = within(element, outer);
  const setting = (name: string, ...keys: string[]): string | undefined =>
    flow.layout
      .flatMap((layer) => keys.flatMap((key) => attribute(at(layer, name), key) ?? []))
      .at(0);
  // Word keeps a drop capital in a paragraph of its own, before the rest of its word.
  if (/^(drop|margin)$/.test(setting('framePr', 'dropCap') ?? '') && !capitals.has(element)) {
    const siblings = all(element.parent, 'p', 'tbl', 'sdt');
    const next = siblings.at(siblings.indexOf(element) + 1);
    if (next?.name === 'p') return void capitals.set(next, element);
  }
  const capital = capitals.get(element);
  const indent = (...keys: string[]): number => twips(setting('ind', ...keys)) ?? 0;
  const page = document.page();
  out.boundary();
  const close = out.open({
    paragraph: true,
    paragraphShading: shading(flow.layout.map((layer) => at(layer, 'shd')).find(Boolean)),
    dropCapital:
      capital &&
      below(capital, 't')
        .map(({ text }) => text.trim())
        .join('').length,
    textObstruction: beyondPage(
      page,
      indent('left', 'start'),
      measureOf(page) - indent('right', 'end'),
    ),
  });
  const deleted = at(properties, 'rPr', 'del') ?? at(properties, 'rPr', 'moveFrom');
  const item = deleted ? undefined : document.numbering.next(properties, line);
  if (item) {
    const paragraph = [at(properties, 'rPr'), ...flow.paragraph];
    label(item.text, { ...flow, paragraph, run: at(item.level, 'rPr') });
    if (val(item.level, 'suff') !== 'nothing') out.boundary();
  }
  // Word places a drop capital by lowering it in a line of fixed height.
  const more = { textPosition: undefined, textObstruction: undefined };
  if (capital) children(capital, { ...within(capital, outer), more });
  children(element, flow);
  close();
  out.boundary();
  document.endSection(at(properties, 'sectPr'));
}

function table(element: XmlElement, flow: Flow): void {
  const { fields, cells } = tableOf(element, flow.document.styles, flow.document.page());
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
const tab: Handler = (_, flow) => write('\t', flow);
const lineEnd: Handler = (_, flow) => write('\n', flow);
const insertion: Handler = (element, flow) => under(revision('insertion', element), element, flow);
const deletion: Handler = (element, flow) =>
  aside('deletion', element, flow, revision('deletion', element));

const code: Handler = (element, { fields, out }) => {
  if (!fields.takes(element.text)) out.mark(fieldsOfCode(element.text));
};

const drawing: Handler = (element, flow) => {
  const { document, relationships, out } = flow;
  const textObstruction = placeOf(element, document.page());
  const floatsOverText = floatOf(element);
  if (floatsOverText) out.mark({ floatsOverText });
  for (const box of readDrawing(element, document.container, relationships, out, textObstruction)) {
    const fields = {
      groundColour: groundOfBox(box),
      fixedFrameSize: fixedSizeOf(box),
      textObstruction,
    };
    aside('textBox', box, flow, fields);
  }
};

const noteCall: Handler = (element, flow) => {
  flow.out.mark({ footnote: true });
  label(flow.document.callNote(element), flow);
};

const noteNumber: Handler = (_, flow) => label(`${flow.noteNumber ?? ''} `, flow);

const HANDLERS: Readonly<Record<string, Handler>> = {
  p: paragraph,
  tbl: table,
  r: (element, flow) => children(element, { ...flow, run: at(element, 'rPr') }),
  t: text,
  delText: text,
  instrText: code,
  delInstrText: code,
  tab,
  ptab: tab,
  br: lineEnd,
  cr: lineEnd,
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
  oMath: (element, { document, out }) => showEquation(document.container, out, fromOmml(element)),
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
