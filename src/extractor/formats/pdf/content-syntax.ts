/*
 * PDFium runs the content streams, but passes over what it cannot read, has no limit on its work,
 * and does not say which object of the file a picture is. So their syntax is gone through first,
 * and nothing is drawn.
 */
import { createHash } from 'node:crypto';
import { quoted } from '../../../errors';
import type { SourceFile } from '../../source-file';
import { inlineImage } from './inline-image';
import type { Leftovers } from './leftovers';
import { isMistyped, misuseFinder } from './misuses';
import {
  checkCount,
  checkDepth,
  Dict,
  dictOf,
  EMPTY,
  entryOf,
  inherited,
  textOf,
  type Written,
} from './objects';
import { Parser } from './parser';
import { RESOURCE_KINDS, type ResourceUse } from './resource-use';
import { addLeftoversOfImage } from './stream-leftovers';
import { streamBytes } from './streams';

/** An image with the resources in which its colour space may be named. */
export interface DrawnImage extends Setting {
  readonly image: Dict;
  readonly resources: Dict;
}

interface Setting {
  readonly font?: Dict;
  /** Whether transparency or a transfer function has been set. */
  readonly blended?: boolean;
  /** Whether it is part of an XObject that a viewer can switch off. */
  readonly layered?: boolean;
}

type Margin = 'header' | 'footer';

/** An operator that shows text, of which PDFium makes one text object. */
export interface Show {
  readonly font: Dict;
  /** Set where it is marked as running text. */
  readonly margin?: Margin;
}

/** What a page's content calls on, in the order of drawing. */
export interface Inventory {
  readonly images: readonly DrawnImage[];
  readonly shows: readonly Show[];
  /** The patterns, shadings and graphics settings. */
  readonly paints: ReadonlySet<Dict>;
  /** Of the operators and operands, with those of its forms. */
  readonly digest: string;
  readonly misuses: number;
}

/** ISO 32000, annex A. */
const OPERATORS = new Set(
  (
    'b B b* B* BDC BI BMC BT BX c cm CS cs d d0 d1 Do DP EMC ET EX f F f* G g gs h i ID j J K k l ' +
    'm M MP n q Q re RG rg ri s S SC sc SCN scn sh T* Tc Td TD Tf Tj TJ TL Tm Tr Ts Tw Tz v w W ' +
    `W* y ' "`
  ).split(' '),
);
const SHOWS_TEXT = new Set(['Tj', 'TJ', "'", '"']);
/** What it costs to call a form, however short it is, counted as bytes. */
const CALL_BYTES = 4096;

/** Whether graphics settings make what is painted look other than it is stored. */
function blends(settings: Dict): boolean {
  const plain = (key: string): boolean =>
    settings.get(key) === undefined ||
    /^(None|Normal|Compatible|Identity|Default)$/.test(textOf(settings.get(key)) ?? '');
  return settings.number('ca', 1) < 1 || !['SMask', 'BM', 'TR', 'TR2'].every(plain);
}

/** PDFium gives no parameter of a mark that is a name. */
function marginOf([tag, given]: readonly Written[], resources: Dict): Margin | undefined {
  if (tag !== 'Artifact') return undefined;
  const properties = typeof given === 'string' ? resources.dict('Properties').dict(given) : given;
  const subtype =
    properties instanceof Map || properties instanceof Dict ? properties.get('Subtype') : '';
  if (subtype === 'Header') return 'header';
  return subtype === 'Footer' ? 'footer' : undefined;
}

function holdsText(value: Written): boolean {
  return Array.isArray(value) ? value.some(holdsText) : Buffer.isBuffer(value) && value.length > 0;
}

/**
 * Refuses a page whose content is damaged, and lists what it calls on.
 * @param path The page, and the nodes above it.
 * @param leftovers Takes comments, unknown operations and the surplus of inline images.
 */
