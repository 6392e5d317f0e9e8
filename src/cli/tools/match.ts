import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import { limitsOf, type Limits } from '../../limits';
import type { EmulatorMatch, NeedMatch, ToolMatch } from '../../registry/match/match';
import { printable } from '../../io/table';
import { addLimitOptions } from '../options';
import { complain, json, print, xmlChunks } from '../output';
import { registryOf, toolsSubcommand, type ToolsFlags } from './options';

const VERDICTS = {
  recommended: 'meets every need',
  minimum: 'meets the minimum',
  unknown: 'cannot be told',
  short: 'falls short',
};

export function matchCommand(tools: Command): void {
  const command = toolsSubcommand(tools, 'match')
    .description("tell which emulators meet a tool's host needs")
    .argument('<tool>', 'a registry id, or a PTDL file')
    .action(run);
  addLimitOptions(command, 'xml');
}

async function run(tool: string, flags: ToolsFlags & Partial<Limits>): Promise<void> {
  const { matchEmulators, meetingIds } = await import('../../registry/match/match.js');
  const { fileBytes } = await import('../../io/bytes.js');
  const snapshot = (await registryOf(flags)).snapshot();
  const isId = /^[\da-f]+$/i.test(tool) && !existsSync(tool);
  const given = isId ? tool : { name: tool, bytes: fileBytes(tool) };
  const tools = await matchEmulators(snapshot, given, limitsOf(flags), complain);
  if (flags.format === 'xml') return print(await xmlChunks(snapshot.ptdl(meetingIds(tools))));
  if (flags.format === 'json') return print(json({ tools }));
  await print(tools.flatMap(toolLines).map((line) => `${printable(line)}\n`));
}

function toolLines({ name, statesNeeds, emulators }: ToolMatch): string[] {
  if (!statesNeeds) return [`${name} states no host needs.`];
  if (emulators.length === 0) return [`${name}: the registry has no emulator.`];
  return [name, ...emulators.flatMap(emulatorLines)];
}

function emulatorLines({ id, name, host, target, fit, needs }: EmulatorMatch): string[] {
  const which =
    host + target > 2 ? ` (host environment ${host}, target environment ${target})` : '';
  return [
    `  ${name} (${id}): ${VERDICTS[fit]}${which}`,
    ...needs.filter((need) => need.fit !== 'recommended').map(needLine),
  ];
}

function needLine({ need, minimum, recommended, offered, fit }: NeedMatch): string {
  const facts = [
    minimum && `needs ${minimum}`,
    recommended && `recommends ${recommended}`,
    offered ? `is offered ${offered}` : 'not stated by the emulator',
  ];
  return `    ${need} ${VERDICTS[fit]}: ${facts.filter(Boolean).join(', ')}`;
}
