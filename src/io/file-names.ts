import { isUtf8 } from 'node:buffer';
import { isAbsolute, relative, sep } from 'node:path';

/*
 * A file's name is any bytes. Here a byte that is no part of valid UTF-8 is held as a lone
 * surrogate from U+DC80 to U+DCFF, as in PEP 383, so that a path is a string and survives JSON.
 */
const STRAY_BYTE = /([\udc80-\udcff])/u;

export function pathOfBytes(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString();
  let path = '';
  for (let at = 0; at < bytes.length;) {
    const length = [1, 2, 3, 4].find((count) => isUtf8(bytes.subarray(at, at + count)));
    path += length
      ? bytes.toString('utf8', at, at + length)
      : String.fromCharCode(0xdc00 + bytes[at]);
    at += length ?? 1;
  }
  return path;
}

/** What the file system takes for a path. */
export function bytesOfPath(path: string): Buffer {
  const pieces = path.split(STRAY_BYTE);
  return Buffer.concat(
    pieces.map((piece, index) => (index % 2 ? Buffer.of(strayByte(piece)) : Buffer.from(piece))),
  );
}

export function hasStrayBytes(path: string): boolean {
  return STRAY_BYTE.test(path);
}

/** A path for a report, with `\xE9` for a byte that is not UTF-8. */
export function shownPath(path: string): string {
  return withStrayBytes(path, (byte) => `\\x${byte.toString(16).toUpperCase()}`);
}

/** Undoes `shownPath`, for a name that did not itself hold the like of `\xE9`. */
export function pathOfShown(name: string): string {
  return name.replace(/\\x([89A-F][\dA-F])/g, (_, hex: string) =>
    String.fromCharCode(0xdc00 + parseInt(hex, 16)),
  );
}

/**
 * The same for names that differ only in letter case or Unicode form. Bytes that are not UTF-8
 * count as Latin-1, which is what such names mostly are.
 */
export function foldedPath(path: string): string {
  return withStrayBytes(path, (byte) => String.fromCharCode(byte))
    .normalize('NFD')
    .toLowerCase()
    .toUpperCase()
    .toLowerCase()
    .normalize('NFC');
}

function withStrayBytes(path: string, spell: (byte: number) => string): string {
  return path.replace(new RegExp(STRAY_BYTE, 'gu'), (stray) => spell(strayByte(stray)));
}

function strayByte(surrogate: string): number {
  return surrogate.charCodeAt(0) - 0xdc00;
}

/** Whether a path is the folder or lies below it, going by the names alone: no link is resolved. */
export function liesIn(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== '..' && !isAbsolute(way);
}
