import { clipped } from '../../io/table';
import type { FileSet, Rating } from '../../registry/entry';
import { findFormat } from '../../xcl/catalogue';

export const SCALE_LABELS: Readonly<Record<keyof Rating, string>> = {
  accuracy: 'Accuracy',
  stability: 'Stability',
  speed: 'Speed',
  difficultyAverage: 'Overall ease',
  difficultyDownload: 'To download',
  difficultyInstall: 'To install',
  difficultyConfig: 'To configure',
  difficultyUse: 'To use',
};

/** As `TIFF (fmt/353)`. Only the catalogue's formats have a name. */
export function formatLabel(puid: string): string {
  const name = findFormat(puid)?.name;
  return name ? `${name} (${puid})` : clipped(puid, 40);
}

export function puidsOf(sets: readonly FileSet[]): string[] {
  return [...new Set(sets.flatMap((set) => set.map(({ puid }) => puid)))];
}

/** The first items, and how many are left out. */
export function firstOf(items: readonly string[], most: number): string[] {
  const rest = items.length - most;
  return rest > 1 ? [...items.slice(0, most), `${rest} more`] : [...items];
}
