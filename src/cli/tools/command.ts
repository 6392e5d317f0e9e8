import type { Command } from 'commander';
import { gapsCommand } from './gaps';
import { matchCommand } from './match';
import { pathwaysCommand } from './pathways';
import { changingCommands } from './change';
import { listingCommands } from './list';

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
