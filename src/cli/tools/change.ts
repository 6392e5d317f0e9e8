import type { Command } from 'commander';
import { limitsOf, type Limits } from '../../limits';
import { titleOf } from '../../registry/entry';
import { printable } from '../../io/table';
import { inputDocument } from '../../xml/input';
import { addLimitOptions } from '../options';
import { complain, json, print, xmlChunks } from '../output';
import { registryOf, toolsSubcommand, type ToolsFlags } from './options';

interface Flags extends ToolsFlags, Partial<Limits> {
  readonly by?: string;
}

/** `add`, `import` and `remove`. */
export function changingCommands(tools: Command): void {
  const add = toolsSubcommand(tools, 'add')
    .description('store the tools and pathways of PTDL files: all of them, or none')
    .argument('<file...>', 'PTDL documents')
    .option('--by <name>', "who a replacement is recorded under (default: the file's own)")
    .action((files: string[], flags: Flags) => store('add', files, flags));
  const restore = toolsSubcommand(tools, 'import')
    .description('restore an export, with its ids and provenance')
    .argument('<file...>', 'what export wrote')
    .action((files: string[], flags: Flags) => store('import', files, flags));
  for (const command of [add, restore]) addLimitOptions(command, 'xml');
  toolsSubcommand(tools, 'remove', ['text', 'json'])
    .description('remove entries: all of them, or none')
    .argument('<id...>', 'ids as list prints them')
    .action(remove);
}

function line(outcome: string, id: string, title: string): string {
  return `${outcome} ${id} ${printable(title)}\n`;
}

async function store(how: 'add' | 'import', files: string[], flags: Flags): Promise<void> {
  const registry = await registryOf(flags);
  const documents = files.map((file) => inputDocument(file, file));
  const addition = await registry[how](documents, { limits: limitsOf(flags), by: flags.by });
  const { entries, warnings } = addition;
  for (const warning of warnings) complain(`warning: ${warning}`);
  if (flags.format === 'json') await print(json(addition));
  else if (flags.format === 'xml') {
    await print(await xmlChunks(registry.ptdl(entries.map(({ id }) => id))));
  } else await print(entries.map(({ outcome, id, title }) => line(outcome, id, title)));
}

async function remove(ids: string[], flags: ToolsFlags): Promise<void> {
  const removed = (await registryOf(flags)).remove(ids);
  if (flags.format === 'json') await print(json(removed));
  else await print(removed.map((entry) => line('removed', entry.id, titleOf(entry))));
}
