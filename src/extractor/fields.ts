import { createHash } from 'node:crypto';

/** An exact fraction. */
export interface Ratio {
  readonly numerator: number | bigint;
  readonly denominator: number | bigint;
}

/** Stands for another part of the same file, by its index from 0. */
export interface PartLink {
  readonly part: number;
}

/** One value. Its XCDL type, id and unit come from the catalogue. */
export type Value = string | number | bigint | boolean | Ratio | PartLink | NumberList;

/** Numbers that make one value, such as a palette. */
export interface NumberList {
  readonly list: ArrayLike<number>;
}

/** Values by property name. An array is one value set for each item; undefined is left out. */
export type Fields = Readonly<Record<string, Value | readonly Value[] | undefined>>;

export function valuesOf(field: Fields[string]): readonly Value[] {
  return field === undefined ? [] : [field].flat();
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
export function otherData(name: string, bytes: Uint8Array): string {
  return `${name}=sha256:${sha256(bytes)}`;
}
