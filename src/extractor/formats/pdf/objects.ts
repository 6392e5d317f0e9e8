import * as lib from '@cantoo/pdf-lib';
import { messageOf } from '../../../errors';
import type { SourceFile } from '../../source-file';

/** A PDF object. A name is a string, and a PDF string is a Buffer. */
export type Item = undefined | boolean | number | string | Buffer | Dict | readonly Item[];

/** A dictionary, or a stream with its stored bytes. One object of the file is one Dict. */
export class Dict {
  constructor(
    readonly keys: readonly string[],
    readonly get: (key: string) => Item,
    readonly stored?: Uint8Array,
  ) {}

  dict(key: string): Dict {
    return dictOf(this.get(key));
  }

  list(key: string): readonly Item[] {
    return listOf(this.get(key));
  }

  numbers(key: string): number[] {
    return this.list(key).map(Number);
  }

  number(key: string, fallback = 0): number {
    const item = this.get(key);
    return typeof item === 'number' ? item : fallback;
  }

  text(key: string): string | undefined {
    return textOf(this.get(key));
  }
}

export const EMPTY = new Dict([], () => undefined);

export function dictOf(item: Item): Dict {
  return item instanceof Dict ? item : EMPTY;
}

/** PDF often allows one item in place of an array of them. */
export function listOf(item: Item): readonly Item[] {
  if (item === undefined) return [];
  return Array.isArray(item) ? (item as readonly Item[]) : [item];
}

export function textOf(item: Item): string | undefined {
  if (item === undefined || item instanceof Dict) return undefined;
  if (typeof item !== 'object') return String(item);
  if (!Buffer.isBuffer(item)) return item.map(textOf).join(' ');
  const mark = item.toString('hex', 0, 3);
  if (mark === 'efbbbf') return item.toString('utf8', 3);
  if (mark.startsWith('fffe')) return item.toString('utf16le', 2);
  return mark.startsWith('feff') ? utf16(item.subarray(2)) : lib.pdfDocEncodingDecode(item);
}

export function utf16(bytes: Uint8Array): string {
  const even = Buffer.concat([Buffer.alloc(bytes.length % 2), bytes]);
  return even.swap16().toString('utf16le');
}

export function checkDepth(depth: number, file: SourceFile): void {
  if (depth > file.limits.maxDepth) throw file.fault('damaged PDF: objects nest without end');
}

let parsing: Promise<unknown> = Promise.resolve();

/**
 * The parser prints a warning for a very large number, which is valid, and has no option against
 * that. It never yields to the event loop, so only its own warnings are held back.
 */
function parse(bytes: Uint8Array): Promise<lib.PDFContext> {
  const parsed = parsing.then(async () => {
    const { warn } = console;
    console.warn = () => undefined;
    try {
      return await lib.PDFParser.forBytesWithOptions(bytes, Infinity, true).parseDocument();
    } finally {
      console.warn = warn;
    }
  });
  parsing = Promise.allSettled([parsed]).then(() => undefined);
  return parsed;
}

const ENCRYPTED = 'the PDF is encrypted: decrypt it first';

/** Parses the whole file, and gives its catalogue and its Info dictionary. */
export async function openPdf(file: SourceFile): Promise<{ catalog: Dict; info: Dict }> {
  const bytes = file.whole();
  // After the last marker, an object can only be the start of an update that was cut off.
  const end = bytes.lastIndexOf('%%EOF');
  if (end < 0 || /\d\s+\d+\s+obj|xref/.test(bytes.toString('latin1', end, end + 4096))) {
    throw file.fault('the file ends early: the PDF does not end with %%EOF');
  }
  let context: lib.PDFContext;
  try {
    context = await parse(bytes.subarray(0, end + 5));
  } catch (error) {
    throw file.fault(bytes.includes('/Encrypt') ? ENCRYPTED : `damaged PDF: ${messageOf(error)}`);
  }
  if (context.trailerInfo.Encrypt) throw file.fault(ENCRYPTED);
  const known = new Map<lib.PDFObject, Dict>();

  function convert(object: lib.PDFObject | undefined): Item {
    if (object instanceof lib.PDFRef) {
      const target = context.lookup(object);
      if (!target) throw file.fault(`damaged PDF: object ${object.objectNumber} is missing`);
      return convert(target);
    }
    if (object instanceof lib.PDFNumber) return object.asNumber();
    if (object instanceof lib.PDFBool) return object.asBoolean();
    if (object instanceof lib.PDFName) return object.decodeText();
    if (object instanceof lib.PDFArray) return object.asArray().map(convert);
    if (object instanceof lib.PDFString || object instanceof lib.PDFHexString) {
      return Buffer.from(object.asBytes());
    }
    const stream = object instanceof lib.PDFRawStream ? object : undefined;
    const source = stream?.dict ?? object;
    if (!(source instanceof lib.PDFDict)) return undefined;
    let dict = known.get(source);
    if (!dict) {
      const entries = new Map(source.entries().map(([key, value]) => [key.decodeText(), value]));
      dict = new Dict([...entries.keys()], (key) => convert(entries.get(key)), stream?.contents);
      known.set(source, dict);
    }
    return dict;
  }

  const catalog = dictOf(convert(context.trailerInfo.Root));
  if (!catalog.get('Pages')) throw file.fault('damaged PDF: it has no catalogue of pages');
  return { catalog, info: dictOf(convert(context.trailerInfo.Info)) };
}

/** The nodes of a tree in order, each with its ancestors, nearest first. A node comes once. */
export function nodesOf(root: Dict, children: (node: Dict) => readonly Item[]): Dict[][] {
  const seen = new Set([EMPTY]);
  const paths: Dict[][] = [];
  function visit(node: Dict, above: readonly Dict[]): void {
    if (seen.has(node)) return;
    seen.add(node);
    const path = [node, ...above];
    paths.push(path);
    for (const child of children(node)) visit(dictOf(child), path);
  }
  visit(root, []);
  return paths;
}

export function inherited(path: readonly Dict[], key: string): Item {
  return path.find((node) => node.get(key) !== undefined)?.get(key);
}

export function nameTree(root: Dict): [string, Item][] {
  return nodesOf(root, (node) => node.list('Kids')).flatMap(([node]) =>
    node
      .list('Names')
      .flatMap((key, at, all): [string, Item][] =>
        at % 2 ? [] : [[textOf(key) ?? '', all[at + 1]]],
      ),
  );
}
