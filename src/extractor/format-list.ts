import { findProgram, PROGRAM_PACKAGES, type ProgramName } from '../io/programs';
import type { FormatRow } from './format';
import { FOLDER_FORMATS } from './formats/folder-table';
import { BINARY_FORMATS, TEXT } from './formats/table';

export interface FormatList {
  readonly formats: readonly {
    readonly name: string;
    readonly kind: string;
    /** The programs that must be installed before it is read. */
    readonly missing: readonly ProgramName[];
  }[];
  readonly programs: readonly {
    readonly name: ProgramName;
    readonly package: string;
    /** Absent if it is not installed. */
    readonly path?: string;
  }[];
}

/** What the table of formats reads, by kind, and the optional programs as they are found now. */
export function listFormats(): FormatList {
  const programs = (Object.keys(PROGRAM_PACKAGES) as ProgramName[]).map((name) => ({
    name,
    package: PROGRAM_PACKAGES[name],
    path: findProgram(name),
  }));
  const absent = programs.flatMap(({ name, path }) => (path ? [] : name));
  const rows: Omit<FormatRow, 'matches' | 'load'>[] = [...BINARY_FORMATS, ...FOLDER_FORMATS, TEXT];
  const formats = rows.flatMap(({ name, kind, programs: needed = [], listedAs }) =>
    (listedAs ?? [{ name, kind }]).map((each) => ({
      ...each,
      missing: needed.filter((program) => absent.includes(program)),
    })),
  );
  const once = new Map(formats.map((each) => [`${each.kind} ${each.name.toLowerCase()}`, each]));
  const sorted = [...once].sort(([a], [b]) => (a < b ? -1 : 1));
  return { formats: sorted.map(([, each]) => each), programs };
}
