import { otherData, type Annotation, type Digest, type Fields } from '../../fields';
import type { SourceFile } from '../../source-file';
import type { LeadsTo } from './destinations';
import type { Piece } from './flow';
import { rounded, type Point } from './graphics';
import { Dict, dictOf, inherited, nodesOf, textOf, type Item } from './objects';
import { digestOf, streamBytes } from './streams';

/** Entries that are read elsewhere, or that only tie an annotation into the file. */
const ACCOUNTED_FOR =
  /^(Type|Subtype|Rect|T|Contents|V|AP|F|FS|P|Parent|Kids|Popup|StructParent|NM|M|DR)$/;
/** What a form's field is, whether its widget says so or a field above it. */
const FIELD_KEYS = ['FT', 'Ff', 'Opt', 'TU', 'TM', 'DV', 'MaxLen', 'AA'];
/** The flags Invisible, Hidden and NoView. */
const NOT_SHOWN = 0b100011;

export function attachmentOf(specification: Dict, file: SourceFile): Digest[] {
  const stream = specification.dict('EF').get('UF') ?? specification.dict('EF').get('F');
  const name = specification.text('UF') ?? specification.text('F') ?? '';
  return stream ? [otherData(name, streamBytes(dictOf(stream), file))] : [];
}

/** What an attachment says of itself, beyond its name. */
export function attachmentNotes(specification: Dict): Digest[] {
  const text = specification.text('Desc');
  const name = specification.text('UF') ?? specification.text('F');
  return text && text !== name ? [otherData(`description of ${name}`, Buffer.from(text))] : [];
}

export function aside(text: string | undefined, textRole: string, more?: Fields): Piece[] {
  return text?.trim() ? [{ text, gap: 'word', role: { textRole, ...more } }] : [];
}

function longText(item: Item, file: SourceFile): string | undefined {
  return textOf(item instanceof Dict && item.stored ? streamBytes(item, file) : item);
}

/** The appearances that the page does not show. The one that it shows is judged with the page. */
function unseenAppearances(annotation: Dict): Item[] {
  const shown = (annotation.number('F') & NOT_SHOWN) === 0 && !annotation.get('OC');
  const all = annotation.dict('AP');
  return [...all.keys].sort().flatMap((mode) => {
    const states = all.dict(mode);
    const onPage = shown && mode === 'N';
    if (states.stored) return onPage ? [] : [mode, states];
    return [...states.keys]
      .sort()
      .flatMap((state) => [
        mode,
        state,
        (onPage && state === annotation.get('AS')) || states.get(state),
      ]);
  });
}

/** With the digest of all that is compared nowhere else, whatever its name. */
function described(annotation: Dict, page: number, file: SourceFile): Annotation {
  const subtype = annotation.text('Subtype') ?? '';
  const fields =
    subtype === 'Widget'
      ? (nodesOf(annotation, (node) => node.list('Parent')).at(-1) ?? []).reverse()
      : [];
  const path = fields.length > 0 ? fields : [annotation];
  const keys = [...annotation.keys, ...(fields.length > 0 ? FIELD_KEYS : [])];
  const entries = [...new Set(keys)]
    .filter((key) => !ACCOUNTED_FOR.test(key))
    .sort()
    .map((key) => {
      const value = inherited(path, key);
      return [key, Buffer.isBuffer(value) ? textOf(value) : value];
    });
  return {
    page,
    subtype,
    box: annotation.numbers('Rect').map(rounded),
    title: fullName(path),
    appearance: digestOf([annotation.number('F'), entries, unseenAppearances(annotation)], file),
  };
}

/** @param path A field, and those above it. */
function fullName(path: readonly Dict[]): string {
  return path
    .flatMap((node) => node.text('T') ?? [])
    .reverse()
    .join('.');
}

export interface Annotations {
  readonly linkAt: (point: Point) => Fields | undefined;
  readonly pieces: readonly Piece[];
  /** Known once the page's text has been through `linkAt`. */
  fields(): Fields;
}

export function readAnnotations(
  page: Dict,
  index: number,
  leadsTo: LeadsTo,
  file: SourceFile,
): Annotations {
  const all = page
    .list('Annots')
    .map(dictOf)
    .filter(({ keys }) => keys.length > 0);
  const others = all.filter((each) => !/^(Link|Popup)$/.test(each.text('Subtype') ?? ''));
  const links = all
    .filter((each) => each.get('Subtype') === 'Link')
    .map((link) => ({
      box: link.numbers('Rect'),
      fields: { hypertextLink: leadsTo(link) },
      used: false,
    }));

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
        ...others.map((each) => described(each, index + 1, file)),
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
      name: fullName(path),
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
