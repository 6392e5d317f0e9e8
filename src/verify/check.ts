import type { Conventions, Guess, Part } from '../extractor/reader';
import type { Limits } from '../limits';
import type { BandWatcher } from '../samples/raster/pixels';
import type { SoundWatcher } from '../samples/sound/compare';
import type { RasterFlow, SoundFlow } from '../xcl/samples';
import type { Description } from '../xcl/description';
import type { Kind } from '../xcl/kinds';
import type { Placement } from './raster/placement';
import type { SampleDifferences } from './verification';

export interface ExaminedObject extends Part {
  /** Its place in the file, by which a PartLink names it. */
  readonly index: number;
  /** For the picture that stands for a page of a PDF. */
  readonly placement?: Placement;
}

/** A file whose headers have been read. Its samples flow from each object's `content`. */
export interface Examined {
  readonly format: NonNullable<Description['format']>;
  readonly kind: Kind;
  readonly conventions: Conventions;
  readonly objects: readonly ExaminedObject[];
  /** For a PDF that is judged as a scan: what its pictures alone do not tell. */
  readonly beyondImages?: readonly Observation[];
  readonly guess?: Guess;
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
  readonly sounds?: (source: SoundFlow, target: SoundFlow) => SoundWatcher[];
}

export interface Observation {
  readonly outcome: 'same' | 'changed' | 'unknown';
  /** A change that is reported and is no loss, as it lies within what a lossy source leaves open. */
  readonly tolerated?: boolean;
  /** A whole finding, as in "page 2: 1 of 3,828 samples differs". Not needed for `same`. */
  readonly message?: string;
  /** What the method Measure holds against the constraints. */
  readonly value?: number | string;
  /** The values in a few words, for the table of properties. */
  readonly source?: string;
  readonly target?: string;
  readonly differences?: SampleDifferences;
  /** With this, it is reported in one finding with the rest of its group, not by its message. */
  readonly field?: ObservedField;
}

export function changed(message: string): Observation {
  return { outcome: 'changed', message };
}

/** A descriptive value that was lost or changed. */
export interface ObservedField {
  /** The fact's key and label. */
  readonly key: string;
  readonly label: string;
  /** Whose it is, as in "metadata" or "metadata of page 2". */
  readonly subject: string;
  /** The whole values, as they were compared. A lost field has no target. */
  readonly source: string;
  readonly target?: string;
  /** The copy that has the target's value, where another still has the source's. */
  readonly copy?: string;
}

/**
 * A metric that judges content and not storage. It gives nothing when the source has nothing of
 * the kind, and `same` only for what it has compared.
 *
 * @param properties The XCL properties that the profile names with the metric.
 */
export interface Check {
  (
    pair: FilePair,
    properties: readonly string[],
  ): readonly Observation[] | Promise<readonly Observation[]>;
  /** Until such a check has run, nothing can be called preserved. */
  readonly readsContent?: boolean;
}

/** Checks by their names in a profile. */
export type Checks = Readonly<Record<string, Check>>;

/** Marks a check that looks at all of a file's content. */
export function readingContent(check: Check): Check {
  const marked: Check = (pair, properties) => check(pair, properties);
  return Object.assign(marked, { readsContent: true });
}
