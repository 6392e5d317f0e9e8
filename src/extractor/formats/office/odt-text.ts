import { posix } from 'node:path';
import { mixedContent, type XmlElement } from '../../../xml/element';
import type { Fields } from '../../fields';
import type { SideRole, TextBuilder } from '../../text-builder';
import type { Container } from './container';
import { showEquation } from './equation';
import { all, at, attribute, below, canonical, flag, integer, textWithin } from './markup';
import { beyondPage, measureOf, type Page } from './obstruction';
import { fromMathMl } from './odt-equation';
import type { Item, OdtLists } from './odt-lists';
import type { OdtSections } from './odt-sections';
import { boxFields, floatOf, showingOf } from './odt-showing';
import { groundOf, propertiesOf, type OdtStyles } from './odt-styles';
import { tableOf, times, type Table } from './odt-tables';
import { showsWhenEmpty } from './showing';
import { points, scriptRuns } from './typography';

export interface Flow {
  readonly container: Container;
  readonly styles: OdtStyles;
  readonly lists: OdtLists;
  /** The tracked insertions by id, with what ends each one that is open. */
  readonly insertions: Map<string, { readonly fields: Fields; close?: () => void }>;
  readonly out: TextBuilder;
  /** The MathML of the objects that are formulas. */
  readonly formulas: ReadonlyMap<XmlElement, XmlElement>;
  readonly page: () => Page;
  /** The styles in force, nearest first. */
  readonly line?: readonly XmlElement[];
  readonly more?: Fields;
  readonly item?: Item;
  readonly cells?: Table['cells'];
  /** Given in the body, outside its tables. */
  readonly sections?: OdtSections;
}

type Handler = (element: XmlElement, flow: Flow) => void;

const words = (list: string): ReadonlySet<string> => new Set(list.split(/\s+/));

/** Declarations, and marks that show nothing. */
const SILENT = words(
  `sequence-decls variable-decls soft-page-break bookmark bookmark-start bookmark-end number change
  reference-mark reference-mark-start reference-mark-end annotation-end table-column table-columns
  table-header-columns table-column-group calculation-settings table-of-content-source
  alphabetical-index-source illustration-index-source table-index-source object-index-source
  user-index-source bibliography-source change-info contour-polygon contour-path enhanced-geometry`,
);
const WRAPPERS = words(
  `table-header-rows table-rows table-row-group index-body index-title table-of-content
  alphabetical-index illustration-index table-index object-index user-index bibliography ruby
  ruby-base ruby-text meta region-left region-center region-right`,
);
/** Fields whose text is all their content. */
const FIELDS = words(
  `date time title subject description keywords author-name author-initials initial-creator creator
  creation-date creation-time modification-date modification-time print-date print-time file-name
  chapter sequence sequence-ref bookmark-ref reference-ref note-ref user-defined word-count
  variable-get user-field-get`,
);

export function readContent(element: XmlElement | undefined, flow: Flow): void {
  for (const item of element ? mixedContent(element) : []) {
    if (typeof item === 'string') write(item, flow);
    else visit(item, flow);
  }
}

function readAside(role: SideRole, element: XmlElement | undefined, flow: Flow): void {
  readContent(element, aside(role, flow));
}

function visit(element: XmlElement, flow: Flow): void {
  const { name, namespace } = element;
  if (SILENT.has(name)) return;
  if (namespace.includes(':svg-compatible:')) return readAside('altText', element, flow);
  const floatsOverText = namespace.includes(':drawing:') && floatOf(element, flow.styles);
  if (floatsOverText) flow.out.mark({ floatsOverText });
  if (Object.hasOwn(HANDLERS, name)) return HANDLERS[name](element, flow);
  if (FIELDS.has(name)) return under({ fieldCode: name }, element, flow);
  if (namespace.includes(':drawing:')) return shape(element, flow);
  if (!WRAPPERS.has(name)) flow.container.keep(element);
  readContent(element, flow);
}

/** A rectangle with words in it is a text box and no more. Any other shape is also a figure. */
function shape(element: XmlElement, flow: Flow): void {
  const worded = all(element, 'p', 'h', 'list', 'table').some(
    (each) => textWithin(each).trim() !== '',
  );
  const type = attribute(at(element, 'enhanced-geometry'), 'type') ?? element.name;
  if (!worded) flow.container.keep(element);
  else if (!/^(rect|rectangle|ooxml-rect|mso-spt202)$/.test(type))
    flow.container.keep(element, 'shape with text');
  under(
    worded ? boxFields(element, flow.styles, flow.page()) : {},
    element,
    aside('textBox', flow),
  );
}

function aside(role: SideRole, flow: Flow): Flow {
  return {
    ...flow,
    out: flow.out.side(role),
    line: undefined,
    more: undefined,
    item: undefined,
    sections: undefined,
  };
}

