import type { Command } from 'commander';
import { InputError } from '../../errors';
import { dataFolder } from '../../store/data-folder';
import { entriesText, entryText } from '../../reports/tools/entry-text';
import type { Selection } from '../../registry/selection';
import { listOption } from '../options';
import { json, print, refuseToOverwrite, save, xmlChunks } from '../output';
import { registryOf, toolsSubcommand, type ToolsFlags } from './options';

/** `list`, `show` and `export`. */
export function listingCommands(tools: Command): void {
  toolsSubcommand(tools, 'list')
    .description('list the entries that have all that is asked for')
    .option('--input <puids>', 'reads one of these formats')
    .option('--output <puids>', 'writes one of these formats')
    .option('--interface <type>', 'GUI, "Command line" or Webservice')
    .option('--licence <kind>', 'one of PTDL\'s, such as GPL or "Open Source software"')
    .option('--status <status>', "a pathway's status, such as approved")
    .addOption(listOption('--rating <least>', 'such as stable or speed=average; repeatable', ','))
    .action(list);
  toolsSubcommand(tools, 'show')
    .description('show one entry; --format xml gives the whole of it')
    .argument('<id>', 'an id as list prints it')
    .action(show);
  toolsSubcommand(tools, 'export', ['xml'])
    .description('write everything as one PTDL document, which is the backup')
    .option('-o, --out <file>', 'write to a file, whole or not at all')
    .action(exportAll);
}

async function list(flags: ToolsFlags & Selection): Promise<void> {
  const registry = await registryOf(flags);
  if (flags.format === 'xml') await print(await xmlChunks(registry.export(flags)));
  else await print((flags.format === 'json' ? json : entriesText)(registry.list(flags)));
}

async function show(id: string, flags: ToolsFlags): Promise<void> {
  const registry = await registryOf(flags);
  if (flags.format === 'xml') await print(await xmlChunks(registry.ptdl([id])));
  else await print((flags.format === 'json' ? json : entryText)(registry.get(id)));
}

async function exportAll(flags: ToolsFlags & { readonly out?: string }): Promise<void> {
  const registry = await registryOf(flags);
  // A mistyped --data must not pass for a backup of nothing.
  if (!registry.exists) {
    throw new InputError('holds no registry to export', { document: dataFolder(flags.data) });
  }
  const chunks = await xmlChunks(registry.export());
  if (flags.out === undefined) return print(chunks);
  refuseToOverwrite(flags.out, [registry.path]);
  save(flags.out, chunks);
}
