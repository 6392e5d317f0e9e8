import { memoryBytes } from '../../../../io/bytes';
import { oncePer } from '../../../../io/once-per';
import { inflateWithin } from '../../../inflate';
import type { SourceFile } from '../../../source-file';
import { contentOf, unitsOf, type HeaderReader, type Span, type Unit } from './units';

export const box: HeaderReader = (head, at, end) => {
  const [size, id] = [head.readUInt32BE(0), head.toString('latin1', 4, 8)];
  // The items of a keyed list have numbers for names.
  if (end - at < 8 || !/^([ -~©]{4}|\0\0[^][^\0])$/.test(id)) return undefined;
  if (size === 1) return { id, start: at + 16, end: at + Number(head.readBigUInt64BE(8)) };
  return { id, start: at + 8, end: size === 0 ? end : at + size };
};

/** The boxes at a path of names below a parent, such as `mdia/hdlr`. */
export function boxesAt(file: SourceFile, parent: Span, path: string): Unit[] {
  const [name, ...rest] = path.split('/');
  const found = [...unitsOf(file, box, parent.start, parent.end)].filter(({ id }) => id === name);
  return rest.length > 0 ? found.flatMap((each) => boxesAt(file, each, rest.join('/'))) : found;
}

/** The content of the first such box. */
export function contentAt(file: SourceFile, parent: Span, path: string): Buffer | undefined {
  const found = boxesAt(file, parent, path).at(0);
  return found && contentOf(file, found);
}

/** What a track holds: `vide`, `soun` or another. */
export function handlerOf(file: SourceFile, track: Span): string | undefined {
  return contentAt(file, track, 'mdia/hdlr')?.toString('latin1', 8, 12);
}

export type Movie = readonly [home: SourceFile, moov: Unit];

/** The first `moov`. */
export const movieOf = oncePer((file: SourceFile): Movie | undefined => {
  for (const unit of unitsOf(file, box)) if (unit.id === 'moov') return unpacked(file, unit);
  return undefined;
});

/** QuickTime may deflate its `moov`, which then is a file of its own. */
function unpacked(file: SourceFile, moov: Unit): Movie {
  const stored = contentAt(file, moov, 'cmov/cmvd');
  if (!stored) return [file, moov];
  file.claim('maxInflatedBytes', stored.readUInt32BE(0));
  const { bytes } = inflateWithin(stored.subarray(4), stored.readUInt32BE(0), file);
  if (!bytes) throw file.fault('the compressed movie box is corrupt', moov.start);
  return [file.inner('moov', memoryBytes(bytes)), { id: 'moov', start: 8, end: bytes.length }];
}
