import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import type { GapReport } from '../../registry/gaps/gaps';
import { inWords, table } from '../../io/table';
import { listOption } from '../options';
import { json, print } from '../output';
import { registryOf, toolsSubcommand, type ToolsFlags } from './options';

interface Flags extends ToolsFlags {
  readonly to: readonly string[];
}

const WAYS = {
  none: 'GAP: no pathway',
  together: 'only with files of other formats',
  alone: 'has a pathway',
  target: 'is a target',
};

export function gapsCommand(tools: Command): void {
  toolsSubcommand(tools, 'gaps', ['text', 'json'])
    .description('tell which formats have no pathway to any of the targets')
    .argument('<formats...>', 'PUIDs, or CSV exports of DROID or Siegfried')
    .addOption(
      listOption('--to <puids>', 'the targets, as fmt/353,fmt/477', ',').makeOptionMandatory(),
    )
    .action(run);
}

async function run(inputs: readonly string[], flags: Flags): Promise<void> {
  const { findGaps } = await import('../../registry/gaps/gaps.js');
  const { fileBytes } = await import('../../io/bytes.js');
  const isPuid = (input: string): boolean =>
    /^(info:pronom\/)?(x-)?fmt[/_]/i.test(input) && !existsSync(input);
  const report = await findGaps(await registryOf(flags), {
    puids: inputs.filter(isPuid),
    exports: inputs
      .filter((input) => !isPuid(input))
      .map((name) => ({ name, bytes: fileBytes(name) })),
    to: flags.to,
  });
  await print(flags.format === 'json' ? json(report) : reportText(report));
}

function reportText({ to, formats, counts }: GapReport): string {
  const rows = formats.map(({ puid, name = '', files, way }) => [
    puid,
    WAYS[way],
    ...(counts ? [files === undefined ? '' : inWords(files)] : []),
    name,
  ]);
  const gaps = formats.filter(({ way }) => way === 'none').length;
  const summary = `Formats with no pathway to ${to.join(' or ')}: ${gaps} of ${formats.length}.\n`;
  if (!counts) return `${table(['PUID', 'Way', 'Format'], rows)}\n${summary}`;
  const { files, folders, unidentified, ambiguous } = counts;
  return (
    `${table(['PUID', 'Way', 'Files', 'Format'], rows)}\n${summary}` +
    `Files: ${inWords(files)}. Folders: ${inWords(folders)}.\n` +
    `Unidentified files, for which no pathway can be sought: ${inWords(unidentified)}.\n` +
    `Files with several identifications, counted under each: ${inWords(ambiguous)}.\n`
  );
}