function under(fields: Fields, element: XmlElement | undefined, flow: Flow): void {
  const close = flow.out.open(fields, true);
  readContent(element, flow);
  close();
}

function write(text: string, { out, styles, line = [], more }: Flow): void {
  for (const [piece, script] of scriptRuns(text)) {
    out.append(piece, { ...styles.fields(line, script), ...more });
  }
}

function label(text: string, flow: Flow): void {
  write(text, { ...flow, more: { ...flow.more, textRole: 'label' } });
}

function styled(element: XmlElement | undefined, flow: Flow): Flow {
  const names = [attribute(element, 'style-name'), attribute(element, 'class-names')];
  const line = names.flatMap((each) => each?.split(' ') ?? []);
  return {
    ...flow,
    line: [...line.flatMap((name) => flow.styles.line('text', name)), ...(flow.line ?? [])],
  };
}

function paragraphFields(element: XmlElement, line: readonly XmlElement[], page: Page): Fields {
  const indent = (side: string): number =>
    points(propertiesOf(line, 'paragraph')(`margin-${side}`)) ?? 0;
  const capital = line.map((style) => at(style, 'paragraph-properties', 'drop-cap')).find(Boolean);
  const letters = (): number =>
    attribute(capital, 'length') === 'word'
      ? textWithin(element).trim().split(/\s/)[0].length
      : (integer(capital, 'length') ?? 1);
  return {
    paragraph: true,
    paragraphShading: groundOf(line, 'paragraph'),
    dropCapital: (integer(capital, 'lines') ?? 1) > 1 ? letters() : undefined,
    textObstruction: beyondPage(page, indent('left'), measureOf(page) - indent('right')),
  };
}

function paragraph(element: XmlElement, outer: Flow, counted?: Item): void {
  const { out, styles, lists } = outer;
  const line = styles.line('paragraph', attribute(element, 'style-name'));
  const flow = { ...outer, line, item: undefined };
  const listName = line.flatMap((style) => attribute(style, 'list-style-name') ?? []).at(0);
  let item = counted && { ...counted, style: counted.style ?? styles.lists.get(listName ?? '') };
  const heading = element.name === 'h' && attribute(element, 'is-list-header') !== 'true';
  if (heading && !outer.item && listName !== '') {
    const depth = (integer(element, 'outline-level') ?? 1) - 1;
    const start = integer(element, 'start-value');
    item = { style: styles.outline, counts: lists.outline, depth, start };
  }
  out.boundary();
  outer.sections?.enter(line);
  // ODF wraps even one deleted word in a paragraph.
  const close = out.open(
    element.parent?.name === 'deletion' ? {} : paragraphFields(element, line, outer.page()),
  );
  if (item) {
    const { text, level } = lists.next(item);
    label(text, styled(level, { ...flow, line: level ? [level, ...line] : line }));
    const spacing = at(level, 'list-level-properties', 'list-level-label-alignment');
    if (attribute(spacing, 'label-followed-by') !== 'nothing') out.boundary();
  }
  readContent(element, flow);
  close();
  out.boundary();
}

/** Only the first paragraph of an item has its label. */
function listItem(element: XmlElement, flow: Flow, list: Item): void {
  const item = { ...list, start: integer(element, 'start-value') };
  const first = element.children.find(({ name }) => !SILENT.has(name));
  for (const child of element.children) {
    const labelled = child === first && element.name !== 'list-header' && /^[ph]$/.test(child.name);
    if (labelled) paragraph(child, { ...flow, item }, item);
    else visit(child, { ...flow, item });
  }
}

function list(element: XmlElement, flow: Flow): Item {
  return {
    style: flow.styles.lists.get(attribute(element, 'style-name') ?? '') ?? flow.item?.style,
    counts: flow.item?.counts ?? flow.lists.countsOf(element),
    depth: flow.item ? flow.item.depth + 1 : (integer(element, 'level') ?? 1) - 1,
  };
}

const repeated: Handler = (element, flow) => {
  if (attribute(element, 'formula')) flow.container.keep(element, 'formula');
  const empty = below(element, 'p', 'h', 'frame').length === 0;
  const rounds = empty ? 1 : times(element);
  if (rounds > 1) flow.container.claimRepeats(rounds * canonical(element).length);
  for (let round = 0; round < rounds; round++) readContent(element, flow);
};

