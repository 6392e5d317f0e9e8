import type { Part } from '../extractor/reader';
import type { Limits } from '../limits';
import type { BandWatcher } from '../samples/raster/pixels';
import type { RasterFlow } from '../xcl/samples';
import type { Description, XclObject } from '../xcl/description';
import type { Kind } from '../xcl/kinds';
import type { SampleDifferences } from './verification';

export type ExaminedObject = XclObject & Part;

/** A file whose headers have been read. Its samples flow from each object's `content`. */
export interface Examined extends Required<Pick<Description, 'format' | 'objects'>> {
  readonly kind: Kind;
  readonly objects: readonly ExaminedObject[];
  /** As the comparator takes it. */
  describe(): Promise<Description>;
}

/** The two files of a pair. The same object is given to every check, so `oncePer` can key on it. */
export interface FilePair {
  readonly source: Examined;
  readonly target: Examined;
  readonly limits: Limits;
  readonly watchers?: Watchers;
}

/** Whatever else folds over the content while it is compared, such as a report's previews. */
export interface Watchers {
  readonly images?: (source: RasterFlow, target: RasterFlow) => BandWatcher[];
}

export interface Observation {
  readonly outcome: 'same' | 'changed' | 'unknown';
  /** A whole finding, as in "page 2: 1 of 3,828 samples differs". Not needed for `same`. */
  readonly message?: string;
  /** What the method Measure holds against the constraints. */
  readonly value?: number | string;
  /** The values in a few words, for the table of properties. */
  readonly source?: string;
  readonly target?: string;
  readonly differences?: SampleDifferences;
}

/**
 * A metric that judges content and not storage. It gives nothing when the source has nothing of
 * the kind, and `same` only for what it has compared.
 *
 * @param properties The XCL properties that the profile names with the metric.
 */
export type Check = (
  pair: FilePair,
  properties: readonly string[],
) => readonly Observation[] | Promise<readonly Observation[]>;

/** Checks by their names in a profile. */
export type Checks = Readonly<Record<string, Check>>;

/** The text of each value set of an object's property. */
export function textsOf(object: XclObject | undefined, name: string): string[] {
  return (object?.properties ?? [])
    .filter((property) => property.name === name)
    .flatMap(({ valueSets }) => valueSets)
    .map(({ values, objectRef }) => objectRef ?? values.map(({ text }) => text).join(' '));
}

/** The number in a value such as 72, 0.5 or 300/7. NaN for anything else. */
export function numberOf(text: string): number {
  const [top, bottom = '1', ...rest] = text.split('/');
  return top.trim() === '' || rest.length > 0 ? NaN : Number(top) / Number(bottom);
}
