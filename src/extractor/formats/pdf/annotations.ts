import { otherData, type Annotation, type Digest, type Fields } from '../../fields';
import type { SourceFile } from '../../source-file';
import type { Piece } from './flow';
import { rounded, type Point } from './graphics';
import { Dict, dictOf, EMPTY, inherited, listOf, nodesOf, textOf, type Item } from './objects';
import { digestOf, streamBytes } from './streams';

/** Where a link or bookmark leads: a URL, `#name`, `#page=N`, or the digest of another action. */
export function targetOf(source: Dict, pages: readonly Dict[], file: SourceFile): string {
  const action = source.dict('A');
  const uri = action.get('URI');
  if (Buffer.isBuffer(uri)) return uri.toString(uri.includes(0) ? 'latin1' : 'utf8');
  if (action !== EMPTY && action.get('S') !== 'GoTo') {
    return `${action.text('S')}=sha256:${digestOf(action, file)}`;
  }
  const [place] = listOf(source.get('Dest') ?? action.get('D'));
  return place instanceof Dict ? `#page=${pages.indexOf(place) + 1}` : `#${textOf(place) ?? ''}`;
}

export function attachmentOf(specification: Dict, file: SourceFile): Digest[] {
  const stream = specification.dict('EF').get('UF') ?? specification.dict('EF').get('F');
  const name = specification.text('UF') ?? specification.text('F') ?? '';
  return stream ? [otherData(name, streamBytes(dictOf(stream), file))] : [];
}

export function aside(text: string | undefined, textRole: string, more?: Fields): Piece[] {
  return text?.trim() ? [{ text, gap: 'word', role: { textRole, ...more } }] : [];
}

function longText(item: Item, file: SourceFile): string | undefined {
  return textOf(item instanceof Dict && item.stored ? streamBytes(item, file) : item);
}

export interface Annotations {
  readonly linkAt: (point: Point) => Fields | undefined;
  readonly pieces: readonly Piece[];
  /** Known once the page's text has been through `linkAt`. */
  fields(): Fields;
}

export function readAnnotations(
  pages: readonly Dict[],
  index: number,
  file: SourceFile,
): Annotations {
  const all = pages[index].list('Annots').map(dictOf);
  const others = all.filter((each) => !/^(Link|Popup|)$/.test(each.text('Subtype') ?? ''));
  const links = all
    .filter((each) => each.get('Subtype') === 'Link')
    .map((link) => ({
      box: link.numbers('Rect'),
      fields: { hypertextLink: targetOf(link, pages, file) },
      used: false,
    }));

  function described(annotation: Dict): Annotation {
    const kept = [
      'AP',
      'AS',
      'A',
      'AA',
      'C',
      'F',
      'InkList',
      'QuadPoints',
      'Vertices',
      'L',
      'RC',
      'Sound',
      'Movie',
      '3DD',
      'RichMediaContent',
    ];
    const appearance = digestOf(
      kept.map((key) => annotation.get(key)),
      file,
    );
    const box = annotation.numbers('Rect').map(rounded);
    const title = annotation.text('T') ?? '';
    return { page: index + 1, subtype: annotation.text('Subtype') ?? '', box, title, appearance };
  }

  return {
    linkAt([x, y]) {
      const link = links.find(
        ({ box: [a, b, c, d] }) => (x - a) * (x - c) <= 0 && (y - b) * (y - d) <= 0,
      );
      if (link) link.used = true;
      return link?.fields;
    },
    pieces: others.flatMap((each) => aside(longText(each.get('Contents'), file), 'comment')),
    fields: () => ({
      pageAnnotation: [
        ...others.map(described),
        ...links
          .filter(({ used }) => !used)
          .map(({ fields }) => ({ page: index + 1, link: fields.hypertextLink })),
      ],
      attachment: others.flatMap((each) => attachmentOf(each.dict('FS'), file)),
    }),
  };
}

/** The values of a form's fields as text, and the digests of its signatures and XFA. */
export function readForm(form: Dict, file: SourceFile): { pieces: Piece[]; fields: Fields } {
  const filled = nodesOf(form, (node) => node.list(node === form ? 'Fields' : 'Kids'))
    .filter(([node]) => node.get('V') !== undefined)
    .map((path) => ({
      name: path
        .flatMap((node) => node.text('T') ?? [])
        .reverse()
        .join('.'),
      value: path[0].get('V'),
      signature: inherited(path, 'FT') === 'Sig',
    }));
  const unread = filled
    .filter(({ signature }) => signature)
    .map(({ name, value }) => ({ name: `signature ${name}`, sha256: digestOf(value, file) }));
  if (form.get('XFA')) unread.push({ name: 'XFA', sha256: digestOf(form.get('XFA'), file) });
  return {
    pieces: filled.flatMap(({ name, value }) =>
      aside(longText(value, file), 'formField', { formFieldName: name }),
    ),
    fields: { otherData: unread },
  };
}