export function checkContent(
  path: readonly Dict[],
  uses: ResourceUse,
  leftovers: Leftovers,
  file: SourceFile,
): Inventory {
  const found = { images: [] as DrawnImage[], shows: [] as Show[], paints: new Set<Dict>() };
  /** For each marked content that is open. */
  const marked: (Margin | undefined)[] = [];
  let misuses = 0;
  const hash = createHash('sha256');
  const pageResources = dictOf(inherited(path, 'Resources'));

  function resource(resources: Dict, kind: string, name: Written): Dict {
    const key = typeof name === 'string' ? name : '';
    const named = dictOf(resources.get(kind) ?? pageResources.get(kind)).dict(key);
    if (named === EMPTY) throw file.fault(`damaged PDF: the ${kind} ${quoted(key)} is missing`);
    return named;
  }

  function show(text: Written, { font }: Setting): void {
    if (!holdsText(text)) return;
    if (!font) throw file.fault('damaged PDF: text is shown without a font');
    const [margin, last] = [marked.at(-1), found.shows.at(-1)];
    found.shows.push(last?.font === font && last.margin === margin ? last : { font, margin });
  }

  function draw(object: Dict, resources: Dict, outer: Setting, depth: number): void {
    const setting = object.get('OC') ? { ...outer, layered: true } : outer;
    if (object.get('Subtype') === 'Image') {
      checkCount(found.images.push({ ...setting, image: object, resources }), file);
    } else if (object.get('Subtype') !== 'PS') {
      const bytes = streamBytes(object, file);
      // Forms that call each other many times are a way to inflate, too.
      file.claim('maxInflatedBytes', bytes.length + CALL_BYTES);
      const open = marked.length;
      check(bytes, dictOf(object.get('Resources') ?? resources), setting, depth + 1);
      marked.splice(open);
    }
  }

  function check(bytes: Buffer, resources: Dict, outer: Setting, depth: number): void {
    const saved: Setting[] = [];
    let setting = outer;
    checkDepth(depth, file);
    uses.offer(resources);
    hash.update(bytes);
    const isMisuse = misuseFinder(resources);
    const parser = new Parser(bytes, file, (at) => `byte ${at} of a content stream`);
    parser.onComments = (comments) => leftovers.add('comment in a page', comments);
    for (let mayBeUnknown = 0; ;) {
      const begin = parser.at;
      const { keyword, values } = parser.next();
      if (keyword === '' && values.length > 0) throw parser.fault('an operation does not end');
      if (keyword === '') break;
      if (isMisuse(keyword, values)) misuses++;
      const kind = RESOURCE_KINDS.get(keyword);
      const named = kind === undefined ? EMPTY : resource(resources, kind, values[0]);
      if (kind !== undefined && keyword !== 'Do') uses.call(named, resources);
      if (keyword === 'Do') {
        uses.draw(named);
        draw(named, resources, setting, depth);
      } else if (keyword === 'ID') {
        const image = inlineImage(parser, values, resources);
        addLeftoversOfImage(image, resources, leftovers, file);
        draw(image, resources, setting, depth);
      } else if (SHOWS_TEXT.has(keyword)) show(values.at(-1), setting);
      else if (keyword === 'BDC' || keyword === 'BMC')
        marked.push(marginOf(values, resources) ?? marked.at(-1));
      else if (keyword === 'EMC') marked.pop();
      else if (keyword === 'Tf') setting = { ...setting, font: named };
      else if (keyword === 'q') saved.push(setting);
      else if (keyword === 'Q') setting = saved.pop() ?? setting;
      else if (keyword === 'gs' || keyword === 'sh') {
        found.paints.add(named);
        if (named.get('Font')) setting = { ...setting, font: dictOf(named.list('Font')[0]) };
        if (blends(named)) setting = { ...setting, blended: true };
      } else if (keyword === 'scn' || keyword === 'SCN') {
        const name = values.at(-1);
        if (typeof name !== 'string') continue;
        const pattern = resources.dict('Pattern').dict(name);
        found.paints.add(pattern);
        uses.call(pattern, resources);
      } else if (keyword === 'BX') mayBeUnknown++;
      else if (keyword === 'EX') mayBeUnknown--;
      else if (!OPERATORS.has(keyword)) {
        if (mayBeUnknown <= 0) {
          throw file.fault(`damaged PDF: a page has the unknown operator ${quoted(keyword)}`);
        }
        leftovers.add('unknown operation in a page', bytes.subarray(begin, parser.at));
      }
    }
  }

  const streams = path[0]
    .list('Contents')
    .flatMap((each) => [streamBytes(dictOf(each), file), Buffer.from('\n')]);
  check(Buffer.concat(streams), pageResources, {}, 0);
  for (const node of path) uses.offer(dictOf(entryOf(node, 'Resources')));
  uses.callAppearances(path[0], pageResources);
  misuses += [...found.paints].filter(isMistyped).length;
  return { ...found, misuses, digest: hash.digest('base64') };
}
