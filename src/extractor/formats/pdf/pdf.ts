import { mergeFields, valuesOf, type Fields } from '../../fields';
import type { FoundPart, Found } from '../../reader';
import type { SourceFile } from '../../source-file';
import { withoutRepeats } from '../../values';
import { readAnnotations, readForm } from './annotations';
import { catalogFields, unreadEntries } from './catalog';
import { identityOf } from './identity';
import { PageContent, type Shared } from './content';
import { joinPieces, type Piece } from './flow';
import { IDENTITY, rounded } from './graphics';
import { Pictures } from './images';
import { dictOf, inherited, listOf, nodesOf, type Dict } from './objects';
import { shownPages } from './shown-pages';
import { openPdf, trailingData } from './open';
import { streamBytes } from './streams';
import { alternativeTexts, structureSpans } from './structure';
import { boxOf, overlap, Visibility } from './visibility';

const PAGE_KEYS =
  /^(Type|Parent|Resources|Contents|Annots|\w+Box|Rotate|UserUnit|Group|StructParents|Tabs|LastModified)$/;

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

function readPage(
  path: readonly Dict[],
  pages: readonly Dict[],
  index: number,
  shared: Shared,
): { body: Piece[]; notes: readonly Piece[]; fields: Fields } {
  const { file } = shared;
  const [page] = path;
  const annotations = readAnnotations(pages, index, file);
  const [media, crop] = ['MediaBox', 'CropBox'].map((key) => boxOf(inherited(path, key), IDENTITY));
  const visibility = new Visibility(overlap(media, crop));
  const content = new PageContent(shared, page, annotations.linkAt, visibility);
  const streams = page
    .list('Contents')
    .flatMap((each) => [streamBytes(dictOf(each), file), Buffer.from('\n')]);
  content.run(Buffer.concat(streams), dictOf(inherited(path, 'Resources')));
  for (const mark of page.list('Annots').map(dictOf)) {
    const drawn = mark.get('AP') ?? !/^(Link|Popup)$/.test(mark.text('Subtype') ?? '');
    if (drawn) visibility.paint(boxOf(mark.get('Rect'), IDENTITY));
  }
  const drawing = content.drawingDigest();
  return {
    body: [{ text: '', gap: 'pageBreak' }, ...content.pieces],
    notes: annotations.pieces,
    fields: {
      ...annotations.fields(),
      pdfPageSize: pageSize(path),
      rotationPrint: ((Number(inherited(path, 'Rotate') ?? 0) % 360) + 360) % 360,
      vectorGraphics: drawing && { name: `page ${index + 1}`, sha256: drawing },
      otherData: unreadEntries(page, PAGE_KEYS, `page ${index + 1} `, file),
    },
  };
}

/** Moves headers and footers behind the body. */
function inReadingOrder(pieces: readonly Piece[]): Piece[] {
  const margins = ['header', 'footer'].flatMap((role) =>
    pieces.flatMap((piece, at): Piece[] => {
      if (piece.role?.textRole !== role) return [];
      return [pieces[at - 1].role === piece.role ? piece : { ...piece, gap: 'lineBreak' }];
    }),
  );
  return [...pieces.filter(({ role }) => !role), ...margins];
}

export async function read(file: SourceFile): Promise<Found> {
  const { catalog, info } = openPdf(file);
  const paths = pagePaths(catalog, file);
  const leaves = paths.map(([page]) => page);
  const pictures = new Pictures(file);
  const shared: Shared = {
    file,
    hiddenLayers: catalog.dict('OCProperties').dict('D').list('OFF'),
    fonts: new Map(),
    styles: new Map(),
    picture: (image, resources) => pictures.partOf(image, resources),
  };
  const pages = paths.map((path, index) => readPage(path, leaves, index, shared));
  const form = readForm(catalog.dict('AcroForm'), file);
  const tags = catalog.dict('StructTreeRoot');
  const {
    text,
    spans = [],
    marks,
  } = joinPieces([
    ...inReadingOrder(pages.flatMap(({ body }) => body)),
    ...pages.flatMap(({ notes }) => notes),
    ...form.pieces,
    ...alternativeTexts(tags),
  ]);
  const fields = mergeFields(
    await catalogFields(catalog, info, leaves, file),
    form.fields,
    trailingData(file),
    ...pages.map((page) => page.fields),
  );
  const notes = pages.map(({ body }, index) => ({
    unit: leaves[index].number('UserUnit', 1),
    parts: body.flatMap(({ picture }) =>
      picture ? (picture.imageData as { part: number }).part : [],
    ),
  }));
  const parts: FoundPart[] = [
    {
      content: {
        kind: 'text',
        text,
        spans: [...spans, ...structureSpans(tags, marks)],
        pages: shownPages(file, notes),
      },
      fields: { ...fields, attachment: withoutRepeats(valuesOf(fields.attachment)) },
    },
  ];
  parts.push(...(await pictures.parts()));
  return { ...identityOf(catalog, fields, file), parts };
}
