/*
 * PDFium runs the content streams, but passes over what it cannot read, has no limit on its work,
 * and does not say which object of the file a picture is. So their syntax is gone through first,
 * and nothing is drawn.
 */
import { createHash } from 'node:crypto';
import { quoted } from '../../../errors';
import type { Digest } from '../../fields';
import { LEAST_CONTENT_BYTES } from '../../slack';
import type { SourceFile } from '../../source-file';
import { colourSpaceOf } from './colour';
import { leftover } from './leftovers';
import { isMistyped, misuseFinder } from './misuses';
import {
  checkCount,
  checkDepth,
  Dict,
  dictOf,
  EMPTY,
  inherited,
  Reference,
  textOf,
  type Item,
  type Written,
} from './objects';
import { entriesOf, Parser } from './parser';
import { leftoversOfImage } from './stream-leftovers';
import { streamBytes } from './streams';
import type { Undrawn } from './unused-objects';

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
  /** Comments, unknown operations and the surplus of inline images, if they could be content. */
  readonly leftovers: readonly Digest[];
}

/** ISO 32000, annex A. */
const OPERATORS = new Set(
  (
    'b B b* B* BDC BI BMC BT BX c cm CS cs d d0 d1 Do DP EMC ET EX f F f* G g gs h i ID j J K k l ' +
    'm M MP n q Q re RG rg ri s S SC sc SCN scn sh T* Tc Td TD Tf Tj TJ TL Tm Tr Ts Tw Tz v w W ' +
    `W* y ' "`
  ).split(' '),
);
const RESOURCE_KINDS = new Map([
  ['Do', 'XObject'],
  ['Tf', 'Font'],
  ['gs', 'ExtGState'],
  ['sh', 'Shading'],
]);
const SHOWS_TEXT = new Set(['Tj', 'TJ', "'", '"']);
const SHORT_KEYS = pairs(
  'BPC BitsPerComponent CS ColorSpace D Decode DP DecodeParms F Filter H Height IM ImageMask ' +
    'I Interpolate W Width L Length',
);
const SHORT_NAMES = pairs(
  'G DeviceGray RGB DeviceRGB CMYK DeviceCMYK I Indexed AHx ASCIIHexDecode A85 ASCII85Decode ' +
    'LZW LZWDecode Fl FlateDecode RL RunLengthDecode CCF CCITTFaxDecode DCT DCTDecode',
);
/** What it costs to call a form, however short it is, counted as bytes. */
const CALL_BYTES = 4096;

function pairs(words: string): Map<string, string> {
  return new Map([...words.matchAll(/(\w+) (\w+)/g)].map(([, short, long]) => [short, long]));
}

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
 */
export function checkContent(path: readonly Dict[], undrawn: Undrawn, file: SourceFile): Inventory {
  const found = { images: [] as DrawnImage[], shows: [] as Show[], paints: new Set<Dict>() };
  /** For each marked content that is open. */
  const marked: (Margin | undefined)[] = [];
  let misuses = 0;
  const leftovers: Digest[] = [];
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
    undrawn.offer(resources);
    hash.update(bytes);
    const isMisuse = misuseFinder(resources);
    const parser = new Parser(bytes, file, (at) => `byte ${at} of a content stream`);
    for (let mayBeUnknown = 0; ;) {
      const begin = parser.at;
      const { keyword, values } = parser.next();
      if (keyword === '' && values.length > 0) throw parser.fault('an operation does not end');
      if (keyword === '') break;
      if (isMisuse(keyword, values)) misuses++;
      const kind = RESOURCE_KINDS.get(keyword);
      const named = kind === undefined ? EMPTY : resource(resources, kind, values[0]);
      if (keyword === 'Do' || keyword === 'Tf') undrawn.use(named);
      if (keyword === 'Do') draw(named, resources, setting, depth);
      else if (keyword === 'ID') {
        const image = inlineImage(parser, values, resources);
        leftovers.push(...leftoversOfImage(image, resources, file));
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
        if (typeof name === 'string') found.paints.add(resources.dict('Pattern').dict(name));
      } else if (keyword === 'BX') mayBeUnknown++;
      else if (keyword === 'EX') mayBeUnknown--;
      else if (!OPERATORS.has(keyword)) {
        if (mayBeUnknown <= 0) {
          throw file.fault(`damaged PDF: a page has the unknown operator ${quoted(keyword)}`);
        }
        leftovers.push(
          ...leftover('unknown operation in a page', bytes.subarray(begin, parser.at)),
        );
      }
    }
    for (const each of parser.comments) leftovers.push(...leftover('comment in a page', each));
  }

  const streams = path[0]
    .list('Contents')
    .flatMap((each) => [streamBytes(dictOf(each), file), Buffer.from('\n')]);
  check(Buffer.concat(streams), pageResources, {}, 0);
  for (const paint of found.paints) undrawn.use(paint);
  misuses += [...found.paints].filter(isMistyped).length;
  return { ...found, misuses, leftovers, digest: hash.digest('base64') };
}

/** Takes the data that follows `ID`, and leaves the parser behind `EI`. */
function inlineImage(parser: Parser, values: readonly Written[], resources: Dict): Dict {
  const { keys, get } = dictOf(writtenOut(entriesOf(['Subtype', 'Image', ...values])));
  const header = new Dict(keys, get);
  const { bytes } = parser;
  const begin = parser.at + 1;
  const { channels, bits } = colourSpaceOf(header, resources);
  const plain = header.list('Filter').length === 0;
  const least = plain
    ? Math.ceil((header.number('Width') * channels * bits) / 8) * header.number('Height')
    : header.number('Length');
  // Data may hold "EI" too, but is then unlikely to go on as text.
  const endsAt = (at: number): boolean =>
    plain || /^(\s[\s!-~]*)?$/.test(bytes.toString('latin1', at + 2, at + 13));
  let end = bytes.indexOf('EI', begin + Math.max(0, least));
  while (end >= 0 && !endsAt(end)) end = bytes.indexOf('EI', end + 1);
  if (end < 0) throw parser.fault('an inline image does not end');
  parser.at = end + 2;
  // A copy, so that the page's content is not kept.
  const hasSurplus = end >= begin + least + LEAST_CONTENT_BYTES;
  const data = Buffer.from(bytes.subarray(begin, plain && !hasSurplus ? begin + least : end));
  return new Dict(keys, get, () => data);
}

/** Without the abbreviations that an inline image may use. */
function writtenOut(value: Written): Item {
  if (value instanceof Reference) return undefined;
  if (typeof value === 'string') return SHORT_NAMES.get(value) ?? value;
  if (Array.isArray(value)) return value.map(writtenOut);
  if (!(value instanceof Map)) return value;
  const entries = new Map(
    [...value].map(([key, each]) => [SHORT_KEYS.get(key) ?? key, writtenOut(each)]),
  );
  return new Dict([...entries.keys()], (key) => entries.get(key));
}
