import { heldFlow, type Flow } from '../io/flow';
import type { RasterFlow, SoundFlow } from './samples';

/** What is known of one file: XCDL's objects, properties and normData. */
export interface Description {
  /** Known for a real file, and not for XCDL. */
  readonly format?: FileFormat;
  readonly objects: readonly XclObject[];
  /** Where damage may still lie ahead: decodes whatever has not been read to its end. */
  readonly readToEnd?: () => Promise<void>;
  /** The same file with what only decoding shows. Undefined if that is nothing. */
  readonly completed?: () => Promise<Description | undefined>;
}

export interface FileFormat {
  /** As in data/formats, such as TIFF. */
  readonly name: string;
  readonly puid: string;
  readonly version?: string;
}

/** One page, frame, text or embedded picture. */
export interface XclObject {
  readonly id: string;
  /** The content of XCDL's rarely used `data` element. */
  readonly data?: string;
  readonly normData: readonly NormData[];
  readonly properties: readonly Property[];
  readonly propertySets: readonly PropertySet[];
}

export type NormDataType = 'text' | 'image' | 'audio' | 'object' | 'other';

/** Bytes in memory, as text always is, in UTF-8; or binary content that is decoded as it is read. */
export type HeldOrFlowing =
  | { readonly bytes: Uint8Array; readonly flow?: undefined }
  | { readonly flow: Flow; readonly bytes?: undefined };

/** An object's content in its normal form. */
export type NormData = HeldOrFlowing & {
  readonly id: string;
  /** Absent in the 2007 dialect, whose normData is always binary. */
  readonly type?: NormDataType;
  /** How to read the content as samples. Known for a real file, and not for XCDL. */
  readonly samples?: RasterFlow | SoundFlow;
};

/** All of a normData's content, in memory or not. */
export function flowOf({ bytes, flow }: HeldOrFlowing): Flow {
  return flow ?? heldFlow(bytes);
}

/** The reverse of `flowOf`. */
export function asNormData(flow: Flow): HeldOrFlowing {
  return flow.held ? { bytes: flow.held } : { flow };
}

export interface Property {
  readonly name: string;
  /** The number of the name in the XCL vocabulary: 30 for `id30`. */
  readonly id?: number;
  /** raw, implicit or added. */
  readonly source?: string;
  /** descr, hist, cont or extern. */
  readonly category?: string;
  readonly valueSets: readonly ValueSet[];
}

export interface ValueSet {
  readonly id: string;
  readonly rawValue?: string;
  /** The `val` elements of the labValue; empty when there is none. */
  readonly values: readonly LabelledValue[];
  /** The object that this value stands for, as in `.:o2`. */
  readonly objectRef?: string;
  readonly dataRefs: readonly DataRef[];
}

export interface LabelledValue {
  /** As written. A list is its numbers with spaces between them; a rational may be `3/2`. */
  readonly text: string;
  /** int, rational, string, XCLLabel, time or bool. */
  readonly type: string;
  readonly unit?: string;
}

/** What a value applies to: nothing, the whole object, or the ranges of a property set. */
export interface DataRef {
  readonly scope: 'none' | 'global' | 'normSpecific';
  readonly propertySetId?: string;
}

/** Values that belong together, and the stretches of normData that they describe. */
export interface PropertySet {
  readonly id?: string;
  readonly members: readonly { readonly valueSetId: string; readonly name?: string }[];
  readonly ranges: readonly Range[];
}

/** Character offsets from 0, both inclusive. An empty range ends at `begin - 1`. */
export interface Range {
  readonly begin: number;
  readonly end: number;
  readonly normDataId: string;
}
