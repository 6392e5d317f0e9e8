import type { Document } from '../xml/element';
import type { Registry } from './registry';

export interface GapQuery {
  /** An item may be a list such as `fmt/10:fmt/13`. */
  readonly puids?: readonly string[];
  /** CSV exports of DROID or Siegfried. */
  readonly exports?: readonly Document[];
  /** A way to any one of these will do. */
  readonly to: readonly string[];
}

export interface GapReport {
  readonly to: readonly string[];
  /** Gaps first, then by the number of files. */
  readonly formats: readonly FormatWay[];
  /** Only for exports. */
  readonly counts?: ExportCounts;
}

export interface FormatWay {
  readonly puid: string;
  readonly name?: string;
  /** Only for exports. */
  readonly files?: number;
  /** `none` is a gap. `together`: only along with files of other listed formats. */
  readonly way: 'none' | 'together' | 'alone' | 'target';
}

export interface ExportCounts {
  readonly files: number;
  readonly folders: number;
  readonly unidentified: number;
  /** Files with several identifications, which count under each. */
  readonly ambiguous: number;
}

export declare function findGaps(registry: Registry, query: GapQuery): Promise<GapReport>;
