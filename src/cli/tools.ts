import type { Command } from 'commander';
import { gapsCommand } from './tools-gaps';
import { matchCommand } from './tools-match';
import { pathwaysCommand } from './tools-pathways';
import { changingCommands } from './tools-change';
import { listingCommands } from './tools-list';

/** Each adds subcommands with `toolsSubcommand`, and loads what does the work only when they run. */
const SUBCOMMANDS: readonly ((tools: Command) => void)[] = [
  changingCommands,
  listingCommands,
  pathwaysCommand,
  gapsCommand,
  matchCommand,
];

export function toolsCommand(program: Command): void {
  const tools = program
    .command('tools')
    .description('keep and search a registry of PTDL tools and pathways');
  for (const add of SUBCOMMANDS) add(tools);
}