/** The file or folder of the archive that an element shows, unless that lies elsewhere. */
function embedded(element: XmlElement, { container }: Flow): string | undefined {
  const href = attribute(element, 'href');
  if (!href) return void container.keep(element);
  if (/^([a-z][\w+.-]*:|\/|\.\.\/)/i.test(href)) return void container.keepLink(href);
  return posix.normalize(href.replace(/^#/, '')).replace(/\/$/, '');
}

const object: Handler = (element, flow) => {
  const formula = flow.formulas.get(element);
  if (formula) return showEquation(flow.container, flow.out, fromMathMl(formula));
  const name = embedded(element, flow);
  const { zip } = flow.container;
  if (name && !zip.has(name) && !zip.has(`${name}/content.xml`)) {
    throw flow.container.missing('object', name);
  }
};

/** More spaces than this fit on no line. */
const MOST_SPACES = 256;

const spaces: Handler = (element, { out }) => {
  const count = Math.min(Math.max(1, integer(element, 'c') ?? 1), MOST_SPACES);
  out.append(' '.repeat(count), {}, true);
};
const pageNumber: Handler = (element, flow) => under({ textRole: 'pageNumber' }, element, flow);
const hidden = (flow: Flow): Flow => ({ ...flow, more: { ...flow.more, hidden: true } });

const HANDLERS: Readonly<Record<string, Handler>> = {
  p: paragraph,
  h: paragraph,
  s: spaces,
  tab: (_, { out }) => out.append('\t', {}, true),
  'line-break': (_, { out }) => out.boundary(),
  span: (element, flow) => readContent(element, styled(element, flow)),
  a: (element, flow) =>
    under({ hypertextLink: attribute(element, 'href') }, element, styled(element, flow)),
  'page-number': pageNumber,
  'page-count': pageNumber,
  section(element, flow) {
    const unseen = attribute(element, 'display') === 'none' || flag(element, 'is-hidden');
    readContent(element, unseen ? hidden(flow) : flow);
  },
  list(element, flow) {
    const own = list(element, flow);
    for (const child of element.children) listItem(child, flow, own);
  },
  'numbered-paragraph': (element, flow) => listItem(element, flow, list(element, flow)),
  table(element, flow) {
    flow.sections?.enter(flow.styles.line('table', attribute(element, 'style-name')));
    const { fields, cells } = tableOf(element, flow.styles, flow.page());
    under(fields, element, { ...flow, cells, item: undefined, sections: undefined });
  },
  'table-row': repeated,
  'table-cell'(element, flow) {
    const fields = flow.cells?.get(element) ?? {};
    const close = flow.out.open(fields, showsWhenEmpty(fields));
    repeated(element, flow);
    close();
  },
  'covered-table-cell': (element, flow) => repeated(element, hidden(flow)),
  note(element, flow) {
    const citation = at(element, 'note-citation')?.text ?? '';
    flow.out.mark({ footnote: true });
    label(citation, flow);
    const side = aside(
      attribute(element, 'note-class') === 'endnote' ? 'endnote' : 'footnote',
      flow,
    );
    label(citation, side);
    readContent(at(element, 'note-body'), side);
  },
  annotation(element, flow) {
    const side = aside('comment', flow);
    const close = side.out.open({ commentAuthor: at(element, 'creator')?.text || undefined });
    for (const child of all(element, 'p', 'list')) visit(child, side);
    close();
  },
  'tracked-changes'(element, flow) {
    for (const change of below(element, 'insertion', 'deletion')) {
      const author = at(change, 'change-info', 'creator')?.text ?? '';
      const fields = { trackedChange: { name: change.name, value: author } };
      if (change.name === 'deletion') under(fields, change, aside('deletion', flow));
      flow.insertions.set(attribute(change.parent, 'id') ?? '', { fields });
    }
  },
  'change-start'(element, { insertions, out }) {
    const change = insertions.get(attribute(element, 'change-id') ?? '');
    if (change) change.close ??= out.open(change.fields);
  },
  'change-end'(element, { insertions }) {
    const id = attribute(element, 'change-id') ?? '';
    insertions.get(id)?.close?.();
    insertions.delete(id);
  },
  forms(element, { container }) {
    if (
      below(element, 'form').some((form) => all(form, 'properties').length < form.children.length)
    ) {
      container.keep(element);
    }
  },
  frame(element, flow) {
    for (const child of element.children) visit(child, flow);
  },
  'text-box'(element, flow) {
    const frame = element.parent ?? element;
    const fields = boxFields(frame, flow.styles, flow.page());
    // With a colour and nothing in it, it is a shape.
    const empty = textWithin(element).trim() === '' && below(element, 'frame').length === 0;
    if (fields.groundColour && empty) flow.container.keep(frame, 'drawing');
    under(fields, element, aside('textBox', flow));
  },
  image(element, flow) {
    const { container, out } = flow;
    const data = at(element, 'binary-data');
    const name = data ? 'inline picture' : embedded(element, flow);
    // A program draws an object's stand-in afresh at each saving.
    const standIn = all(element.parent, 'object', 'object-ole').length > 0;
    if (name && !(standIn && name.startsWith('ObjectReplacements/'))) {
      container.showPicture(
        out,
        name,
        showingOf(element.parent, flow.styles, flow.page()),
        data && Buffer.from(data.text, 'base64'),
      );
    }
    for (const child of all(element, 'p', 'list')) visit(child, aside('textBox', flow));
  },
  object,
  'object-ole': object,
};
