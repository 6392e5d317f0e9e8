import type { Raster, Sound } from '../xcl/samples';
import type { Fields } from './fields';
import type { SourceFile } from './source-file';

/** Reads one format: all of the file exactly, or an InputError with the cause. */
export type Reader = (file: SourceFile) => Reading | Promise<Reading>;

export interface Reading {
  /** One of the format's PUIDs in data/formats, which also declares every field. */
  readonly puid: string;
  readonly version?: string;
  /** Pages or frames in order; for a document its text, then its pictures. Never empty. */
  readonly parts: readonly Part[];
}

/** What becomes one XCDL object. */
export interface Part {
  readonly content: Raster | Sound | Text | Opaque;
  /** An image's imageWidth and imageHeight come from its content. */
  readonly fields: Fields;
}

export interface Text {
  readonly kind: 'text';
  readonly text: string;
  readonly spans?: readonly Span[];
}

/** Fields that apply to `text.slice(begin, end)`. Spans may overlap, and may be empty. */
export interface Span {
  readonly begin: number;
  readonly end: number;
  readonly fields: Fields;
}

/** An embedded picture or object that has no samples, such as a vector drawing, as stored. */
export interface Opaque {
  readonly kind: 'object';
  readonly bytes: Uint8Array;
}
