import type { Command } from 'commander';
import type { Registry } from '../../registry/registry';
import { dataOption, formatOption } from '../options';

export interface ToolsFlags {
  readonly data?: string;
  readonly format: 'text' | 'json' | 'xml';
}

/** Adds a subcommand of `tools` that has `--data` and `--format`. */
export function toolsSubcommand(
  tools: Command,
  name: string,
  formats: readonly string[] = ['text', 'json', 'xml'],
): Command {
  return tools
    .command(name)
    .addOption(dataOption())
    .addOption(formatOption(...formats));
}

export async function registryOf({ data }: Pick<ToolsFlags, 'data'>): Promise<Registry> {
  const { Registry } = await import('../../registry/registry.js');
  const { dataFolder } = await import('../../store/data-folder.js');
  return new Registry(dataFolder(data));
}
