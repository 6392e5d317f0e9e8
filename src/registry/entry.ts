/** One file of a set. */
export interface FileType {
  /** Spelt like `fmt/10`. PTDL also lets made-up ones through, such as `fmt/abc`. */
  readonly puid: string;
  readonly optional: boolean;
}

/** Files that a tool reads or writes together. */
export type FileSet = readonly FileType[];

/** A field of an environment: its text, or its Amount with its Unit. */
export interface Setting {
  readonly value: string;
  readonly unit?: string;
}

/** A TechnicalEnvironment by PTDL's element names, such as MemoryMinimum. No extensions. */
export type Environment = Readonly<Partial<Record<string, readonly Setting[]>>>;

const DIFFICULTY = ['Very hard', 'Hard', 'Average', 'Easy', 'Very easy'] as const;

/** The values of each part of an Evaluation, from worst to best. */
export const SCALES = {
  speed: ['Very slow', 'Slow', 'Average', 'Fast', 'Very fast'],
  stability: ['Very unstable', 'Unstable', 'Stable'],
  accuracy: ['Very inaccurate', 'Inaccurate', 'Accurate', 'Very accurate'],
  difficultyDownload: DIFFICULTY,
  difficultyInstall: DIFFICULTY,
  difficultyConfig: DIFFICULTY,
  difficultyUse: DIFFICULTY,
  difficultyAverage: DIFFICULTY,
} as const;

export type Rating = Readonly<Record<keyof typeof SCALES, string>>;

/** A tool, on its own or as a step of a pathway. Plain data: it survives JSON. */
export interface Tool {
  readonly kind: 'migration' | 'emulation';
  /** Its PRONOM software id, which may be made up and need not be unique. */
  readonly puid?: string;
  /** May be empty: `titleOf` always has something to show. */
  readonly names: readonly string[];
  readonly version?: string;
  readonly description?: string;
  readonly inputs: readonly FileSet[];
  readonly outputs: readonly FileSet[];
  readonly interfaces: readonly string[];
  readonly licence?: string;
  readonly hostEnvironments: readonly Environment[];
  readonly targetEnvironments: readonly Environment[];
}

export interface Pathway {
  readonly kind: 'pathway';
  /** The `id` attribute that its document gave it, which need not be unique. */
  readonly pathwayId: string;
  readonly status: string;
  readonly description?: string;
  readonly rating?: Rating;
  /** Those of its first migration tool, or of its emulators if it has none. */
  readonly inputs: readonly FileSet[];
  /** Those of its last migration tool. */
  readonly outputs: readonly FileSet[];
  /** Emulators first, as PTDL has them. */
  readonly steps: readonly Tool[];
}

/** The parts of an entry's Source, with agents by name. */
export interface Provenance {
  readonly suppliedBy: string;
  readonly suppliedAt: string;
  readonly lastModifiedBy: string;
  readonly lastModifiedAt: string;
}

interface Registered {
  /** Twelve hex digits that follow from its identity, and so are the same in every registry. */
  readonly id: string;
  readonly provenance: Provenance;
}

export type ToolEntry = Tool & Registered;
export type PathwayEntry = Pathway & Registered;

/** What is known of something stored. `Registry.ptdl` has the whole of it. */
export type Entry = ToolEntry | PathwayEntry;

/** A name for people. */
export function titleOf(item: Tool | Pathway): string {
  if (item.kind === 'pathway') {
    const steps = item.steps.map(titleOf).join(', ');
    return `Pathway ${item.pathwayId}${steps && `: ${steps}`}`;
  }
  return [item.names[0] ?? item.puid ?? 'unnamed tool', item.version].filter(Boolean).join(' ');
}
