import { InputError } from '../../errors';
import type { Limits } from '../../limits';
import type { Document } from '../../xml/element';
import { titleOf, type Pathway, type Tool, type ToolEntry } from '../entry';
import { FITS, matchNeeds, worstFit, type Fit, type NeedMatch } from './environment';
import type { Snapshot } from '../snapshot';

export type { Fit, NeedMatch };

export interface ToolMatch {
  readonly name: string;
  /** False for a tool without a host environment, which is matched with nothing. */
  readonly statesNeeds: boolean;
  /** Best first. */
  readonly emulators: readonly EmulatorMatch[];
}

export interface EmulatorMatch {
  readonly id: string;
  readonly name: string;
  /** Which of the tool's host and the emulator's target environments fit best, from 1. */
  readonly host: number;
  readonly target: number;
  readonly fit: Fit;
  readonly needs: readonly NeedMatch[];
}

/** `given` is a registry id or a PTDL document. Each tool that it describes is matched. */
export async function matchEmulators(
  registry: Pick<Snapshot, 'list' | 'get'>,
  given: string | Document,
  limits: Limits,
  warn?: (warning: string) => void,
): Promise<ToolMatch[]> {
  const items = typeof given === 'string' ? [registry.get(given)] : await read(given, limits, warn);
  const tools = items.flatMap((item) => (item.kind === 'pathway' ? item.steps : item));
  if (tools.length === 0) {
    const document = typeof given === 'string' ? given : given.name;
    throw new InputError('describes no tool', { document });
  }
  const emulators = registry
    .list()
    .filter((entry): entry is ToolEntry => entry.kind === 'emulation');
  return tools.map((tool) => ({
    name: titleOf(tool),
    statesNeeds: tool.hostEnvironments.length > 0,
    emulators: emulators.flatMap((emulator) => bestMatch(tool, emulator) ?? []).sort(byFit),
  }));
}

/** The ids of the emulators that are known to meet some tool's needs. */
export function meetingIds(matches: readonly ToolMatch[]): string[] {
  return matches
    .flatMap(({ emulators }) => emulators)
    .filter(({ fit }) => fit === 'recommended' || fit === 'minimum')
    .map(({ id }) => id);
}

async function read(
  document: Document,
  limits: Limits,
  warn?: (warning: string) => void,
): Promise<(Tool | Pathway)[]> {
  const { readEntries } = await import('../read-entries.js');
  const { submissions, warnings } = await readEntries([document], limits);
  for (const warning of warnings) warn?.(warning);
  return submissions.map(({ item }) => item);
}

function bestMatch(tool: Tool, emulator: ToolEntry): EmulatorMatch | undefined {
  const [id, name] = [emulator.id, titleOf(emulator)];
  let best: EmulatorMatch | undefined;
  for (const [host, needed] of tool.hostEnvironments.entries()) {
    for (const [target, offered] of emulator.targetEnvironments.entries()) {
      const needs = matchNeeds(needed, offered);
      const match = { id, name, host: host + 1, target: target + 1, fit: worstFit(needs), needs };
      if (!best || byFit(match, best) < 0) best = match;
    }
  }
  return best;
}

function byFit(a: EmulatorMatch, b: EmulatorMatch): number {
  const faults = ({ needs, fit }: EmulatorMatch): number =>
    fit === 'recommended' ? 0 : needs.filter((need) => need.fit === fit).length;
  return FITS.indexOf(a.fit) - FITS.indexOf(b.fit) || faults(a) - faults(b);
}
