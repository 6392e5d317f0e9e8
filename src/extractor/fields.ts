import { createHash } from 'node:crypto';
import type { ColourSpace } from '../xcl/colour-space';

/** An exact fraction. */
export interface Ratio {
  readonly numerator: number | bigint;
  readonly denominator: number | bigint;
}

/** Stands for another part of the same file, by its index from 0. */
export interface PartLink {
  readonly part: number;
}

/** One value. `values.ts` spells it, and its XCDL type, id and unit come from the catalogue. */
export type Value = string | number | bigint | boolean | Compound;

export type Compound =
  | Ratio
  | PartLink
  | NumberList
  | Named
  | Digest
  | MatrixProfile
  | CuePoint
  | Mailbox
  | Reference
  | Bookmark
  | Annotation
  | BareLink;

/** Numbers that make one value, such as a palette. */
export interface NumberList {
  readonly list: ArrayLike<number>;
}

/** An entry of a scheme that has names of its own, such as an Exif tag or a mail header. */
export interface Named {
  readonly name: string;
  readonly value: string;
  /** Where the file stores the value as numbers. */
  readonly numbers?: readonly number[];
  /** An item of a list whose order means nothing. */
  readonly unordered?: boolean;
  /** What the text reads as in the encoding that its file declares, where that is not its own. */
  readonly misread?: string;
}

/** Bytes that are known only by their checksum. */
export interface Digest {
  readonly name: string;
  readonly sha256: string;
  /** Across and down, where the bytes are a copy of the resolution. */
  readonly dotsPerInch?: readonly number[];
}

/** An ICC profile whose colours can also be said without it. It is spelt as its digest. */
export interface MatrixProfile {
  readonly digest: string;
  readonly space: ColourSpace;
  /** The number of its rendering intent. */
  readonly intent: number;
}

/** A marked moment of a sound. Its label may be empty. */
export interface CuePoint {
  readonly frame: number | bigint;
  readonly label: string;
}

export interface Mailbox {
  readonly address: string;
  readonly displayName?: string;
}

/** What a web page loads from outside itself. */
export interface Reference {
  readonly tag: string;
  readonly attribute: string;
  readonly url: string;
}

/** An entry of a document's outline, from level 1. It leads where a link of that value would. */
export interface Bookmark {
  readonly level: number;
  readonly title: string;
  readonly destination: string;
}

/** A mark on a page, with the digest of its appearance. */
export interface Annotation {
  readonly page: number;
  readonly subtype: string;
  readonly box: readonly number[];
  readonly title: string;
  readonly appearance: string;
}

/** A link on a page that lies over no text. */
export interface BareLink {
  readonly page: number;
  readonly link: string;
}

/** Values by property name. An array is one value set for each item; undefined is left out. */
export type Fields = Readonly<Record<string, Value | readonly Value[] | undefined>>;

export function valuesOf(field: Fields[string]): readonly Value[] {
  return field === undefined ? [] : [field].flat();
}

/** The type of value that has this member. */
export type Having<Key extends string> = Extract<Compound, Record<Key, unknown>>;

export function has<Key extends string>(value: Value | undefined, key: Key): value is Having<Key> {
  return typeof value === 'object' && key in value;
}

/** A field's values of one type, told by a member that only it has: `value` gives the Named. */
export function valuesWith<Key extends string>(field: Fields[string], key: Key): Having<Key>[] {
  return valuesOf(field).filter((value) => has(value, key));
}

/** A field's entries of one name. */
export function entriesNamed(field: Fields[string], name: string): Named[] {
  return valuesWith(field, 'value').filter((entry) => entry.name === name);
}

/** All the fields. A name given more than once keeps every value, so that none is lost. */
export function mergeFields(...all: readonly (Fields | undefined)[]): Fields {
  const merged = new Map<string, Value[]>();
  for (const [name, field] of all.flatMap((fields) => Object.entries(fields ?? {}))) {
    const values = merged.get(name) ?? [];
    for (const value of valuesOf(field)) values.push(value);
    merged.set(name, values);
  }
  return Object.fromEntries(merged);
}

export function sha256(bytes: Uint8Array): string {
  const hash = createHash('sha256');
  // One update takes less than 2 GiB.
  for (let at = 0; at < bytes.length; at += 2 ** 30) hash.update(bytes.subarray(at, at + 2 ** 30));
  return hash.digest('hex');
}

/** A value of `otherData`: what a reader passes over must still show when it is lost. */
export function otherData(name: string, bytes: Uint8Array): Digest {
  return { name, sha256: sha256(bytes) };
}
