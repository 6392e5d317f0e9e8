import type { Command } from 'commander';
import type { FoundPathway, PathwaySearch, PathwayStep } from '../../registry/pathways/pathways';
import { PATHWAY_BOUNDS } from '../../registry/pathways/bounds';
import { printable } from '../../io/table';
import { wholeNumber } from '../options';
import { complain, json, print, xmlChunks } from '../output';
import { registryOf, toolsSubcommand, type ToolsFlags } from './options';

interface Flags extends ToolsFlags {
  readonly limit: number;
  readonly maxSteps: number;
}

const STOPS = {
  limit: 'There are more: raise --limit.',
  maxSteps: 'There may be longer ones: raise --max-steps.',
  effort: 'The search was cut short, since the tools combine in too many ways: there may be more.',
};

export function pathwaysCommand(tools: Command): void {
  const { limit, maxSteps } = PATHWAY_BOUNDS;
  toolsSubcommand(tools, 'pathways')
    .description('find pathways and chains of tools from one format to another')
    .argument('<from>', 'a PUID, or those of files at hand together, as fmt/1,fmt/2')
    .argument('<to>', 'a PUID')
    .option('--limit <n>', 'how many pathways at most', wholeNumber(1, limit.most), limit.fallback)
    .option(
      '--max-steps <n>',
      'how many tools in a pathway at most',
      wholeNumber(1, maxSteps.most),
      maxSteps.fallback,
    )
    .action(run);
}

async function run(from: string, to: string, flags: Flags): Promise<void> {
  const { findPathways } = await import('../../registry/pathways/pathways.js');
  const registry = await registryOf(flags);
  const { limit, maxSteps, format } = flags;
  const snapshot = registry.snapshot();
  const search = findPathways(snapshot, { from: [from], to, limit, maxSteps });
  if (format !== 'xml') return print(format === 'json' ? json(search) : searchText(search));
  const { pathwaysNode } = await import('../../registry/pathways/ptdl.js');
  await print(await xmlChunks(pathwaysNode(snapshot, search)));
  if (search.stoppedBy) complain(STOPS[search.stoppedBy]);
}

function searchText({ from, to, pathways, stoppedBy }: PathwaySearch): string {
  const lines = pathways.flatMap((pathway, index) => [
    `${index + 1}. ${pathway.registered ? 'Registered pathway' : 'Chain'}, ` +
      `${pathway.length} ${pathway.length === 1 ? 'step' : 'steps'}`,
    ...pathway.steps.flatMap(stepLines),
    `   Checkable: ${checkableText(pathway, pathways)}`,
  ]);
  if (pathways.length === 0) lines.push(`No pathway found from ${from.join(' + ')} to ${to}.`);
  if (stoppedBy) lines.push(STOPS[stoppedBy]);
  return lines.map((line) => `${printable(line)}\n`).join('');
}

function stepLines({ id, title, reads, writes, status, rating }: PathwayStep): string[] {
  const line = `   ${reads.join(' + ')} -> ${writes.join(' + ')}  ${title} (${id})`;
  if (status === undefined) return [line];
  const rated = rating
    ? `Accuracy: ${rating.accuracy}. Stability: ${rating.stability}. Speed: ${rating.speed}.`
    : 'Not rated.';
  return [line, `     Status: ${status}. ${rated}`];
}

function checkableText(pathway: FoundPathway, all: readonly FoundPathway[]): string {
  const names = pathway.checkable.join(', ');
  if (names === '') return 'nothing';
  const first = all.findIndex(({ checkable }) => checkable.join(', ') === names);
  return all[first] === pathway ? names : `as for ${first + 1}`;
}
