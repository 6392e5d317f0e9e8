import { InputError } from '../../errors';
import { findFormat } from '../../xcl/catalogue';
import { parsePuids } from '../../xcl/puid';
import type { Document } from '../../xml/element';
import { distancesFrom, graphOf, leadingTo } from '../pathways/graph';
import { linksOf } from '../pathways/links';
import type { Registry } from '../registry';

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

const WAYS: readonly FormatWay['way'][] = ['none', 'together', 'alone', 'target'];

type Holdings = Map<string, { name?: string; files?: number }>;

/** For each format, whether a pathway of any length leads from it to one of the targets. */
export async function findGaps(registry: Registry, query: GapQuery): Promise<GapReport> {
  const { puids = [], exports = [] } = query;
  const to = [...new Set(parsePuids(query.to.join(' ')))];
  const listed = puids.length > 0 || exports.length === 0 ? parsePuids(puids.join(' ')) : [];
  const graph = graphOf(linksOf(registry.list()));
  const held: Holdings = new Map(listed.map((puid) => [puid, {}]));
  const counts = exports.length > 0 ? await countFiles(exports, held) : undefined;

  const within = distancesFrom(graph, held.keys());
  const alone = leadingTo(graph, to, (reads) => reads.length === 1);
  const together = leadingTo(graph, to, (reads) => reads.every((puid) => within.has(puid)));
  const wayOf = (puid: string): FormatWay['way'] => {
    if (to.includes(puid)) return 'target';
    if (alone.has(puid)) return 'alone';
    if (!together.has(puid)) return 'none';
    // The companions may be made from the format itself.
    const made = distancesFrom(graph, [puid]);
    return to.some((target) => made.has(target)) ? 'alone' : 'together';
  };
  const formats = [...held]
    .map(([puid, { name, files }]) => ({
      puid,
      name: name || findFormat(puid)?.name,
      files,
      way: wayOf(puid),
    }))
    .sort((a, b) => WAYS.indexOf(a.way) - WAYS.indexOf(b.way) || (b.files ?? 0) - (a.files ?? 0));
  return { to, formats, counts };
}

async function countFiles(exports: readonly Document[], held: Holdings): Promise<ExportCounts> {
  const { readExport } = await import('./export.js');
  const counts = { files: 0, folders: 0, unidentified: 0, ambiguous: 0 };
  for (const document of exports) {
    if (!('bytes' in document)) {
      throw new InputError('is XML, not a CSV export', { document: document.name });
    }
    for await (const { folder, formats } of readExport(document)) {
      counts[folder ? 'folders' : 'files']++;
      if (folder) continue;
      if (formats.size === 0) counts.unidentified++;
      if (formats.size > 1) counts.ambiguous++;
      for (const [puid, name] of formats) {
        const before = held.get(puid);
        held.set(puid, { name: before?.name || name, files: (before?.files ?? 0) + 1 });
      }
    }
  }
  return counts;
}
