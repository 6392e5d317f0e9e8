import { statSync } from 'node:fs';
import { join } from 'node:path';
import type { Command } from 'commander';
import type { FpmFormat } from '../comparator/fpm';
import { InputError, withFile } from '../errors';
import { DEFAULT_LIMITS } from '../limits';
import { formatOption, refuseFormatBesideOut } from './options';
import { json, print, save, xmlChunks } from './output';
import { table } from '../io/table';

interface Flags {
  readonly out?: string;
  readonly format: 'text' | 'xml' | 'json';
}

export function fpmCommand(program: Command): void {
  program
    .command('fpm')
    .description('list the properties of formats, and the metrics that compare them')
    .argument('<puid...>', 'PRONOM ids: fmt/10, fmt_10, info:pronom/fmt/10 or fmt/10:fmt/13:')
    .option('-o, --out <dir>', 'write fpm.fpm into this folder, as the original did')
    .addOption(formatOption('text', 'xml', 'json'))
    .hook('preAction', refuseFormatBesideOut)
    .action(fpm);
}

async function fpm(puids: readonly string[], { out, format }: Flags): Promise<void> {
  const { fpmErrorNode, fpmFormats, fpmNode, HISTORIC_FPM_LAYOUT } =
    await import('../comparator/fpm.js');
  if (out === undefined) {
    const formats = fpmFormats(puids, DEFAULT_LIMITS);
    if (format === 'xml') return print(await xmlChunks(fpmNode(formats)));
    return print(format === 'json' ? json(formats) : formats.map(formatText).join('\n'));
  }
  withFile(`-o ${out}`, () => statSync(`${out}/`));
  const path = join(out, 'fpm.fpm');
  try {
    save(
      path,
      await xmlChunks(fpmNode(fpmFormats(puids, DEFAULT_LIMITS), true), HISTORIC_FPM_LAYOUT),
    );
  } catch (error) {
    if (error instanceof InputError)
      save(path, await xmlChunks(fpmErrorNode(error.message), HISTORIC_FPM_LAYOUT));
    throw error;
  }
  process.stderr.write(`Wrote ${path}\n`);
}

function formatText({ puid, name, available, properties }: FpmFormat): string {
  if (!available) return `${puid}: unavailable\n`;
  const rows = properties.map((property) => [
    String(property.id),
    property.name,
    property.type,
    property.unit ?? '',
    property.metrics.map((metric) => metric.name).join(', '),
  ]);
  return `${puid}: ${name}\n\n${table(['Id', 'Property', 'Type', 'Unit', 'Metrics'], rows)}`;
}
