import { setFlagsFromString } from 'node:v8';
import { mergeFields, valuesOf, type Fields } from '../../fields';
import type { FoundPart, Found } from '../../reader';
import type { SourceFile } from '../../source-file';
import { withoutRepeats } from '../../values';
import { readAnnotations, readForm } from './annotations';
import { catalogFields, unreadEntries } from './catalog';
import { destinationsOf, type LeadsTo } from './destinations';
import { identityOf } from './identity';
import { Flow, type Piece } from './flow';
import { rounded } from './graphics';
import { Pictures } from './images';
import { inherited, listOf, nodesOf, type Dict } from './objects';
import { openPdf } from './open';
import { readContent, type Shared } from './page';
import { ResourceUse } from './resource-use';
import { shownPages, type PageNotes } from './shown-pages';
import { alternativeTexts, structureSpans } from './structure';
import { thumbnailOf } from './thumbnail';

const PAGE_KEYS =
  /^(Type|Parent|Resources|Contents|Annots|\w+Box|Rotate|UserUnit|Group|StructParents|Tabs|LastModified|Thumb)$/;

/**
 * V8 lets its heap grow to four times what is in use, and every page's glyphs soon are garbage.
 * From this many pages on that is a hundred megabytes, so the process is told to collect sooner.
 */
const MANY_PAGES = 500;

/** Each page with its ancestors, from which it inherits. */
function pagePaths(catalog: Dict, file: SourceFile): Dict[][] {
  const root = catalog.dict('Pages');
  const paths = nodesOf(root, (node) => node.list('Kids')).filter(([node]) => !node.get('Kids'));
  if (paths.length !== root.number('Count')) {
    throw file.fault(
      `damaged PDF: it counts ${root.number('Count')} pages and holds ${paths.length}`,
    );
  }
  file.checkObjects(paths.length);
  return paths;
}

function pageSize(path: readonly Dict[]): Fields[string] {
  const box = listOf(inherited(path, 'CropBox') ?? inherited(path, 'MediaBox')).map(Number);
  const sides = [box[2] - box[0], box[3] - box[1]];
  const unit = path[0].number('UserUnit', 1);
  return box.length === 4
    ? { list: sides.map((side) => rounded(Math.abs(side) * unit)) }
    : undefined;
}

/** Viewers disagree on what to show of a page whose boxes leave nothing. */
function hasArea(path: readonly Dict[]): boolean {
  const boxes = ['MediaBox', 'CropBox']
    .map((key) => listOf(inherited(path, key)).map(Number))
    .filter((box) => box.length === 4);
  const overlap = (n: number): boolean =>
    Math.max(...boxes.map((box) => Math.min(box[n], box[n + 2]))) <
    Math.min(...boxes.map((box) => Math.max(box[n], box[n + 2])));
  return overlap(0) && overlap(1) && path[0].number('UserUnit', 1) > 0;
}

/** Adds pieces, and gives the place of their first letter. */
function startOf(flow: Flow, pieces: readonly Piece[]): number {
  return flow.add(pieces).find((place) => place >= 0) ?? 0;
}

/** Reads one page at a time into the flow: the bodies, then the headers, footers and comments. */
async function readPages(
  paths: readonly Dict[][],
  flow: Flow,
  leadsTo: LeadsTo,
  shared: Shared,
): Promise<{ notes: PageNotes[]; fields: Fields[] }> {
  const { file } = shared;
  const [fields, comments]: [Fields[], (readonly Piece[])[]] = [[], []];
  const pages = [];
  for (const [index, path] of paths.entries()) {
    if (!hasArea(path)) throw file.fault(`damaged PDF: page ${index + 1} has no area`);
    const annotations = readAnnotations(path[0], index, leadsTo, file);
    const content = await readContent(path, index, annotations.linkAt, shared);
    const { body, header, footer } = content.regions;
    const starts = {
      body: startOf(flow, [{ text: '', gap: 'pageBreak' }, ...body]),
      header: 0,
      footer: 0,
    };
    pages.push({ header, footer, notes: { ...content.notes, starts } });
    comments.push(annotations.pieces);
    fields.push(content.fields, {
      ...annotations.fields(),
      pdfPageSize: pageSize(path),
      rotationPrint: ((Number(inherited(path, 'Rotate') ?? 0) % 360) + 360) % 360,
      otherData: [
        ...unreadEntries(path[0], PAGE_KEYS, `page ${index + 1} `, file),
        ...thumbnailOf(path[0], index, file),
      ],
    });
  }
  for (const margin of ['header', 'footer'] as const) {
    for (const page of pages) page.notes.starts[margin] = startOf(flow, page[margin]);
  }
  flow.add(comments.flat());
  return { notes: pages.map(({ notes }) => notes), fields };
}

export async function read(file: SourceFile): Promise<Found> {
  const { catalog, info, leftovers } = openPdf(file);
  const paths = pagePaths(catalog, file);
  const leaves = paths.map(([page]) => page);
  const leadsTo = destinationsOf(catalog, leaves, file);
  const pictures = new Pictures(file);
  const uses = new ResourceUse(file);
  const layered = catalog.get('OCProperties') !== undefined;
  const flow = new Flow();
  if (paths.length >= MANY_PAGES) setFlagsFromString('--heap-growing-percent=30');
  const shared: Shared = { file, layered, styles: new Map(), pictures, uses, leftovers };
  const pages = await readPages(paths, flow, leadsTo, shared);
  const form = readForm(catalog.dict('AcroForm'), file);
  uses.callFormFonts(catalog.dict('AcroForm'));
  await uses.addLeftovers(leftovers);
  const tags = catalog.dict('StructTreeRoot');
  flow.add([...form.pieces, ...alternativeTexts(tags)]);
  const fields = mergeFields(
    await catalogFields(catalog, info, leaves, leadsTo, file),
    form.fields,
    { otherData: leftovers.digests() },
    ...pages.fields,
  );
  const parts: FoundPart[] = [
    {
      content: {
        kind: 'text',
        text: flow.text,
        spans: [...flow.spans, ...structureSpans(tags, flow.marks)],
        pages: shownPages(file, pages.notes),
      },
      fields: { ...fields, attachment: withoutRepeats(valuesOf(fields.attachment)) },
    },
  ];
  parts.push(...(await pictures.parts()));
  return { ...identityOf(catalog, fields, file), parts };
}
