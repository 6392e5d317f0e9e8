import type { Command } from 'commander';
import { table } from '../io/table';
import { formatOption } from './options';
import { json, print } from './output';

export function formatsCommand(program: Command): void {
  program
    .command('formats')
    .description('list what is read, and which optional program is missing')
    .addOption(formatOption('text', 'json'))
    .action(formats);
}

async function formats({ format }: { readonly format: 'text' | 'json' }): Promise<void> {
  const { listFormats } = await import('../extractor/format-list.js');
  const list = listFormats();
  if (format === 'json') return print(json(list));
  const formatRows = list.formats.map(({ name, kind, missing }) => [
    name,
    kind,
    missing.length === 0 ? 'yes' : `needs ${missing.join(' and ')}`,
  ]);
  const programRows = list.programs.map((each) => [
    each.name,
    each.package,
    each.path ?? 'missing',
  ]);
  return print(
    `${table(['Format', 'Kind', 'Read'], formatRows)}\n` +
      table(['Optional program', 'Debian package', 'Found'], programRows),
  );
}
