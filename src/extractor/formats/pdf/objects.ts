import { InputError } from '../../../errors';
import { LimitError } from '../../../limits';
import type { SourceFile } from '../../source-file';

/** A PDF object. A name is a string, and a PDF string is a Buffer. */
export type Item = undefined | boolean | number | string | Buffer | Dict | readonly Item[];

/** An object as it stands in the file, with its references not yet followed. */
export type Written =
  undefined | boolean | number | string | Buffer | Reference | Written[] | Map<string, Written>;

export class Reference {
  constructor(readonly number: number) {}
}

/** What an array or a dictionary holds. */
export function valuesIn(value: Written): readonly Written[] {
  return value instanceof Map ? [...value.values()] : Array.isArray(value) ? value : [];
}

/** The numbers of the objects that a value refers to. */
export function referencesIn(value: Written): number[] {
  return value instanceof Reference ? [value.number] : valuesIn(value).flatMap(referencesIn);
}

/** Where PDFDocEncoding is not Latin-1: from 0x18, and from 0x80. */
const ACCENTS = '˘ˇˆ˙˝˛˚˜';
const SIGNS = '•†‡…—–ƒ⁄‹›−‰„“”‘’‚™ﬁﬂŁŒŠŸŽıłœšž\x9f€';

/** A dictionary, or a stream with its stored bytes. One object of the file is one Dict. */
export class Dict {
  constructor(
    readonly keys: readonly string[],
    readonly get: (key: string) => Item,
    /** Reads them from the file, anew for each call. */
    readonly stored?: () => Buffer,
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

/** For what is no damage until it is drawn, and is refused there. */
export function unlessBroken<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** An entry, or nothing if it refers to an object that is missing. */
export function entryOf(dict: Dict, key: string): Item {
  return unlessBroken(() => dict.get(key));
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
  return mark.startsWith('feff') ? utf16(item.subarray(2)) : pdfDocText(item);
}

function pdfDocText(bytes: Buffer): string {
  return Array.from(
    bytes,
    (byte) => ACCENTS[byte - 0x18] ?? SIGNS[byte - 0x80] ?? String.fromCharCode(byte),
  ).join('');
}

export function utf16(bytes: Uint8Array): string {
  const even = Buffer.concat([Buffer.alloc(bytes.length % 2), bytes]);
  return even.swap16().toString('utf16le');
}

export function checkDepth(depth: number, file: SourceFile): void {
  if (depth > file.limits.maxDepth) throw file.fault('damaged PDF: objects nest without end');
}

export function checkCount(items: number, { limits, name }: SourceFile): void {
  if (items > limits.maxNodes) throw new LimitError('maxNodes', limits, { document: name });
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
